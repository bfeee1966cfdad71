#include <fmt/core.h>

#include "app/features/look/look.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/workspace/file_requests.h"

namespace sinew {
namespace {

struct Choice {
    const char* title;
    const char* help;
};

/// `words` name the items for --ui-report. Returns whether one was picked.
template <class Enum, std::size_t kCount>
bool choice_items(std::string_view group, Enum& value, const std::array<std::string_view, kCount>& words,
                  const std::array<Choice, kCount>& choices, bool is_in_use = true) {
    bool is_picked = false;
    for (std::size_t i = 0; i < kCount; ++i) {
        if (ImGui::MenuItem(choices[i].title, nullptr, is_in_use && value == static_cast<Enum>(i))) {
            value = static_cast<Enum>(i);
            is_picked = true;
        }
        mark(fmt::format("menu/{}/{}", group, words[i]));
        tooltip(choices[i].help);
    }
    return is_picked;
}

void light_items(Workspace& workspace) {
    Look& look = workspace.document.scene.look;
    if (choice_items("environment", look.environment, kEnvironmentWords,
                     {{{"Studio", "Softboxes in a grey room"},
                       {"Daylight", "The sun in a blue sky"},
                       {"Evening", "A warm lamp, and a cool rim"},
                       {"Even white", "The same light from all sides, and no shadow"}}},
                     look.environment_file.empty())) {
        look.environment_file.clear();
        look.panorama.reset();
    }
    if (ImGui::MenuItem("An HDR image…", nullptr, !look.environment_file.empty())) {
        FilePrompt prompt = load_prompt(workspace, "Open an environment", "Open", LoadIntent::Open);
        prompt.hint = "An equirectangular .hdr or .exr image.";
        prompt.listed = {".hdr", ".exr"};
        workspace.dialog = std::move(prompt);
    }
    mark("menu/environment/file");
    tooltip(look.environment_file.empty() ? "Or drop an .hdr or .exr file on the window"
                                          : look.environment_file.string());
    ImGui::Separator();
    number_row({"look.turn", "Turn", "Turns the light about the character. So does Ctrl+drag in the picture"},
               look.light_turn, -360, 360, "%.0f°", 1.0F);
    ImGui::BeginDisabled(look.panorama != nullptr);
    number_row({"look.height", "Height", "How high the key light stands"}, look.light_height, kLowestKeyLight,
               kHighestKeyLight, "%.0f°", 0.5F);
    ImGui::EndDisabled();
    number_row({"look.exposure", "Exposure", "Each stop doubles the light"}, look.exposure,
               -kMostExposureStops, kMostExposureStops, "%+.1f stops", 0.02F);
    ImGui::Separator();
    choice_items("lighting", look.lighting, kLightingWords,
                 {{{"Lit unless it is flat", "A cut-out character is shown as it was painted"},
                   {"Lit", "All but the materials that are unlit themselves"},
                   {"Unlit", "The colours as they were painted"}}});
}

void background_items(Look& look) {
    choice_items("background", look.background, kBackgroundWords,
                 {{{"Automatic", "An HDR image if one lights the scene, and otherwise the backdrop"},
                   {"Dark backdrop", "With a floor"},
                   {"The environment", "What lights the character"},
                   {"A colour", "The one below"}}});
    ImGui::SetNextItemWidth(points(190));
    if (ImGui::ColorPicker3("##background", &look.background_color.r,
                            ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_DisplayHex |
                                ImGuiColorEditFlags_NoOptions | ImGuiColorEditFlags_NoSmallPreview |
                                ImGuiColorEditFlags_NoLabel)) {
        look.background = Background::Color;
    }
    mark("look.background_color");
}

}  // namespace

void draw_look_menus(Workspace& workspace) {
    Look& look = workspace.document.scene.look;
    const auto submenu = [&](const char* title, const auto& draw_items) {
        if (begin_menu(title, workspace.document.is_open())) {
            draw_items();
            ImGui::EndMenu();
        }
    };
    ImGui::Separator();
    ImGui::SetNextWindowSize({points(250), 0.0F});
    submenu("Light", [&] { light_items(workspace); });
    submenu("Tone mapping", [&] {
        choice_items("tone_mapping", look.tone_mapping, kToneMappingWords,
                     {{{"Khronos PBR Neutral", "Keeps base colours as they were painted"},
                       {"ACES", "The film look that many engines start with"},
                       {"None", "Clips what is brighter than white"}}});
    });
    submenu("Background", [&] { background_items(look); });
    submenu("Back faces", [&] {
        choice_items("cull", look.culling, kCullingWords,
                     {{{"Cull as authored", "Where the file says that a material is single-sided"},
                       {"Cull all", "As game engines do, unless they are told otherwise"},
                       {"Cull none", "Both sides of everything"}}});
    });
}

}  // namespace sinew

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

/// An action for each value, whose id is `group`, a slash and its word.
template <class Enum, std::size_t kCount>
void add_choices(const Menu& menu, std::string_view group, Enum& value,
                 const std::array<std::string_view, kCount>& words,
                 const std::array<Choice, kCount>& choices) {
    for (std::size_t i = 0; i < kCount; ++i) {
        const auto own = static_cast<Enum>(i);
        Action& action = menu.add(fmt::format("{}/{}", group, words[i]), choices[i].title, 0,
                                  [&value, own] { value = own; });
        action.is_on = [&value, own] { return value == own; };
        action.help = choices[i].help;
    }
}

void draw_light_numbers(Look& look) {
    number_row({"look.turn", "Turn", "Turns the light about the character. So does Ctrl+drag in the picture"},
               look.light_turn, -360, 360, "%.0f°", 1.0F);
    ImGui::BeginDisabled(look.panorama != nullptr);
    number_row({"look.height", "Height", "How high the key light stands"}, look.light_height, kLowestKeyLight,
               kHighestKeyLight, "%.0f°", 0.5F);
    ImGui::EndDisabled();
    number_row({"look.exposure", "Exposure", "Each stop doubles the light"}, look.exposure,
               -kMostExposureStops, kMostExposureStops, "%+.1f stops", 0.02F);
}

void ask_for_environment(Workspace& workspace) {
    FilePrompt prompt = load_prompt(workspace, "Open an environment", "Open", LoadIntent::Open);
    prompt.hint = "An equirectangular .hdr or .exr image.";
    prompt.listed = {".hdr", ".exr"};
    workspace.dialog = std::move(prompt);
}

void add_light_menu(Workspace& workspace) {
    const Menu menu = workspace.offers.group("Light");
    Look& look = workspace.document.scene.look;
    add_choices(menu, "environment", look.environment, kEnvironmentWords,
                {{{"Studio", "Softboxes in a grey room"},
                  {"Daylight", "The sun in a blue sky"},
                  {"Evening", "A warm lamp, and a cool rim"},
                  {"Even white", "The same light from all sides, and no shadow"}}});
    // A file takes the place of whichever of those is chosen.
    for (Action& action : menu.group.actions) {
        action.is_on = [&look, is_chosen = action.is_on] {
            return look.environment_file.empty() && is_chosen();
        };
        action.run = [&look, choose = action.run] {
            choose();
            look.environment_file.clear();
            look.panorama.reset();
        };
    }
    Action& file = menu.add("environment/file", "An HDR image…", 0, [&] { ask_for_environment(workspace); });
    file.is_on = [&] { return !look.environment_file.empty(); };
    file.help = "Or drop an .hdr or .exr file on the window";
    menu.add_line();
    menu.add("light_numbers").draw = [&] { draw_light_numbers(look); };
    menu.add_line();
    add_choices(menu, "lighting", look.lighting, kLightingWords,
                {{{"Lit unless it is flat", "A cut-out character is shown as it was painted"},
                  {"Lit", "All but the materials that are unlit themselves"},
                  {"Unlit", "The colours as they were painted"}}});
}

void draw_background_color(Look& look) {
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

void add_look_menus(Workspace& workspace) {
    Offers& offers = workspace.offers;
    Look& look = workspace.document.scene.look;
    add_light_menu(workspace);
    add_choices(offers.group("Tone mapping"), "tone_mapping", look.tone_mapping, kToneMappingWords,
                {{{"Khronos PBR Neutral", "Keeps base colours as they were painted"},
                  {"ACES", "The film look that many engines start with"},
                  {"None", "Clips what is brighter than white"}}});
    add_choices(offers.group("Background"), "background", look.background, kBackgroundWords,
                {{{"Automatic", "An HDR image if one lights the scene, and otherwise the backdrop"},
                  {"Dark backdrop", "With a floor"},
                  {"The environment", "What lights the character"},
                  {"A colour", "The one below"}}});
    offers.group("Background").add("background_color").draw = [&] { draw_background_color(look); };
    add_choices(offers.group("Back faces"), "cull", look.culling, kCullingWords,
                {{{"Cull as authored", "Where the file says that a material is single-sided"},
                  {"Cull all", "As game engines do, unless they are told otherwise"},
                  {"Cull none", "Both sides of everything"}}});
    offers.menu("View", "end_of_camera").add("look").draw = [&] {
        ImGui::Separator();
        ImGui::SetNextWindowSize({points(250), 0.0F});
        for (const char* title : {"Light", "Tone mapping", "Background", "Back faces"}) {
            draw_submenu(workspace, title);
        }
    };
}

}  // namespace sinew

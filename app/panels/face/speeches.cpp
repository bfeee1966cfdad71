#include <fmt/core.h>

#include "app/panels/face/face_panel.h"
#include "app/panels/panels.h"
#include "app/ui/form.h"
#include "app/viewer/speaking.h"

namespace sinew {
namespace {

void draw_speech(Workspace& workspace, std::size_t index) {
    const Scope scope("speech" + std::to_string(index));
    const Speech speech = workspace.scene.lip_sync.speeches[index];
    const bool is_heard = workspace.voice && workspace.voice->speech == index;
    if (flat_button("speak", fmt::format("{}  {}", icon::kPlay, speech.name), is_heard,
                    ImGui::GetContentRegionAvail().x - points(kEndButton))) {
        speak(workspace, index);
    }
    tooltip("Speak it from its start");
    if (end_button("delete", icon::kDelete, "Take this speech out of the scene")) {
        remove_speech(workspace, index);
    } else if (const auto text = text_row(
                   {"text", "",
                    "Its words. Correct them, and it is listened to again, which drops edits of its visemes"},
                   speech.text)) {
        request_speech(workspace, {speech.file, *text});
    }
}

void draw_mouth(Workspace& workspace, Viseme& edited) {
    constexpr std::array<std::string_view, 4> kDrivers = {"Automatic", "Viseme shapes", "ARKit shapes",
                                                          "Jaw joint"};
    const Character& character = workspace.scene.character();
    MouthSettings& mouth = workspace.scene.lip_sync.mouth;
    const MouthMap map = make_mouth_map(character, mouth);
    const bool is_mute = map.driver == MouthDriver::Automatic;
    if (!section("section.mouth", "Mouth", true,
                 is_mute ? "" : kDrivers[static_cast<std::size_t>(map.driver)])) {
        return;
    }
    choice_row({"driver", "Moves", "Automatic takes the first of these that the face has"}, mouth.driver,
               kDrivers);
    if (is_mute && mouth.poses.empty()) {
        paragraph("The face has none of that. Give each viseme its shapes or joints here.",
                  {color::kWarning, Font::Small});
    }
    const float width = IM_FLOOR((ImGui::GetContentRegionAvail().x - points(8)) / 5);
    for (std::size_t i = 0; i < kVisemeCount; ++i) {
        if (i % 5 > 0) {
            ImGui::SameLine(0.0F, points(2));
        }
        const auto viseme = static_cast<Viseme>(i);
        const std::string title =
            fmt::format("{}{}", kVisemeWords[i], mouth.poses.contains(viseme) ? " •" : "");
        edited = flat_button(kVisemeWords[i].data(), title, edited == viseme, width) ? viseme : edited;
        tooltip(fmt::format("Edit what the face does for {}", kVisemePhones[i]));
    }
    FacePose pose = map.poses[static_cast<std::size_t>(edited)];
    edit_face_pose(workspace, pose);
    if (pose != map.poses[static_cast<std::size_t>(edited)]) {
        mouth.poses[edited] = pose;
    }
    if (flat_button("take", "Take the posed face")) {
        mouth.poses[edited] = take_posed_face(workspace.scene);
        workspace.handle.reset();
    }
    tooltip("The shapes and facial joints that are set by hand become this viseme");
    ImGui::SameLine(0.0F, points(2));
    ImGui::BeginDisabled(!mouth.poses.contains(edited));
    if (flat_button("reset_viseme", fmt::format("{} Reset", icon::kReset))) {
        mouth.poses.erase(edited);
    }
    ImGui::EndDisabled();
    tooltip("Go back to what was found for this viseme");
}

}  // namespace

void draw_speeches(Workspace& workspace, Viseme& edited) {
    if (workspace.scene.lip_sync.speeches.empty()) {
        paragraph("Drop a WAV file of English speech on the window, and the character speaks it.",
                  {color::kDimText});
    }
    for (std::size_t i = 0; i < workspace.scene.lip_sync.speeches.size(); ++i) {
        draw_speech(workspace, i);
    }
    action_button(workspace, "add_speech", "Add a speech…");
    ImGui::SameLine(0.0F, points(2));
    action_button(workspace, "sound", workspace.settings.is_muted ? icon::kMuted : icon::kSound);
    if (workspace.lacks_sound_device) {
        ImGui::SameLine();
        ImGui::AlignTextToFramePadding();
        label("No sound device", {color::kDimText, Font::Small});
    }
    draw_mouth(workspace, edited);
}

}  // namespace sinew

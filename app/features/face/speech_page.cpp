#include <fmt/core.h>

#include "app/features/face/face.h"

namespace sinew {
namespace {

void draw_speech(Workspace& workspace, const SoundPlayer& player, std::size_t index) {
    const Scope scope("speech" + std::to_string(index));
    const Speech speech = workspace.document.scene.lip_sync.speeches[index];
    const bool is_heard = player.voice() && player.voice()->speech == index;
    if (button({"speak", fmt::format("{}  {}", icon::kPlay, speech.name), "Speak it from its start"},
               is_heard, ImGui::GetContentRegionAvail().x - points(kEndButton))) {
        speak(workspace, index);
    }
    if (end_button("delete", icon::kDelete, "Take this speech out of the scene")) {
        remove_speech(workspace.document, index);
    } else if (const auto text = text_row(
                   {"text", "",
                    "Its words. Correct them, and it is listened to again, which drops edits of its visemes"},
                   speech.text)) {
        workspace.next_load = {.steps = {speech_step(workspace, {speech.file, *text})}};
    }
}

void draw_mouth(Document& document, Viseme& edited) {
    constexpr std::array<std::string_view, 4> kDrivers = {"Automatic", "Viseme shapes", "ARKit shapes",
                                                          "Jaw joint"};
    const Character& character = document.scene.character();
    MouthSettings& mouth = document.scene.lip_sync.mouth;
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
    const float width = shared_width(5);
    for (std::size_t i = 0; i < kVisemeCount; ++i) {
        if (i % 5 > 0) {
            join_next();
        }
        const auto viseme = static_cast<Viseme>(i);
        const std::string title =
            fmt::format("{}{}", kVisemeWords[i], mouth.poses.contains(viseme) ? " •" : "");
        const std::string help = fmt::format("Edit what the face does for {}", kVisemePhones[i]);
        edited = button({kVisemeWords[i], title, help}, edited == viseme, width) ? viseme : edited;
    }
    FacePose pose = map.poses[static_cast<std::size_t>(edited)];
    edit_face_pose(document, pose);
    if (pose != map.poses[static_cast<std::size_t>(edited)]) {
        mouth.poses[edited] = pose;
    }
    if (button({"take", "Take the posed face",
                "The shapes and facial joints that are set by hand become this viseme"})) {
        mouth.poses[edited] = take_posed_face(document.scene);
        document.selection.handle.reset();
    }
    join_next();
    ImGui::BeginDisabled(!mouth.poses.contains(edited));
    if (button({"reset_viseme", fmt::format("{} Reset", icon::kReset),
                "Go back to what was found for this viseme"})) {
        mouth.poses.erase(edited);
    }
    ImGui::EndDisabled();
}

}  // namespace

void draw_speeches(Workspace& workspace, const SoundPlayer& player, Viseme& edited) {
    if (workspace.document.scene.lip_sync.speeches.empty()) {
        hint("Drop a WAV file of English speech on the window, and the character speaks it.");
    }
    for (std::size_t i = 0; i < workspace.document.scene.lip_sync.speeches.size(); ++i) {
        draw_speech(workspace, player, i);
    }
    action_button(workspace, "add_speech", "Add a speech…");
    join_next();
    action_button(workspace, "sound", workspace.settings.is_muted ? icon::kMuted : icon::kSound);
    if (player.lacks_device()) {
        ImGui::SameLine();
        ImGui::AlignTextToFramePadding();
        label("No sound device", {color::kDimText, Font::Small});
    }
    draw_mouth(workspace.document, edited);
}

}  // namespace sinew

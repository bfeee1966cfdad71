#include "app/viewer/workspace.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/platform/locations.h"
#include "engine/scene/lookup.h"

namespace sinew {

Path demo_file() {
    return resource_folder() / "demo.fbx";
}

bool Workspace::shows_demo() const {
    return files.size() == 1 && files.front() == demo_file();
}

std::span<const float> Workspace::key_marks() const {
    const Clip* clip = is_open() ? scene.current_clip() : nullptr;
    if (clip == nullptr || !view.selected_joint || *view.selected_joint >= clip->key_marks.size()) {
        return {};
    }
    return clip->key_marks[*view.selected_joint];
}

void Workspace::update_frame() {
    evaluate(scene, transport.head.time, frame);
    follower.update(scene, frame, settings.follows, camera);
}

void Workspace::select_clip(std::optional<std::size_t> clip) {
    scene.clip = clip;
    scene.shows_bind_pose = false;
    transport.loop_range.reset();
    transport.head = {.is_playing = clip && animates_anything(*scene.current_clip())};
    follower.choose_joint(scene);
    requests.reveal_clip = true;
}

void Workspace::select_joint(std::optional<std::uint32_t> joint) {
    view.selected_joint = joint;
    if (joint) {
        tab = SideTab::Joint;
        requests.reveal_joint = true;
    }
}

void Workspace::request_load(std::vector<Path> paths, LoadIntent intent) {
    for (Path& path : paths) {
        std::error_code ignored;
        path = absolute(path, ignored);
    }
    // The demo stands in for an empty window: what is dropped on it opens.
    if (!is_open() || !(intent == LoadIntent::AddClips || (intent == LoadIntent::Dropped && !shows_demo()))) {
        requests.load =
            LoadRequest{std::move(paths), intent == LoadIntent::Open ? intent : LoadIntent::OpenInAnyOrder};
        return;
    }
    const auto is_added = [&](const Path& path) {
        return std::find(files.begin() + 1, files.end(), path) != files.end();
    };
    if (std::ranges::find(paths, files.front()) == paths.end()) {
        std::erase_if(paths, is_added);
    }
    if (paths.empty()) {
        notice = Notice{"Those clips are in the list already."};
    } else {
        requests.load = LoadRequest{
            .files = std::move(paths), .intent = intent, .open_actor = scene.actor, .open_files = files};
    }
}

void Workspace::adopt(const Loaded& loaded) {
    const Character& character = loaded.actor->character;
    notice.reset();
    if (loaded.adds_clips) {
        const std::vector<Path> added(loaded.files.begin() + static_cast<std::ptrdiff_t>(files.size()),
                                      loaded.files.end());
        notice =
            Notice{fmt::format(
                       "Added {} from {}.", counted(character.clips.size() - loaded.first_added_clip, "clip"),
                       added.size() == 1 ? added.front().filename().string() : counted(added.size(), "file")),
                   false, added};
    } else {
        scene.property_overrides.clear();
        view.selected_joint.reset();
        requests.frame_character = true;
        follower = {};
    }
    scene.actor = loaded.actor;
    files = loaded.files;
    const Scene saved{.actor = scene.actor};
    evaluate(saved, 0.0, frame);
    saved_height = skinned_bounds(saved, frame).size().y;
    warnings = character.warnings;
    warnings.insert(warnings.end(), loaded.draw_data.warnings.begin(), loaded.draw_data.warnings.end());
    if (files.front() != demo_file()) {
        settings.remember(files);
    }

    const std::optional<std::size_t> added_clip = default_clip(character, loaded.first_added_clip);
    const std::optional<std::size_t> clip = added_clip ? added_clip : default_clip(character);
    select_clip(clip && (loaded.adds_clips || animates_anything(character.clips[*clip])) ? clip
                                                                                         : std::nullopt);
    update_frame();
}

}  // namespace sinew

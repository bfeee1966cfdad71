#include "app/cli/setup.h"

#include <fmt/format.h>

#include "app/document/input_files.h"
#include "engine/scene/assemble.h"
#include "engine/scene/clip_editing.h"
#include "engine/scene/flat_layers.h"

namespace sinew {
namespace {

std::optional<std::size_t> first_listed_clip(const Scene& scene) {
    for (std::size_t clip = 0; clip < scene.character().clips.size(); ++clip) {
        if (!scene.is_removed(clip) && !is_empty_take(*scene.actor, clip)) {
            return clip;
        }
    }
    return std::nullopt;
}

void choose_clip(Setup& setup) {
    Scene& scene = setup.scene;
    const Character& character = scene.character();
    if (setup.request.clip) {
        scene.clip = look_up_clip(character, *setup.request.clip).or_throw();
        scene.plays_graph = false;
    } else if (!scene.clip && !scene.plays_graph && setup.request.time) {
        scene.clip = default_clip(character);
    } else if (setup.opened.scene_file.path.empty() && setup.use != SceneUse::Numbers) {
        scene.clip = likeliest_clip(character, setup.opened.sources.files.front());
        if (scene.clip && scene.is_removed(*scene.clip)) {
            scene.clip = first_listed_clip(scene);
        }
    }
}

/// `--time` alone takes the character's own clip. If a further file has added one, this says so.
void warn_of_passed_over_clip(Setup& setup) {
    const Scene& scene = setup.scene;
    const std::vector<ClipFile>& files = scene.actor->assembly.files;
    if (!setup.request.time || setup.request.clip || setup.opened.scene.clip ||
        scene.current_clip() == nullptr || files.empty() || *scene.clip >= files.front().first_clip) {
        return;
    }
    if (const std::optional<std::size_t> added = default_clip(scene.character(), files.front().first_clip)) {
        const std::string message = fmt::format(
            "--time is in '{}', the character's own clip. For the added '{}', name it with --clip.",
            scene.current_clip()->name, scene.character().clips[*added].name);
        setup.remarks.push_back({"own-clip", message});
    }
}

}  // namespace

void Setup::apply_flags() {
    if (use != SceneUse::Numbers) {
        camera = default_camera(scene.character(), opened.scene_file.camera);
    }
    scene.compares_skinning = scene.compares_skinning && use != SceneUse::Numbers;
    const auto after_clips = request.effects.upper_bound(SetupStage::Clips);
    const auto run = [this](const auto& effect) { effect.second(*this); };
    std::for_each(request.effects.begin(), after_clips, run);
    update_actor();
    choose_clip(*this);
    std::for_each(after_clips, request.effects.end(), run);
    warn_of_passed_over_clip(*this);
}

void Setup::update_actor() {
    const auto report = [this](float done) {
        options.report(done, "Editing clips");
        return true;
    };
    const std::shared_ptr<const Actor> before = std::exchange(scene.actor, actor_for(scene, report));
    std::ranges::copy_if(
        scene.character().warnings, std::back_inserter(opened.warnings), [&](const Warning& one) {
            return std::ranges::count(before->character.warnings, one.message, &Warning::message) == 0;
        });
}

std::vector<Path> Setup::inputs() const {
    std::vector<Path> files = opened.sources.files;
    files.insert(files.end(), request.other_inputs.begin(), request.other_inputs.end());
    files.push_back(opened.scene_file.path);
    add_files_of(opened.scene, files);
    add_files_of(scene, files);
    if (former_version) {
        add_files_of({.actor = former_version}, files);
    }
    return files;
}

std::optional<std::size_t> likeliest_clip(const Character& character, const Path& own_file) {
    for (const bool must_be_added : {true, false}) {
        const auto found = std::ranges::find_if(character.clips, [&](const Clip& clip) {
            return (!must_be_added || clip.source != own_file.stem()) && animates_anything(clip);
        });
        if (found != character.clips.end()) {
            return found - character.clips.begin();
        }
    }
    return std::nullopt;
}

Camera default_camera(const Character& character, const std::optional<SceneDocument::View>& saved) {
    if (saved) {
        return {.target = saved->target,
                .yaw = glm::radians(saved->yaw),
                .pitch = glm::radians(saved->pitch),
                .distance = saved->distance,
                .vertical_fov =
                    saved->field_of_view ? glm::radians(*saved->field_of_view) : Camera().vertical_fov,
                .is_orthographic = saved->is_orthographic};
    }
    if (const std::optional<glm::vec3> front = find_flat_layers(character).front) {
        const float level = std::hypot(front->x, front->z);
        return {.yaw = level > 1e-3F ? std::atan2(front->x, front->z) : 0.0F,
                .pitch = std::atan2(front->y, level),
                .is_orthographic = true};
    }
    return {};
}

void refuse(std::string cause, std::string remedy, std::string where) {
    throw Failure({std::move(where), std::move(cause), std::move(remedy), ErrorKind::Usage});
}

}  // namespace sinew

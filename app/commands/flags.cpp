#include "app/commands/flags.h"

#include <algorithm>

#include "engine/scene/lookup.h"

namespace sinew {

Result<Scene> make_scene(std::shared_ptr<const Actor> actor, const SceneFlags& flags) {
    return catching({}, [&] {
        Scene scene{.actor = std::move(actor),
                    .shows_bind_pose = flags.shows_bind_pose,
                    .skinning = flags.skinning,
                    .compares_skinning = flags.compares_skinning};
        if (flags.clip) {
            scene.clip = look_up_clip(scene.character(), *flags.clip).or_throw();
        } else if (flags.time) {
            scene.clip = default_clip(scene.character());
        }
        for (const auto& [name, weight] : flags.morphs) {
            for (const std::uint32_t property : look_up_morph(scene.character(), name).or_throw()) {
                scene.property_overrides[property] = weight;
            }
        }
        return scene;
    });
}

Result<Scene> make_moving_scene(std::shared_ptr<const Actor> actor, const SceneFlags& flags) {
    Result<Scene> scene = make_scene(std::move(actor), flags);
    if (!scene || scene->clip) {
        return scene;
    }
    const std::vector<Clip>& clips = scene->character().clips;
    const std::string own = flags.files.empty() ? "" : flags.files.front().stem().string();
    for (const bool must_be_added : {true, false}) {
        const auto found = std::ranges::find_if(clips, [&](const Clip& clip) {
            return (!must_be_added || clip.source != own) && animates_anything(clip);
        });
        if (found != clips.end()) {
            scene->clip = static_cast<std::size_t>(found - clips.begin());
            break;
        }
    }
    return scene;
}

Result<ViewSettings> make_view(const Character& character, const PictureFlags& flags) {
    ViewSettings view = flags.view;
    if (flags.joint) {
        const Result<std::uint32_t> joint = look_up_joint(character, *flags.joint);
        if (!joint) {
            return joint.error();
        }
        view.selected_joint = *joint;
    }
    return view;
}

}  // namespace sinew

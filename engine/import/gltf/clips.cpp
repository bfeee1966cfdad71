#include "engine/import/gltf/clips.h"

#include <algorithm>

#include "engine/import/keyed_clip.h"

namespace sinew::gltf {
namespace {

/// A sampler's keys, each of which is `width` numbers, or three times that with spline tangents.
struct Keys {
    Interpolation interpolation;
    std::vector<float> times;
    std::vector<float> numbers;
    std::size_t width;

    /// A track of what `read` makes of each key's numbers.
    template <class Read>
    auto to_track(std::uint32_t target, const Read& read) const {
        Track<decltype(read(numbers.data()))> track{target, interpolation, {times.begin(), times.end()}};
        const float* next = numbers.data();
        const auto take = [&] { return read(std::exchange(next, next + width)); };
        for (std::size_t key = 0; key < times.size(); ++key) {
            if (interpolation == Interpolation::Cubic) {
                track.in_tangents.push_back(take());
            }
            track.values.push_back(take());
            if (interpolation == Interpolation::Cubic) {
                track.out_tangents.push_back(take());
            }
        }
        return track;
    }
};

Keys read_keys(const tinygltf::Model& model, const tinygltf::AnimationSampler& sampler,
               std::size_t element_width, std::size_t key_width) {
    Keys keys{Interpolation::Linear, read_accessor(model, sampler.input, 1),
              read_accessor(model, sampler.output, element_width), key_width};
    if (sampler.interpolation != "LINEAR") {
        keys.interpolation = sampler.interpolation == "STEP" ? Interpolation::Step : Interpolation::Cubic;
    }
    if (keys.numbers.size() <
        keys.times.size() * key_width * (keys.interpolation == Interpolation::Cubic ? 3 : 1)) {
        fail("the file is damaged: an animation has fewer values than keys", "Export it again.");
    }
    return keys;
}

void read_channel(const tinygltf::Model& model, const tinygltf::AnimationSampler& sampler,
                  const std::string& path, std::uint32_t joint, const Character& character, Clip& clip) {
    if (path == "translation" || path == "scale") {
        (path == "scale" ? clip.scales : clip.translations)
            .push_back(read_keys(model, sampler, 3, 3).to_track(joint, [](const float* v) {
                return glm::vec3(v[0], v[1], v[2]);
            }));
    } else if (path == "rotation") {
        clip.rotations.push_back(read_keys(model, sampler, 4, 4).to_track(joint, [](const float* v) {
            return glm::quat(v[3], v[0], v[1], v[2]);
        }));
    } else if (const auto mesh = std::ranges::find(character.meshes, joint, &Mesh::joint);
               path == "weights" && mesh != character.meshes.end()) {
        const Keys keys = read_keys(model, sampler, 1, mesh->morphs.size());
        for (std::size_t i = 0; i < mesh->morphs.size(); ++i) {
            clip.properties.push_back(
                keys.to_track(mesh->morphs[i].property, [i](const float* v) { return v[i]; }));
        }
    }
}

}  // namespace

void read_clips(const tinygltf::Model& model, std::span<const std::int32_t> joint_of_node,
                Character& character) {
    for (const tinygltf::Animation& animation : model.animations) {
        Clip clip{.take = animation.name, .fps = 0.0};
        for (const tinygltf::AnimationChannel& channel : animation.channels) {
            const auto node = static_cast<std::size_t>(channel.target_node);
            if (node < joint_of_node.size() && joint_of_node[node] != kNoJoint) {
                read_channel(model, at(animation.samplers, channel.sampler), channel.target_path,
                             joint_of_node[node], character, clip);
            }
        }
        add_keyed_clip(std::move(clip), character);
    }
}

}  // namespace sinew::gltf

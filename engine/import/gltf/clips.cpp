#include "engine/import/gltf/clips.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/text.h"
#include "engine/import/gltf/json.h"
#include "engine/import/gltf/visibility.h"
#include "engine/import/keyed_clip.h"
#include "engine/import/unread.h"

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

/// What a channel animates, as a JSON pointer has it: "/nodes/3/weights/1" is "nodes", 3, "weights" and 1.
struct Target {
    std::string list = "nodes";
    int index = -1;
    std::string path;
    int element = -1;  ///< -1 for the whole of it.
};

Target target_of(const Json& channel) {
    const Json& target = member(channel, "target");
    const std::string pointer = text_in(member(extension(target, "KHR_animation_pointer"), "pointer"));
    if (pointer.empty()) {
        return {.index = index_in(member(target, "node")), .path = text_in(member(target, "path"))};
    }
    std::vector<std::string_view> words;
    for (std::string_view rest = pointer; !rest.empty();) {
        rest.remove_prefix(1);
        rest.remove_prefix(words.emplace_back(rest.substr(0, rest.find('/'))).size());
    }
    const auto take_index = [&](std::size_t at) {
        const double number = at < words.size() ? parse_number(words[at]).value_or(-1) : -1;
        if (number < 0 || number > 1e9) {
            return -1;
        }
        words.erase(words.begin() + static_cast<std::ptrdiff_t>(at));
        return static_cast<int>(number);
    };
    const int index = take_index(1);
    const int element = words.size() == 3 && words[1] == "weights" ? take_index(2) : -1;
    return {std::string(words.front()), index,
            fmt::format("{}", fmt::join(words.begin() + 1, words.end(), "/")), element};
}

class ChannelReader {
public:
    ChannelReader(const tinygltf::Model& model, std::span<const std::int32_t> joint_of_node,
                  const Character& character, Clip& clip)
        : model_(model), joint_of_node_(joint_of_node), character_(character), clip_(clip) {}

    /// Returns whether it is of a kind that is shown.
    bool read(const tinygltf::AnimationSampler& sampler, const Target& target) {
        if (target.list == "meshes" && target.path == "weights") {
            for (int node = 0; node < std::ssize(model_.nodes); ++node) {
                if (model_.nodes[node].mesh == target.index && model_.nodes[node].weights.empty()) {
                    read(sampler, {"nodes", node, target.path, target.element});
                }
            }
            return true;
        }
        if (target.list != "nodes" || target.index < 0 || target.index >= std::ssize(joint_of_node_)) {
            return false;
        }
        const std::int32_t joint = joint_of_node_[target.index];
        return joint == kNoJoint || read_node(sampler, target, joint);
    }

    std::map<std::int32_t, Track<float>> visibilities;  ///< By joint.

private:
    bool read_node(const tinygltf::AnimationSampler& sampler, const Target& target, std::uint32_t joint) {
        if (target.path == "translation" || target.path == "scale") {
            (target.path == "scale" ? clip_.scales : clip_.translations)
                .push_back(read_keys(model_, sampler, 3, 3).to_track(joint, [](const float* v) {
                    return glm::vec3(v[0], v[1], v[2]);
                }));
        } else if (target.path == "rotation") {
            clip_.rotations.push_back(read_keys(model_, sampler, 4, 4).to_track(joint, [](const float* v) {
                return glm::quat(v[3], v[0], v[1], v[2]);
            }));
        } else if (target.path == "weights") {
            read_weights(sampler, target.element, joint);
        } else if (target.path == "extensions/KHR_node_visibility/visible") {
            Track<float> track =
                read_keys(model_, sampler, 1, 1).to_track(joint, [](const float* v) { return *v; });
            track.interpolation = Interpolation::Step;
            if (!track.times.empty()) {
                visibilities[static_cast<std::int32_t>(joint)] = std::move(track);
            }
        } else {
            return false;
        }
        return true;
    }

    void read_weights(const tinygltf::AnimationSampler& sampler, int element, std::uint32_t joint) {
        const auto mesh = std::ranges::find(character_.meshes, joint, &Mesh::joint);
        if (mesh == character_.meshes.end() || element >= std::ssize(mesh->morphs)) {
            return;
        }
        const std::span<const Morph> morphs =
            element < 0 ? std::span(mesh->morphs) : std::span(mesh->morphs).subspan(element, 1);
        const Keys keys = read_keys(model_, sampler, 1, morphs.size());
        for (std::size_t i = 0; i < morphs.size(); ++i) {
            clip_.properties.push_back(
                keys.to_track(morphs[i].property, [i](const float* v) { return v[i]; }));
        }
    }

    const tinygltf::Model& model_;
    std::span<const std::int32_t> joint_of_node_;
    const Character& character_;
    Clip& clip_;
};

}  // namespace

void read_clips(const tinygltf::Model& model, const Json& root, std::span<const std::int32_t> joint_of_node,
                const std::vector<bool>& is_visible, Unread& unread, Character& character) {
    for (int index = 0; index < std::ssize(model.animations); ++index) {
        const tinygltf::Animation& animation = model.animations[index];
        Clip clip{.take = animation.name, .fps = 0.0};
        ChannelReader reader(model, joint_of_node, character, clip);
        // tinygltf drops a channel that names no node.
        for (const Json& channel : member(element(member(root, "animations"), index), "channels")) {
            const Target target = target_of(channel);
            if (!reader.read(at(animation.samplers, index_in(member(channel, "sampler"))), target)) {
                unread.add(fmt::format("the animation of '{}' in {}", target.path, target.list),
                           animation.name, "Clips move joints, shapes and visibility.");
            }
        }
        add_visibility_tracks(character, is_visible, reader.visibilities, clip);
        add_keyed_clip(std::move(clip), character);
    }
}

void read_clips(const tinygltf::Model& model, std::span<const std::int32_t> joint_of_node,
                Character& character) {
    Json root;
    for (std::size_t index = 0; index < model.animations.size(); ++index) {
        for (const tinygltf::AnimationChannel& channel : model.animations[index].channels) {
            root["animations"][index]["channels"].push_back(
                {{"sampler", channel.sampler},
                 {"target", {{"node", channel.target_node}, {"path", channel.target_path}}}});
        }
    }
    Unread unread;
    read_clips(model, root, joint_of_node, std::vector<bool>(character.skeleton.size(), true), unread,
               character);
    unread.warn(character);
}

}  // namespace sinew::gltf

#include "engine/export/write_animation.h"

#include <algorithm>
#include <map>

#include "engine/core/encoding.h"

namespace sinew::gltf {
namespace {

using Numbers = std::vector<float>;

class ChannelWriter {
public:
    ChannelWriter(const BakedTake& baked, const TreePose& rest, GlbBuilder& glb)
        : baked_(baked), rest_(rest), glb_(glb) {}

    /// `read` gives a pose's numbers for the channel.
    template <class Read>
    void write(int node, const std::string& path, int type, const Read& read, bool even_at_rest = false) {
        std::vector<Numbers> keys;
        for (const TreePose& pose : baked_.poses) {
            keys.push_back(read(pose));
            if (path == "rotation" && keys.size() > 1) {
                take_shorter_arc(keys[keys.size() - 2], keys.back());
            }
        }
        if (!even_at_rest && std::ranges::count(keys, read(rest_)) == std::ssize(keys)) {
            return;
        }
        Numbers times;
        Numbers values;
        for (std::size_t key = 0; key < keys.size(); ++key) {
            if (key == 0 || key + 1 == keys.size() || keys[key] != keys[key - 1] ||
                keys[key] != keys[key + 1]) {
                times.push_back(baked_.times[key]);
                values.insert(values.end(), keys[key].begin(), keys[key].end());
            }
        }
        if (!inputs_.contains(times)) {
            inputs_[times] = glb_.add_accessor(times, TINYGLTF_TYPE_SCALAR);
        }
        tinygltf::AnimationSampler sampler;
        sampler.input = inputs_[times];
        sampler.output = glb_.add_accessor(values, type);
        tinygltf::AnimationChannel channel;
        channel.sampler = append(animation.samplers, sampler);
        channel.target_node = node;
        channel.target_path = path;
        animation.channels.push_back(channel);
    }

    tinygltf::Animation animation;

private:
    static void take_shorter_arc(const Numbers& before, Numbers& key) {
        if (before[0] * key[0] + before[1] * key[1] + before[2] * key[2] + before[3] * key[3] < 0.0F) {
            std::ranges::transform(key, key.begin(), std::negate());
        }
    }

    const BakedTake& baked_;
    const TreePose& rest_;
    GlbBuilder& glb_;
    std::map<Numbers, int> inputs_;
};

template <class Part>
auto reader_of(std::size_t node, Part Transform::*part) {
    return [=](const TreePose& pose) {
        const Part& value = pose.locals[node].*part;
        Numbers numbers = {value.x, value.y, value.z};
        if constexpr (Part::length() == 4) {
            numbers.push_back(value.w);
        }
        return numbers;
    };
}

}  // namespace

void write_animation(const std::string& name, const BakedTake& baked, const TreePose& rest,
                     std::span<const int> holders, GlbBuilder& glb) {
    ChannelWriter writer(baked, rest, glb);
    for (int node = 0; node < std::ssize(rest.locals); ++node) {
        writer.write(node, "translation", TINYGLTF_TYPE_VEC3, reader_of(node, &Transform::translation));
        writer.write(node, "rotation", TINYGLTF_TYPE_VEC4, reader_of(node, &Transform::rotation));
        writer.write(node, "scale", TINYGLTF_TYPE_VEC3, reader_of(node, &Transform::scale));
    }
    for (std::size_t piece = 0; piece < holders.size(); ++piece) {
        if (holders[piece] >= 0) {
            writer.write(holders[piece], "weights", TINYGLTF_TYPE_SCALAR,
                         [=](const TreePose& pose) { return pose.weights[piece]; });
        }
    }
    if (writer.animation.channels.empty()) {  // An animation must have one.
        writer.write(0, "translation", TINYGLTF_TYPE_VEC3, reader_of(0, &Transform::translation), true);
    }
    writer.animation.name = to_utf8(name);
    glb.model.animations.push_back(std::move(writer.animation));
}

}  // namespace sinew::gltf

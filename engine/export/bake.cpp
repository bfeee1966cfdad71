#include "engine/export/bake.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

constexpr float kWeightTolerance = 5e-4F;
/// Where the motion is noise, no number of keys follows it.
constexpr int kMostKeysAFrame = 64;

TreePose mix_poses(TreePose from, const TreePose& to, float share) {
    for (std::size_t node = 0; node < from.locals.size(); ++node) {
        Transform& local = from.locals[node];
        local = {glm::mix(local.translation, to.locals[node].translation, share),
                 interpolate_rotation(local.rotation, to.locals[node].rotation, share),
                 glm::mix(local.scale, to.locals[node].scale, share)};
    }
    for (std::size_t mesh = 0; mesh < from.weights.size(); ++mesh) {
        std::ranges::transform(from.weights[mesh], to.weights[mesh], from.weights[mesh].begin(),
                               [&](float a, float b) { return glm::mix(a, b, share); });
    }
    return from;
}

bool has_same_weights(const TreePose& first, const TreePose& second) {
    return std::ranges::equal(first.weights, second.weights, [](const auto& a, const auto& b) {
        return std::ranges::equal(a, b, [](float x, float y) { return std::abs(x - y) <= kWeightTolerance; });
    });
}

class KeyMaker {
public:
    KeyMaker(const Take& take, float tolerance, NodeTree& tree)
        : take_(take), tolerance_(tolerance), tree_(tree) {}

    /// Adds a key at `time`, after as many as the way there needs.
    void add_frame(float time) {
        spare_keys_ = kMostKeysAFrame;
        add_keys_until(time);
    }

    BakedTake baked;

private:
    void add_keys_until(float time) {
        tree_.go_to(take_.scene, time);
        TreePose pose = tree_.pose();
        baked.shear = std::max(baked.shear, tree_.distance_from(pose));
        while (!baked.times.empty() && spare_keys_ > 0 && strays_before(time, pose)) {
            --spare_keys_;
            add_keys_until((baked.times.back() + time) / 2);
        }
        baked.times.push_back(time);
        baked.poses.push_back(std::move(pose));
    }

    bool strays_before(float time, const TreePose& pose) {
        const float start = baked.times.back();
        if (time - start < std::max(2e-5F, 1e-6F * time)) {
            return false;
        }
        return std::ranges::any_of(std::array{0.5F, 0.2F, 0.8F}, [&](float share) {
            tree_.go_to(take_.scene, glm::mix<double>(start, time, share));
            const TreePose between = mix_poses(baked.poses.back(), pose, share);
            return tree_.distance_from(between) > tolerance_ + baked.shear ||
                   !has_same_weights(between, tree_.pose());
        });
    }

    const Take& take_;
    float tolerance_;
    NodeTree& tree_;
    int spare_keys_ = 0;
};

}  // namespace

std::size_t Take::intervals() const {
    return duration > 1e-6 ? static_cast<std::size_t>(std::max(std::ceil(duration * fps - 0.01), 1.0)) : 0;
}

float Take::time_of(std::size_t frame) const {
    return static_cast<float>(frame < intervals() ? static_cast<double>(frame) / fps : duration);
}

BakedTake bake_take(const Take& take, float tolerance, NodeTree& tree) {
    KeyMaker maker(take, tolerance, tree);
    for (std::size_t frame = 0; frame <= take.intervals(); ++frame) {
        if (frame == 0 || take.time_of(frame) > maker.baked.times.back()) {
            maker.add_frame(take.time_of(frame));
        }
    }
    return std::move(maker.baked);
}

}  // namespace sinew

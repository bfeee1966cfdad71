#include "engine/animation/clip_study.h"

#include <algorithm>
#include <cmath>

#include "engine/asset/packed/unpack.h"
#include "engine/math/bounds.h"

namespace sinew {
namespace {

constexpr double kMostSamples = 20'000;

/// Calls `visit` with the model pose at each frame, or twice a frame in a clip of few.
template <class Visit>
void play_through(const Character& character, const Clip& clip, const ClipSampler& sampler,
                  const Visit& visit) {
    const double frames = std::max(std::round(clip.duration * clip.fps), 1.0);
    const auto spans = static_cast<int>(std::min(frames * (frames < 200 ? 2 : 1), kMostSamples));

    Pose pose;
    ModelPose model;
    for (int i = 0; i <= spans; ++i) {
        sampler.sample(clip.duration * i / spans, pose);
        local_to_model(character.skeleton, pose, model);
        visit(model.model_from_joint);
    }
}

std::vector<ClipStudy::Mover> find_movers(const Skeleton& skeleton, const std::vector<bool>& moves,
                                          std::span<const glm::mat4> model_from_joint) {
    std::vector<ClipStudy::Mover> movers;
    std::vector<bool> is_carried(skeleton.size());
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        is_carried[joint] = parent != kNoJoint && (is_carried[parent] || moves[parent]);
        const glm::mat4 space = parent == kNoJoint ? glm::mat4(1.0F) : model_from_joint[parent];
        if (moves[joint] && !is_carried[joint] && std::isnormal(glm::determinant(space))) {
            movers.push_back({joint, space, glm::inverse(space)});
        }
    }
    return movers;
}

bool has_travelled(const Body& body, std::uint32_t joint, const glm::vec3& position) {
    return glm::length(along_ground(position - body.home[joint])) > kTravelShare * body.size;
}

/// In a rig that is no single tree the trunk may stand still, while each part below it travels by itself.
/// Then the bone that is nearest to the middle of the body stands for them all.
std::optional<std::uint32_t> find_middle_part(const Skeleton& skeleton, const Body& body,
                                              const std::vector<bool>& moves) {
    const std::int32_t fork = body.trunk.empty() ? kNoJoint : static_cast<std::int32_t>(body.trunk.back());
    Bounds bounds;
    std::vector<std::uint32_t> parts;
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        if (skeleton.kinds[joint] == JointKind::Bone) {
            bounds.add(body.home[joint]);
            if (moves[joint] && skeleton.parents[joint] == fork) {
                parts.push_back(joint);
            }
        }
    }
    const auto middle = std::ranges::min_element(parts, {}, [&](std::uint32_t joint) {
        return glm::length((body.home[joint] - bounds.centre()) * glm::vec3(4, 1, 1));
    });
    return parts.size() > 1 ? std::optional(*middle) : std::nullopt;
}

/// Over three quarters.
bool have_most_bones_travelled(const Skeleton& skeleton, const Body& body, std::span<const glm::mat4> model) {
    int lead = 0;
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        if (skeleton.kinds[joint] == JointKind::Bone) {
            lead += has_travelled(body, joint, position_of(model[joint])) ? 1 : -3;
        }
    }
    return lead > 0;
}

/// Adds a sample to a joint's path. Its heading is the twist about Y since `first`, counted on through whole
/// turns.
void extend(std::vector<Placement>& path, const glm::mat4& now, const glm::mat4& first) {
    const glm::quat turn = to_transform(now).rotation * glm::conjugate(to_transform(first).rotation);
    const double before = path.empty() ? 0.0 : path.back().heading;
    // Upside down, as in a somersault, there is no heading to read.
    const bool is_upright = turn.w * turn.w + turn.y * turn.y > 0.25F;
    const double change =
        is_upright ? std::remainder(2 * std::atan2(turn.y, turn.w) - before, glm::two_pi<double>()) : 0.0;
    path.push_back({position_of(now), before + change});
}

}  // namespace

ClipStudy study_clip(const Character& character, const Body& body, const Clip& clip,
                     const ClipSampler& sampler) {
    constexpr std::size_t kMostCandidates = 8;
    const std::vector<bool> moves = moving_joints(character, clip);
    std::vector<std::uint32_t> candidates;
    std::ranges::copy_if(body.trunk, std::back_inserter(candidates),
                         [&](std::uint32_t joint) { return moves[joint]; });
    candidates.resize(std::min(candidates.size(), kMostCandidates));
    const auto loose = candidates.empty() ? find_middle_part(character.skeleton, body, moves) : std::nullopt;
    bool is_carried = !loose;
    if (loose) {
        candidates = {*loose};
    }

    std::vector<glm::mat4> first;
    std::vector<std::vector<Placement>> paths(candidates.size());
    std::array<std::vector<glm::vec3>, 2> feet;
    play_through(character, clip, sampler, [&](std::span<const glm::mat4> model) {
        if (first.empty()) {
            first.assign(model.begin(), model.end());
        }
        for (std::size_t i = 0; i < candidates.size(); ++i) {
            extend(paths[i], model[candidates[i]], first[candidates[i]]);
        }
        is_carried = is_carried || have_most_bones_travelled(character.skeleton, body, model);
        for (std::size_t i = 0; i < body.feet.size(); ++i) {
            feet[i].push_back(position_of(model[body.feet[i]]));
        }
    });

    const std::array contacts = {find_contacts(feet[0], clip.duration, body.size),
                                 find_contacts(feet[1], clip.duration, body.size)};
    ClipStudy study{.movers = find_movers(character.skeleton, moves, first),
                    .contacts = contacts,
                    .gait = Gait(contacts[0], contacts[1], clip.duration)};
    for (std::size_t i = 0; i < candidates.size() && is_carried && !study.travels; ++i) {
        study.travels = std::ranges::any_of(paths[i], [&](const Placement& sample) {
            return has_travelled(body, candidates[i], sample.position);
        });
        if (study.travels || i == 0) {
            study.carrier = candidates[i];
            study.path = paths[i];
        }
    }
    return study;
}

}  // namespace sinew

#include "engine/crowd/troupe.h"

#include <random>

#include "engine/animation/model_pose.h"
#include "engine/skinning/measure.h"

namespace sinew {
namespace {

constexpr std::size_t kMostRoles = 16;
constexpr std::size_t kMostPaletteEntries = 4'000'000;

/// The spacing between instances, which is wider for a long animal.
float usual_spacing(const Actor& actor) {
    Bounds joints;
    std::ranges::for_each(actor.clips.body().home, [&](const glm::vec3& home) { joints.add(home); });
    const float spacing =
        std::max({0.8F * actor.clips.body().size, 0.8F * joints.size().x, 1.3F * joints.size().z});
    return std::isnormal(spacing) ? spacing : 1.0F;
}

/// A sunflower spiral, which fills a disc evenly from its middle.
float radius_of(std::size_t index, float spacing) {
    return spacing * (0.6F + 0.6F * std::sqrt(static_cast<float>(index + 1)));
}

Bounds bounds_over(const Role& role, const Actor& actor, const Mesh& skin) {
    const int steps = static_cast<int>(std::clamp(30 * role.duration, 1.0, 300.0));
    const std::vector<Bounds> boxes = bounds_of_bindings(skin);
    Pose pose;
    ModelPose model;
    Palette palette;
    Bounds bounds;
    for (int step = 0; step <= steps; ++step) {
        role.sample(static_cast<double>(step) / steps, actor.clips.rest_pose(), pose);
        local_to_model(actor.character.skeleton, pose, model);
        build_linear_palette(skin.skin, model.model_from_joint, palette);
        bounds.add(estimate_bounds(boxes, palette));
    }
    return bounds;
}

/// The other clip that is nearest in length, as a run is to a walk.
std::uint32_t partner_of(std::uint32_t role, std::span<const Role> roles) {
    const auto gap = [&](const Role& other) {
        return &other == &roles[role] ? HUGE_VAL : std::abs(std::log(other.duration / roles[role].duration));
    };
    return static_cast<std::uint32_t>(std::ranges::min_element(roles, {}, gap) - roles.begin());
}

}  // namespace

void Role::sample(double share, const Pose& rest, Pose& pose) const {
    if (sampler == nullptr) {
        pose = rest;
        return;
    }
    sampler->sample(share * duration, pose);
    if (root) {
        root->move(inverse(root->at(share * duration)), pose);
    }
}

std::vector<std::size_t> crowd_clips(const Scene& scene) {
    std::vector<std::size_t> clips;
    if (scene.clip) {
        clips.push_back(*scene.clip);
    }
    if (!scene.crowd.mixes_clips && !clips.empty()) {
        return clips;
    }
    std::vector<std::size_t> moving;
    for (std::size_t clip = 0;
         clip < scene.character().clips.size() && moving.size() < (scene.crowd.mixes_clips ? kMostRoles : 1);
         ++clip) {
        if (animates_anything(scene.character().clips[clip]) && !scene.is_removed(clip)) {
            moving.push_back(clip);
        }
    }
    return moving.empty() ? clips : moving;
}

Troupe make_troupe(const Scene& scene, const Mesh& skin, std::span<const std::size_t> clips) {
    const std::shared_ptr<const Actor>& actor = scene.actor;
    Troupe troupe{.actor = actor,
                  .bindings = skin.skin.bindings,
                  .roles = std::vector<Role>(std::max<std::size_t>(clips.size(), 1)),
                  .clips = scene.shared_clips()};
    for (std::size_t i = 0; i < clips.size(); ++i) {
        troupe.roles[i] = {&scene.clips().sampler(clips[i]),
                           std::max(actor->character.clips[clips[i]].duration, 1e-3)};
        if (scene.clips().study(clips[i]).travels) {
            troupe.roles[i].root.emplace(scene.clips(), clips[i], RootMotionOptions());
        }
    }
    for (Role& role : troupe.roles) {
        role.bounds = bounds_over(role, *actor, skin);
    }
    for (const std::optional<std::uint32_t>& foot : actor->humanoid.feet) {
        if (auto leg =
                foot ? make_two_bone_chain(actor->character.skeleton, actor->bind_pose, *foot) : Error()) {
            troupe.legs.push_back(std::move(*leg));
        }
    }
    troupe.legs.resize(troupe.legs.size() == 2 ? 2 : 0);

    return troupe;
}

void cast_members(const CrowdOptions& options, const Ground& ground, Troupe& troupe) {
    constexpr double kGoldenAngle = 2.39996322972865332;
    const float spacing = options.spacing * usual_spacing(*troupe.actor);
    std::mt19937 engine(1);
    // The standard's own distributions differ from one library to the next.
    const auto random = [&] { return static_cast<float>(engine() >> 8U) / (1U << 24U); };
    troupe.ground = ground;
    troupe.members.resize(
        std::min<std::size_t>(std::max(options.count - 1, 0),
                              kMostPaletteEntries / std::max<std::size_t>(troupe.bindings.size(), 1)));
    for (std::size_t i = 0; i < troupe.members.size(); ++i) {
        CrowdMember& member = troupe.members[i];
        member.role = static_cast<std::uint32_t>(engine() % troupe.roles.size());
        member.second_role = partner_of(member.role, troupe.roles);
        const float weight = 0.1F + 0.4F * random();
        member.second_weight = random() < options.blending_share && troupe.roles.size() > 1 ? weight : 0.0F;
        member.phase = random();
        member.loops_per_second = (0.85 + 0.3 * random()) / troupe.roles[member.role].duration;
        const double angle = glm::half_pi<double>() + kGoldenAngle * static_cast<double>(i);
        member.position = radius_of(i, spacing) * glm::vec3(std::sin(angle), 0, std::cos(angle));
        member.position.y = ground.weight * ground.height_at(member.position);
        member.heading = 1.6F * (random() - 0.5F);
        const glm::vec3 hue = glm::cos(glm::two_pi<float>() * (random() + glm::vec3(0, 1, 2) / 3.0F));
        member.tint = glm::mix(glm::vec3(1.0F), 0.75F + 0.7F * hue, options.tint);
    }
}

Bounds crowd_framing(const Scene& scene) {
    return transform_bounds(to_matrix(Transform{.scale = {0.65F, 1.0F, 0.65F}}), crowd_bounds(scene));
}

Bounds crowd_bounds(const Scene& scene) {
    if (scene.crowd.count <= 1) {
        return {};
    }
    const float spacing = usual_spacing(*scene.actor);
    const float radius = radius_of(scene.crowd.count - 2, scene.crowd.spacing * spacing);
    return {{-radius, 0, -radius}, {radius, scene.actor->clips.body().size, radius}};
}

}  // namespace sinew

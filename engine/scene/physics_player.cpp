#include "engine/scene/physics_player.h"

#include <algorithm>
#include <cmath>

#include "engine/physics/simulation.h"
#include "engine/scene/evaluate.h"
#include "engine/scene/travel.h"

namespace sinew {
namespace {

/// All that the pose of a step depends on, beside physics itself.
auto animation_of(const Scene& scene) {
    return std::tie(scene.actor, scene.clip, scene.plays_graph, scene.graph, scene.clip_options,
                    scene.rigging);
}

/// The first step at which two lists of pushes or drags differ.
template <class Event>
long first_difference(const std::vector<Event>& a, const std::vector<Event>& b) {
    const auto [own, other] = std::ranges::mismatch(a, b);
    long first = std::numeric_limits<long>::max();
    long from_both = first;
    if constexpr (std::is_same_v<Event, Drag>) {
        // A drag that goes on differs only where it has grown.
        if (own != a.end() && other != b.end() &&
            std::tie(own->time, own->joint, own->grip) == std::tie(other->time, other->joint, other->grip)) {
            from_both =
                step_at(own->time) + (std::ranges::mismatch(own->path, other->path).in1 - own->path.begin());
        }
    }
    const int skipped = from_both < first ? 1 : 0;
    for (const std::span<const Event> rest :
         {std::span(own + skipped, a.end()), std::span(other + skipped, b.end())}) {
        std::ranges::for_each(rest,
                              [&](const Event& event) { first = std::min(first, step_at(event.time)); });
    }
    return std::min(first, from_both);
}

/// The first step that an edit changes. A fall, and what is done to a ragdoll, leave the past alone.
long first_changed_step(Physics before, const Physics& after) {
    Ragdoll& old = before.ragdoll;
    const Ragdoll& now = after.ragdoll;
    long first = std::min(first_difference(old.pushes, now.pushes), first_difference(old.drags, now.drags));
    if (old.recover != now.recover || old.recover_seconds != now.recover_seconds) {
        first = std::min(first,
                         step_at(std::min(old.recover.value_or(HUGE_VAL), now.recover.value_or(HUGE_VAL))));
    }
    if (old.start != now.start) {
        first =
            std::min(first, step_at(std::min(old.start.value_or(HUGE_VAL), now.start.value_or(HUGE_VAL))));
    }
    std::tie(old.start, old.pushes, old.drags, old.recover, old.recover_seconds) =
        std::tie(now.start, now.pushes, now.drags, now.recover, now.recover_seconds);
    return before == after ? first : 0;
}

/// Whether a state has the same parts as a plan would give it.
bool fits(const PhysicsState& state, const PhysicsPlan& plan) {
    const auto fits_cloth = [](const ClothState& own, const ClothPlan& cloth) {
        return own.positions.size() == cloth.rest.size() && own.velocities.size() == cloth.loose_count;
    };
    const PhysicsPlan none;
    const PhysicsPlan& running = plan.runs_springs_and_cloth ? plan : none;
    return (state.ragdoll.bodies.empty() || state.ragdoll.bodies.size() == plan.ragdoll.bodies.size()) &&
           state.springs.size() == running.springs.size() &&
           state.colliders.size() == running.colliders.size() &&
           std::ranges::equal(state.cloths, running.cloths, fits_cloth);
}

PhysicsInput input_for(const Scene& scene, const PhysicsPlan& plan, const PhysicsTiming& timing,
                       Frame& frame) {
    return {plan, scene.rigging.ground, scene.skinning, timing.loop,
            [&](double time, const glm::vec3& shift) {
                evaluate_for_physics(scene, time, shift, frame);
                return std::span<const glm::mat4>(frame.model_pose.model_from_joint);
            }};
}

}  // namespace

PhysicsTiming PhysicsTiming::for_loop_of(const Clip* clip, long long loops) const {
    if (clip == nullptr || clip->duration <= 0.0) {
        return *this;
    }
    const double earlier = loop ? static_cast<double>(laps) * loop->length() : 0.0;
    return {TimeRange{0.0, clip->duration}, loops + std::llround(earlier / clip->duration), is_live,
            deadline};
}

bool has_springs_or_cloth(const Scene& scene) {
    const Physics& physics = scene.physics;
    return !physics.springs.empty() || !physics.cloths.empty() ||
           (physics.uses_file_springs && !scene.character().avatar.springs.empty());
}

bool simulates(const Scene& scene) {
    return (scene.physics.ragdoll.start || (scene.physics.is_on == true && has_springs_or_cloth(scene))) &&
           !scene.shows_bind_pose && scene.crowd.count <= 1;
}

double physics_duration(const Scene& scene) {
    constexpr double kSecondsToRest = 5.0;
    const Ragdoll& ragdoll = scene.physics.ragdoll;
    if (!ragdoll.start) {
        const bool swings = scene.physics.is_on == true && has_springs_or_cloth(scene);
        return swings && !scene.clip && !scene.plays_graph ? kSecondsToRest : 0.0;
    }
    if (ragdoll.recover) {
        return std::max(*ragdoll.recover, *ragdoll.start) + ragdoll.recover_seconds + 1;
    }
    double last = *ragdoll.start;
    for (const Push& push : ragdoll.pushes) {
        last = std::max(last, push.time);
    }
    for (const Drag& drag : ragdoll.drags) {
        last = std::max(last, drag.time + static_cast<double>(drag.path.size()) / kPhysicsRate);
    }
    return std::ceil(last + kSecondsToRest);
}

float physics_progress(const Frame& frame) {
    float least = frame.physics.progress();
    for_each_attached(
        frame, [&](const Scene&, const Frame& own) { least = std::min(least, own.physics.progress()); });
    return least;
}

const PhysicsRig& PhysicsPlayer::rig_of(const Scene& scene) {
    if (rig_actor_ != scene.actor) {
        rig_ = std::make_shared<const PhysicsRig>(scene.actor->clips, scene.actor->bind_pose,
                                                  scene.actor->body_rig());
        rig_actor_ = scene.actor;
        plan_.reset();
        forget();
    }
    return *rig_;
}

const PhysicsPlan& PhysicsPlayer::plan_of(const Scene& scene) {
    const PhysicsRig& rig = rig_of(scene);
    if (!plan_ || planned_for_ != scene.physics) {
        plan_ =
            std::make_shared<const PhysicsPlan>(plan_physics(rig, scene.physics, plan_.get(), planned_for_));
        planned_for_ = scene.physics;
    }
    return *plan_;
}

void PhysicsPlayer::forget() {
    if (simulation_) {
        simulation_->forget_from(0);
    }
    shown_ = next_ = nullptr;
    progress_ = 1.0F;
}

bool PhysicsPlayer::departs_from_replay() const {
    return simulation_ && simulation_->departs_from_replay();
}

long long PhysicsPlayer::steps_taken() const {
    return simulation_ ? simulation_->steps_taken() : 0;
}

PhysicsTiming PhysicsPlayer::timing_of(const Scene& scene) const {
    const Clip* clip = scene.current_clip();
    PhysicsTiming own = timing;
    if (scene.physics.run_up > 0 && clip != nullptr && !scene.physics.ragdoll.start &&
        scene.clip_options.root_motion.mode != RootMotionMode::Travel) {
        own.loop = timing.loop.value_or(TimeRange{0.0, clip->duration});
        own.laps += scene.physics.run_up;
    }
    return own;
}

void PhysicsPlayer::keep_up_with(const Scene& scene) {
    const PhysicsPlan& plan = plan_of(scene);
    const std::optional<TimeRange> loop = timing_of(scene).loop;
    shown_plan_ = plan_;
    const bool moves_the_same = animation_of(scene) == animation_of(simulated_) &&
                                scene.compressed() == simulated_.compressed() && loop == simulated_loop_ &&
                                (plan.cloths.empty() || scene.skinning == simulated_.skinning);
    if (moves_the_same && scene.physics == simulated_.physics) {
        return;
    }
    if (!simulation_) {
        simulation_ = std::make_shared<Simulation>();
    }
    const long changed = moves_the_same ? first_changed_step(simulated_.physics, scene.physics) : 0;
    const bool plays_the_same = scene.physics.run_up == simulated_.physics.run_up &&
                                scene.clip == simulated_.clip &&
                                scene.plays_graph == simulated_.plays_graph && loop == simulated_loop_;
    const bool is_playing = timing.is_live && shown_ != nullptr && steps_behind_ < kPhysicsRate;
    if (is_playing && plays_the_same && changed <= shown_->step) {
        simulation_->carry_on_from(shown_->step, next_->step, fits(*shown_, plan));
    } else {
        simulation_->forget_from(changed);
    }
    simulated_ = scene;
    simulated_loop_ = loop;
}

glm::vec3 PhysicsPlayer::advance(const Scene& scene, double time, Frame& frame) {
    travel_.reset();
    if (!simulates(scene)) {
        if (shown_plan_) {
            shown_plan_.reset();
            simulation_.reset();
            simulated_ = {};
            forget();
            std::ranges::for_each(frame.meshes, [](MeshPose& mesh) { mesh = {}; });
        }
        return {};
    }
    keep_up_with(scene);
    const PhysicsTiming own = timing_of(scene);
    const double clock =
        own.loop ? std::min(time, own.loop->end) + static_cast<double>(own.laps) * own.loop->length() : time;
    const double steps = std::clamp(clock, 0.0, Simulation::kLongest) * kPhysicsRate;
    // A time that is a step but for rounding needs no step after it.
    constexpr double kRounding = 1e-4;
    const auto step = static_cast<long>(steps + kRounding);
    const bool is_between = steps - static_cast<double>(step) > kRounding;
    const PhysicsInput input = input_for(scene, *plan_, own, frame);
    shown_ = next_ = &simulation_->seek(input, step, timing.deadline);
    steps_behind_ = step - shown_->step;
    progress_ = shown_->step < step ? static_cast<float>(shown_->step) / static_cast<float>(step) : 1.0F;
    share_ =
        is_between && shown_->step == step ? static_cast<float>(steps - static_cast<double>(step)) : 0.0F;
    if (share_ > 0.0F) {
        next_ = &simulation_->seek(input, step + 1);
    }
    return shown_->shift;
}

void PhysicsPlayer::apply(const Scene& scene, double time, Frame& frame) {
    for (const auto& [first_property, times] : scene.physics.baked) {
        const std::size_t next = std::clamp<std::size_t>(
            std::ranges::upper_bound(times, time) - times.begin(), 1, times.size() - 1);
        const auto share = static_cast<float>(
            std::clamp((time - times[next - 1]) / (times[next] - times[next - 1]), 0.0, 1.0));
        frame.local_pose.properties()[first_property + next - 1] = 1 - share;
        frame.local_pose.properties()[first_property + next] = share;
    }
    if (shown_ == nullptr) {
        return;
    }
    frame.meshes.resize(scene.character().meshes.size());
    for (MeshPose& mesh : frame.meshes) {
        mesh.cloth.clear();
        mesh.cloth_reach = 0.0F;
    }
    const bool is_ragdoll = !shown_->ragdoll.bodies.empty();
    const std::uint32_t trunk = is_ragdoll ? plan_->ragdoll.bodies.front().joint : 0;
    const glm::vec3 animated = frame.joint_position(trunk);
    const glm::vec3 travel = is_ragdoll ? travel_of(scene, frame) : glm::vec3();
    simulation_->stepper.show(input_for(scene, *plan_, timing_of(scene), frame), *shown_, *next_, share_,
                              frame.model_pose.model_from_joint, frame.meshes);
    if (is_ragdoll) {
        travel_ = along_ground(travel) + frame.joint_position(trunk) - animated;
        travel_->y +=
            scene.rigging.ground.height_at(travel, 1.0F) - scene.rigging.ground.height_at(*travel_, 1.0F);
    }
}

}  // namespace sinew

#include "engine/crowd/crowd.h"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace sinew {
namespace {

constexpr std::size_t kMembersPerTask = 16;
/// Members are timed in runs, so that each run has the palettes of one batch.
constexpr std::size_t kTimedOneIn = 17;
constexpr float kMostErrorPixels = 1.5F;
constexpr float kNearPixels = 120.0F;  ///< A member that looks this large moves in every frame.
/// The frustum culling spheres include an instance's shadow, and what a blend or a slope adds to the bounds
/// of its clips.
constexpr float kSphereMargin = 2.0F;

/// Animation LOD: the time of an instance's last update. The updates are staggered, to spread the work over
/// frames.
double slowed(double time, std::size_t member, float pixels) {
    const double period =
        pixels > kNearPixels / 2 ? 1.0 / 30 : (pixels > kNearPixels / 4 ? 1.0 / 15 : 1.0 / 8);
    const double lag = static_cast<double>(member % 8) / 8;
    return (std::floor(time / period + lag) - lag) * period;
}

}  // namespace

Crowd::Crowd(Troupe troupe, PaletteKinds kinds)
    : troupe_(std::move(troupe)),
      kinds_(kinds),
      linear_(kinds.linear ? troupe_.members.size() * troupe_.bindings.size() : 0),
      dual_(kinds.dual ? troupe_.members.size() * troupe_.bindings.size() : 0),
      workers_(tbb::info::default_concurrency(), {MemberPoser(troupe_)}) {
    for (const CrowdMember& member : troupe_.members) {
        Bounds bounds = troupe_.roles[member.role].bounds;
        bounds.add(member.second_weight > 0.0F ? troupe_.roles[member.second_role].bounds : Bounds());
        states_.push_back({.centre = apply({member.position, member.heading}, bounds.centre()),
                           .radius = bounds.diagonal() / 2});
    }
}

MemberPalettes Crowd::palettes(std::size_t member) {
    const std::size_t size = troupe_.bindings.size();
    return {kinds_.linear ? std::span(linear_).subspan(member * size, size) : std::span<AffineRows>(),
            kinds_.dual ? std::span(dual_).subspan(member * size, size) : std::span<DualEntry>()};
}

void Crowd::update(double time, const CrowdView& view) {
    const glm::mat4 rows = glm::transpose(view.clip_from_world);
    planes_ = {rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1], rows[3]};
    for (glm::vec4& plane : planes_) {
        // An orthographic camera's last plane has no normal, and puts everything one metre away.
        plane /= glm::vec3(plane) != glm::vec3(0.0F) ? std::max(glm::length(glm::vec3(plane)), 1e-20F) : 1.0F;
    }
    for (Worker& worker : workers_) {
        worker.posed = worker.timed = 0;
        worker.spent = {};
    }
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, states_.size(), kMembersPerTask),
                      [&](const tbb::blocked_range<std::size_t>& range) {
                          Worker& worker = workers_.at(tbb::this_task_arena::current_thread_index());
                          for (std::size_t index = range.begin(); index < range.end(); ++index) {
                              update_member(index, time, view, worker);
                          }
                      });
    for (Worker& worker : workers_) {
        worker.poser.finish(worker.timed == worker.posed ? &worker.spent : nullptr);
    }
}

void Crowd::update_member(std::size_t index, double time, const CrowdView& view, Worker& worker) {
    State& state = states_[index];
    const auto height_over = [&](const glm::vec4& plane) {
        return glm::dot(plane, glm::vec4(state.centre, 1.0F));
    };
    if (view.culls && std::ranges::any_of(planes_, [&](const glm::vec4& plane) {
            return height_over(plane) < -kSphereMargin * state.radius;
        })) {
        state.level.reset();
        return;
    }
    const float pixels_per_metre = view.pixels_per_metre / std::max(height_over(planes_.back()), 1e-6F);
    std::uint8_t level = 0;
    while (level + 1U < view.lod_errors.size() &&
           view.lod_errors[level + 1] * pixels_per_metre < kMostErrorPixels) {
        ++level;
    }
    state.level = level;

    const float pixels = 2 * state.radius * pixels_per_metre;
    const bool is_near = !view.slows_distant || pixels > kNearPixels;
    const double own_time = is_near ? time : slowed(time, index, pixels);
    const bool plants_feet = is_near && troupe_.ground.kind != GroundKind::Flat;
    if ((own_time == state.posed_at && plants_feet == state.is_planted) || (!kinds_.linear && !kinds_.dual)) {
        return;
    }
    state.posed_at = own_time;
    state.is_planted = plants_feet;
    const bool is_timed = worker.posed++ / BatchPalettes::kSize % kTimedOneIn == 0;
    worker.timed += is_timed ? 1 : 0;
    worker.poser.pose_soon(troupe_, troupe_.members[index], own_time, plants_feet, palettes(index),
                           is_timed ? &worker.spent : nullptr);
}

std::size_t Crowd::posed_count() const {
    std::size_t count = 0;
    for (const Worker& worker : workers_) {
        count += worker.posed;
    }
    return count;
}

StageSeconds Crowd::seconds() const {
    StageSeconds sum{};
    for (const Worker& worker : workers_) {
        for (std::size_t stage = 0; stage < sum.size() && worker.timed > 0; ++stage) {
            sum[stage] +=
                worker.spent[stage] * static_cast<double>(worker.posed) / static_cast<double>(worker.timed);
        }
    }
    return sum;
}

std::size_t Crowd::bytes_per_member() const {
    return sizeof(CrowdMember) + sizeof(State) +
           troupe_.bindings.size() *
               ((kinds_.linear ? sizeof(AffineRows) : 0) + (kinds_.dual ? sizeof(DualEntry) : 0));
}

}  // namespace sinew

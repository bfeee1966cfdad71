#pragma once

#include <array>

#include "engine/animation/model_pose.h"
#include "engine/crowd/batch_palettes.h"
#include "engine/crowd/troupe.h"

namespace sinew {

/// The parts of a crowd's frame. The palette includes the hierarchy.
enum class Stage : std::uint8_t { Sampling, Blending, Ik, Palette, Upload, Gpu };
inline constexpr std::array<std::string_view, 6> kStageNames = {"Sampling", "Blending", "IK",
                                                                "Palette",  "Upload",   "GPU"};

struct StageSeconds : std::array<double, kStageNames.size()> {
    double& of(Stage stage) { return (*this)[static_cast<std::size_t>(stage)]; }
};

/// Where a member's palettes go. One that is empty is not wanted.
struct MemberPalettes {
    std::span<AffineRows> linear;
    std::span<DualEntry> dual;
};

/// Evaluates one instance after another from clip to palette, in model space. Its scratch poses stay in the
/// CPU cache, so an instance stores only its palette. Each thread needs its own.
class alignas(64) MemberPoser {
public:
    explicit MemberPoser(const Troupe& troupe);

    /// Adds what each stage took to `spent`, unless that is null.
    void pose(const Troupe& troupe, const CrowdMember& member, double time, bool plants_feet,
              MemberPalettes palettes, StageSeconds* spent = nullptr);

    /// As `pose`, but it may wait for more instances, since eight together take half the time. `finish` poses
    /// those that still wait. The result does not depend on which others an instance is posed with.
    void pose_soon(const Troupe& troupe, const CrowdMember& member, double time, bool plants_feet,
                   MemberPalettes palettes, StageSeconds* spent = nullptr);
    void finish(StageSeconds* spent = nullptr);

private:
    class Stopwatch;

    void sample(const Troupe& troupe, const CrowdMember& member, double time, Pose& pose, Stopwatch& watch);
    void pose_alone(const Troupe& troupe, const CrowdMember& member, const Pose& pose, bool plants_feet,
                    MemberPalettes palettes, Stopwatch& watch);
    void plant(const Troupe& troupe, const CrowdMember& member);

    BindingTable bindings_;
    BatchPalettes batch_;
    std::array<MemberPalettes, BatchPalettes::kSize> waiting_;
    std::size_t waiting_count_ = 0;
    std::array<Pose, BatchPalettes::kSize> poses_;
    Pose second_;
    ModelPose model_;
    AlignedVector<AffineRows> linear_;  ///< For instances that keep only a DQS palette.
};

}  // namespace sinew

#include "engine/compress/fit_clip.h"

#include "engine/compress/choose_coding.h"
#include "engine/compress/error_shares.h"

namespace sinew {
namespace {

// Fractions of the error budget. No descendant can compensate for what these tracks spend.
constexpr float kForOneStillTrack = 0.04F;
constexpr float kForStillTracksOfAChain = 0.2F;
constexpr float kForScalesOfAChain = 0.25F;

class ClipFitter {
public:
    ClipFitter(const FitInput& input, float share)
        : input_(input),
          skeleton_(input.character.skeleton),
          budget_(share * input.bound),
          fits_(input.tracks.size()) {}

    std::string run() {
        fit_still_tracks();
        fit_scales();
        for (std::uint32_t property = 0; property < input_.character.properties.size(); ++property) {
            if (const Slot slot{Part::Property, property}; !raw(slot).values.empty()) {
                fit_alone(slot, budget_);
            }
        }
        fit_moving_joints();
        std::vector<CodedTrack> tracks;
        for (std::optional<Fit>& fit : fits_) {
            if (fit && !fit->track.keys.empty()) {
                tracks.push_back(std::move(fit->track));
            }
        }
        return assemble_clip(std::move(tracks), skeleton_.size(), input_.grid.spans());
    }

private:
    [[nodiscard]] const RawTrack& raw(Slot slot) const {
        return input_.tracks[number_of(slot, skeleton_.size())];
    }
    std::optional<Fit>& fit_of(Slot slot) { return fits_[number_of(slot, skeleton_.size())]; }

    /// Rounding counts twice: in what is measured here, and in what another processor might measure.
    [[nodiscard]] float budget_at(std::uint32_t joint) const {
        return budget_ * std::max(1 - 2 * input_.yardstick.rounding(joint) / input_.bound, 0.1F);
    }

    [[nodiscard]] LocalTolerance local_tolerance(Slot slot, float allowance) const {
        const Yardstick& yardstick = input_.yardstick;
        if (slot.part == Part::Translation) {
            const std::int32_t parent = skeleton_.parents[slot.target];
            return {slot.part, raw(slot), parent == kNoJoint ? 1.0F : yardstick.stretch(parent), allowance};
        }
        return {slot.part, raw(slot),
                slot.part == Part::Property ? yardstick.property_reach(slot.target)
                                            : yardstick.reach(slot.target),
                allowance};
    }

    [[nodiscard]] bool ends_as_it_starts(Slot slot) const {
        return input_.grid.spans() > 1 &&
               local_tolerance(slot, 0.04F * budget_).excess(0, raw(slot).values.back()) <= 1.0F;
    }

    [[nodiscard]] TrackGoal make_goal(Slot slot, const Tolerance& tolerance,
                                      std::vector<glm::vec4> aims) const {
        TrackGoal goal{slot, rest_value(input_.character, slot), tolerance};
        goal.loops = ends_as_it_starts(slot) && tolerance.excess(input_.grid.spans(), aims.front()) < 0.9F;
        aims.back() = goal.loops ? aims.front() : aims.back();
        goal.take_aims(aims, raw(slot).manner, input_.grid);
        goal.poll = [this] { input_.report(done_); };
        return goal;
    }

    void fit_alone(Slot slot, float allowance) {
        const LocalTolerance tolerance = local_tolerance(slot, allowance);
        fit_of(slot) = fit_smallest(make_goal(slot, tolerance, raw(slot).values), input_.stages);
    }

    /// Returns the error that it makes. A value that is truly still gets less than one that trembles.
    float fit_if_still(Slot slot, float most) {
        for (const float allowance : {most / 4, most}) {
            const LocalTolerance tolerance = local_tolerance(slot, allowance);
            if (std::optional<Fit>& fit = fit_of(slot) =
                    fit_constant(make_goal(slot, tolerance, raw(slot).values), input_.stages)) {
                fit->values.resize(1);
                fit->values.shrink_to_fit();
                float worst = 0.0F;
                for (std::uint32_t frame = 0; frame < input_.grid.frames(); ++frame) {
                    worst = std::max(worst, tolerance.excess(frame, fit->values[0]));
                }
                return allowance * std::sqrt(worst);
            }
        }
        return 0.0F;
    }

    void fit_still_tracks() {
        std::vector<float> left(skeleton_.size());
        for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
            input_.report(0.0F);
            const std::int32_t parent = skeleton_.parents[joint];
            left[joint] = parent == kNoJoint ? kForStillTracksOfAChain * budget_ : left[parent];
            for (const Part part : kJointParts) {
                left[joint] -= fit_if_still({part, joint}, std::clamp(left[joint], 1e-6F * budget_,
                                                                      kForOneStillTrack * budget_at(joint)));
            }
        }
    }

    /// Those on the longest chain through a joint get equal parts.
    void fit_scales() {
        std::vector<float> above(skeleton_.size());
        std::vector<float> below(skeleton_.size());
        const auto count = [this](std::size_t joint) {
            return fit_of({Part::Scale, static_cast<std::uint32_t>(joint)}) ? 0.0F : 1.0F;
        };
        for (std::size_t joint = 0; joint < skeleton_.size(); ++joint) {
            above[joint] = count(joint) +
                           (skeleton_.parents[joint] == kNoJoint ? 0.0F : above[skeleton_.parents[joint]]);
        }
        for (std::uint32_t joint = skeleton_.size(); joint-- > 0;) {
            if (const std::int32_t parent = skeleton_.parents[joint]; parent != kNoJoint) {
                below[parent] = std::max(below[parent], below[joint] + count(joint));
            }
            if (count(joint) > 0.0F) {
                fit_alone({Part::Scale, joint},
                          kForScalesOfAChain * budget_at(joint) / (above[joint] + below[joint]));
            }
        }
    }

    /// With the tracks that are fitted so far as they decode, or else all raw.
    Transform local_at(std::uint32_t joint, std::uint32_t frame, bool is_raw = false) {
        Transform local;
        for (const Part part : kJointParts) {
            const std::optional<Fit>& fit = fit_of({part, joint});
            const std::vector<glm::vec4>& values = fit && !is_raw ? fit->values : raw({part, joint}).values;
            set_part(local, part, values[values.size() == 1 ? 0 : frame]);
        }
        return local;
    }

    /// Finds `right_`, and how far that already is from the raw clip.
    std::vector<OpenJoint> open_joints() {
        std::vector<OpenJoint> joints;
        for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
            joints.push_back(
                {!fit_of({Part::Translation, joint}), !fit_of({Part::Rotation, joint}), budget_at(joint)});
        }
        right_.resize(skeleton_.size());
        std::vector<ScaleParts> original(skeleton_.size());
        for (std::uint32_t frame = 0; frame < input_.grid.frames(); ++frame) {
            for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
                const std::int32_t parent = skeleton_.parents[joint];
                const ScaleInheritance mode = skeleton_.inheritance[joint];
                original[joint] = place_below(parent == kNoJoint ? ScaleParts() : original[parent], mode,
                                              local_at(joint, frame, true));
                right_[joint].push_back(place_below(parent == kNoJoint ? ScaleParts() : right_[parent].back(),
                                                    mode, local_at(joint, frame)));
                const float drift =
                    input_.yardstick.error(joint, original[joint].matrix(), right_[joint].back().matrix());
                joints[joint].budget = std::min(std::max(0.3F * budget_at(joint), budget_at(joint) - drift),
                                                joints[joint].budget);
            }
        }
        return joints;
    }

    void fit_below(Slot slot, std::span<const ScaleParts> parent, std::span<const ErrorShares::Site> sites) {
        ProbeTolerance tolerance(slot.part, skeleton_.inheritance[slot.target]);
        const bool loops = ends_as_it_starts(slot);
        std::vector<glm::vec4> aims;
        std::vector<Probe> probes;
        glm::vec3 bone(0.0F);
        for (std::uint32_t frame = 0; frame < input_.grid.frames(); ++frame) {
            const ScaleParts& right = right_[slot.target][frame];
            const glm::mat3 own_from_model = inverse_or_nearest(right.unscaled);
            probes.clear();
            for (const ErrorShares::Site& site : sites) {
                const glm::mat4 there = right_[site.joint][frame].matrix();
                Probe& probe = probes.emplace_back(site.probe);
                probe.position =
                    own_from_model *
                    glm::vec3(there[3] - right.unscaled[3] +
                              there * glm::vec4(site.direction * input_.yardstick.offsets(site.joint, there),
                                                0.0F));
                bone += probe.position * (glm::length(probe.position) / (probe.allowance * probe.allowance));
            }
            aims.push_back(tolerance.add_frame(parent[frame], local_at(slot.target, frame), right, probes,
                                               loops && frame % input_.grid.spans() == 0));
        }
        TrackGoal goal = make_goal(slot, tolerance, std::move(aims));
        goal.bone = slot.part == Part::Rotation ? normalize_or(bone, glm::vec3(0.0F)) : glm::vec3(0.0F);
        fit_of(slot) = fit_smallest(goal, input_.stages);
    }

    /// From the roots down, each against its decoded parent.
    void fit_moving_joints() {
        const ErrorShares shares(skeleton_, open_joints());
        const auto open = static_cast<float>(
            std::count(fits_.begin(), fits_.begin() + 3 * std::ssize(skeleton_), std::nullopt));
        const std::vector<ScaleParts> world(input_.grid.frames());
        for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
            const std::vector<ScaleParts>& parent =
                skeleton_.parents[joint] == kNoJoint ? world : right_[skeleton_.parents[joint]];
            for (const Part part : {Part::Translation, Part::Rotation}) {
                if (!fit_of({part, joint})) {
                    fit_below({part, joint}, parent, shares.sites_of(joint, part));
                    done_ += 1 / open;
                }
            }
            for (std::uint32_t frame = 0; frame < input_.grid.frames(); ++frame) {
                right_[joint][frame] =
                    place_below(parent[frame], skeleton_.inheritance[joint], local_at(joint, frame));
            }
        }
    }

    const FitInput& input_;
    const Skeleton& skeleton_;
    float budget_;
    std::vector<std::optional<Fit>> fits_;  ///< For each slot.
    /// For each joint and frame, where it belongs: where the raw clip puts it, given the still tracks and
    /// scales as they decode. Once the joint is fitted, it is where it decodes to.
    std::vector<std::vector<ScaleParts>> right_;
    float done_ = 0.0F;
};

}  // namespace

std::string fit_clip(const FitInput& input, float share) {
    return ClipFitter(input, share).run();
}

}  // namespace sinew

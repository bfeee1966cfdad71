#include "engine/compress/fit_clip.h"

#include <atomic>

#include <tbb/parallel_for_each.h>

#include "engine/compress/choose_coding.h"
#include "engine/compress/error_shares.h"
#include "engine/compress/in_parallel.h"
#include "engine/compress/moments.h"

namespace sinew {
namespace {

// Fractions of the error budget. No descendant can compensate for what these tracks spend.
constexpr float kForOneStillTrack = 0.04F;
constexpr float kForStillTracksOfAChain = 0.2F;
constexpr float kForScalesOfAChain = 0.25F;

const ScaleParts kWorld;

class ClipFitter {
public:
    ClipFitter(const FitInput& input, float share)
        : input_(input),
          skeleton_(input.character.skeleton),
          moments_(input.moments.empty() ? moments_on(input.grid, {}) : input.moments),
          budget_(share * input.bound),
          fits_(input.tracks.size()) {}

    std::string run() {
        fit_still_tracks();
        fit_scales();
        tbb::parallel_for(std::size_t{0}, input_.character.properties.size(), [this](std::uint32_t property) {
            if (const Slot slot{Part::Property, property}; !raw(slot).values.empty()) {
                fit_alone(slot, budget_);
            }
        });
        fit_moving_joints();
        std::vector<CodedTrack> tracks;
        for (std::optional<Fit>& fit : fits_) {
            if (fit && !fit->track.keys.empty()) {
                tracks.push_back(std::move(fit->track));
            }
        }
        return assemble_clip(std::move(tracks), skeleton_.size(), input_.grid.spans(), input_.own_fps);
    }

private:
    [[nodiscard]] const RawTrack& raw(Slot slot) const {
        return input_.tracks[number_of(slot, skeleton_.size())];
    }
    std::optional<Fit>& fit_of(Slot slot) { return fits_[number_of(slot, skeleton_.size())]; }

    [[nodiscard]] std::uint32_t last_moment() const { return moments_.size() - 1; }

    /// Visits each joint after its parent, and separate branches at the same time.
    void from_the_roots_down(const std::function<void(std::uint32_t joint)>& visit) const {
        std::vector<std::uint32_t> roots;
        std::vector<std::vector<std::uint32_t>> children(skeleton_.size());
        for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
            (skeleton_.parents[joint] == kNoJoint ? roots : children[skeleton_.parents[joint]])
                .push_back(joint);
        }
        tbb::parallel_for_each(roots, [&](std::uint32_t joint, tbb::feeder<std::uint32_t>& feeder) {
            visit(joint);
            std::ranges::for_each(children[joint], [&](std::uint32_t child) { feeder.add(child); });
        });
    }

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
        goal.loops = ends_as_it_starts(slot) && tolerance.excess(last_moment(), aims.front()) < 0.9F;
        aims.back() = goal.loops ? aims.front() : aims.back();
        goal.take_aims(aims, raw(slot).manner, input_.grid, moments_);
        goal.poll = [this] { input_.report(done_); };
        return goal;
    }

    void fit_alone(Slot slot, float allowance) {
        const LocalTolerance tolerance = local_tolerance(slot, allowance);
        fit_of(slot) = fit_smallest(make_goal(slot, tolerance, raw(slot).values), input_.stages);
    }

    /// Returns the error that it makes. A value that is truly still gets less than one that trembles.
    float fit_if_still(Slot slot, float most) {
        const std::vector<glm::vec4>& values = raw(slot).values;
        const bool is_fixed =
            raw(slot).manner.jumps.empty() && std::ranges::count(values, values[0]) == std::ssize(values);
        for (const float allowance : {most / 4, most}) {
            const LocalTolerance tolerance = local_tolerance(slot, allowance);
            // Most tracks tell early that no one value will do.
            if (!is_fixed && slot.part != Part::Scale &&
                std::ranges::any_of(
                    values, [&](const glm::vec4& value) { return tolerance.excess(0, value) > 4.0F; })) {
                continue;
            }
            TrackGoal goal{slot, rest_value(input_.character, slot), tolerance};
            goal.take_aims(std::span(values).first(is_fixed ? 1 : values.size()), raw(slot).manner,
                           input_.grid, moments_);
            if (std::optional<Fit>& fit = fit_of(slot) = fit_constant(goal, input_.stages)) {
                fit->values.resize(1);
                fit->values.shrink_to_fit();
                float worst = 0.0F;
                for (std::uint32_t moment = 0; moment <= (is_fixed ? 0 : last_moment()); ++moment) {
                    worst = std::max(worst, tolerance.excess(moment, fit->values[0]));
                }
                return allowance * std::sqrt(worst);
            }
        }
        return 0.0F;
    }

    void fit_still_tracks() {
        std::vector<float> left(skeleton_.size());
        from_the_roots_down([&](std::uint32_t joint) {
            input_.report(0.0F);
            const std::int32_t parent = skeleton_.parents[joint];
            left[joint] = parent == kNoJoint ? kForStillTracksOfAChain * budget_ : left[parent];
            for (const Part part : kJointParts) {
                left[joint] -= fit_if_still({part, joint}, std::clamp(left[joint], 1e-6F * budget_,
                                                                      kForOneStillTrack * budget_at(joint)));
            }
        });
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
        }
        tbb::parallel_for(std::size_t{0}, skeleton_.size(), [&](std::uint32_t joint) {
            if (count(joint) > 0.0F) {
                fit_alone({Part::Scale, joint},
                          kForScalesOfAChain * budget_at(joint) / (above[joint] + below[joint]));
            }
        });
    }

    /// With the tracks that are fitted so far as they decode, or else all raw.
    Transform local_at(std::uint32_t joint, std::uint32_t moment, bool is_raw = false) {
        Transform local;
        for (const Part part : kJointParts) {
            const std::optional<Fit>& fit = fit_of({part, joint});
            const std::vector<glm::vec4>& values = fit && !is_raw ? fit->values : raw({part, joint}).values;
            set_part(local, part, values[values.size() == 1 ? 0 : moment]);
        }
        return local;
    }

    [[nodiscard]] const ScaleParts& parent_of(std::uint32_t joint, std::uint32_t moment) const {
        return skeleton_.parents[joint] == kNoJoint ? kWorld : right_[skeleton_.parents[joint]][moment];
    }

    void place_joint(std::uint32_t joint, std::uint32_t moment) {
        right_[joint][moment] =
            place_below(parent_of(joint, moment), skeleton_.inheritance[joint], local_at(joint, moment));
    }

    /// Finds `right_`, and how far that already is from the raw clip.
    std::vector<OpenJoint> open_joints() {
        std::vector<OpenJoint> joints;
        for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
            joints.push_back(
                {!fit_of({Part::Translation, joint}), !fit_of({Part::Rotation, joint}), budget_at(joint)});
        }
        right_.resize(skeleton_.size());
        tbb::parallel_for_each(right_, [this](std::vector<ScaleParts>& own) { own.resize(moments_.size()); });
        std::mutex merging;
        for_each_run(moments_.size(), kFramesPerRun, [&](std::uint32_t first, std::uint32_t end) {
            std::vector<ScaleParts> original(skeleton_.size());
            std::vector<float> drifts(skeleton_.size());
            for (std::uint32_t moment = first; moment < end; ++moment) {
                for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
                    const std::int32_t parent = skeleton_.parents[joint];
                    original[joint] =
                        place_below(parent == kNoJoint ? kWorld : original[parent],
                                    skeleton_.inheritance[joint], local_at(joint, moment, true));
                    place_joint(joint, moment);
                    drifts[joint] =
                        std::max(drifts[joint], input_.yardstick.error(joint, original[joint].matrix(),
                                                                       right_[joint][moment].matrix()));
                }
            }
            const std::scoped_lock lock(merging);
            for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
                joints[joint].budget =
                    std::min(std::max(0.3F * budget_at(joint), budget_at(joint) - drifts[joint]),
                             joints[joint].budget);
            }
        });
        return joints;
    }

    /// Where the joint's probes lie in its own frame, at one moment.
    void place_probes(std::uint32_t joint, std::uint32_t moment, std::span<const ErrorShares::Site> sites,
                      std::span<Probe> probes) const {
        const glm::mat4& own = right_[joint][moment].unscaled;
        const glm::mat3 own_from_model = inverse_or_nearest(own);
        glm::mat3 arms(0.0F);  // From the last joint that had any, to its points.
        std::optional<std::uint32_t> armed;
        for (std::size_t i = 0; i < sites.size(); ++i) {
            const ScaleParts& there = right_[sites[i].joint][moment];
            if (sites[i].direction != glm::vec3(0.0F) && armed != sites[i].joint) {
                const glm::mat4 matrix = there.matrix();
                const glm::vec3 along = input_.yardstick.offsets(sites[i].joint, matrix);
                arms = {matrix[0] * along.x, matrix[1] * along.y, matrix[2] * along.z};
                armed = sites[i].joint;
            }
            probes[i].position =
                own_from_model * (glm::vec3(there.unscaled[3] - own[3]) + arms * sites[i].direction);
        }
    }

    /// For a rotation: toward what the joint carries, on average.
    glm::vec3 find_bone(std::uint32_t joint, std::span<const ErrorShares::Site> sites,
                        std::vector<Probe> probes) const {
        glm::vec3 bone(0.0F);
        for (std::uint32_t moment = 0; moment <= last_moment(); moment += 1 + last_moment() / 64) {
            place_probes(joint, moment, sites, probes);
            for (const Probe& probe : probes) {
                bone += probe.position * (glm::length(probe.position) / (probe.allowance * probe.allowance));
            }
        }
        return normalize_or(bone, glm::vec3(0.0F));
    }

    void fit_below(Slot slot, std::span<const ErrorShares::Site> sites) {
        const std::uint32_t joint = slot.target;
        const bool loops = ends_as_it_starts(slot);
        std::vector<Probe> unplaced;
        std::ranges::transform(sites, std::back_inserter(unplaced), &ErrorShares::Site::probe);
        ProbeTolerance tolerance(slot.part, skeleton_.inheritance[joint]);
        tolerance.resize(moments_.size(), sites.size());
        std::vector<glm::vec4> aims(moments_.size());
        for_each_run(moments_.size(), kFramesPerRun, [&](std::uint32_t first, std::uint32_t end) {
            std::vector<Probe> probes = unplaced;
            for (std::uint32_t moment = first; moment < end; ++moment) {
                place_probes(joint, moment, sites, probes);
                aims[moment] =
                    tolerance.set_frame(moment, parent_of(joint, moment), local_at(joint, moment),
                                        right_[joint][moment], probes, loops && moment % last_moment() == 0);
            }
        });
        TrackGoal goal = make_goal(slot, tolerance, std::move(aims));
        goal.bone = slot.part == Part::Rotation ? find_bone(joint, sites, unplaced) : glm::vec3(0.0F);
        fit_of(slot) = fit_smallest(goal, input_.stages);
    }

    /// Each against its decoded parent.
    void fit_moving_joints() {
        const ErrorShares shares(skeleton_, open_joints());
        const auto open = static_cast<float>(
            std::count(fits_.begin(), fits_.begin() + 3 * std::ssize(skeleton_), std::nullopt));
        from_the_roots_down([&](std::uint32_t joint) {
            for (const Part part : {Part::Translation, Part::Rotation}) {
                if (!fit_of({part, joint})) {
                    fit_below({part, joint}, shares.sites_of(joint, part));
                    done_ += 1 / open;
                }
            }
            for_each_run(moments_.size(), kFramesPerRun, [&](std::uint32_t first, std::uint32_t end) {
                for (std::uint32_t moment = first; moment < end; ++moment) {
                    place_joint(joint, moment);
                }
            });
        });
    }

    const FitInput& input_;
    const Skeleton& skeleton_;
    std::vector<Moment> moments_;
    float budget_;
    std::vector<std::optional<Fit>> fits_;  ///< For each slot.
    /// For each joint and moment, where it belongs: where the raw clip puts it, given the still tracks and
    /// scales as they decode. Once the joint is fitted, it is where it decodes to.
    std::vector<std::vector<ScaleParts>> right_;
    std::atomic<float> done_ = 0.0F;
};

}  // namespace

std::string fit_clip(const FitInput& input, float share) {
    return ClipFitter(input, share).run();
}

}  // namespace sinew

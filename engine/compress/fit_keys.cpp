#include "engine/compress/fit_keys.h"

#include <bit>
#include <numeric>

namespace sinew {
namespace {

class KeyFitter {
public:
    KeyFitter(const TrackGoal& goal, const TrackHeader& header, std::span<const glm::vec4> points)
        : goal_(goal), codec_(header, goal.rest) {
        codec_.header.loops = goal.loops && header.coding == Coding::Spline;
        for (const glm::vec4& point : points) {
            const bool closes_loop = goal.loops && !levels_.empty() && levels_.size() + 1 == points.size();
            levels_.push_back(closes_loop ? levels_.front() : codec_.levels_of(point));
            keys_.push_back({goal.samples[keys_.size()].tick, codec_.point_at(levels_.back())});
        }
    }

    [[nodiscard]] unsigned value_bits() const { return codec_.value_bits; }

    void keep_all() {
        knots_.resize(keys_.size());
        std::iota(knots_.begin(), knots_.end(), 0);
    }

    /// A new key at each frame that the last will not do for, dated back to the step before that frame.
    void follow_steps() {
        knots_ = {0};
        for (std::uint32_t i = 1; i < keys_.size(); ++i) {
            const bool leaves_seam =
                goal_.loops && i + 1 == keys_.size() && levels_[knots_.back()] != levels_[i];
            if (leaves_seam || !goal_.allows(goal_.samples[i], codec_.value_at(keys_[knots_.back()].point))) {
                knots_.push_back(i);
                if (!goal_.samples[i].is_at_jump && goal_.samples[i - 1].frame == TrackGoal::kNoFrame) {
                    keys_[i].tick = keys_[i - 1].tick;
                }
            }
        }
    }

    /// Starts from the ends and the jumps, and splits each span that strays, until none does or there are too
    /// many.
    bool insert_knots(std::size_t most_knots) {
        for (std::uint32_t i = 0; i < keys_.size(); ++i) {
            if (i == 0 || i + 1 == keys_.size() || goal_.samples[i].is_at_jump) {
                knots_.push_back(i);
            }
        }
        std::vector<bool> is_new(keys_.size(), true);
        for (std::vector<std::uint32_t> more; knots_.size() <= most_knots; knots_ = std::exchange(more, {})) {
            goal_.poll();
            std::vector<bool> is_added(keys_.size());
            const std::uint32_t spans = knots_.size() - 1;
            for (std::uint32_t span = 0; span < spans; ++span) {
                more.push_back(knots_[span]);
                // A span that held last time still does, unless a knot that shapes it is new.
                const bool has_changed = span == 0 || span + 1 == spans ||
                                         std::any_of(&knots_[span - 1], &knots_[span + 2] + 1,
                                                     [&](std::uint32_t knot) { return is_new[knot]; });
                if (const std::optional<std::uint32_t> worst =
                        has_changed ? worst_in(span, false) : std::nullopt) {
                    // Never very near an end, so that the rounds are few.
                    const std::uint32_t margin = (knots_[span + 1] - knots_[span]) / 8;
                    more.push_back(std::clamp(*worst, knots_[span] + margin, knots_[span + 1] - margin));
                    is_added[more.back()] = true;
                }
            }
            more.push_back(knots_.back());
            if (more.size() == knots_.size()) {
                return true;
            }
            is_new = std::move(is_added);
        }
        return false;
    }

    /// Takes out each knot that later ones have made needless. They leave a gap in the list, which moves
    /// along with the work, so that none has to be closed.
    void remove_knots() {
        for (gap_start_ = 1; gap_start_ + 1 < knot_count();) {
            const std::uint32_t own = knot(gap_start_);
            ++gap_size_;
            if (goal_.samples[own].is_at_jump || strays_around(gap_start_ - 1)) {
                --gap_size_;
                knots_[gap_start_++] = own;
            }
        }
        knots_.erase(knots_.begin() + gap_start_, knots_.begin() + gap_start_ + std::exchange(gap_size_, 0));
    }

    /// Returns nothing if the quantization error of a keyframe alone exceeds the tolerance.
    std::optional<Fit> finish() {
        Fit fit{{codec_}};
        for (std::uint32_t span = 0; span < knots_.size(); ++span) {
            fit.track.keys.push_back({keys_[knots_[span]].tick, levels_[knots_[span]]});
            const KeySpan curve = curve_of(span);
            for (std::size_t i = knots_[span];
                 i < (span + 1 < knots_.size() ? knots_[span + 1] : keys_.size()); ++i) {
                const TrackGoal::Sample& sample = goal_.samples[i];
                if (sample.frame != TrackGoal::kNoFrame &&
                    !goal_.allows(sample,
                                  fit.values.emplace_back(codec_.value_at(curve.point_at(sample.tick))))) {
                    return std::nullopt;
                }
            }
        }
        const std::vector<CodedKey>& keys = fit.track.keys;
        TrackHeader& header = fit.track.codec.header;
        header.key_count = keys.size();
        if (std::ranges::any_of(keys, [](const CodedKey& key) { return key.tick % kTicksPerFrame != 0; })) {
            header.timing = Timing::Ticks;
        } else if (keys.size() != goal_.spans + 1 ||
                   std::ranges::adjacent_find(keys, {}, &CodedKey::tick) != keys.end()) {
            header.timing = Timing::Frames;
        }
        fit.bits = bits_of(fit.track, goal_.spans);
        return fit;
    }

private:
    [[nodiscard]] std::uint32_t knot_count() const { return knots_.size() - gap_size_; }
    [[nodiscard]] std::uint32_t knot(std::uint32_t index) const {
        return knots_[index < gap_start_ ? index : index + gap_size_];
    }

    KeySpan curve_of(std::uint32_t span) {
        codec_.header.key_count = knot_count();
        return {codec_.header, span, [this](std::uint32_t index) { return keys_[knot(index)]; }};
    }

    /// The sample between two knots that strays most, if any strays too far.
    std::optional<std::uint32_t> worst_in(std::uint32_t span, bool any_will_do) {
        if (knot(span) + 1 == knot(span + 1)) {
            return std::nullopt;
        }
        const KeySpan curve = curve_of(span);
        std::optional<std::uint32_t> worst;
        float most = 1.0F;
        for (std::uint32_t i = knot(span) + 1; i < knot(span + 1) && !(worst && any_will_do); ++i) {
            const float excess = goal_.tolerance.excess(goal_.samples[i].frame,
                                                        codec_.value_at(curve.point_at(keys_[i].tick)));
            if (!(excess <= most)) {
                most = excess;
                worst = i;
            }
        }
        return worst;
    }

    /// A spline's tangents reach into the spans on either side, and round the seam of a loop.
    bool strays_around(std::uint32_t span) {
        const std::uint32_t spans = knot_count() - 1;
        return worst_in(span, true) ||
               (codec_.header.coding == Coding::Spline &&
                (worst_in((span + 1) % spans, true) || worst_in((span + spans - 1) % spans, true)));
    }

    const TrackGoal& goal_;
    TrackCodec codec_;
    // Each sample, as it would be stored and decoded.
    std::vector<Levels> levels_;
    std::vector<Key> keys_;
    std::vector<std::uint32_t> knots_;  ///< The samples that become keyframes.
    std::uint32_t gap_start_ = 0;
    std::uint32_t gap_size_ = 0;
};

}  // namespace

std::optional<Fit> fit_keys(const TrackGoal& goal, const TrackHeader& header,
                            std::span<const glm::vec4> points, bool removes_keys, std::size_t most_bits) {
    KeyFitter fitter(goal, header, points);
    if (!removes_keys) {
        if (points.size() * fitter.value_bits() >= most_bits) {
            return std::nullopt;
        }
        fitter.keep_all();
    } else if (header.coding == Coding::Step) {
        fitter.follow_steps();
    } else {
        // Removal seldom takes out more than a third.
        if (!fitter.insert_knots(most_bits / (fitter.value_bits() + std::bit_width(goal.spans | 1U)) * 3 /
                                 2)) {
            return std::nullopt;
        }
        fitter.remove_knots();
    }
    std::optional<Fit> fit = fitter.finish();
    return fit && fit->bits < most_bits ? fit : std::nullopt;
}

}  // namespace sinew

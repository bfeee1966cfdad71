#include "engine/compress/fit_corrections.h"

namespace sinew {
namespace {

/// What another sample that strays is taken to cost, when one correction is weighed against another.
constexpr float kBitsOfAStray = 12.0F;
/// And an error at the limit, which the joints below would have to pay for.
constexpr float kBitsOfFullError = 5.0F;

class GapFitter {
public:
    explicit GapFitter(const FrameGap& gap) : gap_(gap), is_corrected_(gap.foretold.size()) {}

    /// Corrects the worst sample until none strays, and then takes out what later ones have made needless.
    bool run() {
        for (std::optional<std::size_t> worst; (worst = worst_sample());) {
            if (is_corrected_[*worst] || !correct(*worst)) {
                return false;
            }
            is_corrected_[*worst] = true;
        }
        for (std::ptrdiff_t i = 0; i < std::ssize(corrections) && corrections.size() > 1; ++i) {
            const Correction own = corrections[i];
            corrections.erase(corrections.begin() + i);
            if (worst_sample()) {
                corrections.insert(corrections.begin() + i, own);
            } else {
                --i;
            }
        }
        return true;
    }

    [[nodiscard]] glm::vec4 value_at(std::size_t i) const {
        const glm::vec3 levels = gap_.foretold[i] + correction_at(corrections, sample(i).tick);
        const auto& [x, y, z] = gap_.codec.header.ladders;
        return gap_.codec.chart.value_at({x.value_of(levels.x), y.value_of(levels.y), z.value_of(levels.z)});
    }

    std::vector<Correction> corrections;

private:
    [[nodiscard]] const TrackGoal::Sample& sample(std::size_t i) const {
        return gap_.goal.samples[gap_.first_sample + i];
    }
    [[nodiscard]] float excess_at(std::size_t i) const {
        return gap_.goal.tolerance.excess(sample(i).frame, value_at(i));
    }

    [[nodiscard]] std::optional<std::size_t> worst_sample() const {
        std::optional<std::size_t> worst;
        float most = 1.0F;
        for (std::size_t i = 0; i < gap_.foretold.size(); ++i) {
            if (const float excess = excess_at(i); !(excess <= most)) {
                most = excess;
                worst = i;
            }
        }
        return worst;
    }

    /// Of the correction that a sample has been given. It is infinite if that does not mend the sample.
    [[nodiscard]] float cost_of(const Correction& correction, std::size_t own) const {
        const float excess = excess_at(own);
        if (!(excess <= 1.0F)) {
            return HUGE_VALF;
        }
        float cost = static_cast<float>(correction.bits()) + kBitsOfFullError * excess;
        for (std::size_t i = own - std::min<std::size_t>(own, 3); i < std::min(own + 4, gap_.foretold.size());
             ++i) {
            cost += i != own && excess_at(i) > 1.0F ? kBitsOfAStray : 0.0F;
        }
        return cost;
    }

    /// Tries the corners of ever finer cells around what the sample lacks.
    bool correct(std::size_t i) {
        glm::vec3 lack(0.0F);
        float room = HUGE_VALF;
        for (int channel = 0; channel < gap_.goal.slot.channels(); ++channel) {
            const Ladder& ladder = gap_.codec.header.ladders[channel];
            lack[channel] =
                ((gap_.charted.points[gap_.first_sample + i][channel] - ladder.origin) / ladder.step -
                 gap_.foretold[i][channel]) /
                Correction::kUnit;
            room = std::min(room, gap_.charted.room[channel] / (ladder.step * Correction::kUnit));
        }
        if (!glm::all(glm::lessThan(glm::abs(lack), glm::vec3(INT16_MAX - 256)))) {
            return false;
        }
        Correction& correction = *corrections.insert(
            std::ranges::lower_bound(corrections, sample(i).tick, {}, &Correction::tick), {sample(i).tick});
        for (int shift = std::clamp(std::ilogb(2 * room), 0, 7); shift >= 0; --shift) {
            const auto cell = static_cast<float>(1 << shift);
            std::pair<float, Correction> best = {HUGE_VALF, {}};
            for (int corner = 0; corner < 1 << gap_.goal.slot.channels(); ++corner) {
                for (int channel = 0; channel < 3; ++channel) {
                    const auto above = static_cast<float>(corner >> channel & 1);
                    correction.levels[channel] =
                        static_cast<std::int16_t>(cell * (std::floor(lack[channel] / cell) + above));
                }
                const float cost = cost_of(correction, i);
                best = cost < best.first ? std::pair(cost, correction) : best;
            }
            if (best.first < HUGE_VALF) {
                correction = best.second;
                return true;
            }
        }
        return false;
    }

    const FrameGap& gap_;
    std::vector<bool> is_corrected_;
};

}  // namespace

bool fit_corrections(const FrameGap& gap, std::vector<Correction>& corrections, std::span<glm::vec4> values) {
    GapFitter fitter(gap);
    if (!fitter.run()) {
        return false;
    }
    corrections.insert(corrections.end(), fitter.corrections.begin(), fitter.corrections.end());
    for (std::size_t i = 0; i < gap.foretold.size(); ++i) {
        values[gap.first_sample + i] = fitter.value_at(i);
    }
    return true;
}

}  // namespace sinew

#include "engine/import/fit_track.h"

#include <cmath>

namespace sinew {
namespace {

constexpr double kInstant = 2e-8;  ///< How far from a corner its two sides are sampled, in seconds.
constexpr double kShortestSpan = 1e-4;
constexpr int kMostHalvings = 10;
constexpr double kRotationTolerance = 8e-5;  ///< Between unit quaternions: half the angle, in radians.

constexpr double kGentleTurn = 0.08;  ///< Below it, all that a cubic leaves out is within that tolerance.

double size_of(double value) {
    return std::abs(value);
}
double size_of(const auto& value) {
    return glm::length(value);
}

template <class Precise, class Value>
class Fitter {
public:
    static constexpr bool kIsRotation = std::is_same_v<Value, glm::quat>;

    explicit Fitter(const Motion<Precise>& motion) : motion_(motion) {}

    Track<Value> fit() {
        const std::span<const double> corners = motion_.corners;
        std::vector<Precise> values(corners.size());
        std::ranges::transform(corners, values.begin(), motion_.at);
        tolerance_ = tolerance_for(values);
        track_.times.reserve(corners.size());
        for (std::vector<Value>* keys : {&track_.values, &track_.in_tangents, &track_.out_tangents}) {
            keys->reserve(corners.size());
        }
        add_key(corners.front(), values.front(), zero());
        for (std::size_t i = 1; i < corners.size(); ++i) {
            if (motion_.may_jump) {
                fit_with_jumps(corners[i - 1], corners[i], values[i]);
            } else {
                fit_span(corners[i - 1], corners[i], values[i], 0);
            }
        }
        simplify();
        return std::move(track_);
    }

private:
    static Precise zero() { return Precise{} * 0.0; }

    static Precise beside(const Precise& value, const Precise& reference) {
        if constexpr (kIsRotation) {
            return glm::dot(value, reference) < 0 ? -value : value;
        } else {
            return value;
        }
    }

    static double tolerance_for(const std::vector<Precise>& values) {
        double range = 0;
        for (const Precise& value : values) {
            range = std::max(range, size_of(value - values.front()));
        }
        return kIsRotation ? kRotationTolerance : 1e-5 * range + 5e-7 * size_of(values.front()) + 1e-7;
    }

    /// Written so that a value which is not a number passes, and is left for the repair to report.
    [[nodiscard]] bool close(const Precise& a, const Precise& b) const {
        return !(size_of(beside(a, b) - b) > tolerance_);
    }

    void add_key(double time, const Precise& value, const Precise& in_tangent) {
        last_ = value;
        track_.times.push_back(time - motion_.corners.front());
        track_.values.push_back(Value(value));
        track_.in_tangents.push_back(Value(in_tangent));
        track_.out_tangents.push_back(Value(zero()));
    }

    void fit_with_jumps(double start, double stop, const Precise& final_value) {
        const Precise leaving = motion_.at(start + kInstant);
        if (!close(leaving, last_) && stop - start > kShortestSpan) {
            // The corner itself keeps its value, for long enough to be sampled.
            start += 4 * kKeyTimeTolerance;
            add_key(start, last_, zero());
            add_key(start, motion_.at(start), zero());
        }
        const Precise arriving = motion_.at(stop - kInstant);
        const bool jumps = !close(arriving, final_value);
        fit_span(start, stop, jumps ? arriving : final_value, 0);
        if (jumps) {
            add_key(stop, final_value, zero());
        }
    }

    /// Lays a cubic through four samples, tries it at two more, and halves the span if it misses.
    void fit_span(double start, double stop, const Precise& final_value, int halvings) {
        const double span = stop - start;
        const Precise p0 = last_;
        const Precise p1 = beside(motion_.at(start + span / 3), p0);
        const Precise p2 = beside(motion_.at(start + span * 2 / 3), p1);
        const Precise p3 = beside(final_value, p2);
        const Precise out = (p1 - p0) * 9.0 - (p2 - p0) * 4.5 + (p3 - p0);
        const Precise in = (p3 - p2) * 9.0 - (p3 - p1) * 4.5 + (p3 - p0);
        // Uneven places, so that whole turns cannot hide between the samples.
        const auto follows = [&](double t) {
            Precise fitted = hermite(p0, out, p3, in, t);
            if constexpr (kIsRotation) {
                fitted = glm::normalize(fitted);
            }
            return close(fitted, motion_.at(start + span * t));
        };
        const bool is_surely_close =
            kIsRotation && motion_.is_gentle && size_of(out) + size_of(in) + size_of(p3 - p0) < kGentleTurn;
        if (!is_surely_close && halvings < kMostHalvings && span > kShortestSpan &&
            !(follows(0.137) && follows(0.851))) {
            const double middle = start + span / 2;
            fit_span(start, middle, motion_.at(middle), halvings + 1);
            fit_span(middle, stop, final_value, halvings + 1);
            return;
        }
        is_linear_ =
            is_linear_ && close(straight(p0, p3, 1.0 / 3), p1) && close(straight(p0, p3, 2.0 / 3), p2);
        track_.out_tangents.back() = Value(out / span);
        add_key(stop, p3, in / span);
    }

    static Precise straight(const Precise& from, const Precise& to, double t) {
        if constexpr (kIsRotation) {
            return glm::slerp(from, to, t);
        } else {
            return from + (to - from) * t;
        }
    }

    void simplify() {
        if (!is_linear_) {
            return;
        }
        track_.interpolation = Interpolation::Linear;
        track_.in_tangents = track_.out_tangents = std::vector<Value>();
        const Precise first(track_.values.front());
        if (std::ranges::all_of(track_.values,
                                [&](const Value& value) { return close(Precise(value), first); })) {
            track_.times.resize(1);
            track_.values.resize(1);
        }
    }

    const Motion<Precise>& motion_;
    Track<Value> track_{.interpolation = Interpolation::Cubic};
    Precise last_{};
    double tolerance_ = 0.0;
    bool is_linear_ = true;
};

}  // namespace

Track<float> fit_track(const Motion<double>& motion) {
    return Fitter<double, float>(motion).fit();
}

Track<glm::vec3> fit_track(const Motion<glm::dvec3>& motion) {
    return Fitter<glm::dvec3, glm::vec3>(motion).fit();
}

Track<glm::quat> fit_track(const Motion<glm::dquat>& motion) {
    return Fitter<glm::dquat, glm::quat>(motion).fit();
}

}  // namespace sinew

#include "engine/animation/clip_table.h"

#include <array>
#include <cmath>
#include <tuple>

namespace sinew {
namespace {

constexpr double kSameTime = 1e-7;

constexpr float kWidestArc =
    0.3F;  ///< Between unit quaternions. A normalized cubic follows slerp to 0.001° over it.

template <class Value>
constexpr bool kIsRotation = std::is_same_v<Value, glm::quat>;

/// The arc that a span covers by slerp, or 0 if it is not slerped.
template <class Value>
float slerped_arc(const Track<Value>& track, std::size_t key) {
    if constexpr (kIsRotation<Value>) {
        const float cosine = std::abs(glm::dot(track.values[key], track.values[key + 1]));
        return track.interpolation == Interpolation::Linear && cosine <= kCosineOfHalfTenDegrees
                   ? std::acos(cosine)
                   : 0.0F;
    }
    return 0.0F;
}

/// A change this small is an exporter's rounding: a millionth, unless the value is tiny or large.
float rounding_of(float size) {
    return std::clamp(1e-6F, 1e-6F * size, 4e-5F * size);
}

/// How many coefficients the track needs: 1, 2 or 4.
template <class Value>
int terms_of(const Track<Value>& track) {
    int terms = 1;
    for (std::size_t key = 0; key + 1 < track.times.size(); ++key) {
        const Value change = track.values[key + 1] - track.values[key];
        const auto span = static_cast<float>(track.times[key + 1] - track.times[key]);
        const float rounding = rounding_of(glm::length(track.values[key]));
        // A cubic strays from its chord by less than a sixth of what its tangents do.
        if (slerped_arc(track, key) > 0.0F ||
            (track.interpolation == Interpolation::Cubic &&
             glm::length(track.out_tangents[key] * span - change) +
                     glm::length(track.in_tangents[key + 1] * span - change) >
                 6 * rounding)) {
            return 4;
        }
        terms = glm::length(track.values[key + 1] - track.values.front()) > rounding ? 2 : terms;
    }
    return terms;
}

std::vector<double> cut_time(const Clip& clip) {
    std::vector<double> cuts = {0.0, clip.duration};
    std::vector<double> own;
    std::vector<double> merged;
    for_each_joint_track_list(clip, [&](const auto& tracks) {
        for (const auto& track : tracks) {
            own.clear();
            for (std::size_t key = 0; key < track.times.size() && !track.is_constant(); ++key) {
                const bool is_last = key + 1 == track.times.size();
                const int pieces = is_last ? 1 : 1 + static_cast<int>(slerped_arc(track, key) / kWidestArc);
                for (int piece = 0; piece < pieces; ++piece) {
                    const double time = std::lerp(track.times[key], track.times[is_last ? key : key + 1],
                                                  static_cast<double>(piece) / pieces);
                    own.push_back(std::clamp(time, 0.0, clip.duration));
                }
            }
            merged.clear();
            std::ranges::merge(cuts, own, std::back_inserter(merged));
            cuts.assign(1, 0.0);
            std::ranges::copy_if(merged, std::back_inserter(cuts),
                                 [&](double time) { return time - cuts.back() > kSameTime; });
        }
    });
    return cuts;
}

/// The value and its change over the whole span, at a share `t` of the span. A rotation is not yet
/// normalized.
template <class Value>
std::array<Value, 2> value_and_slope(const Track<Value>& track, std::size_t key, float t) {
    const Value& from = track.values[key];
    Value to = track.values[key + 1];
    if (track.interpolation == Interpolation::Cubic) {
        const auto span = static_cast<float>(track.times[key + 1] - track.times[key]);
        const Value out = track.out_tangents[key] * span;
        const Value in = track.in_tangents[key + 1] * span;
        return {hermite(from, out, to, in, t),
                (to - from) * (6 * t * (1 - t)) + out * ((1 - t) * (1 - 3 * t)) + in * (t * (3 * t - 2))};
    }
    if constexpr (kIsRotation<Value>) {
        to = aligned_with(to, from);
        if (const float arc = slerped_arc(track, key); arc > 0.0F) {
            return {(from * std::sin((1 - t) * arc) + to * std::sin(t * arc)) / std::sin(arc),
                    (to * std::cos(t * arc) - from * std::cos((1 - t) * arc)) * (arc / std::sin(arc))};
        }
    }
    return {from + (to - from) * t, to - from};
}

/// The track from `start` to `end`, between which it has no key, as a polynomial from 0 to 1. `after` is its
/// next key.
template <class Value>
std::array<Value, 4> piece_of(const Track<Value>& track, std::size_t after, double start, double end,
                              int terms) {
    const Value zero = track.values.front() * 0.0F;
    if (after == 0 || after == track.times.size() || track.interpolation == Interpolation::Step) {
        return {track.values[std::max<std::size_t>(after, 1) - 1], zero, zero, zero};
    }
    const double first = track.times[after - 1];
    const double span = track.times[after] - first;
    const auto [from, out] =
        value_and_slope(track, after - 1, static_cast<float>(std::max(start - first, 0.0) / span));
    const auto [to, in] =
        value_and_slope(track, after - 1, static_cast<float>(std::min((end - first) / span, 1.0)));
    const auto share = static_cast<float>((end - start) / span);
    const Value change = to - from;
    if (terms < 4) {
        return {from, change, zero, zero};
    }
    return {from, out * share, change * 3.0F - (out * 2.0F + in) * share, (out + in) * share - change * 2.0F};
}

class TableMaker {
public:
    TableMaker(const Clip& clip, const Pose& still)
        : clip_(clip),
          still_(still),
          terms_(Pose::kRowCount * still.stride() / ClipTable::kLanes, 1),
          offsets_(terms_.size()) {}

    std::optional<ClipTable> make() {
        std::size_t own_numbers = 0;
        for_each_moving_track([&](const auto& track, std::size_t row) {
            const int terms = terms_of(track);
            for (int axis = 0; axis < track.values[0].length(); ++axis) {
                int& most = terms_[place_of(row + axis, track.target)];
                most = std::max(most, terms);
            }
            own_numbers += track.times.size() * 5 + track.in_tangents.size() * 7;
        });
        lay_out();
        table_.starts = cut_time(clip_);
        constexpr std::size_t kAlwaysAllowed = 2 << 20;
        constexpr std::size_t kNeverAllowed = 128 << 20;
        if (table_.starts.size() * table_.segment_size >
            std::min(kAlwaysAllowed + 16 * own_numbers, kNeverAllowed)) {
            return std::nullopt;
        }
        index_time();
        fill_with_still();
        for_each_moving_track([this](const auto& track, std::size_t row) { write(track, row); });
        return std::move(table_);
    }

private:
    void for_each_moving_track(const auto& visit) const {
        const auto visit_all = [&](const auto& tracks, std::size_t row) {
            for (const auto& track : tracks) {
                if (!track.is_constant()) {
                    visit(track, row);
                }
            }
        };
        visit_all(clip_.translations, Pose::kTranslation);
        visit_all(clip_.rotations, Pose::kRotation);
        visit_all(clip_.scales, Pose::kScale);
    }

    [[nodiscard]] std::size_t place_of(std::size_t row, std::size_t joint) const {
        return (row * still_.stride() + joint) / ClipTable::kLanes;
    }

    void lay_out() {
        for (const auto& [terms, is_turn, places] : {std::tuple(1, false, &table_.held),
                                                     {2, true, &table_.straight_turns},
                                                     {4, true, &table_.curved_turns},
                                                     {2, false, &table_.straight},
                                                     {4, false, &table_.curved}}) {
            for (std::uint32_t place = 0; place < terms_.size(); ++place) {
                const std::size_t row = place * ClipTable::kLanes / still_.stride();
                if (terms_[place] != terms ||
                    (is_turn ? row != Pose::kRotation
                             : terms > 1 && row >= Pose::kRotation && row < Pose::kScale)) {
                    continue;
                }
                places->push_back(place * ClipTable::kLanes);
                for (std::size_t axis = 0; axis < (is_turn ? 4 : 1) && terms > 1; ++axis) {
                    offsets_[place + place_of(axis, 0)] = table_.segment_size;
                    table_.segment_size += terms * ClipTable::kLanes;
                }
            }
        }
    }

    void index_time() {
        const std::vector<double>& starts = table_.starts;
        for (std::size_t i = 0; i < starts.size(); ++i) {
            table_.inverse_spans.push_back(
                i + 1 < starts.size() ? static_cast<float>(1 / (starts[i + 1] - starts[i])) : 0.0F);
        }
        const std::size_t slices = 4 * starts.size();
        table_.slices_per_second = static_cast<double>(slices) / (clip_.duration + kKeyTimeTolerance);
        std::uint32_t segment = 0;
        for (std::size_t slice = 0; slice < slices + 2; ++slice) {
            while (segment + 1 < starts.size() &&
                   starts[segment + 1] * table_.slices_per_second < static_cast<double>(slice)) {
                ++segment;
            }
            table_.first_in_slice.push_back(segment);
        }
    }

    void fill_with_still() {
        table_.coefficients.resize(table_.starts.size() * table_.segment_size);
        for (std::size_t first = 0; first < table_.coefficients.size(); first += table_.segment_size) {
            for (std::size_t place = 0; place < terms_.size(); ++place) {
                if (terms_[place] > 1) {
                    std::copy_n(still_.data() + place * ClipTable::kLanes, ClipTable::kLanes,
                                &table_.coefficients[first + offsets_[place]]);
                }
            }
        }
    }

    template <class Value>
    void write(const Track<Value>& track, std::size_t row) {
        const std::vector<double>& starts = table_.starts;
        const int terms = terms_[place_of(row, track.target)];
        std::size_t after = 0;
        for (std::size_t segment = 0; segment < starts.size() && terms > 1; ++segment) {
            const bool is_last = segment + 1 == starts.size();
            while (after < track.times.size() &&
                   track.times[after] <= starts[segment] + (is_last ? kKeyTimeTolerance : kSameTime)) {
                ++after;
            }
            const std::array<Value, 4> piece =
                piece_of(track, after, starts[segment], starts[is_last ? segment : segment + 1], terms);
            for (int axis = 0; axis < Value::length(); ++axis) {
                float* to = &table_.coefficients[segment * table_.segment_size +
                                                 offsets_[place_of(row + axis, track.target)] +
                                                 track.target % ClipTable::kLanes];
                for (int term = 0; term < terms; ++term) {
                    to[term * ClipTable::kLanes] = piece[term][axis];
                }
            }
        }
    }

    const Clip& clip_;
    const Pose& still_;
    std::vector<int> terms_;            ///< For each place.
    std::vector<std::size_t> offsets_;  ///< Of each place's coefficients within a segment.
    ClipTable table_;
};

}  // namespace

std::optional<ClipTable> make_clip_table(const Clip& clip, const Pose& still) {
    return TableMaker(clip, still).make();
}

}  // namespace sinew

#include "engine/export/fbx/bake_curves.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace sinew::fbx_export {
namespace {

using Segment = CurveKey::Segment;

// In sizes of the character.
constexpr float kLineTolerance = 1e-4F;
constexpr float kCurveTolerance = 5e-3F;
/// A shape is taken to move a tenth of the character's size.
constexpr double kSizesInPercent = 1e-3;
/// Where the motion is noise, no number of keys follows it.
constexpr int kMostExtraKeys = 64;

/// A value at a fraction of the way between two keys, which are `seconds` apart.
double value_between(const CurveKey& key, double next, double seconds, double share) {
    if (key.segment == Segment::Cubic) {
        return hermite<double>(key.value, key.out_slope * seconds, next, key.next_in_slope * seconds, share);
    }
    return key.segment == Segment::Linear ? std::lerp(double{key.value}, next, share) : key.value;
}

/// The segment through four values that are evenly spaced in time.
CurveKey fit_segment(const std::array<double, 4>& v, double seconds) {
    const auto value = static_cast<float>(v[0]);
    const double noise = 1e-6 * std::max(std::abs(v[0]), std::abs(v[3])) + 1e-4 * std::abs(v[3] - v[0]);
    if (std::abs(v[1] - std::lerp(v[0], v[3], 1.0 / 3)) + std::abs(v[2] - std::lerp(v[0], v[3], 2.0 / 3)) <=
        noise) {
        return {value};
    }
    if (std::abs(v[1] - v[0]) + std::abs(v[2] - v[0]) <= noise) {
        return {value, Segment::Constant};
    }
    return {value, Segment::Cubic, static_cast<float>((-5.5 * v[0] + 9 * v[1] - 4.5 * v[2] + v[3]) / seconds),
            static_cast<float>((5.5 * v[3] - 9 * v[2] + 4.5 * v[1] - v[0]) / seconds)};
}

class CurveBaker {
public:
    CurveBaker(const Take& take, float size, FileRig& rig) : take_(take), size_(size), rig_(rig) {
        add_key(0.0, sample_key(0.0, rig.rest));
    }

    /// Adds a key at `time`, after as many as the way there needs.
    void add_frame(double time) {
        spare_keys_ = kMostExtraKeys;
        add_keys_until(time);
    }

    BakedCurves baked;

private:
    /// The way from the last key to the one that is to come.
    struct Span {
        double start;
        double seconds;
        const Channels& end;
    };

    Channels sample_key(double time, const Channels& near) {
        Channels channels = rig_.sample(take_.scene, time, near);
        baked.shear = std::max(baked.shear, rig_.distance_from(channels));
        return channels;
    }

    void add_key(double time, Channels channels) {
        baked.times.push_back(time);
        std::vector<CurveKey>& keys = baked.keys.emplace_back(channels.size());
        for (std::size_t i = 0; i < keys.size(); ++i) {
            keys[i] = {static_cast<float>(channels[i]),
                       rig_.is_visibility[i] ? Segment::Constant : Segment::Linear};
        }
        last_ = std::move(channels);
    }

    void add_keys_until(double time) {
        Channels end = sample_key(time, last_);
        while (!join({baked.times.back(), time - baked.times.back(), end})) {
            --spare_keys_;
            add_keys_until((baked.times.back() + time) / 2);
            end = sample_key(time, last_);
        }
        add_key(time, std::move(end));
    }

    /// Shapes the last key's segments. Returns false if a key is needed in between.
    bool join(const Span& span) {
        std::vector<CurveKey>& lines = baked.keys.back();
        const float line_error = error_of(lines, span);
        if (line_error <= kLineTolerance) {
            return true;
        }
        std::vector<CurveKey> curves = fit_curves(span);
        const float curve_error = error_of(curves, span);
        if (std::min(line_error, curve_error) > kCurveTolerance && spare_keys_ > 0 && span.seconds > 2e-5) {
            return false;
        }
        if (curve_error < line_error && curve_error <= kCurveTolerance) {
            lines = std::move(curves);
        }
        return true;
    }

    [[nodiscard]] static Channels between(const std::vector<CurveKey>& keys, const Span& span, double share) {
        Channels channels(keys.size());
        for (std::size_t i = 0; i < keys.size(); ++i) {
            channels[i] = value_between(keys[i], span.end[i], span.seconds, share);
        }
        return channels;
    }

    std::vector<CurveKey> fit_curves(const Span& span) {
        std::vector<CurveKey> keys = baked.keys.back();
        const auto sample_at = [&](double share) {
            return rig_.sample(take_.scene, span.start + share * span.seconds, between(keys, span, share));
        };
        const Channels first = sample_at(1.0 / 3);
        const Channels second = sample_at(2.0 / 3);
        for (std::size_t i = 0; i < keys.size(); ++i) {
            if (!rig_.is_visibility[i]) {
                keys[i] = fit_segment({last_[i], first[i], second[i], span.end[i]}, span.seconds);
            }
        }
        return keys;
    }

    /// In sizes of the character.
    float error_of(const std::vector<CurveKey>& keys, const Span& span) {
        float error = 0.0F;
        for (const double share : {0.15, 0.5, 0.85}) {
            const Channels channels = between(keys, span, share);
            rig_.tree.go_to(take_.scene, span.start + share * span.seconds);
            error = std::max(
                {error, (rig_.distance_from(channels) - baked.shear) / size_, property_error(channels)});
        }
        return error;
    }

    [[nodiscard]] float property_error(const Channels& channels) const {
        double error = 0.0;
        for (const NodeTree::Piece& piece : rig_.tree.pieces) {
            const std::span<const float> wanted = rig_.tree.properties(piece.member);
            const auto written = [&](std::uint32_t property) {
                return channels[rig_.channel_of(piece.member, property)];
            };
            if ((wanted[piece.mesh->visibility] >= 0.5F) != (written(piece.mesh->visibility) >= 0.5)) {
                return 1.0F;
            }
            for (const Morph& morph : piece.mesh->morphs) {
                error = std::max(error, std::abs(100.0 * wanted[morph.property] - written(morph.property)));
            }
        }
        return static_cast<float>(kSizesInPercent * error);
    }

    const Take& take_;
    float size_;
    FileRig& rig_;
    Channels last_;
    int spare_keys_ = 0;
};

}  // namespace

BakedCurves bake_curves(const Take& take, float size, FileRig& rig,
                        const std::function<void(float)>& report) {
    CurveBaker baker(take, size, rig);
    const std::size_t frames = take.intervals();
    for (std::size_t frame = 1; frame <= frames; ++frame) {
        report(static_cast<float>(frame - 1) / static_cast<float>(frames));
        baker.add_frame(frame < frames ? static_cast<double>(frame) / take.fps : take.duration);
    }
    return std::move(baker.baked);
}

}  // namespace sinew::fbx_export

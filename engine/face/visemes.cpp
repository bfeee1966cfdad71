#include "engine/face/visemes.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/math/easing.h"

namespace sinew {
namespace {

constexpr double kBlendSeconds = 0.12;    ///< From one shape of the mouth to the next.
constexpr double kClosingSeconds = 0.06;  ///< The lips are quicker than that.
constexpr double kLeastClosure = 0.036;   ///< Longer than a frame at 30 fps, so that one always shows it.

/// How far the mouth has gone from what is before an edge to what is after it.
float past(double edge, double time) {
    return ease(Easing::Smooth, (time - edge) / kBlendSeconds + 0.5);
}

float closure(const VisemeSpan& span, double time) {
    const double held = std::max(0.5 * (span.end - span.start), kLeastClosure);
    const double outside = std::abs(time - (span.start + span.end) / 2) - held / 2;
    return 1.0F - ease(Easing::Smooth, outside / kClosingSeconds);
}

}  // namespace

Viseme viseme_of_phone(std::string_view phone) {
    const auto found = std::ranges::find_if(kVisemePhones, [&](std::string_view phones) {
        return fmt::format(" {} ", phones).find(fmt::format(" {} ", phone)) != std::string::npos;
    });
    return found == kVisemePhones.end() ? Viseme::Sil : static_cast<Viseme>(found - kVisemePhones.begin());
}

std::vector<VisemeSpan> tile(std::vector<VisemeSpan> spans, double duration) {
    std::ranges::stable_sort(spans, {}, &VisemeSpan::start);
    std::vector<VisemeSpan> tiled;
    const auto extend = [&](double end, Viseme viseme) {
        const double start = tiled.empty() ? 0.0 : tiled.back().end;
        if (end = std::min(end, duration); end <= start) {
            return;
        }
        if (tiled.empty() || tiled.back().viseme != viseme) {
            tiled.push_back({start, end, viseme});
        }
        tiled.back().end = end;
    };
    for (const VisemeSpan& span : spans) {
        extend(span.start, Viseme::Sil);
        extend(span.end, span.viseme);
    }
    extend(duration, Viseme::Sil);
    return tiled;
}

void move_edge(std::vector<VisemeSpan>& tiled, std::size_t span, double time) {
    constexpr double kShortest = 0.01;
    VisemeSpan& before = tiled[span - 1];
    if (const double earliest = before.start + kShortest, latest = tiled[span].end - kShortest;
        earliest <= latest) {
        before.end = tiled[span].start = std::round(1000 * std::clamp(time, earliest, latest)) / 1000;
    }
}

VisemeWeights blend_visemes(const std::vector<VisemeSpan>& tiled, double time) {
    const auto first = std::ranges::lower_bound(tiled, time - kBlendSeconds, {}, &VisemeSpan::end);
    const auto last = std::ranges::upper_bound(tiled, time + kBlendSeconds, {}, &VisemeSpan::start);
    VisemeWeights weights{1.0F};
    for (auto span = first; span < last; ++span) {
        const float share = past(span->start, time) - past(span->end, time);
        weights[0] -= share;
        weights[static_cast<std::size_t>(span->viseme)] += share;
    }
    for (const Viseme closed : {Viseme::FF, Viseme::PP}) {
        for (auto span = first; span < last; ++span) {
            const float share = span->viseme == closed ? closure(*span, time) : 0.0F;
            for (float& weight : weights) {
                weight *= 1.0F - share;
            }
            weights[static_cast<std::size_t>(closed)] += share;
        }
    }
    return weights;
}

}  // namespace sinew

#include "engine/import/collada/channel.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <span>

#include <glm/vec2.hpp>

#include "engine/asset/limits.h"
#include "engine/core/error.h"

namespace sinew::collada {
namespace {

using namespace curves;

/// ".Y" and "(1)" are a member's second number. "(3)(0)" is column 3 of row 0, in a matrix written by rows.
std::size_t selected_number(std::string_view selector) {
    if (selector.starts_with('.')) {
        return selector == ".ANGLE" ? 3 : (selector == ".Z" ? 2 : (selector == ".Y" ? 1 : 0));
    }
    std::size_t number = 0;
    for (const std::size_t stride : {1, 4}) {
        if (const std::size_t open = selector.find('('); open != std::string_view::npos) {
            selector.remove_prefix(open + 1);
            std::uint32_t index = 0;
            std::from_chars(selector.data(), selector.data() + selector.size(), index);
            number += stride * index;
        }
    }
    return number;
}

/// A target is "id/sid.X", "id/sid(0)" or "id(0)". An id may hold any of those signs itself.
Channel find_target(const Document& document, std::string_view target) {
    const std::size_t slash = target.rfind('/');
    if (slash == std::string_view::npos) {
        const std::size_t open = std::min(target.rfind('('), target.size());
        return {.owner = document.find(target.substr(0, open)),
                .first = selected_number(target.substr(open))};
    }
    const pugi::xml_node owner = document.find(target.substr(0, slash));
    const std::string_view member = target.substr(slash + 1);
    const std::size_t end = std::string_view(owner.name()) == "node"
                                ? std::min(member.find_first_of(".("), member.size())
                                : member.size();
    return {owner, member.substr(0, end), selected_number(member.substr(end))};
}

struct Sampler {
    std::vector<double> times;
    std::vector<double> values;
    std::vector<double> in_tangents;
    std::vector<double> out_tangents;
    std::vector<std::string_view> interpolations;

    [[nodiscard]] std::size_t width() const { return values.size() / times.size(); }

    [[nodiscard]] std::string_view interpolation(std::size_t key) const {
        return interpolations.empty() ? "LINEAR" : interpolations[std::min(key, interpolations.size() - 1)];
    }

    [[nodiscard]] bool is_usable(std::size_t key) const {
        return std::abs(times[key]) < limits::kClipSeconds / 2 &&
               std::ranges::all_of(std::span(values).subspan(key * width(), width()),
                                   [](double value) { return std::abs(value) < limits::kMagnitude; });
    }

    /// One side of a key, for a segment of `span` seconds; negative for the side that arrives. A Bézier
    /// tangent is a control point, and a Hermite one is the change along the segment. Older exporters give no
    /// time for either.
    [[nodiscard]] Handle handle(std::size_t key, std::size_t column, double span, bool is_bezier) const {
        const std::vector<double>& tangents = span < 0 ? in_tangents : out_tangents;
        const std::size_t at = key * width() + column;
        const bool has_times = tangents.size() >= 2 * values.size();
        glm::dvec2 reach =
            has_times ? glm::dvec2(tangents[2 * at], tangents[2 * at + 1]) : glm::dvec2(0, tangents[at]);
        reach = is_bezier ? reach - glm::dvec2(times[key], values[at]) : reach / std::copysign(3.0, span);
        const double weight = has_times ? std::clamp(reach.x / span, 1e-6, 1.0) : Handle().weight;
        const double slope = reach.y / (weight * span);
        return std::abs(slope) < limits::kMagnitude ? Handle{slope, weight} : Handle();
    }

    [[nodiscard]] Curve curve(std::span<const std::size_t> keys, std::size_t column) const {
        const bool has_tangents = std::min(in_tangents.size(), out_tangents.size()) >= values.size();
        Curve curve;
        curve.keys.reserve(keys.size());
        for (const std::size_t key : keys) {
            curve.keys.push_back({times[key], values[key * width() + column],
                                  interpolation(key) == "STEP" ? Segment::Hold : Segment::Line});
        }
        for (std::size_t i = 0; has_tangents && i + 1 < keys.size(); ++i) {
            if (const std::string_view kind = interpolation(keys[i]); kind == "BEZIER" || kind == "HERMITE") {
                const double span = times[keys[i + 1]] - times[keys[i]];
                curve.keys[i].segment = Segment::Bezier;
                curve.keys[i].out = handle(keys[i], column, span, kind == "BEZIER");
                curve.keys[i + 1].in = handle(keys[i + 1], column, -span, kind == "BEZIER");
            }
        }
        return curve;
    }
};

}  // namespace

Channel read_channel(const Document& document, pugi::xml_node element) {
    Channel channel = find_target(document, element.attribute("target").value());
    const pugi::xml_node source = document.find(element.attribute("source").value());
    const auto numbers = [&](const char* semantic) { return numbers_of(document.input(source, semantic)); };
    const Sampler sampler{numbers("INPUT"), numbers("OUTPUT"), numbers("IN_TANGENT"), numbers("OUT_TANGENT"),
                          words_of(document.input(source, "INTERPOLATION"))};
    if (sampler.values.size() < sampler.times.size()) {
        fail("the file is damaged: an animation has fewer values than keys", "Export it again.");
    }
    std::vector<std::size_t> keys;
    for (std::size_t key = 0; key < sampler.times.size(); ++key) {
        if (sampler.is_usable(key) && (keys.empty() || sampler.times[key] > sampler.times[keys.back()])) {
            keys.push_back(key);
        }
    }
    channel.lost_keys = keys.size() < sampler.times.size();
    channel.lost_shape = std::ranges::any_of(sampler.interpolations, [](std::string_view kind) {
        return kind == "BSPLINE" || kind == "CARDINAL";
    });
    for (std::size_t column = 0; !keys.empty() && column < sampler.width(); ++column) {
        channel.curves.push_back(sampler.curve(keys, column));
    }
    return channel;
}

}  // namespace sinew::collada

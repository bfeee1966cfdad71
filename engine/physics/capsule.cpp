#include "engine/physics/capsule.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

/// The value of `measure` that this fraction of the area lies below.
template <class Measure>
float quantile(std::span<const SurfaceSample> samples, float fraction, const Measure& measure) {
    std::vector<std::pair<float, float>> sorted;
    double total = 0.0;
    for (const SurfaceSample& sample : samples) {
        total += sorted.emplace_back(measure(sample.position), sample.area).second;
    }
    std::ranges::sort(sorted);
    double left = fraction * total;
    return std::find_if(sorted.begin(), sorted.end() - 1,
                        [&](const auto& one) { return (left -= one.second) <= 0.0; })
        ->first;
}

/// The first principal axis. Squaring the covariance again and again leaves only that in its columns.
glm::vec3 longest_axis(std::span<const SurfaceSample> samples, const glm::vec3& centre) {
    glm::dmat3 spread(0.0);
    for (const auto& [position, area] : samples) {
        spread +=
            glm::outerProduct(glm::dvec3(position - centre), glm::dvec3(position - centre) * double{area});
    }
    for (int round = 0; round < 12; ++round) {
        spread /= std::max(spread[0][0] + spread[1][1] + spread[2][2], 1e-300);
        spread *= spread;
    }
    const int column = std::ranges::max(std::array{0, 1, 2}, {}, [&](int i) { return spread[i][i]; });
    return normalize_or(spread[column], {0, 1, 0});
}

}  // namespace

float nearest_share(const Capsule& own, const Capsule& other) {
    const glm::vec3 u = own.to - own.from;
    const glm::vec3 v = other.to - other.from;
    const glm::vec3 gap = other.from - own.from;
    const float uu = glm::dot(u, u) + 1e-20F;
    const float uv = glm::dot(u, v);
    const float vv = glm::dot(v, v);
    const float skew = uu * vv - uv * uv;
    // Between the endless lines first, and then from each segment to the other.
    const float first =
        skew > 1e-6F * uu * vv ? (glm::dot(gap, u) * vv - glm::dot(gap, v) * uv) / skew : 0.5F;
    const glm::vec3 opposite = nearest_on_axis(other, own.from + u * glm::clamp(first, 0.0F, 1.0F));
    return glm::clamp(glm::dot(opposite - own.from, u) / uu, 0.0F, 1.0F);
}

float volume_of(const Capsule& capsule) {
    return glm::pi<float>() * capsule.radius * capsule.radius *
           (glm::distance(capsule.from, capsule.to) + 4 * capsule.radius / 3);
}

float mean_scale(const glm::mat3& linear) {
    return std::cbrt(std::abs(glm::determinant(linear)));
}

bool is_invertible(const glm::mat3& linear) {
    const float longest = std::max({glm::length(linear[0]), glm::length(linear[1]), glm::length(linear[2])});
    return std::isnormal(glm::determinant(linear)) &&
           std::abs(glm::determinant(linear * (1 / longest))) > 1e-5F;
}

Capsule transform_capsule(const glm::mat4& matrix, const Capsule& capsule) {
    return {transform_point(matrix, capsule.from), transform_point(matrix, capsule.to),
            capsule.radius * mean_scale(matrix)};
}

Capsule fit_capsule(std::span<const SurfaceSample> samples) {
    glm::dvec4 sum(0.0);
    for (const auto& [position, area] : samples) {
        sum += glm::dvec4(position, 1.0) * double{area};
    }
    const glm::vec3 centre = sum / sum.w;
    const glm::vec3 axis = longest_axis(samples, centre);
    const auto along = [&](const glm::vec3& point) { return glm::dot(point - centre, axis); };
    const float first = quantile(samples, 0.01F, along);
    const float last = quantile(samples, 0.99F, along);
    const float girth = quantile(samples, 0.6F, [&](const glm::vec3& point) {
        return glm::distance(point, centre + axis * along(point));
    });
    const float radius = std::max(std::min(girth, (last - first) / 2), 0.02F * (last - first));
    return {centre + axis * (first + radius), centre + axis * (last - radius), radius};
}

}  // namespace sinew

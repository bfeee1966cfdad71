#include "engine/scene/panorama.h"

#include <algorithm>
#include <cmath>

#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>

#include "engine/asset/image.h"
#include "engine/asset/limits.h"

namespace sinew {
namespace {

constexpr int kLongestSide = 1024;
constexpr float kBrightest = 65'000.0F;  ///< The GPU keeps it in half floats.

/// Hands what a pixel has beyond the brightest to its neighbours, so that a sun grows and does not dim.
void spread_excess(Panorama& panorama) {
    constexpr int kMostRounds = 100;
    const int width = panorama.width;
    bool has_excess = true;
    for (int round = 0; round < kMostRounds && has_excess; ++round) {
        has_excess = false;
        for (int pixel = 0; pixel < std::ssize(panorama.pixels); ++pixel) {
            const glm::vec3 excess = glm::max(panorama.pixels[pixel] - kBrightest, 0.0F);
            if (excess.r + excess.g + excess.b < 1.0F) {
                continue;
            }
            has_excess = true;
            panorama.pixels[pixel] -= excess;
            for (const glm::ivec2 step : {glm::ivec2(-1, 0), {1, 0}, {0, -1}, {0, 1}}) {
                const int row = std::clamp(pixel / width + step.y, 0, panorama.height - 1);
                panorama.pixels[row * width + (pixel + width + step.x) % width] += excess / 4.0F;
            }
        }
    }
    std::ranges::for_each(panorama.pixels, [](glm::vec3& pixel) { pixel = glm::min(pixel, kBrightest); });
}

/// Each new pixel is the mean of those that fall into it, so that a small sun keeps its energy.
Panorama shrink(const HdrPicture& source) {
    Panorama panorama{std::min(source.width, kLongestSide), std::min(source.height, kLongestSide / 2)};
    std::vector<glm::vec4> sums(static_cast<std::size_t>(panorama.width) * panorama.height, glm::vec4(0.0F));
    for (std::size_t pixel = 0; pixel < source.pixels.size(); ++pixel) {
        const std::size_t column = pixel % source.width * panorama.width / source.width;
        const std::size_t row = pixel / source.width * panorama.height / source.height;
        glm::vec4& sum = sums[row * panorama.width + column];
        for (int i = 0; i < 3; ++i) {
            const float value = source.pixels[pixel][i];
            sum[i] += value > 0.0F ? (std::isinf(value) ? kBrightest : std::min(value, 1e12F)) : 0.0F;
        }
        sum.w += 1.0F;
    }
    std::ranges::transform(sums, std::back_inserter(panorama.pixels),
                           [](const glm::vec4& sum) { return glm::vec3(sum) / sum.w; });
    spread_excess(panorama);
    return panorama;
}

}  // namespace

glm::vec3 Panorama::direction_of(std::size_t pixel) const {
    const std::size_t row = pixel / width;
    const float around = glm::two_pi<float>() *
                         ((static_cast<float>(pixel % width) + 0.5F) / static_cast<float>(width) - 0.5F);
    const float down = glm::pi<float>() * (static_cast<float>(row) + 0.5F) / static_cast<float>(height);
    return {std::sin(down) * std::cos(around), std::cos(down), std::sin(down) * std::sin(around)};
}

glm::vec3 Panorama::mean_direction() const {
    glm::dvec4 sum(0.0);
    for (std::size_t pixel = 0; pixel < pixels.size(); ++pixel) {
        const glm::vec3 direction = direction_of(pixel);
        const float area = std::hypot(direction.x, direction.z);
        sum += glm::dvec4(direction, 1.0) *
               double{area * glm::dot(pixels[pixel], glm::vec3(0.21F, 0.72F, 0.07F))};
    }
    return sum.w > 0.0 ? glm::dvec3(sum) / sum.w : glm::dvec3(0.0);
}

bool is_panorama_file(const Path& path) {
    return lower_extension(path) == ".hdr" || lower_extension(path) == ".exr";
}

Result<std::shared_ptr<const Panorama>> read_panorama(const Path& path) {
    return catching(path.string(), [&] {
        const Image image{.name = path.string(), .bytes = read_file(path, limits::kFileBytes).or_throw()};
        const Result<HdrPicture> picture = decode_hdr_image(image);
        if (!picture) {
            fail(picture.error().cause,
                 "Choose a whole Radiance (.hdr) or OpenEXR (.exr) image, with plain RGB colours.");
        }
        return std::make_shared<const Panorama>(shrink(*picture));
    });
}

}  // namespace sinew

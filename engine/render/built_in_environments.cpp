#include "engine/render/built_in_environments.h"

#include <algorithm>
#include <cmath>

#include <glm/glm.hpp>

#include "engine/render/camera.h"

namespace sinew {
namespace {

constexpr float kKeyYaw = -0.7F;

/// A glowing rectangle with soft edges. Its angles are in radians.
struct Softbox {
    float yaw;
    float pitch;
    glm::vec2 half_size;
    glm::vec3 radiance;
};

/// Colours from straight down, over both sides of the horizon, to straight up.
struct Surroundings {
    glm::vec3 nadir;
    glm::vec3 below_horizon;
    glm::vec3 above_horizon;
    glm::vec3 zenith;
    std::vector<Softbox> boxes;
    glm::vec3 key_color;
};

Surroundings describe(BuiltInEnvironment environment, float key) {
    switch (environment) {
    case BuiltInEnvironment::Studio:
        return {{0.20F, 0.19F, 0.18F},
                {0.07F, 0.07F, 0.075F},
                {0.15F, 0.16F, 0.18F},
                {0.34F, 0.36F, 0.40F},
                {{kKeyYaw, key, {0.30F, 0.26F}, {3.4F, 3.25F, 3.0F}},
                 {1.0F, 0.15F, {0.30F, 0.48F}, {1.15F, 1.25F, 1.45F}},
                 {2.6F, 0.45F, {0.13F, 0.62F}, {4.6F, 5.0F, 5.7F}},
                 {-2.3F, 0.2F, {0.07F, 0.55F}, {2.4F, 2.4F, 2.4F}},
                 {-0.25F, -0.45F, {0.55F, 0.16F}, {0.55F, 0.53F, 0.5F}}},
                {1.85F, 1.76F, 1.62F}};
    case BuiltInEnvironment::Daylight:
        return {{0.26F, 0.23F, 0.17F},
                {0.15F, 0.17F, 0.13F},
                {0.66F, 0.72F, 0.80F},
                {0.16F, 0.30F, 0.68F},
                {{kKeyYaw, key, {0.09F, 0.09F}, {7.0F, 6.5F, 5.6F}},
                 {0.7F, 0.42F, {0.42F, 0.08F}, glm::vec3(0.7F)},
                 {1.9F, 0.7F, {0.5F, 0.13F}, glm::vec3(0.6F)},
                 {-2.2F, 0.33F, {0.6F, 0.07F}, glm::vec3(0.6F)}},
                {2.6F, 2.4F, 2.05F}};
    case BuiltInEnvironment::Evening:
        return {{0.035F, 0.03F, 0.035F},
                {0.02F, 0.017F, 0.022F},
                {0.26F, 0.14F, 0.12F},
                {0.03F, 0.05F, 0.14F},
                {{kKeyYaw, key, {0.16F, 0.22F}, {5.0F, 2.9F, 1.3F}},
                 {2.3F, 0.3F, {0.1F, 0.6F}, {2.2F, 5.5F, 9.0F}},
                 {1.2F, 0.1F, {0.3F, 0.2F}, {0.25F, 0.4F, 0.8F}}},
                {1.7F, 1.08F, 0.56F}};
    default:
        return {glm::vec3(1.0F), glm::vec3(1.0F), glm::vec3(1.0F), glm::vec3(1.0F), {}, glm::vec3(0.0F)};
    }
}

glm::mat3 axes_toward(float yaw, float pitch) {
    return Camera{.yaw = yaw, .pitch = pitch}.axes();
}

glm::vec3 dome_light(const Surroundings& around, float height) {
    const float rise = std::sqrt(std::abs(height));
    return glm::mix(glm::mix(around.below_horizon, around.nadir, rise),
                    glm::mix(around.above_horizon, around.zenith, rise),
                    glm::smoothstep(-0.03F, 0.03F, height));
}

}  // namespace

glm::vec3 key_direction(float degrees) {
    return axes_toward(kKeyYaw, glm::radians(degrees))[2];
}

LightRig make_light_rig(BuiltInEnvironment environment, float key_degrees) {
    const Surroundings around = describe(environment, glm::radians(key_degrees));
    std::vector<glm::mat3> frames;
    std::ranges::transform(around.boxes, std::back_inserter(frames),
                           [](const Softbox& box) { return axes_toward(box.yaw, box.pitch); });
    Panorama panorama{384, 192};
    for (int pixel = 0; pixel < panorama.width * panorama.height; ++pixel) {
        const glm::vec3 direction = panorama.direction_of(pixel);
        glm::vec3& light = panorama.pixels.emplace_back(dome_light(around, direction.y));
        for (std::size_t i = 0; i < frames.size(); ++i) {
            if (const glm::vec3 seen = direction * frames[i]; seen.z > 0.0F) {
                const glm::vec2 outside = glm::abs(glm::vec2(seen) / seen.z) - around.boxes[i].half_size;
                const glm::vec2 cover = 1.0F - glm::smoothstep(-0.035F, 0.035F, outside);
                light += around.boxes[i].radiance * cover.x * cover.y;
            }
        }
    }
    return {std::move(panorama), around.key_color};
}

}  // namespace sinew

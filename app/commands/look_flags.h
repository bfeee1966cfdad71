#pragma once

#include <optional>

#include "engine/scene/look.h"

namespace sinew {

/// The flags for a scene's look. What is unset is left as a scene file has it.
struct LookFlags {
    std::optional<BuiltInEnvironment> environment;
    Path environment_file;
    std::optional<float> light_turn;
    std::optional<float> light_height;
    std::optional<float> exposure;
    std::optional<ToneMapping> tone_mapping;
    std::optional<Background> background;
    std::optional<glm::vec3> background_color;
    std::optional<Culling> culling;
    std::optional<Lighting> lighting;

    /// Reads the environment's file, if there is one. Throws `Failure`.
    void apply_to(Look& look) const;
};

}  // namespace sinew

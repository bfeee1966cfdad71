#pragma once

#include <optional>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/platform/files.h"

namespace sinew {

enum class ShareKind : std::uint8_t { Still, Clip, Turntable, ContactSheet, SpriteSheet };

/// What is unset is chosen to suit the kind, as docs/share.md says.
struct ShareOptions {
    Path output;
    ShareKind kind = ShareKind::Still;
    std::optional<glm::ivec2> size;  ///< Of a picture, or of one cell of a sheet.
    bool is_transparent = false;
    double time = 0.0;  ///< Of a still, or where the others start.
    std::optional<double> seconds;
    std::optional<double> fps;
    std::optional<int> frames;
    int directions = 8;
    bool frames_face = false;
    bool keeps_camera = false;  ///< Otherwise only its direction is kept.
    std::string named_format;   ///< Such as ".png", in place of what the output's name says.
    std::vector<Path> inputs;   ///< Never written over.

    [[nodiscard]] std::string format() const {
        return named_format.empty() ? lower_extension(output) : named_format;
    }
};

}  // namespace sinew

#pragma once

#include <vector>

#include <glm/vec2.hpp>

#include "app/document/time_view.h"
#include "engine/animation/playback.h"
#include "engine/asset/character.h"
#include "engine/platform/files.h"

namespace sinew {

constexpr int kSettingsVersion = 1;

/// What lasts from one run to the next. Lengths are in points. docs/window.md describes the file.
struct Settings {
    glm::ivec2 window_size{1360, 840};
    bool is_maximized = false;
    float left_width = 264.0F;
    float right_width = 316.0F;
    float outliner_share = 0.5F;  ///< It is a fraction of the left column's height.
    bool bones = false;
    bool axes = false;
    bool names = false;
    bool grid = true;
    bool heat_map = true;
    bool follows = true;

    LoopMode loop_mode = LoopMode::Loop;
    std::vector<std::vector<Path>> recent;  ///< Newest first. Each is a character and its clip files.
    bool is_muted = false;
    float bottom_height = 250.0F;
    TimeUnit time_unit = TimeUnit::Frames;

    bool operator==(const Settings&) const = default;

    /// Puts these files first in `recent`, in place of any entry for the same character.
    void remember(const std::vector<Path>& files);
};

constexpr glm::ivec2 kSmallestWindow{900, 540};

/// A missing file gives the defaults, and so does a missing or unusable value. A file that is no JSON object,
/// or that a newer Sinew wrote, is an error.
Result<Settings> load_settings(const Path& path, std::vector<Warning>* warnings = nullptr);

Status save_settings(const Path& path, const Settings& settings);

}  // namespace sinew

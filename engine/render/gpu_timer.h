#pragma once

#include <array>

#include "engine/render/gl_object.h"

namespace sinew {

/// Times what the GPU does between `begin` and `end`. Results are fetched frames later, so nothing waits for
/// them.
class GpuTimer {
public:
    void begin();
    void end();

    /// The latest result that has arrived.
    [[nodiscard]] double seconds() const { return seconds_; }

private:
    std::array<GlObject<glGenQueries, glDeleteQueries>, 4> queries_;
    std::size_t begun_ = 0;
    std::size_t read_ = 0;
    bool is_running_ = false;
    double seconds_ = 0.0;
};

/// Whether the current context draws on the CPU, so that its times say nothing about a graphics card.
bool is_software_rasteriser();

}  // namespace sinew

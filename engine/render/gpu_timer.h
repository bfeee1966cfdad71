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

    /// The latest result that has arrived. It stays 0 where `can_time_gpu` is false.
    [[nodiscard]] double seconds() const { return seconds_; }

private:
    std::array<GlObject<glGenQueries, glDeleteQueries>, 4> queries_;
    std::size_t begun_ = 0;
    std::size_t read_ = 0;
    bool is_running_ = false;
    double seconds_ = 0.0;
};

/// WebGL 2 has no timer queries.
bool can_time_gpu();

/// Returns when all that was asked for has been drawn.
void wait_for_gpu();

/// Whether the current context draws on the CPU, so that its times say nothing about a graphics card.
bool is_software_rasteriser();

}  // namespace sinew

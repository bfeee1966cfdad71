#include "engine/render/gpu_timer.h"

#include <algorithm>

#include "engine/core/text.h"
#include "engine/render/context.h"

namespace sinew {

void GpuTimer::begin() {
    for (; read_ < begun_; ++read_) {
        const GLuint query = queries_[read_ % queries_.size()].id();
        GLint has_arrived = GL_FALSE;
        glGetQueryObjectiv(query, GL_QUERY_RESULT_AVAILABLE, &has_arrived);
        if (has_arrived == GL_FALSE) {
            break;
        }
        GLuint64 nanoseconds = 0;
        glGetQueryObjectui64v(query, GL_QUERY_RESULT, &nanoseconds);
        seconds_ = 1e-9 * static_cast<double>(nanoseconds);
    }
    if (can_time_gpu() && !is_running_ && begun_ - read_ < queries_.size()) {
        glBeginQuery(GL_TIME_ELAPSED, queries_[begun_ % queries_.size()].id());
        is_running_ = true;
    }
}

void GpuTimer::end() {
    if (std::exchange(is_running_, false)) {
        glEndQuery(GL_TIME_ELAPSED);
        ++begun_;
    }
}

bool can_time_gpu() {
    return !is_opengl_es();
}

void wait_for_gpu() {
    glFinish();
    std::array<GLubyte, 4> pixel{};  // A browser waits only for what is read.
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel.data());
}

bool is_software_rasteriser() {
    const auto* name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    return std::ranges::any_of(
        std::array{"llvmpipe", "softpipe", "swiftshader", "software", "basic render"},
        [&](const char* word) { return name != nullptr && contains_ignoring_case(name, word); });
}

}  // namespace sinew

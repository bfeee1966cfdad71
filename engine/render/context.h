#pragma once

#include <memory>
#include <string>

#include "engine/platform/desktop/offscreen_context.h"

namespace sinew {

/// Loads the OpenGL functions of the current context. Fails below OpenGL 3.3 or OpenGL ES 3.0.
Status load_opengl(GlFunction (*find_function)(const char* name));

/// Whether that context is of OpenGL ES, which is what WebGL 2 is.
bool is_opengl_es();

/// The line that shaders begin with.
const char* glsl_version();

/// The error for a machine on which `problem` keeps OpenGL from starting.
Error no_opengl(const std::string& problem);

/// The driver's name for the current context, such as "llvmpipe (LLVM 15.0.6, 256 bits)".
std::string renderer_name();

/// An OpenGL 3.3 context without a window, with its functions loaded. It is current while it lives.
class HeadlessContext {
public:
    static Result<std::unique_ptr<HeadlessContext>> create();

    explicit HeadlessContext(std::unique_ptr<OffscreenContext> context) : context_(std::move(context)) {}

private:
    std::unique_ptr<OffscreenContext> context_;
};

}  // namespace sinew

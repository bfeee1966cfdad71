#pragma once

#include <memory>

#include "engine/core/error.h"

namespace sinew {

using GlFunction = void (*)();

/// An OpenGL 3.3 core context that shows nothing. It is current while it lives.
class OffscreenContext {
public:
    /// The error has only a cause, which goes on from "Sinew needs OpenGL 3.3, and".
    static Result<std::unique_ptr<OffscreenContext>> create();
    /// For the context that is current.
    static GlFunction find_function(const char* name);

    virtual ~OffscreenContext() = default;
};

/// What to do on this system when OpenGL does not start, in whole sentences.
const char* opengl_remedy();

}  // namespace sinew

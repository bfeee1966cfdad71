#pragma once

#include <memory>
#include <string>

#include "engine/core/error.h"

namespace sinew {

using GlFunction = void (*)();

/// Loads the OpenGL functions of the current context. Fails below version 3.3.
Status load_opengl(GlFunction (*find_function)(const char* name));

/// The error for a machine on which `problem` keeps OpenGL from starting.
Error no_opengl(const std::string& problem);

/// The driver's name for the current context, such as "llvmpipe (LLVM 15.0.6, 256 bits)".
std::string renderer_name();

/// An OpenGL 3.3 context without a window or a display, through EGL. It is current while it lives.
class HeadlessContext {
public:
    static Result<std::unique_ptr<HeadlessContext>> create();

    ~HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;

private:
    explicit HeadlessContext(void* display) : display_(display) {}
    bool start();

    void* display_;
};

}  // namespace sinew

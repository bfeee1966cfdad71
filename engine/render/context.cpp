#include "engine/render/context.h"

#include <glad/gl.h>

#include "engine/platform/crash.h"

namespace sinew {
namespace {

bool has_loaded_es = false;

}  // namespace

Error no_opengl(const std::string& problem) {
    return {.cause = "Sinew needs OpenGL 3.3, and " + problem,
            .remedy = opengl_remedy(),
            .kind = ErrorKind::Graphics};
}

Status load_opengl(GlFunction (*find_function)(const char* name)) {
    const auto get_string = reinterpret_cast<PFNGLGETSTRINGPROC>(find_function("glGetString"));
    const auto* version =
        reinterpret_cast<const char*>(get_string != nullptr ? get_string(GL_VERSION) : nullptr);
    has_loaded_es = version != nullptr && std::string_view(version).starts_with("OpenGL ES");
    if (has_loaded_es ? gladLoadGLES2(find_function) < GLAD_MAKE_VERSION(3, 0)
                      : gladLoadGL(find_function) < GLAD_MAKE_VERSION(3, 3)) {
        return no_opengl("this driver is older");
    }
    // WebGL 2 has this one, though OpenGL ES does not.
    glGetBufferSubData = reinterpret_cast<PFNGLGETBUFFERSUBDATAPROC>(find_function("glGetBufferSubData"));
    note_for_crash("GPU", renderer_name() + ", OpenGL " + version);
    return Done{};
}

bool is_opengl_es() {
    return has_loaded_es;
}

const char* glsl_version() {
    return has_loaded_es ? "#version 300 es" : "#version 330 core";
}

std::string renderer_name() {
    return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

Result<std::unique_ptr<HeadlessContext>> HeadlessContext::create() {
    Result<std::unique_ptr<OffscreenContext>> made = OffscreenContext::create();
    if (!made) {
        return no_opengl(made.error().cause);
    }
    if (const Status loaded = load_opengl(OffscreenContext::find_function); !loaded) {
        return loaded.error();
    }
    return std::make_unique<HeadlessContext>(std::move(*made));
}

}  // namespace sinew

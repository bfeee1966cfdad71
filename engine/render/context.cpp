#include "engine/render/context.h"

#include <glad/gl.h>

#include "engine/platform/crash.h"

namespace sinew {

Error no_opengl(const std::string& problem) {
    return {.cause = "Sinew needs OpenGL 3.3, and " + problem,
            .remedy = opengl_remedy(),
            .kind = ErrorKind::Graphics};
}

Status load_opengl(GlFunction (*find_function)(const char* name)) {
    if (gladLoadGL(find_function) < GLAD_MAKE_VERSION(3, 3)) {
        return no_opengl("this driver is older");
    }
    note_for_crash("GPU",
                   renderer_name() + ", OpenGL " + reinterpret_cast<const char*>(glGetString(GL_VERSION)));
    return Done{};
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

#include "engine/platform/desktop/offscreen_context.h"

#include "engine/platform/web/browser.h"

extern "C" void get_buffer_sub_data(unsigned, long, long, void*) __asm__("glGetBufferSubData");

namespace sinew {

Result<std::unique_ptr<OffscreenContext>> OffscreenContext::create() {
    if (sinew_create_context(false) == 0) {
        return Error{.cause = "this browser offers no WebGL 2 in its place"};
    }
    return std::make_unique<OffscreenContext>();
}

GlFunction OffscreenContext::find_function(const char* name) {
    if (std::string_view(name) == "glGetBufferSubData") {  // Emscripten has it, but does not list it.
        return reinterpret_cast<GlFunction>(get_buffer_sub_data);
    }
    return reinterpret_cast<GlFunction>(emscripten_webgl_get_proc_address(name));
}

const char* opengl_remedy() {
    return "Turn on graphics acceleration in the browser's settings, or try another browser.";
}

}  // namespace sinew

#include "engine/platform/desktop/offscreen_context.h"

#include <array>

#define GL_SILENCE_DEPRECATION
#include <OpenGL/OpenGL.h>
#include <dlfcn.h>

// Through CGL. Its "3.2 core" profile gives the newest version that there is, which is 4.1.
namespace sinew {
namespace {

class CglContext : public OffscreenContext {
public:
    explicit CglContext(CGLContextObj context) : context_(context) { CGLSetCurrentContext(context_); }
    ~CglContext() override {
        CGLSetCurrentContext(nullptr);
        CGLDestroyContext(context_);
    }
    CglContext(const CglContext&) = delete;
    CglContext& operator=(const CglContext&) = delete;

private:
    CGLContextObj context_;
};

}  // namespace

Result<std::unique_ptr<OffscreenContext>> OffscreenContext::create() {
    const std::array wanted = {kCGLPFAOpenGLProfile,
                               static_cast<CGLPixelFormatAttribute>(kCGLOGLPVersion_3_2_Core),
                               kCGLPFAAllowOfflineRenderers, static_cast<CGLPixelFormatAttribute>(0)};
    CGLPixelFormatObj format = nullptr;
    CGLContextObj context = nullptr;
    if (GLint count = 0;
        CGLChoosePixelFormat(wanted.data(), &format, &count) == kCGLNoError && format != nullptr) {
        CGLCreateContext(format, nullptr, &context);
        CGLDestroyPixelFormat(format);
    }
    if (context == nullptr) {
        return Error{.cause = "macOS does not offer it"};
    }
    return std::unique_ptr<OffscreenContext>(std::make_unique<CglContext>(context));
}

GlFunction OffscreenContext::find_function(const char* name) {
    return reinterpret_cast<GlFunction>(dlsym(RTLD_DEFAULT, name));
}

const char* opengl_remedy() {
    return "Run Sinew as a user who is logged in at the screen.";
}

}  // namespace sinew

#include "engine/platform/desktop/offscreen_context.h"

#include <glad/egl.h>

#include <array>
#include <vector>

// Through EGL, which needs no display.
namespace sinew {
namespace {

/// The graphics cards first, then whatever Mesa can do without one.
std::vector<EGLDisplay> find_displays() {
    std::vector<EGLDisplay> displays;
    if (GLAD_EGL_EXT_platform_base == 0) {
        return {eglGetDisplay(EGL_DEFAULT_DISPLAY)};
    }
    std::array<EGLDeviceEXT, 8> devices{};
    EGLint count = 0;
    if (GLAD_EGL_EXT_platform_device != 0 && GLAD_EGL_EXT_device_enumeration != 0) {
        eglQueryDevicesEXT(devices.size(), devices.data(), &count);
    }
    displays.reserve(count + 1);
    for (EGLint i = 0; i < count; ++i) {
        displays.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr));
    }
    if (GLAD_EGL_MESA_platform_surfaceless != 0) {
        displays.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr));
    }
    return displays;
}

class EglContext : public OffscreenContext {
public:
    explicit EglContext(EGLDisplay display) : display_(display) {}
    ~EglContext() override {
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglTerminate(display_);
    }
    EglContext(const EglContext&) = delete;
    EglContext& operator=(const EglContext&) = delete;

    bool start() {
        constexpr std::array<EGLint, 5> kConfig = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                                   EGL_OPENGL_BIT, EGL_NONE};
        constexpr std::array<EGLint, 7> kContext = {EGL_CONTEXT_MAJOR_VERSION,
                                                    3,
                                                    EGL_CONTEXT_MINOR_VERSION,
                                                    3,
                                                    EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                                    EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                                    EGL_NONE};
        constexpr std::array<EGLint, 5> kSurface = {EGL_WIDTH, 1, EGL_HEIGHT, 1, EGL_NONE};
        EGLConfig config = nullptr;
        EGLint count = 0;
        if (gladLoaderLoadEGL(display_) < GLAD_MAKE_VERSION(1, 4) || eglBindAPI(EGL_OPENGL_API) != EGL_TRUE ||
            eglChooseConfig(display_, kConfig.data(), &config, 1, &count) != EGL_TRUE || count == 0) {
            return false;
        }
        EGLContext context = eglCreateContext(display_, config, EGL_NO_CONTEXT, kContext.data());
        EGLSurface surface = eglCreatePbufferSurface(display_, config, kSurface.data());
        return context != EGL_NO_CONTEXT && eglMakeCurrent(display_, surface, surface, context) == EGL_TRUE;
    }

private:
    EGLDisplay display_;
};

}  // namespace

Result<std::unique_ptr<OffscreenContext>> OffscreenContext::create() {
    if (gladLoaderLoadEGL(EGL_NO_DISPLAY) == 0) {
        return Error{.cause = "EGL, which starts it without a window, is missing or has no driver"};
    }
    for (EGLDisplay display : find_displays()) {
        if (display != EGL_NO_DISPLAY && eglInitialize(display, nullptr, nullptr) == EGL_TRUE) {
            if (auto context = std::make_unique<EglContext>(display); context->start()) {
                return std::unique_ptr<OffscreenContext>(std::move(context));
            }
        }
    }
    return Error{.cause = "no EGL driver offers it"};
}

GlFunction OffscreenContext::find_function(const char* name) {
    return eglGetProcAddress(name);
}

const char* opengl_remedy() {
    return "Install or update the graphics driver. Without a graphics card, Mesa's software renderer does: "
           "on Debian, libgl1-mesa-dri and libegl-mesa0.";
}

}  // namespace sinew

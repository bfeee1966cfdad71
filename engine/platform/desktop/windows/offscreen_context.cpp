#include "engine/platform/desktop/offscreen_context.h"

#include <array>

#include "engine/platform/windows/win32.h"

// Through WGL, on a window that is never shown.
namespace sinew {
namespace {

class WglContext : public OffscreenContext {
public:
    WglContext() {
        const WNDCLASSW kind{.style = CS_OWNDC,
                             .lpfnWndProc = DefWindowProcW,
                             .hInstance = GetModuleHandleW(nullptr),
                             .lpszClassName = L"SinewOffscreen"};
        RegisterClassW(&kind);
        window_ = CreateWindowW(kind.lpszClassName, L"", WS_POPUP, 0, 0, 1, 1, nullptr, nullptr,
                                kind.hInstance, nullptr);
    }
    ~WglContext() override {
        use(nullptr);
        DestroyWindow(window_);
    }
    WglContext(const WglContext&) = delete;
    WglContext& operator=(const WglContext&) = delete;

    /// The function that makes a core context can only be found through an old one.
    bool start() {
        constexpr int kMajorVersion = 0x2091;  // These are of WGL_ARB_create_context.
        constexpr int kMinorVersion = 0x2092;
        constexpr int kProfile = 0x9126;
        constexpr int kCore = 1;
        constexpr std::array kWanted = {kMajorVersion, 3, kMinorVersion, 3, kProfile, kCore, 0};
        const PIXELFORMATDESCRIPTOR format{
            .nSize = sizeof format,
            .nVersion = 1,
            .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
            .cColorBits = 24};
        HDC device = GetDC(window_);
        if (window_ == nullptr ||
            SetPixelFormat(device, ChoosePixelFormat(device, &format), &format) == FALSE ||
            !use(wglCreateContext(device))) {
            return false;
        }
        const auto create = reinterpret_cast<HGLRC(WINAPI*)(HDC, HGLRC, const int*)>(
            find_function("wglCreateContextAttribsARB"));
        return create != nullptr && use(create(device, nullptr, kWanted.data()));
    }

private:
    /// Makes this context current, and deletes the one before.
    bool use(HGLRC context) {
        const bool is_current =
            wglMakeCurrent(context != nullptr ? GetDC(window_) : nullptr, context) != FALSE;
        if (HGLRC former = std::exchange(context_, context)) {
            wglDeleteContext(former);
        }
        return is_current && context != nullptr;
    }

    HWND window_;
    HGLRC context_ = nullptr;
};

}  // namespace

Result<std::unique_ptr<OffscreenContext>> OffscreenContext::create() {
    if (auto context = std::make_unique<WglContext>(); context->start()) {
        return std::unique_ptr<OffscreenContext>(std::move(context));
    }
    return Error{.cause = "the graphics driver does not offer it"};
}

/// The functions of OpenGL 1.1 are the system's, and the rest the driver's.
GlFunction OffscreenContext::find_function(const char* name) {
    const PROC found = GetProcAddress(GetModuleHandleW(L"opengl32.dll"), name);
    return reinterpret_cast<GlFunction>(found != nullptr ? found : wglGetProcAddress(name));
}

const char* opengl_remedy() {
    return "Install or update the graphics card's driver. Without a graphics card, put Mesa's opengl32.dll "
           "and its companions beside sinew.exe.";
}

}  // namespace sinew

#pragma once

#include "app/document/background_retargeting.h"
#include "app/document/crashes.h"
#include "app/shell/file_loader.h"
#include "app/shell/input.h"
#include "app/shell/layout.h"
#include "app/ui/interface.h"

namespace sinew {

struct WindowOptions {
    std::optional<long> quit_after;  ///< Frames, counted from the end of loading.
    Path screenshot;
    Path ui_report;
    bool never_reloads = false;
    OpenWindow open_window;
    bool may_end_unwarned = false;  ///< As a page does. The settings are then stored as they change.
};

/// The window's life: it draws while something changes, and otherwise sleeps.
class MainLoop {
public:
    /// Throws `Failure` when there can be no window.
    MainLoop(const Features& features, const Request& request, WindowOptions options);
    ~MainLoop() { workspace_.jobs.stop(); }  // They wake the window, and some use its context.
    MainLoop(const MainLoop&) = delete;
    MainLoop& operator=(const MainLoop&) = delete;

    /// See `Window::run`. Throws `Failure` when the command line's files or names are wrong.
    void run();

private:
    using Clock = std::chrono::steady_clock;

    const Settings& restore_settings();
    void store_settings();
    void offer_past_crash();
    void back_up_scene();
    Pause plan_pause();
    /// Returns false after the last frame.
    bool take_turn();
    [[nodiscard]] bool is_busy() const {
        return workspace_.next_load || workspace_.jobs.is_busy() || has_new_texture_;
    }
    /// Returns whether the window may close.
    bool handle_quitting();
    bool draw_frame();

    WindowOptions options_;
    std::optional<Settings> stored_settings_;  ///< What the file holds. Unset when it must be left alone.
    Workspace workspace_;
    std::unique_ptr<Window> window_;
    Interface interface_;
    Layout layout_;
    InputFeeder input_;
    FileLoader loader_;
    BackgroundRetargeting retargeting_;
    SceneBackup backup_;
    Clock::time_point next_backup_;
    bool has_looked_for_crashes_ = false;
    bool may_quit_ = false;
    bool has_new_texture_ = false;  ///< More may be waiting.
    std::string title_;

    Clock::time_point last_frame_ = Clock::now();
    int frames_owed_ = 1;  ///< ImGui takes a few frames to settle after any change.
    bool tooltip_is_due_ = false;
    bool was_playing_ = false;
    long frames_drawn_ = 0;
    long frames_since_load_ = 0;
};

}  // namespace sinew

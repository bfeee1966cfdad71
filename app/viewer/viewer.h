#pragma once

#include <chrono>

#include "app/commands/commands.h"
#include "app/viewer/compressor.h"
#include "app/viewer/exporter.h"
#include "app/viewer/input.h"
#include "app/viewer/inspector.h"
#include "app/viewer/layout.h"
#include "app/viewer/loudspeaker.h"
#include "app/viewer/sharer.h"
#include "app/viewer/tour.h"
#include "app/viewer/watcher.h"

namespace sinew {

/// The window's life: it loads in the background, draws while something changes, and otherwise sleeps.
class Viewer {
public:
    /// Throws `Failure` when there can be no window.
    Viewer(SceneFlags scene, PictureFlags picture, WindowFlags window);

    /// Returns when the user quits. Throws `Failure` when the command line's files or names are wrong.
    void run();

private:
    using Clock = std::chrono::steady_clock;

    Workspace restore_workspace();
    void store_settings();

    void wait_for_work();
    void update_loading();
    void update_watching();
    void update_tour(double seconds);
    [[nodiscard]] bool is_busy() const;
    void update_compression();
    void finish_load(Result<Loaded> result);
    void show(Loaded& loaded);
    void apply_flags(const Opened& opened);
    /// Returns whether the window may close.
    bool handle_quitting();
    /// Returns false after the last frame.
    bool draw_frame();

    SceneFlags scene_flags_;
    PictureFlags picture_flags_;
    WindowFlags window_flags_;
    std::optional<Settings> stored_settings_;  ///< What the file holds. Unset when it must be left alone.
    Workspace workspace_;
    Window window_;
    Interface interface_;
    Layout layout_;
    InputFeeder input_;
    std::unique_ptr<BackgroundLoad> load_;
    Compressor compressor_{Window::wake};
    Exporter exporter_{Window::wake};
    Loudspeaker loudspeaker_;
    Inspector inspector_{Window::wake};
    Watcher watcher_{Window::wake};
    Sharer sharer_;
    Tour tour_;
    bool flags_are_pending_ = true;
    bool may_quit_ = false;
    std::string title_;

    Clock::time_point last_frame_ = Clock::now();
    int frames_owed_ = 1;  ///< ImGui takes a few frames to settle after any change.
    bool tooltip_is_due_ = false;
    bool was_playing_ = false;
    long frames_drawn_ = 0;
    long frames_since_load_ = 0;
};

}  // namespace sinew

#pragma once

#include <memory>

#include <nlohmann/json_fwd.hpp>

#include "app/cli/command_line.h"
#include "app/document/document.h"
#include "app/shell/system/window.h"
#include "app/shell/view/screen_view.h"

namespace sinew {

class Renderer;
struct Workspace;

/// A file that a feature reads for the open character, as a part of a load.
struct LoadStep {
    Path file;
    /// It runs in the background, and throws `Failure`. What it returns is called on the main thread.
    std::function<std::function<void()>(const ImportOptions&)> read;
};

/// What a feature is in the middle of. No step of undo is made during a gesture or a script, and a script
/// also keeps the window drawing and holds reloads back.
enum class Activity : std::uint8_t { None, Gesture, Script };

/// The viewport in this frame.
struct ViewportFrame {
    ImRect area;
    ScreenView first_pane;
    ScreenView hovered_pane;
    Renderer& renderer;
    bool is_redrawn = false;  ///< Otherwise the picture of an earlier frame is shown.
};

/// This is all that the shell knows of a feature, which overrides what it needs. See CONTRIBUTING.md.
class Feature {
public:
    virtual ~Feature() = default;

    /// Adds its flags and commands. It is the only call that a command without a window makes.
    virtual void declare(CommandLine& /*line*/) {}
    /// Adds its actions and panels to `workspace.offers`, once. They may keep references to the workspace.
    virtual void offer(Workspace& /*workspace*/) {}
    /// Called when all have offered theirs, to take away or change what cannot work here.
    virtual void revise_offers(Workspace& /*workspace*/) {}

    /// Called in each frame while a character is open, after the keys and before the pose.
    virtual void update(Workspace& /*workspace*/, double /*seconds*/) {}
    /// Called when the document has taken in new files. `before` is its scene until then.
    virtual void on_load(Workspace& /*workspace*/, const Loaded& /*loaded*/, const Scene& /*before*/) {}
    virtual void on_event(Workspace& /*workspace*/, DocumentEvent /*event*/) {}
    /// Whether it has been asked for a file that it has yet to begin. Quitting waits for that.
    [[nodiscard]] virtual bool owes_a_file() const { return false; }
    /// Takes its own kind of file out of those that were dropped or picked.
    virtual std::optional<LoadStep> take_files(Workspace& /*workspace*/, std::vector<Path>& /*paths*/) {
        return {};
    }
    /// It may then take any of those that are left, if they were dropped.
    virtual std::optional<LoadStep> take_dropped(Workspace& /*workspace*/, std::vector<Path>& /*paths*/) {
        return {};
    }

    // These three return whether the feature has used the input, so that nothing else does.
    /// It sees a key, a button or the wheel before ImGui and the shortcuts do, and may see one twice.
    virtual bool use_input(Workspace& /*workspace*/, const InputEvent& /*event*/) { return false; }
    /// Escape leaves one mode at a time.
    virtual bool use_escape(Workspace& /*workspace*/) { return false; }
    /// Called before the pose, with the viewport as ImGui's last item.
    virtual bool use_mouse(Workspace& /*workspace*/, const ViewportFrame& /*viewport*/) { return false; }

    /// Draws over the viewport, with ImGui's draw list.
    virtual void draw_overlay(Workspace& /*workspace*/, const ViewportFrame& /*viewport*/) {}
    /// Adds its state to the file of --ui-report, for tests.
    virtual void report(const Workspace& /*workspace*/, nlohmann::json& /*json*/) const {}
};

using Features = std::vector<std::unique_ptr<Feature>>;

/// The one list of them is in app/features.cpp.
Features make_features();

}  // namespace sinew

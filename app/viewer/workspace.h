#pragma once

#include "app/viewer/camera_control.h"
#include "app/viewer/loader.h"
#include "app/viewer/settings.h"
#include "app/viewer/transport.h"
#include "engine/render/view.h"

namespace sinew {

/// A message in the bar under the picture.
struct Notice {
    std::string text;
    bool is_error = false;
    std::vector<Path> files_to_open;  ///< It offers to open these on their own.
};

enum class Dialog : std::uint8_t { None, Open, AddClips, Shortcuts };
enum class SideTab : std::uint8_t { Joint, Shapes, Warnings };

/// What panels and shortcuts ask for, to be done by whichever part can do it, which then clears the request.
struct Requests {
    std::optional<LoadRequest> load;
    bool cancel_load = false;
    bool frame_character = false;
    bool reveal_joint = false;
    bool reveal_clip = false;
    bool focus_search = false;
    bool quit = false;
};

/// Everything that the window shows, as plain data. Panels and shortcuts edit it, and nothing else.
struct Workspace {
    Scene scene;  ///< It has no actor until the first load ends.
    std::vector<Path> files;
    std::vector<Warning> warnings;
    float saved_height = 0.0F;  ///< Metres.
    Transport transport;
    Camera camera;
    ViewSettings view;
    Settings settings;
    std::optional<Notice> notice;
    Dialog dialog = Dialog::None;
    SideTab tab = SideTab::Joint;
    Requests requests;

    Frame frame;  ///< The scene as last evaluated.
    Follower follower;

    [[nodiscard]] bool is_open() const { return scene.actor != nullptr; }
    [[nodiscard]] bool shows_demo() const;
    /// The artist's keys on the selected joint, in the current clip.
    [[nodiscard]] std::span<const float> key_marks() const;
    /// Evaluates `frame` at the playhead, and lets the camera follow.
    void update_frame();

    /// Plays this clip from its start, or with none shows the saved pose.
    void select_clip(std::optional<std::size_t> clip);
    void select_joint(std::optional<std::uint32_t> joint);
    void request_load(std::vector<Path> paths, LoadIntent intent);
    /// Shows what was loaded. When it only adds clips, the camera, selection and sliders stay.
    void adopt(const Loaded& loaded);
};

Path demo_file();

}  // namespace sinew

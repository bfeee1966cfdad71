#pragma once

#include "app/share/share_options.h"
#include "app/viewer/camera_control.h"
#include "app/viewer/clip_fader.h"
#include "app/viewer/crowd_log.h"
#include "app/viewer/handles.h"
#include "app/viewer/history.h"
#include "app/viewer/inspection.h"
#include "app/viewer/loader.h"
#include "app/viewer/settings.h"
#include "app/viewer/steering.h"
#include "app/viewer/transport.h"
#include "engine/render/view.h"
#include "engine/scene/former_view.h"
#include "engine/scene/layering.h"
#include "engine/scene/picking.h"
#include "engine/scene/retarget_view.h"

namespace sinew {

/// A message in the bar under the picture.
struct Notice {
    std::string text;
    bool is_error = false;
    std::vector<Path> files_to_open;  ///< It offers to open these on their own.
    bool tells_of_reload = false;     ///< What changed is added to it, and the ghost is shown.
    bool offers_keys = false;         ///< It offers to show the takes over the range of their keys.
};

/// With the file's name, and not its whole path.
Notice notice_of(Error error);

enum class Dialog : std::uint8_t {
    None,
    Open,
    AddClips,
    AddSpeech,
    Attach,
    SaveScene,
    SaveCompressed,
    OpenMap,
    SaveMap,
    Export,
    ExportAll,
    OpenRules,
    OpenEnvironment,
    FindTextures,
    Share,
    Unsaved,
    Shortcuts
};
enum class SideTab : std::uint8_t { Joint, Blend, Ik, Face, Retarget, Compress, Crowd, Check, Warnings };
enum class Framing : std::uint8_t { None, Character, Selection, Face, Marked };

struct ExportRequest {
    Path file;
    bool takes_all_clips = false;
};

/// What panels and shortcuts ask for, to be done by whichever part can do it, which then clears the request.
struct Requests {
    std::optional<LoadRequest> load;
    std::optional<ExportRequest> to_export;
    std::optional<ShareOptions> share;
    bool cancel_load = false;
    Framing framing = Framing::None;
    bool reveal_joint = false;
    bool reveal_clip = false;
    bool focus_search = false;
    bool quit = false;
    bool tour = false;
};

/// Everything that the window shows, as plain data. Panels and shortcuts edit it, and nothing else.
/// What concerns its files is in workspace_files.h.
struct Workspace {
    Scene scene;  ///< It has no actor until the first load ends.
    Sources sources;
    std::vector<MissingFile> awaited;  ///< What a reload that failed would have needed.
    std::vector<Warning> warnings;
    float saved_height = 0.0F;  ///< Metres.
    History history;
    Path scene_file;                                  ///< Empty until it is saved.
    std::filesystem::file_time_type scene_file_time;  ///< When Sinew last read or wrote it.
    History::Version as_saved;                        ///< Or as opened.
    std::optional<Scene> left_by_tour;                ///< It is not the user's work, and need not be saved.
    /// What would drop unsaved work, and waits for the user's answer.
    std::function<void(Workspace&)> after_saving;

    Transport transport;
    Clip graph_timeline;  ///< A graph has no end, so its timeline is an empty clip that grows as it plays.
    ClipFader fader;
    Steering steering;
    Camera camera;
    ViewSettings view;
    Settings settings;
    std::optional<Notice> notice;
    Dialog dialog = Dialog::None;
    ShareOptions share{".png"};  ///< As its dialog has them.
    std::string caption;         ///< The tour's.
    Inspection inspection;
    SideTab tab = SideTab::Joint;
    std::string clip_search;
    std::string selected_node;
    std::string edited_mask;       ///< The outliner edits it, and the mesh shows it.
    std::optional<Handle> handle;  ///< What the gizmo is on.
    bool gizmo_rotates = false;
    std::optional<MeshHit> picked;  ///< The vertex whose weights are shown.
    Cursor cursor;                  ///< Where the mouse is. `frame.cursor` eases toward it.
    Requests requests;

    Frame frame;                 ///< The scene as last evaluated.
    std::optional<Voice> voice;  ///< In that frame.
    bool lacks_sound_device = false;
    MotionGuides guides;
    RetargetView retarget_view;
    FormerView former_view;
    Follower follower;
    CrowdLog crowd_log;
    std::optional<float> compression_progress;  ///< While there is work in the background.

    [[nodiscard]] bool is_open() const { return scene.actor != nullptr; }
    /// The clip that plays, or `graph_timeline`; null for the saved pose.
    [[nodiscard]] const Clip* timeline() const;
    /// The playhead's time, counted on through the loops while the character travels.
    [[nodiscard]] double scene_time() const;
    /// The playhead's time, always counted on through the loops, since a crowd's clips are of other lengths.
    [[nodiscard]] double crowd_time() const;
    [[nodiscard]] bool is_animating() const;
    [[nodiscard]] bool is_steered() const {
        return steering.is_on && scene.plays_graph && can_be_steered(scene.graph);
    }
    /// The version before the last reload, while it is shown; or null.
    [[nodiscard]] std::shared_ptr<const Actor> ghost() const;
    /// The artist's keys on the selected joint, in the current clip.
    [[nodiscard]] std::span<const float> key_marks() const;
    /// Whether the search leaves this clip in the list.
    [[nodiscard]] bool lists_clip(std::size_t clip) const;

    /// Lets real time pass.
    void advance_by(double seconds);
    /// Evaluates `frame` at the playhead, and lets the camera follow.
    void update_frame();

    /// Fades to this clip, from its start, or with none to the saved pose.
    void select_clip(std::optional<std::size_t> clip);
    void select_graph();
    /// See `play_on_top`.
    void layer_clip(std::size_t clip);
    /// Starts what the scene plays from its beginning.
    void rewind();
    void select_joint(std::optional<std::uint32_t> joint);
    /// Records it at the playhead, so that what went before stays as it was.
    void set_parameter(Parameter& parameter, float value) const;

    /// The scene as undo and the question of unsaved work see it: an actor that was only assembled again is
    /// the one that it was made from. So no step of undo holds a copy of the character.
    [[nodiscard]] Scene edited_scene() const;
    /// Assembles the actor under the scene's retargeting and lip sync, if they have changed. `commit` does
    /// this too.
    void keep_up_assembly();

    /// Makes one step of undo of all edits since the last call. Call it between gestures.
    void commit();
    /// Undoes with -1, and redoes with 1.
    void step_history(int direction);

private:
    double evaluated_time_ = 0.0;
    double idle_time_ = 0.0;  ///< It passes while there is no timeline, so that the saved pose can blink.
    bool has_live_edits_ = false;
};

}  // namespace sinew

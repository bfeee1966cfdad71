#pragma once

#include "app/document/cross_fade.h"
#include "app/document/history.h"
#include "app/document/load.h"
#include "app/document/notice.h"
#include "app/document/selection.h"
#include "app/document/time_view.h"
#include "app/document/transport.h"
#include "engine/curves/series.h"

namespace sinew {

/// What has just happened to the document, for whoever shows it.
enum class DocumentEvent : std::uint8_t { JointSelected, Rewound, GraphSelected, ClipLayered };

/// All that a plot over the timeline depends on. While it stays equal, the plot need not be sampled again.
struct PlayedMotion {
    Scene scene;  ///< Without what moves no joint.
    const CompressedActor* compressed = nullptr;
    SampleGrid grid;  ///< It has a sample on each frame.

    bool operator==(const PlayedMotion&) const = default;
};

/// What is open: the scene, the files behind it, its history, the playhead and the selection.
///
/// Anything may edit the public members. `commit` then makes a step of undo of whatever has changed in the
/// scene. The files and the history change only through the functions.
class Document {
public:
    Scene scene;  ///< It has no actor until the first load ends.
    Transport transport;
    TimeView time_view;
    CrossFade cross_fade;
    Selection selection;
    std::set<std::size_t> more_clips;  ///< They are selected along with the clip that plays.
    Cursor cursor;                     ///< Where the mouse is in the world. `frame.cursor` eases toward it.
    Frame frame;                       ///< The scene as it was last evaluated.
    /// A tool has turned `scene.shows_bind_pose` on for as long as it is in use. That is no edit.
    bool borrows_bind_pose = false;
    /// How long physics may take in one frame. Unset is as long as it needs.
    std::optional<std::chrono::milliseconds> physics_budget;
    /// How far physics has come toward the playhead, from 0 to 1. Whoever evaluates the frame sets it.
    float physics_progress = 1.0F;
    std::vector<Warning> warnings;
    std::optional<Notice> notice;
    std::function<void(DocumentEvent)> on_event = [](DocumentEvent) {};

    [[nodiscard]] bool is_open() const { return scene.actor != nullptr; }

    // The playhead and the selection are in document.cpp.

    /// The clip that plays; for a graph, an empty clip as long as its clips and its recording; for a ragdoll,
    /// or physics with no clip, one as long as `length_of` says; null for the saved pose.
    [[nodiscard]] const Clip* timeline() const;
    /// The playhead's time, counted on through the loops while the character travels, or a graph
    /// has no recording to play again.
    [[nodiscard]] double scene_time() const;
    /// The playhead's time, always counted on through the loops, since a crowd's clips are of other lengths.
    [[nodiscard]] double crowd_time() const;
    [[nodiscard]] bool is_animating() const;
    /// The times of the artist's keyframes on the selected joint, in the current clip.
    [[nodiscard]] std::span<const float> key_marks() const;
    /// There must be a timeline.
    [[nodiscard]] PlayedMotion played_motion() const;
    /// Whether the graph was changed as it played, so that what is shown is not what a run from time 0 gives.
    [[nodiscard]] bool departs_from_replay() const { return scene.plays_graph && has_live_edits_; }

    /// Advances the playhead and the cross-fade by this much real time.
    void advance_by(double seconds);
    /// Readies `frame` to be evaluated at the playhead. Returns whether it had to clear the graph's cache.
    bool prepare_frame();
    /// Evaluates `frame` at the playhead.
    void update_frame();
    /// Cross-fades to this clip, from its start, or with none to the saved pose.
    void select_clip(std::optional<std::size_t> clip);
    void select_graph();
    /// The clip that plays and `more_clips`, in order.
    [[nodiscard]] std::vector<std::size_t> selected_clips() const;
    /// See `play_on_top`.
    void layer_clip(std::size_t clip);
    /// Starts what the scene plays from its beginning.
    void rewind();
    /// Pauses at this time, or at the clip's end if that comes first.
    void pause_at(double time);
    void select_joint(std::optional<std::uint32_t> joint);
    /// Adds the joint to those that are selected, or takes it from them.
    void toggle_joint(std::uint32_t joint);

    /// While Record is on, the graph's timeline grows as it plays, and its parameters are recorded on it.
    [[nodiscard]] bool is_recording() const { return is_recording_ && scene.plays_graph; }
    void set_recording(bool is_on);
    /// Holds the parameter at this value. While recording, it has it from the playhead on.
    void set_parameter(Parameter& parameter, float value) const;

    // The history is in document_history.cpp.

    /// `commit` and undo then leave retargeting to a job, and keep the clips as they are until it ends.
    bool retargets_in_background = false;
    [[nodiscard]] bool awaits_retargeting() const {
        return is_open() && scene.retargeting != scene.actor->assembly.settings;
    }
    /// Goes back to the settings that the clips were made with.
    void withdraw_retargeting();
    /// Whether clips are still to come, or to be retargeted.
    [[nodiscard]] bool awaits_clips() const { return has_later_files_ || awaits_retargeting(); }
    /// Assembles the actor again, if the scene asks for another: see `actor_for`. `commit` does this too.
    void update_actor();
    /// Takes the one that a job has assembled for the scene.
    void set_actor(const std::shared_ptr<const Actor>& actor);
    /// Makes one step of undo of all edits since the last call. Call it between gestures.
    void commit();
    /// Undoes with -1, and redoes with 1.
    void step_history(int direction);
    /// Takes the scene as it is now for the one that was opened: there is nothing to undo or to save.
    void clear_history();
    /// Adds warnings about the open files, which no undo takes away.
    void add_warnings(const std::vector<Warning>& more);
    /// Until it is saved as a scene, only its graph, seams, rigging, physics, maps, expressions, speeches,
    /// markers, edited and removed clips, and mended textures count as work: picking a clip or a way of
    /// skinning is just looking. Steering the demo is not work either.
    [[nodiscard]] bool has_unsaved_work() const;
    /// Says that the scene as it is now was made by a script, and so need not be saved.
    void disown_edits() { disowned_ = edited_scene(); }

    // The files are in document_files.cpp, and `apply` is in document_loading.cpp.

    [[nodiscard]] const Sources& sources() const { return sources_; }
    [[nodiscard]] const SceneFile& scene_file() const { return scene_file_; }
    [[nodiscard]] bool is_demo() const;
    /// All that the character, its clips, textures, attachments and sounds were read from.
    [[nodiscard]] std::vector<Path> input_files() const;
    /// The files that they name, and that were not found.
    [[nodiscard]] std::vector<MissingFile> missing_files() const;
    /// The file that a clip was read from.
    [[nodiscard]] Path file_of_clip(std::size_t clip) const;
    /// The version of the character before the last reload, or another to compare it with; or null.
    std::shared_ptr<const Actor> former_version;

    /// A file that is open already is read again, with all the others, and the scene stays as it is.
    [[nodiscard]] LoadRequest plan_load(std::vector<Path> paths, LoadIntent intent) const;
    /// Reads these files again, since they have been saved, and any that an earlier reload held up. A
    /// changed scene file is read too, unless that would drop unsaved work, which the notice then says.
    /// Returns nothing if there is nothing to read.
    std::optional<LoadRequest> plan_reload(std::vector<Path> saved);
    /// The file that a reload has failed on stays as it is shown until it is saved again. Returns the files
    /// that it held up.
    std::vector<Path> set_aside(const Error& error);
    /// Call it straight after the load that left these files has been applied.
    [[nodiscard]] LoadRequest plan_later_clips(LaterFiles later) const;
    /// For a request that has had to wait for those: it is then for all the clips.
    void bring_up_to_date(LoadRequest& request) const;
    /// Shows what was loaded. After a reload the scene is as it is now, with any edits made meanwhile.
    void apply(const Loaded& loaded);
    /// What a scene file would hold.
    [[nodiscard]] SceneDocument describe(const std::optional<SceneDocument::View>& camera = {}) const;
    /// Writes the scene file. The notice says how it went.
    bool save(const Path& path, const SceneDocument::View& camera);

private:
    /// The scene as the history sees it: an actor that was only assembled again is the one that it was made
    /// from. So no step of undo holds a copy of the character.
    [[nodiscard]] Scene edited_scene() const;
    [[nodiscard]] History::Version current_version() const;
    /// As `actor_for`, but for retargeting that is left to a job.
    [[nodiscard]] std::shared_ptr<const Actor> actor_meanwhile(const Scene& wanted) const;
    void prepare_graph();
    void keep_playhead_within();
    /// Whether `scene_time` runs on through the loops.
    [[nodiscard]] bool counts_loops() const;
    void prepare_physics(bool starts_over);
    /// The window runs springs and cloth unasked.
    void turn_physics_on();
    /// Keeps the selection and the playhead within the scene's actor, which was assembled again.
    void follow_actor(const Actor& before);
    void apply_new(const Loaded& loaded);
    void apply_clips(const Loaded& loaded);
    void apply_later_clips(const Loaded& loaded);
    void apply_reloaded_files(const Loaded& loaded);
    void apply_reloaded_scene(const Opened& opened);

    Sources sources_;
    SceneFile scene_file_;
    std::set<Path> changed_files_;        ///< They have been saved since they were read.
    std::map<Path, Error> broken_files_;  ///< So have these, but they cannot be read.
    bool has_later_files_ = false;
    History history_;
    History::Version as_saved_;  ///< It is the version that was last saved or opened.
    std::optional<Scene> disowned_;
    bool is_restored_ = false;  ///< It came from a crash's backup, and has not been saved since.

    Clip graph_timeline_;
    mutable Clip physics_timeline_;
    double simulated_time_ = 0.0;  ///< The playhead of the last frame, counted on through the loops.
    double evaluated_time_ = 0.0;
    double idle_time_ = 0.0;  ///< It passes while there is no timeline, so that the saved pose can blink.
    std::pair<Graph, ClipOptions> evaluated_graph_;  ///< Without its recordings.
    bool has_live_edits_ = false;
    bool is_recording_ = false;
};

Path demo_scene();

Graph without_recordings(Graph graph);

}  // namespace sinew

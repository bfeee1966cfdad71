#include "app/viewer/viewer.h"

#include "app/commands/console.h"
#include "app/commands/inputs.h"
#include "app/viewer/adopt.h"
#include "app/viewer/ui_report.h"
#include "app/viewer/workspace_files.h"
#include "engine/core/text.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

constexpr int kFramesToSettle = 4;

Path settings_file() {
    return settings_folder() / "settings.json";
}

template <class Duration>
double seconds(Duration duration) {
    return std::chrono::duration<double>(duration).count();
}

}  // namespace

Viewer::Viewer(SceneFlags scene, PictureFlags picture, WindowFlags window)
    : scene_flags_(std::move(scene)),
      picture_flags_(std::move(picture)),
      window_flags_(std::move(window)),
      workspace_(restore_workspace()),
      window_(workspace_.settings),
      interface_(window_.scale()) {
    window_.connect_interface();
    request_load(workspace_, scene_flags_.files.empty() ? std::vector{demo_scene()} : scene_flags_.files,
                 LoadIntent::Open);
    workspace_.requests.load->unit = scene_flags_.unit;
    workspace_.requests.load->retarget = scene_flags_.retarget;
    workspace_.requests.load->attachable = scene_flags_.files_to_attach();
    workspace_.requests.load->speech = scene_flags_.speech;
    if (!picture_flags_.against.empty()) {
        workspace_.requests.load->former_files = scene_flags_.with_character(picture_flags_.against).files;
    }
    workspace_.requests.tour = window_flags_.tours;
    workspace_.inspection.policy =
        window_flags_.rules.empty() ? Policy() : read_policy_file(window_flags_.rules).or_throw();
}

Workspace Viewer::restore_workspace() {
    Workspace workspace;
    std::vector<Warning> faults;
    const Result<Settings> settings = load_settings(settings_file(), &faults);
    print_warnings(faults);
    if (settings) {
        stored_settings_ = workspace.settings = *settings;
    } else {
        print_warnings({{{"settings", settings.error().message()}}});
    }
    const Settings& kept = workspace.settings;
    const ViewSettings& asked = picture_flags_.view;
    workspace.view = {.mode = asked.mode,
                      .heat_map = kept.heat_map && asked.heat_map,
                      .bones = kept.bones || asked.bones,
                      .axes = kept.axes || asked.axes,
                      .names = kept.names || asked.names,
                      .grid = kept.grid && asked.grid,
                      .limits = asked.limits,
                      .boxes = asked.boxes,
                      .guides = asked.guides};
    workspace.transport.mode = kept.loop_mode;

    return workspace;
}

void Viewer::store_settings() {
    Settings& settings = workspace_.settings;
    window_.store_placement(settings);
    settings.heat_map = workspace_.view.heat_map;
    settings.bones = workspace_.view.bones;
    settings.axes = workspace_.view.axes;
    settings.names = workspace_.view.names;
    settings.grid = workspace_.view.grid;
    settings.loop_mode = workspace_.transport.mode;
    // A scripted run leaves the user's preferences as they were.
    if (!stored_settings_ || *stored_settings_ == settings || window_flags_.quit_after) {
        return;
    }
    stored_settings_ = settings;
    if (const Status saved = save_settings(settings_file(), settings); !saved) {
        print_warnings({{{"settings", saved.error().message()}}});
        stored_settings_.reset();
    }
}

void Viewer::run() {
    do {
        wait_for_work();
        const bool has_exported = exporter_.update(workspace_);
        const bool has_shared = sharer_.update(workspace_);
        update_watching();
        update_loading();
        update_compression();
        frames_owed_ =
            inspector_.update(workspace_) || has_exported || has_shared ? kFramesToSettle : frames_owed_;
    } while (draw_frame());
    store_settings();
}

void Viewer::wait_for_work() {
    const auto since_last_frame = [this] { return seconds(Clock::now() - last_frame_); };
    const bool is_minimized = window_.size().x == 0;
    const bool has_work = frames_owed_ > 0 || tour_.is_on() || workspace_.is_animating() ||
                          !window_.events.empty() || (window_flags_.quit_after && !is_busy());
    if (has_work && !is_minimized) {
        // Where the driver does not wait for the display, this does.
        while (window_.events.empty() && since_last_frame() < 0.9 * window_.refresh_period()) {
            window_.wait(0.9 * window_.refresh_period() - since_last_frame());
        }
        window_.wait(0.0);
    } else if (std::exchange(tooltip_is_due_, false)) {
        window_.wait(kTooltipDelay + 0.05);
        frames_owed_ = kFramesToSettle;
    } else {
        store_settings();
        window_.wait(std::nullopt);
    }
    if (!window_.events.empty() || std::exchange(window_.is_damaged, false)) {
        frames_owed_ = kFramesToSettle;
        tooltip_is_due_ = true;
    }
}

/// A save waits for any other load, and for the end of a gesture.
void Viewer::update_watching() {
    watcher_.watch(window_flags_.watches ? files_of(workspace_) : WatchList());
    if (!load_ && !workspace_.requests.load && !ImGui::IsAnyMouseDown() && !tour_.is_on() &&
        workspace_.dialog != Dialog::Unsaved) {
        if (std::vector<Path> saved = watcher_.take_saved(); !saved.empty()) {
            request_reload(workspace_, std::move(saved));
        }
    }
}

void Viewer::update_tour(double seconds) {
    const auto is_deliberate = [](const InputEvent& event) {
        const auto* button = std::get_if<MouseButton>(&event);
        const auto* key = std::get_if<KeyChange>(&event);
        return (button != nullptr && button->is_down) || (key != nullptr && key->is_down) ||
               std::holds_alternative<MouseWheel>(event);
    };
    if (tour_.is_on() && (load_ || std::ranges::any_of(window_.events, is_deliberate))) {
        tour_.hand_over(workspace_);
    }
    if (!load_) {
        tour_.update(workspace_, seconds);
    }
}

bool Viewer::is_busy() const {
    const Requests& requests = workspace_.requests;
    return load_ || requests.load || exporter_.is_busy() || requests.to_export || sharer_.is_busy() ||
           requests.share || inspector_.is_busy() || compressor_.progress();
}

void Viewer::update_loading() {
    if (!window_.dropped_files.empty()) {
        request_load(workspace_, std::exchange(window_.dropped_files, {}), LoadIntent::Dropped);
        workspace_.dialog = Dialog::None;
        workspace_.after_saving = {};
    }
    if (std::exchange(workspace_.requests.cancel_load, false) && load_) {
        load_->cancel();
    }
    if (auto request = std::exchange(workspace_.requests.load, std::nullopt)) {
        flags_are_pending_ = flags_are_pending_ && !load_;
        load_.reset();
        request->texture_folders = scene_flags_.texture_folders;
        // The flags hold for the files that were named with them.
        request->choices = flags_are_pending_ ? scene_flags_.choices : request->open_sources.choices;
        load_ = std::make_unique<BackgroundLoad>(std::move(*request), Window::wake);
        frames_owed_ = kFramesToSettle;
    }
    if (auto result = load_ ? load_->take_result() : std::nullopt) {
        if (!*result && load_->request().intent == LoadIntent::Reread) {
            workspace_.awaited = load_->needed_files();
        }
        finish_load(std::move(*result));
        load_.reset();
        flags_are_pending_ = false;
        was_playing_ = false;
        frames_owed_ = kFramesToSettle;
    }
}

void Viewer::update_compression() {
    try {
        if (compressor_.update(workspace_.scene)) {
            workspace_.guides.raw = {};
            frames_owed_ = kFramesToSettle;
        }
    } catch (const std::bad_alloc&) {
        workspace_.scene.compression.is_on = false;
        workspace_.notice = Notice{
            "There is not enough memory to compress these clips. Close some programs, or open fewer clips.",
            true};
    }
    workspace_.compression_progress = compressor_.progress();
}

void Viewer::finish_load(Result<Loaded> result) {
    if (!result && result.error().kind == ErrorKind::Cancelled) {
        workspace_.notice = Notice{"Loading was cancelled."};
    } else if (!result && flags_are_pending_) {
        throw Failure(result.error());
    } else if (!result) {
        const bool can_open = result.error().kind == ErrorKind::Usage;
        workspace_.notice = notice_of(result.error());
        workspace_.notice->text +=
            load_->request().intent == LoadIntent::Reread ? " The last good version is still shown." : "";
        workspace_.notice->files_to_open = can_open ? load_->request().files : std::vector<Path>();
    } else if (replaces_scene(*result)) {
        // Whether a drop replaces the scene is known only now. A file that is no good never gets as far as
        // the question.
        after_asking(workspace_, [this, time_before = workspace_.scene_file_time,
                                  loaded = std::make_shared<Loaded>(std::move(*result))](Workspace& w) {
            // If the answer was to save over the very file that was read, what is shown is already its newest
            // form.
            if (w.scene_file.empty() || w.scene_file != loaded->opened.scene_file ||
                w.scene_file_time == time_before) {
                show(*loaded);
            }
        });
    } else {
        show(*result);
    }
}

void Viewer::show(Loaded& loaded) {
    adopt(workspace_, loaded);
    if (loaded.brings_character()) {
        workspace_.crowd_log = {};
        layout_.viewport.load(loaded.opened.scene.actor, std::move(loaded.draw_data));
    }
    if (flags_are_pending_) {
        print_warnings(workspace_.warnings);
        apply_flags(loaded.opened);
    }
    store_settings();
}

void Viewer::apply_flags(const Opened& opened) {
    Scene& scene = workspace_.scene = make_scene(opened, scene_flags_, SceneUse::Window).or_throw();
    print_warnings(note_passed_over_clip(opened, scene_flags_, scene));
    workspace_.rewind();
    workspace_.tab =
        scene.plays_graph && workspace_.tab != SideTab::Warnings ? SideTab::Blend : workspace_.tab;
    workspace_.tab = !scene.plays_graph && workspace_.tab == SideTab::Blend ? SideTab::Joint : workspace_.tab;
    workspace_.tab = scene_flags_.goals.empty() ? workspace_.tab : SideTab::Ik;
    workspace_.tab = scene.compression.is_on ? SideTab::Compress : workspace_.tab;
    workspace_.tab =
        picture_flags_.against.empty() && window_flags_.rules.empty() ? workspace_.tab : SideTab::Check;
    workspace_.tab = scene_flags_.crowd ? SideTab::Crowd : workspace_.tab;
    if (opened.speech || scene_flags_.solo || picture_flags_.frames_face) {
        workspace_.tab = SideTab::Face;
        workspace_.requests.framing = Framing::Face;
    }
    workspace_.view.guides = picture_flags_.view.guides;
    if (workspace_.view.guides.source || workspace_.view.guides.reference_pose) {
        workspace_.tab = SideTab::Retarget;
    }
    workspace_.selected_node = scene.graph.root;
    workspace_.select_joint(make_view(scene.character(), picture_flags_).or_throw().selected_joint);
    workspace_.camera = make_camera(opened, picture_flags_);
    workspace_.follower = {};
    if (const double time = scene_flags_.time.value_or(opened.time);
        (scene_flags_.time || time > 0.0) && workspace_.timeline() != nullptr) {
        workspace_.transport.head = {
            .time = std::min(time, scene.plays_graph ? GraphRun::kLongest : scene.current_clip()->duration)};
    }
    // Flags that rewrite a scene file's graph or rigging are an edit like any other.
    if (workspace_.scene_file.empty() ||
        (scene.graph == opened.scene.graph && scene.rigging == opened.scene.rigging)) {
        start_afresh(workspace_);
    }
    workspace_.update_frame();
}

bool Viewer::handle_quitting() {
    if (window_.take_close_request() || std::exchange(workspace_.requests.quit, false)) {
        after_asking(workspace_, [this](Workspace&) { may_quit_ = true; });
        frames_owed_ = kFramesToSettle;
    }
    return may_quit_;
}

bool Viewer::draw_frame() {
    const glm::ivec2 size = window_.size();
    if (size.x == 0 || size.y == 0) {
        return !handle_quitting();
    }
    const Clock::time_point now = Clock::now();
    const double elapsed = seconds(now - std::exchange(last_frame_, now));
    if (workspace_.is_animating() && was_playing_) {
        workspace_.advance_by(elapsed);
        frames_owed_ = std::max(frames_owed_, 2);
    }
    update_tour(elapsed);
    input_.feed(window_.events, workspace_);
    interface_.set_scale(window_.scale());
    interface_.begin_frame(size, static_cast<float>(elapsed));
    layout_.draw(workspace_, load_.get());
    was_playing_ = workspace_.is_animating();
    loudspeaker_.update(workspace_);
    if (!ImGui::IsAnyItemActive() && workspace_.steering.held.empty() && !tour_.is_on()) {
        const Actor* before = workspace_.scene.actor.get();
        workspace_.commit();
        frames_owed_ = before != workspace_.scene.actor.get() ? kFramesToSettle : frames_owed_;
    }
    if (std::string title = window_title(workspace_); title != title_) {
        window_.set_title(title_ = std::move(title));
    }
    begin_window_frame(size);
    interface_.end_frame();
    window_.update_pointer();

    frames_owed_ = std::max(frames_owed_ - 1, interface_.needs_another_frame() ? 1 : 0);
    ++frames_drawn_;
    frames_since_load_ += is_busy() || interface_.needs_another_frame() ? 0 : 1;
    const bool is_last =
        handle_quitting() || (window_flags_.quit_after && frames_since_load_ >= *window_flags_.quit_after);
    if (is_last && !window_flags_.screenshot.empty()) {
        require_output(window_flags_.screenshot, files_of(workspace_).files);
        write_file_atomically(window_flags_.screenshot, encode_png(read_framebuffer(size))).or_throw();
    }
    window_.present();
    if (!window_flags_.ui_report.empty()) {
        const bool is_unsettled =
            is_busy() || !window_.events.empty() || (frames_owed_ > 1 && workspace_.steering.held.empty());
        write_file_atomically(window_flags_.ui_report,
                              ui_report(workspace_, interface_, is_unsettled, frames_drawn_))
            .or_throw();
    }
    return !is_last;
}

}  // namespace sinew

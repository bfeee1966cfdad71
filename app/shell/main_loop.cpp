#include "app/shell/main_loop.h"

#include "app/cli/console.h"
#include "app/document/input_files.h"
#include "app/shell/shell_offer.h"
#include "app/shell/ui_report.h"
#include "app/shell/workspace/file_requests.h"
#include "engine/core/text.h"
#include "engine/platform/locations.h"
#include "engine/render/context.h"

namespace sinew {
namespace {

constexpr int kFramesToSettle = 4;

Path settings_file() {
    return settings_folder() / "settings.json";
}

std::string window_title(const Document& document) {
    if (!document.is_open()) {
        return "Sinew";
    }
    const Path& file =
        document.scene_file().path.empty() ? document.sources().files.front() : document.scene_file().path;
    return fmt::format("{}{} – Sinew", document.has_unsaved_work() ? "• " : "",
                       document.is_demo() ? "Demo" : printable(file.filename().string()));
}

template <class Duration>
double seconds(Duration duration) {
    return std::chrono::duration<double>(duration).count();
}

}  // namespace

MainLoop::MainLoop(const Features& features, const Request& request, WindowOptions options)
    : options_(std::move(options)),
      workspace_(features, [this] { window_->wake(); }),
      window_(options_.open_window(restore_settings())),
      interface_(window_->scale(), glsl_version()),
      loader_(workspace_, request, !options_.never_reloads,
              {[this](const std::shared_ptr<const Actor>& actor, DrawData data) {
                   layout_.viewport.load(actor, std::move(data), workspace_.document.sources());
                   was_playing_ = false;  // The time that this takes is not played.
                   store_settings();
               },
               std::bind_front(&Viewport::add_texture, &layout_.viewport),
               std::bind_front(&Viewport::share_with, &layout_.viewport)}) {
    window_->connect_interface();
    loader_.is_scripted = options_.quit_after.has_value();
    interface_.marks_controls = !options_.ui_report.empty();
    gather_offers(workspace_);
}

const Settings& MainLoop::restore_settings() {
    std::vector<Warning> faults;
    const Result<Settings> settings = load_settings(settings_file(), &faults);
    print_warnings(faults);
    if (settings) {
        stored_settings_ = workspace_.settings = *settings;
    } else {
        print_warnings({{{"settings", settings.error().message()}}});
    }
    const Settings& kept = workspace_.settings;
    workspace_.view.settings = {.heat_map = kept.heat_map,
                                .bones = kept.bones,
                                .axes = kept.axes,
                                .names = kept.names,
                                .grid = kept.grid};
    workspace_.document.transport.mode = kept.loop_mode;
    return kept;
}

void MainLoop::store_settings() {
    Settings& settings = workspace_.settings;
    window_->store_placement(settings);
    settings.heat_map = workspace_.view.settings.heat_map;
    settings.bones = workspace_.view.settings.bones;
    settings.axes = workspace_.view.settings.axes;
    settings.names = workspace_.view.settings.names;
    settings.grid = workspace_.view.settings.grid;
    settings.loop_mode = workspace_.document.transport.mode;
    // A scripted run leaves the user's preferences as they were.
    if (!stored_settings_ || *stored_settings_ == settings || options_.quit_after) {
        return;
    }
    stored_settings_ = settings;
    if (const Status saved = save_settings(settings_file(), settings); !saved) {
        print_warnings({{{"settings", saved.error().message()}}});
        stored_settings_.reset();
    }
}

void MainLoop::run() {
    workspace_.document.physics_budget = std::chrono::milliseconds(25);
    workspace_.document.retargets_in_background = true;
    window_->run([this] { return plan_pause(); }, [this] { return take_turn(); });
}

bool MainLoop::take_turn() {
    if (!window_->events.empty() || std::exchange(window_->is_damaged, false)) {
        frames_owed_ = kFramesToSettle;
        tooltip_is_due_ = true;
    }
    if (!window_->dropped_files.empty()) {
        request_load(workspace_, std::exchange(window_->dropped_files, {}), LoadIntent::Dropped);
        workspace_.dialog = {};
        frames_owed_ = kFramesToSettle;
    }
    frames_owed_ = workspace_.jobs.update() || workspace_.next_load ? kFramesToSettle : frames_owed_;
    has_new_texture_ = loader_.update(!ImGui::IsAnyMouseDown() && workspace_.activity != Activity::Script &&
                                      !std::holds_alternative<UnsavedQuestion>(workspace_.dialog));
    frames_owed_ = has_new_texture_ ? kFramesToSettle : frames_owed_;
    offer_past_crash();
    if (Clock::now() >= next_backup_ && !ImGui::IsAnyMouseDown()) {
        back_up_scene();
    }
    const bool goes_on = draw_frame();
    if (!goes_on || (options_.may_end_unwarned && !ImGui::IsAnyMouseDown())) {
        store_settings();
    }
    if (!goes_on) {
        backup_.discard();
    }
    return goes_on;
}

/// It waits for the first load, which would clear the notice.
void MainLoop::offer_past_crash() {
    if (options_.quit_after || workspace_.is_loading() || std::exchange(has_looked_for_crashes_, true)) {
        return;
    }
    if (const std::optional<PastCrash> crash = take_past_crash()) {
        workspace_.document.notice = notice_of(*crash);
        if (!crash->scene.empty()) {
            workspace_.settings.remember({crash->scene});  // So that it outlasts the notice.
        }
        frames_owed_ = kFramesToSettle;
    }
}

void MainLoop::back_up_scene() {
    if (options_.quit_after || workspace_.activity == Activity::Script ||
        next_backup_ == Clock::time_point::max()) {
        return;
    }
    next_backup_ = Clock::now() + std::chrono::seconds(2);
    if (const Status kept = backup_.update(workspace_.document, camera_to_save(workspace_)); !kept) {
        print_warnings({{{"backup", "Unsaved work is not kept for a crash: " + kept.error().message()}}});
        next_backup_ = Clock::time_point::max();
    }
}

Pause MainLoop::plan_pause() {
    const bool is_minimized = window_->size().x == 0;
    const bool has_work = frames_owed_ > 0 || workspace_.activity == Activity::Script ||
                          workspace_.document.is_animating() || !window_->events.empty() ||
                          (options_.quit_after && !is_busy());
    if (has_work && !is_minimized) {
        return Pause::UntilNextFrame;
    }
    if (std::exchange(tooltip_is_due_, false)) {
        frames_owed_ = kFramesToSettle;
        return Pause::UntilTooltip;
    }
    store_settings();
    back_up_scene();
    return Pause::UntilWoken;
}

bool MainLoop::handle_quitting() {
    if (window_->take_close_request() || std::exchange(workspace_.wants_to_quit, false)) {
        after_asking(workspace_, [this] { may_quit_ = true; });
        frames_owed_ = kFramesToSettle;
    }
    return may_quit_ && std::ranges::none_of(workspace_.features, &Feature::owes_a_file);
}

bool MainLoop::draw_frame() {
    Document& document = workspace_.document;
    const glm::ivec2 size = window_->size();
    if (size.x == 0 || size.y == 0) {
        workspace_.update_features(0.0);
        return !handle_quitting();
    }
    const Clock::time_point now = Clock::now();
    const double elapsed = seconds(now - std::exchange(last_frame_, now));
    if (document.is_animating() && was_playing_) {
        document.advance_by(elapsed);
        frames_owed_ = std::max(frames_owed_, 2);
    }
    input_.feed(window_->events, workspace_);
    workspace_.update_features(elapsed);
    interface_.set_scale(window_->scale());
    interface_.begin_frame(size, static_cast<float>(elapsed));
    layout_.draw(workspace_);
    was_playing_ = document.is_animating();
    if (!ImGui::IsAnyItemActive() && workspace_.activity == Activity::None) {
        const Actor* before = document.scene.actor.get();
        document.commit();
        retargeting_.update(document, workspace_.jobs);
        frames_owed_ = before != document.scene.actor.get() ? kFramesToSettle : frames_owed_;
    }
    if (std::string title = window_title(document); title != title_) {
        window_->set_title(title_ = std::move(title));
    }
    begin_window_frame(size);
    interface_.end_frame();
    window_->update_pointer();

    frames_owed_ = std::max(frames_owed_ - 1, interface_.needs_another_frame() ? 1 : 0);
    ++frames_drawn_;
    const bool is_catching_up = !document.transport.head.is_playing && document.physics_progress < 1.0F;
    frames_since_load_ += is_busy() || is_catching_up || interface_.needs_another_frame() ? 0 : 1;
    const bool is_last =
        handle_quitting() || (options_.quit_after && frames_since_load_ >= *options_.quit_after);
    if (is_last && !options_.screenshot.empty()) {
        require_output(options_.screenshot, document.input_files());
        write_file_atomically(options_.screenshot, encode_png(read_framebuffer(size))).or_throw();
    }
    window_->present();
    if (!options_.ui_report.empty()) {
        const bool is_unsettled = is_busy() || !window_->events.empty() ||
                                  (frames_owed_ > 1 && workspace_.activity != Activity::Gesture);
        write_file_atomically(options_.ui_report,
                              ui_report(workspace_, interface_, is_unsettled, frames_drawn_))
            .or_throw();
    }
    return !is_last;
}

}  // namespace sinew

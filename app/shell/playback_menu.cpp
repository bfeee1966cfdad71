#include "app/shell/panels/panels.h"
#include "app/shell/shell_offer.h"

namespace sinew {
namespace {

void start_range_here(Transport& t, const Clip& clip) {
    const double end = t.range(clip).end;
    t.set_loop_range(clip, t.frame(clip), t.head.time < end ? frame_at(clip, end) : last_frame(clip));
}

void end_range_here(Transport& t, const Clip& clip) {
    const double start = t.range(clip).start;
    t.set_loop_range(clip, t.head.time > start ? frame_at(clip, start) : 0, t.frame(clip));
}

/// It goes through the clips that the search leaves, and with no search the saved pose too.
void step_clip(Workspace& workspace, int direction) {
    const Scene& scene = workspace.document.scene;
    constexpr std::ptrdiff_t kSavedPose = -1;
    std::vector<std::ptrdiff_t> choices(workspace.clips.search.empty() ? 1 : 0, kSavedPose);
    std::ranges::copy(workspace.clips.listed(scene), std::back_inserter(choices));
    if (choices.empty()) {
        return;
    }
    const auto now = scene.current_clip() != nullptr ? static_cast<std::ptrdiff_t>(*scene.clip) : kSavedPose;
    const auto place = direction > 0 ? std::ranges::upper_bound(choices, now) - choices.begin()
                                     : std::ranges::lower_bound(choices, now) - choices.begin() - 1;
    const std::ptrdiff_t next = choices[(place + std::ssize(choices)) % std::ssize(choices)];
    workspace.document.select_clip(next == kSavedPose ? std::nullopt : std::optional<std::size_t>(next));
}

void step_speed(Transport& transport, int direction) {
    const auto now = std::ranges::lower_bound(kSpeeds, transport.speed) - kSpeeds.begin();
    transport.speed = kSpeeds[std::clamp<std::ptrdiff_t>(now + direction, 0, kSpeeds.size() - 1)];
}

void add_timeline_actions(Workspace& workspace) {
    const Menu menu = workspace.offers.group("Timeline");
    Document& document = workspace.document;
    const auto zoom = [&](double factor) {
        document.time_view.zoom(*document.timeline(), factor, document.transport.head.time);
    };
    menu.add(
        "add_marker", "Add a marker", kCtrl | 'M', [&] { add_marker(workspace); }, Needs::Clip);
    menu.add(
        "previous_marker", "Previous marker", kCtrl | GLFW_KEY_LEFT, [&] { step_to_marker(document, -1); },
        Needs::Clip);
    menu.add(
        "next_marker", "Next marker", kCtrl | GLFW_KEY_RIGHT, [&] { step_to_marker(document, 1); },
        Needs::Clip);
    menu.add_line();
    menu.add(
        "zoom_in_time", "Zoom in on the playhead", 'Z', [=] { zoom(0.5); }, Needs::Clip);
    menu.add(
        "zoom_out_time", "Zoom out", kShift | 'Z', [=] { zoom(2.0); }, Needs::Clip);
    menu.add(
        "show_all_time", "Show the whole clip", 0, [&] { document.time_view.show_all(); }, Needs::Clip);
    menu.add_line();
    TimeUnit& current = workspace.settings.time_unit;
    for (const TimeUnit unit : {TimeUnit::Frames, TimeUnit::Seconds, TimeUnit::Timecode}) {
        const std::string word(kTimeUnitWords[static_cast<std::size_t>(unit)]);
        menu.add("time/" + word, "Count in " + word, 0, [&current, unit] { current = unit; }).is_on =
            [&current, unit] { return current == unit; };
    }
}

}  // namespace

void add_playback_menu(Workspace& workspace) {
    const Menu menu = workspace.offers.menu("Playback");
    Document& document = workspace.document;
    Transport& transport = document.transport;
    // A move of the timeline leaves the bind pose, in which nothing would be seen to move.
    const auto move = [&](const char* id, const char* label, int key,
                          void (*how)(Transport&, const Clip&)) -> Action& {
        const auto run = [&document, how] {
            document.scene.shows_bind_pose = false;
            how(document.transport, *document.timeline());
        };
        return menu.add(id, label, key, run, Needs::Clip);
    };
    const auto step_to_key = [&](int direction) { transport.step_to_key(document.key_marks(), direction); };
    move("play", "Play or pause", ' ',
         [](auto& t, auto& clip) { t.head.is_playing ? t.pause(clip) : t.play(clip, false); });
    move("play_backward", "Play backward", 'J', [](auto& t, auto& clip) { t.play(clip, true); });
    move("pause", "Pause", 'K', [](auto& t, auto& clip) { t.pause(clip); });
    move("play_forward", "Play forward", 'L', [](auto& t, auto& clip) { t.play(clip, false); });
    menu.add_line();
    move("previous_frame", "Previous frame", GLFW_KEY_LEFT, [](auto& t, auto& clip) {
        t.step(clip, -1);
    }).repeats = true;
    move("next_frame", "Next frame", GLFW_KEY_RIGHT, [](auto& t, auto& clip) { t.step(clip, 1); }).repeats =
        true;
    menu.add("previous_key", "Previous key of the joint", ',', [=] { step_to_key(-1); }).repeats = true;
    menu.add("next_key", "Next key of the joint", '.', [=] { step_to_key(1); }).repeats = true;
    move("first_frame", "First frame", GLFW_KEY_HOME,
         [](auto& t, auto& clip) { t.go_to_frame(clip, frame_at(clip, t.range(clip).start)); });
    move("last_frame", "Last frame", GLFW_KEY_END,
         [](auto& t, auto& clip) { t.go_to_frame(clip, frame_at(clip, t.range(clip).end)); });
    menu.add_line();
    menu.add("previous_clip", "Previous clip", GLFW_KEY_UP, [&] { step_clip(workspace, -1); }).repeats = true;
    menu.add("next_clip", "Next clip", GLFW_KEY_DOWN, [&] { step_clip(workspace, 1); }).repeats = true;
    menu.add_line();
    menu.add("slower", "Slower", '[', [&] { step_speed(transport, -1); }).repeats = true;
    menu.add("faster", "Faster", ']', [&] { step_speed(transport, 1); }).repeats = true;
    menu.add(
        "loop_mode", "Once, loop or ping-pong", 'R', [&] { cycle(transport.mode, LoopMode::PingPong); },
        Needs::Clip);
    menu.add_line("end_of_options");
    move("range_start", "Start the loop range here", 'I', start_range_here);
    move("range_end", "End the loop range here", 'O', end_range_here);
    move("range_clear", "Clear the loop range", 'U', [](auto& t, auto&) { t.loop_range.reset(); });
    add_timeline_actions(workspace);
    menu.add("timeline").draw = [&] { draw_submenu(workspace, "Timeline"); };
}

}  // namespace sinew

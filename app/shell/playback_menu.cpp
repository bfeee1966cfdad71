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
    const std::vector<Clip>& clips = scene.character().clips;
    const std::size_t choices = clips.size() + 1;
    std::size_t next = scene.clip && !scene.plays_graph ? *scene.clip + 1 : 0;
    for (std::size_t tries = 0; tries < choices; ++tries) {
        next = (next + choices + direction) % choices;
        if (next == 0 ? workspace.lists.clip_search.empty() : workspace.lists.lists(clips[next - 1])) {
            workspace.document.select_clip(next == 0 ? std::nullopt : std::optional(next - 1));
            return;
        }
    }
}

void step_speed(Transport& transport, int direction) {
    const auto now = std::ranges::lower_bound(kSpeeds, transport.speed) - kSpeeds.begin();
    transport.speed = kSpeeds[std::clamp<std::ptrdiff_t>(now + direction, 0, kSpeeds.size() - 1)];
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
}

}  // namespace sinew

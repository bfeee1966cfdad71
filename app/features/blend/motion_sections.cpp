#include <fmt/core.h>

#include "app/features/blend/blend.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

constexpr std::array<std::string_view, 4> kPaths = {"Automatic", "Straight line", "Line and turn",
                                                    "Frame by frame"};

/// The clip that plays alone, or that of the selected node.
std::optional<std::size_t> clip_at_hand(const GraphEditor& editor) {
    const Scene& scene = editor.document.scene;
    if (!scene.plays_graph) {
        return scene.clip;
    }
    const Node* node = find_named(editor.graph.nodes, editor.selection.node);
    const Result<std::size_t> clip = node != nullptr && node->kind == NodeKind::Clip
                                         ? look_up_clip(scene.character(), node->clip)
                                         : Error{};
    return clip ? std::optional(*clip) : std::nullopt;
}

void draw_axes(RootMotionOptions& options) {
    const float width = ImFloor((begin_row({"", "Takes out"}) - points(6)) / 4);
    for (const auto& [name, is_on] : {std::pair("X", &options.axes.x),
                                      {"Y", &options.axes.y},
                                      {"Z", &options.axes.z},
                                      {"Turn", &options.turns}}) {
        *is_on = button({fmt::format("axis/{}", name), name,
                         "Whether this goes into the root, or stays in the pose"},
                        *is_on, width) != *is_on;
        join_next();
    }
    ImGui::NewLine();
}

void draw_root_motion(GraphEditor& editor) {
    Document& document = editor.document;
    RootMotionOptions& options = document.scene.clip_options.root_motion;
    if (!section("section.root", "Root motion", false, kRootMotionTitles[static_cast<int>(options.mode)])) {
        return;
    }
    choice_row({"root_mode", "Show",
                "As authored jumps back at each loop; Travel on goes on from where it got to (M)"},
               options.mode, kRootMotionTitles);
    choice_row(
        {"root_path", "Path", "What the root follows. The rest, such as the hips' sway, stays in the pose"},
        options.path, kPaths);
    draw_axes(options);
    if (const auto clip = clip_at_hand(editor)) {
        const ClipPlayer& player = document.frame.animator.player_of(document.scene, *clip);
        const Placement loop = inverse(player.root().at(0.0)) * player.root().at(player.duration());
        figure_row("This clip", fmt::format("{:.2f} m, {:.0f}°", glm::length(loop.position),
                                            glm::degrees(loop.heading) + 0.0));
        figure_row("Its path", kPaths[static_cast<int>(player.root().path())]);
    }
    if (!editor.graph.root.empty()) {
        number_or_parameter_row(editor, {"turn", "Turn", "Steers the graph, in degrees a second to the left"},
                                editor.graph.turn, -180.0F, 180.0F);
    }
}

void draw_footfalls(const ClipPlayer& player) {
    const float width = begin_row({"", "Footfalls"});
    ImGui::InvisibleButton("footfalls", {width, ImGui::GetFrameHeight()});
    tooltip(player.gait().has_steps() ? "When each foot is on the ground. Clips are kept in step by these"
                                      : "No footfalls were found in this clip");
    const ImVec2 corner = ImGui::GetItemRectMin();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, ImGui::GetItemRectMax(), color::kField, points(4));
    const auto x_of = [&](double time) {
        return corner.x + width * ImSaturate(static_cast<float>(time / player.duration()));
    };
    for (std::size_t foot = 0; foot < 2; ++foot) {
        const float top = corner.y + points(foot == 0 ? 5 : 14);
        for (const Contact& contact : player.study().contacts[foot]) {
            for (const double shift : {0.0, player.duration()}) {
                list.AddRectFilled({x_of(contact.landing - shift), top},
                                   {x_of(contact.lift - shift), top + points(7)},
                                   foot == 0 ? color::kAccent : color::kDimText);
            }
        }
    }
}

void draw_loop(GraphEditor& editor) {
    if (!section("section.loop", "Loop", false)) {
        return;
    }
    Scene& scene = editor.document.scene;
    const std::optional<std::size_t> clip = clip_at_hand(editor);
    if (!clip) {
        hint("Pick a clip, in the list or in the tree, to see how its loop closes.");
        return;
    }
    const ClipPlayer& player = editor.document.frame.animator.player_of(scene, *clip);
    const LoopSeam seam = player.measure_seam();
    const std::vector<std::string>& joints = scene.character().skeleton.names;
    figure_row("Jump", fmt::format("{:.1f} mm at {}", seam.position_mm,
                                   without_namespace(joints[seam.position_joint])));
    figure_row("Jolt", fmt::format("{:.2f} m/s at {}", seam.velocity,
                                   without_namespace(joints[seam.velocity_joint])));
    draw_footfalls(player);
    std::map<std::string, float>& seams = scene.clip_options.seam_seconds;
    const std::string& name = scene.character().clips[*clip].name;
    float seconds = seams.contains(name) ? seams[name] : 0.0F;
    if (slider_row({"seam", "Smooth, s",
                    "Spread the jump in position and velocity over this long on each side of the seam"},
                   seconds, 0.0F, std::min(0.5F * static_cast<float>(player.duration()), 1.0F))) {
        seams[name] = seconds;
        std::erase_if(seams, [](const auto& entry) { return entry.second <= 0.0F; });
    }
}

void draw_guides(Workspace& workspace) {
    if (!section("section.guides", "Onion skins and trails", false)) {
        return;
    }
    GuideOptions& guides = workspace.view.settings.guides;
    whole_row(
        {"onion_skins", "Onion skins", "Ghosts of the past in blue, and of the future in orange (Shift+O)"},
        guides.onion_skins, 0, 8, "%.0f each side");
    whole_row({"onion_frames", "Apart by", "The frames between two ghosts"}, guides.onion_frames, 1, 120,
              "%.0f frames");
    check_row(
        {"joint_trail", "Joint trail", "The path of the selected joint, with a dot for each frame (Shift+T)"},
        guides.joint_trail);
    check_row({"root_trail", "Root trail", "Where the character has been, while it travels on"},
              guides.root_trail);
}

}  // namespace

void draw_motion_sections(GraphEditor& editor) {
    draw_root_motion(editor);
    draw_loop(editor);
    draw_guides(editor.workspace);
    Fade& fade = editor.document.scene.clip_fade;
    if (section("section.fade", "Changing clip", false, fmt::format("{:.2f} s", fade.seconds))) {
        fade_rows(fade);
    }
}

}  // namespace sinew

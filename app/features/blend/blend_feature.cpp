#include <nlohmann/json.hpp>

#include "app/features/blend/blend.h"

namespace sinew {
namespace {

constexpr std::string_view kBlendTab = "blend";

/// Draws the root's speed and, while steering, the keys that steer.
void draw_motion_plate(Document& document, bool is_steered, const ImRect& area) {
    const Scene& scene = document.scene;
    if (scene.shows_bind_pose || document.timeline() == nullptr ||
        (!extracts_root(scene.clip_options.root_motion.mode) &&
         !(scene.plays_graph && document.frame.animator.run_of(scene).plan().extracts_root))) {
        return;
    }
    std::vector<std::pair<std::string, std::string>> lines = {
        {fmt::format("{:.2f} m/s", root_speed(scene, document.scene_time(), document.frame.animator)), ""}};
    for (const Parameter& parameter : scene.graph.parameters) {
        std::vector<std::string_view> keys;
        for (const auto& control : parameter.controls) {
            keys.push_back(kControlKeys[static_cast<std::size_t>(control.first)]);
        }
        if (!keys.empty() && is_steered) {
            lines.emplace_back(fmt::format("{}", fmt::join(keys, ", ")), parameter.name);
        }
    }
    float keys_width = 0.0F;
    float names_width = 0.0F;
    for (const auto& [keys, name] : lines) {
        keys_width = std::max(keys_width, text_size(keys, Font::Bold).x + (name.empty() ? 0.0F : points(12)));
        names_width = std::max(names_width, text_size(name).x);
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    ImVec2 pen = area.Min + ImVec2(points(22), points(scene.compares_skinning ? 78 : 19));
    list.AddRectFilled(pen - ImVec2(points(10), points(7)),
                       pen + ImVec2(keys_width + names_width + points(10),
                                    points(21) * static_cast<float>(lines.size()) + points(2)),
                       color::kPlate, points(6));
    for (const auto& [keys, name] : lines) {
        draw_text(list, pen, keys, {name.empty() ? color::kText : color::kAccent, Font::Bold});
        draw_text(list, pen + ImVec2(keys_width, 0.0F), name, {color::kDimText});
        pen.y += points(21);
    }
}

void toggle_graph(Workspace& workspace) {
    Document& document = workspace.document;
    workspace.tab = kBlendTab;
    if (!document.scene.graph.root.empty()) {
        document.scene.plays_graph ? document.select_clip(document.scene.clip) : document.select_graph();
    }
}

void toggle_steering(Workspace& workspace, Steering& steering) {
    Document& document = workspace.document;
    steering.is_on = !steering.steers(document.scene);
    if (steering.is_on && !document.scene.plays_graph) {
        toggle_graph(workspace);
    }
    if (steering.is_on && !steering.steers(document.scene)) {
        document.notice =
            Notice{"No parameter has a key yet. Give one a key under Parameters in the Blend panel."};
    }
}

class BlendFeature : public Feature {
    void declare(CommandLine& line) override {
        add_blend_flags(line);
        line.window.add("--graph", "Opens the graph's canvas", [](Setup& setup) { setup.page = kGraphPage; });
    }

    void offer(Workspace& workspace) override {
        Scene& scene = workspace.document.scene;
        ViewSettings& view = workspace.view.settings;
        int& onion_skins = view.guides.onion_skins;
        const auto draw_weight = [&](std::uint32_t joint) {
            if (Mask* mask = find_named(scene.graph.masks, selection_.mask)) {
                draw_mask_bar(*mask, scene.character().skeleton, joint, view.mask[joint]);
            }
        };
        const Menu menu = workspace.offers.menu("Motion");
        menu.add("graph", "Play the blend graph", 'P', [&] { toggle_graph(workspace); }).is_on = [&] {
            return scene.plays_graph;
        };
        menu.add("steer", "Steer with W A S D E", kShift | 'P',
                 [&] { toggle_steering(workspace, steering_); })
            .is_on = [&] { return steering_.steers(scene); };
        Document& document = workspace.document;
        menu.add("record", "Record the parameters", kShift | 'R',
                 [&] { document.set_recording(!document.is_recording()); })
            .is_on = [&] { return document.is_recording(); };
        menu.add_line();
        menu.add("root_motion", "Keep, in place or travel", 'M',
                 [&mode = scene.clip_options.root_motion.mode] {
                     mode = mode == RootMotionMode::RootJoint ? RootMotionMode::Keep : mode;
                     cycle(mode, RootMotionMode::Travel);
                 });
        menu.add("onion", "Onion skins", kShift | 'O', [&] { onion_skins = onion_skins > 0 ? 0 : 2; }).is_on =
            [&] { return onion_skins > 0; };
        menu.add_toggle("trail", "Trail of the joint", kShift | 'T', view.guides.joint_trail);
        workspace.offers.add_tab({kBlendTab, "Blend", "Blends, layers, states, root motion and loops",
                                  [&] { draw_blend_panel(workspace, selection_); }, Tab::Yields::ToVertex},
                                 icon::kBlend);
        workspace.offers.pages.push_back({kGraphPage, "Graph", icon::kGraph, "The blend graph, on a canvas",
                                          kShift | 'G', [&] { draw_graph_parameters(workspace, selection_); },
                                          [&] { draw_graph_page(workspace, selection_, canvas_); }});
        workspace.offers.joint_columns.push_back(
            {"editing a mask", [&] { return !view.mask.empty(); }, draw_weight});
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        Document& document = workspace.document;
        Scene& scene = document.scene;
        if (steering_.steers(scene) && steering_.apply(document)) {
            document.frame.animator.is_live = true;  // Even if it was paused, it goes on from where it is.
            document.transport.play(*document.timeline(), false);
        }
        selection_.node = selection_.node.empty() ? scene.graph.root : selection_.node;
        const Mask* mask = find_named(scene.graph.masks, selection_.mask);
        workspace.view.settings.mask =
            mask != nullptr && (workspace.tab == kBlendTab || workspace.page == kGraphPage)
                ? weigh_mask(*mask, scene.character()).joints
                : std::vector<float>();
        workspace.activity = steering_.held.empty() ? workspace.activity : Activity::Gesture;
    }

    void on_load(Workspace& workspace, const Loaded& loaded, const Scene& /*before*/) override {
        const Scene& scene = workspace.document.scene;
        if (loaded.intent != LoadIntent::Open) {
            return;
        }
        selection_.node.clear();
        selection_.mask.clear();
        selection_.machine.clear();
        canvas_.fit();
        steering_.is_on = can_be_steered(scene.graph);
        if (!loaded.opened.has_scene_faults() && (scene.plays_graph || workspace.tab == kBlendTab)) {
            workspace.tab = scene.plays_graph ? kBlendTab : kJointTab;
        }
    }

    void on_event(Workspace& workspace, DocumentEvent event) override {
        if (event == DocumentEvent::GraphSelected) {
            workspace.tab = kBlendTab;
        } else if (event == DocumentEvent::ClipLayered) {
            selection_.node = workspace.document.scene.graph.root;
        }
    }

    bool use_input(Workspace& workspace, const InputEvent& event) override {
        const auto* key = std::get_if<KeyChange>(&event);
        return key != nullptr && steering_.use_key(workspace.document.scene, *key);
    }

    bool use_escape(Workspace& /*workspace*/) override { return !std::exchange(selection_.mask, {}).empty(); }

    void draw_overlay(Workspace& workspace, const ViewportFrame& viewport) override {
        if (workspace.activity != Activity::Script) {
            draw_motion_plate(workspace.document, steering_.steers(workspace.document.scene), viewport.area);
        }
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        for (const Parameter& parameter : workspace.document.scene.graph.parameters) {
            json["parameters"][parameter.name] = parameter.value_at(workspace.document.transport.head.time);
            json["recorded"][parameter.name] = parameter.changes.size();
        }
        json["graph_zoom"] = canvas_.zoom();
    }

    GraphSelection selection_;
    Steering steering_;
    Canvas canvas_{2.0F, 1.0F};
};

}  // namespace

std::unique_ptr<Feature> make_blend_feature() {
    return std::make_unique<BlendFeature>();
}

}  // namespace sinew

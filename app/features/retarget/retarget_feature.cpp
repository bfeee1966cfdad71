#include <nlohmann/json.hpp>

#include "app/features/retarget/retarget.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/view/gizmo.h"
#include "engine/retarget/mirror.h"

namespace sinew {
namespace {

constexpr std::string_view kRetargetTab = "retarget";

void mirror(Setup& setup, const std::string& clip) {
    Scene& scene = setup.scene;
    const std::size_t index = look_up_clip(scene.character(), clip).or_throw();
    if (index >= first_speech_clip(*scene.actor)) {
        refuse("a speech has no left and right to swap", "Name another clip.");
    }
    set_mirrored(scene, index, true);
}

/// Retargeting is slow, so it is done once for all the clips that flags have mirrored.
void assemble_mirrored(Setup& setup) {
    Scene& scene = setup.scene;
    if (scene.retargeting.mirrored == setup.opened.scene.retargeting.mirrored) {
        return;
    }
    const std::vector<Warning> known = scene.character().warnings;
    scene.actor = actor_for(scene);
    for (const Warning& warning : scene.character().warnings) {
        if (std::ranges::count(known, warning.message, &Warning::message) == 0) {
            refuse(warning.message.substr(0, warning.message.size() - 1), {});
        }
    }
}

void refuse_maps_as_files(const Request& request) {
    const auto map = std::ranges::find_if(request.files, is_map_file);
    if (map != request.files.end() && request.command.empty()) {
        refuse("a map is no character and holds no clips", "Give it with --map.", map->string());
    }
}

void add_guide_flag(CommandLine& line, const char* name, const char* help, bool GuideOptions::*guide) {
    const auto show = [guide](Setup& setup) {
        setup.view.guides.*guide = true;
        setup.tab = kRetargetTab;
    };
    line.picture.add(name, help, show, SetupStage::Last);
}

void open_map(Workspace& workspace, const Path& path) {
    Document& document = workspace.document;
    const Result<MapFile> map =
        document.is_open() ? read_map_file(path)
                           : Error{path.string(), "a map needs a character", "Open the character first."};
    if (!map) {
        document.notice = notice_of(map.error());
        return;
    }
    map->apply_to(document.scene.retargeting);
    std::ranges::copy(map->warnings, std::back_inserter(document.warnings));
    document.commit();
    workspace.tab = kRetargetTab;
    document.notice = Notice{fmt::format("Applied {}. Ctrl+Z takes that back.", path.filename().string())};
}

/// On a rig with no left and right the clip stays as it is, and the notice says why.
void toggle_mirror(Document& document, std::size_t clip) {
    if (clip >= first_speech_clip(*document.scene.actor)) {
        document.notice = Notice{"A speech has no left and right to swap.", true};
        return;
    }
    const bool was_mirrored = is_mirrored(document.scene, clip);
    const std::vector<Warning> known = document.scene.character().warnings;
    set_mirrored(document.scene, clip, !was_mirrored);
    if (was_mirrored || Mirror(document.scene.character(), document.scene.actor->body_rig()).has_sides()) {
        document.commit();
        return;
    }
    document.update_actor();
    const std::vector<Warning>& now = document.scene.character().warnings;
    const auto fault = std::ranges::find_if(now, [&](const Warning& one) {
        return std::ranges::count(known, one.message, &Warning::message) == 0;
    });
    if (fault != now.end()) {
        document.notice = Notice{fault->message, true};
        set_mirrored(document.scene, clip, false);
        document.update_actor();
    }
}

class RetargetFeature : public Feature {
    void declare(CommandLine& line) override {
        line.files.add("--retarget", one_of<RetargetMode>(kRetargetWords),
                       "Default: auto, for all clips but those of an identical skeleton",
                       [](Request& request, RetargetMode mode) { request.retarget.mode = mode; });
        line.files.add("--map", any_text("FILE.sinewmap"), "A retargeting map. Repeatable",
                       [](Request& request, const std::string& file) {
                           request.other_inputs.push_back(request.retarget.maps.emplace_back(file));
                       });
        line.files.add("--no-foot-planting", "Retargets without IK on the feet",
                       [](Request& request) { request.retarget.plants_feet = false; });
        line.files.add("--mirror", any_text("CLIP"), "Swaps left and right in it. Repeatable", mirror,
                       SetupStage::Clips);
        add_guide_flag(line, "--source", "Draws a retargeted clip on its own rig too", &GuideOptions::source);
        add_guide_flag(line, "--reference-pose", "Draws the pose that retargeting starts from",
                       &GuideOptions::reference_pose);
        line.after_parsing.emplace_back([](Request& request) {
            refuse_maps_as_files(request);
            request.effects.emplace(SetupStage::Clips, assemble_mirrored);
        });
    }

    void offer(Workspace& workspace) override {
        workspace.offers.add_tab(
            {kRetargetTab, "Retarget", "Clips of other rigs on this character, and mirroring",
             [&] { panel_.draw(workspace); }},
            icon::kRetarget);
        const Scene& scene = workspace.document.scene;
        workspace.offers.clip_actions.push_back(
            {"mirror", "Mirror", [&](std::size_t clip) { toggle_mirror(workspace.document, clip); },
             [&](std::size_t clip) { return is_mirrored(scene, clip); }});
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        GuideOptions& guides = workspace.view.settings.guides;
        if (workspace.tab != kRetargetTab) {
            guides.source = guides.reference_pose = false;
        }
        panel_.turned_slot = guides.reference_pose ? panel_.turned_slot : std::nullopt;
        keep_camera(workspace.view, workspace.tab == kRetargetTab);
    }

    /// Opens the panel for clips that could be neither bound nor retargeted.
    void on_load(Workspace& workspace, const Loaded& loaded, const Scene& /*before*/) override {
        Document& document = workspace.document;
        if (loaded.intent == LoadIntent::Open) {
            camera_before_.reset();
        }
        if (loaded.intent == LoadIntent::Reload || document.scene.plays_graph) {
            return;
        }
        for (const ClipFile& file : document.scene.actor->assembly.files) {
            if (file.binding == Binding::Unmapped && file.first_clip >= loaded.first_added_clip) {
                const std::string text = "The clips of " + file.name +
                                         " move no joint yet, as they are of another rig. "
                                         "The Retarget panel says what is missing.";
                document.notice = {text, true, document.notice.value_or(Notice()).files_to_open};
                workspace.tab = kRetargetTab;
                document.select_clip(file.first_clip);
            }
        }
    }

    std::optional<LoadStep> take_files(Workspace& workspace, std::vector<Path>& paths) override {
        for (const Path& path : paths) {
            if (is_map_file(path)) {
                open_map(workspace, path);
            }
        }
        std::erase_if(paths, is_map_file);
        return std::nullopt;
    }

    bool use_mouse(Workspace& workspace, const ViewportFrame& viewport) override {
        const std::optional<glm::vec3> origin = gizmo_origin(workspace.document);
        const std::optional<Gizmo::Change> change =
            origin ? gizmo_.use_mouse(viewport.first_pane, *origin, true) : std::nullopt;
        if (change && change->turn != kNoRotation) {
            auto& turns = workspace.document.scene.retargeting.character.turns;
            glm::vec3& degrees = turns.try_emplace(slot_name(*panel_.turned_slot), 0.0F).first->second;
            degrees = to_degrees(change->turn * from_degrees(degrees));
        }
        return change.has_value();
    }

    void draw_overlay(Workspace& workspace, const ViewportFrame& viewport) override {
        if (const std::optional<glm::vec3> origin = gizmo_origin(workspace.document)) {
            gizmo_.draw(*ImGui::GetWindowDrawList(), viewport.first_pane, *origin, true);
        }
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        const Scene& scene = workspace.document.scene;
        if (const ClipFile* file = scene.clip ? source_of(*scene.actor, *scene.clip).file : nullptr) {
            json["binding"] = kBindingWords[static_cast<std::size_t>(file->binding)];
        }
        json["source_shown"] = workspace.view.poses.retarget.shows_source();
    }

    /// The panel frames two rigs. Leaving it brings back the camera as it was, wherever the character is by
    /// then.
    void keep_camera(View& view, bool is_open) {
        const bool has_left = std::exchange(was_open_, is_open) && !is_open;
        if (has_left && camera_before_) {
            view.camera = view.follower.brought_along(*camera_before_);
            view.framed_distance = framed_distance_before_;
        } else if (has_left) {
            view.framing = frame_character;
        } else if (!is_open && !view.framing) {
            camera_before_ = view.camera_at_home();
            framed_distance_before_ = view.framed_distance;
        }
    }

    [[nodiscard]] std::optional<glm::vec3> gizmo_origin(const Document& document) const {
        if (!panel_.turned_slot) {
            return std::nullopt;
        }
        const BodyRig& rig = document.scene.actor->body_rig();
        const std::int32_t joint = rig.map.joints[*panel_.turned_slot];
        return rig.is_complete() && joint != kNoJoint ? std::optional(document.frame.joint_position(joint))
                                                      : std::nullopt;
    }

    RetargetPanel panel_;
    Gizmo gizmo_;
    bool was_open_ = false;
    std::optional<Camera> camera_before_;
    std::optional<float> framed_distance_before_;
};

}  // namespace

std::unique_ptr<Feature> make_retarget_feature() {
    return std::make_unique<RetargetFeature>();
}

}  // namespace sinew

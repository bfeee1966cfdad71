#include "app/viewer/ui_report.h"

#include <nlohmann/json.hpp>

#include "app/commands/flag_values.h"
#include "app/viewer/overlay.h"
#include "app/viewer/workspace_files.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

using Json = nlohmann::json;

void describe_look(const Workspace& workspace, Json& json) {
    const Look& look = workspace.scene.look;
    json["orthographic"] = workspace.camera.is_orthographic;
    json["environment"] = look.panorama
                              ? look.environment_file.filename().string()
                              : std::string(kEnvironmentWords[static_cast<std::size_t>(look.environment)]);
    json["exposure"] = look.exposure;
    json["light_turn"] = look.light_turn;
}

void describe_scene(const Workspace& workspace, const ImRect& picture, Json& json) {
    constexpr std::array kMethods = {"authored", "lbs", "dqs"};
    const Scene& scene = workspace.scene;
    const Character& character = scene.character();
    const Clip* clip = workspace.timeline();
    json["root"] = {workspace.frame.root.position.x, workspace.frame.root.position.z,
                    glm::degrees(workspace.frame.root.heading)};
    json["vertex"] = workspace.picked ? Json(workspace.picked->vertex) : Json();
    json["attachments"] = workspace.scene.rigging.attachments.size();
    json["crowd"] = {{"count", scene.crowd.count},
                     {"baked", workspace.crowd_log.latest.is_baked},
                     {"posed", workspace.crowd_log.latest.posed}};
    if (const CompressedActor* compressed = scene.compressed()) {
        const CompressionTotals totals = totals_of(compressed->clips);
        json["compression"] = {{"error_mm", compressed->options.error_mm},
                               {"bytes", totals.bytes},
                               {"max_error_mm", totals.max_error_mm}};
    }
    if (const ClipFile* file = scene.clip ? source_of(*scene.actor, *scene.clip).file : nullptr) {
        json["binding"] = kBindingWords[static_cast<std::size_t>(file->binding)];
    }
    json["source_shown"] = workspace.retarget_view.shows_source();
    if (const auto& voice = workspace.voice; voice && voice->speech < scene.lip_sync.speeches.size()) {
        json["speech"] = {{"name", scene.lip_sync.speeches[voice->speech].name}, {"time", voice->time}};
    }
    json["sound_device"] = !workspace.lacks_sound_device;
    const Inspection& inspection = workspace.inspection;
    for (const Finding& finding : inspection.findings.value_or(std::vector<Finding>())) {
        json["findings"].push_back(finding.rule);
    }
    json["changes"] = inspection.changes ? Json(inspection.changes->size()) : Json();
    json["ghost"] = workspace.ghost() != nullptr;
    json["marked"] = workspace.view.marked.vertices.size();
    json["caption"] = workspace.caption;
    json["solo"] = scene.face.solo;
    json["unsaved"] = has_unsaved_work(workspace);
    for (const Parameter& parameter : scene.graph.parameters) {
        json["parameters"][parameter.name] = parameter.value_at(workspace.transport.head.time);
    }
    json["clip"] = clip != nullptr ? Json(clip->name) : Json();
    json["frame"] = clip != nullptr ? workspace.transport.frame(*clip) : 0;
    json["playing"] = workspace.transport.head.is_playing;
    json["reversed"] = workspace.transport.head.is_reversed;
    json["speed"] = workspace.transport.speed;
    if (const auto range = workspace.transport.loop_range; range && clip != nullptr) {
        json["loop_range"] = {frame_at(*clip, range->start), frame_at(*clip, range->end)};
    }
    json["skinning"] =
        scene.compares_skinning ? "compare" : kMethods[static_cast<std::size_t>(scene.skinning.method)];
    json["influences"] =
        scene.skinning.influences == kAllInfluences ? Json("all") : Json(scene.skinning.influences);
    json["view"] = kViewNames[static_cast<std::size_t>(workspace.view.mode)];
    describe_look(workspace, json);
    json["warnings"] = workspace.warnings.size();
    json["bind_pose"] = scene.shows_bind_pose;
    json["selected"] = workspace.view.selected_joint
                           ? Json(character.skeleton.names[*workspace.view.selected_joint])
                           : Json();
    const auto places =
        joints_on_screen(scene, workspace.frame, workspace.camera, pane_area(picture, 0, pane_count(scene)));
    for (std::size_t joint = 0; joint < places.size(); ++joint) {
        if (const auto place = places[joint]) {
            json["joints"][character.skeleton.names[joint]] = {place->x, place->y};
        }
    }
}

}  // namespace

std::string ui_report(const Workspace& workspace, const Interface& interface, bool is_busy,
                      long frames_drawn) {
    Json json = {
        {"busy", is_busy},
        {"frames_drawn", frames_drawn},
        {"files", std::vector<std::string>(workspace.sources.files.begin(), workspace.sources.files.end())},
        {"notice", workspace.notice ? Json(workspace.notice->text) : Json()}};
    json["mouse"] = {ImGui::GetMousePos().x, ImGui::GetMousePos().y};
    for (const auto& [name, area] : interface.controls) {
        json["controls"][name] = {area.Min.x, area.Min.y, area.Max.x, area.Max.y};
    }
    if (workspace.is_open()) {
        describe_scene(workspace, interface.controls.at("viewport"), json);
    }
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace sinew

#include "app/shell/ui_report.h"

#include <nlohmann/json.hpp>

#include "app/shell/view/screen_view.h"
#include "engine/render/renderer.h"

namespace sinew {
namespace {

using Json = nlohmann::json;

void describe_view(const Workspace& workspace, Json& json) {
    const Document& document = workspace.document;
    const Camera& camera = workspace.view.camera;
    json["camera"] = {{"target", {camera.target.x, camera.target.y, camera.target.z}},
                      {"yaw", glm::degrees(camera.yaw)},
                      {"pitch", glm::degrees(camera.pitch)},
                      {"distance", camera.distance},
                      {"fov", glm::degrees(camera.vertical_fov)}};
    json["camera_lock"] = workspace.view.settings.camera_lock.joint;
    json["tab"] = workspace.open_tab().id;
    json["page"] = workspace.open_page() != nullptr ? Json(workspace.page) : Json();
    json["mesh"] = document.selection.mesh
                       ? Json(document.scene.character().meshes[*document.selection.mesh].name)
                       : Json();
    json["keys"] = document.key_marks().size();
    json["recording"] = document.is_recording();
    if (const Clip* clip = document.timeline()) {
        const TimeRange shown = document.time_view.range(*clip);
        json["shown_frames"] = {shown.start * clip->fps, shown.end * clip->fps};
        json["last_frame"] = last_frame(*clip);
        json["time"] = time_text(*clip, document.transport.head.time, workspace.settings.time_unit);
    }
}

void describe_scene(const Workspace& workspace, const ImRect& picture, Json& json) {
    const Document& document = workspace.document;
    const Scene& scene = document.scene;
    const Character& character = scene.character();
    const Clip* clip = document.timeline();
    json["root"] = {document.frame.root.position.x, document.frame.root.position.z,
                    glm::degrees(document.frame.root.heading)};
    json["vertex"] = document.selection.vertex ? Json(document.selection.vertex->vertex) : Json();
    json["marked"] = document.selection.place.vertices.size();
    json["unsaved"] = document.has_unsaved_work();
    json["clip"] = clip != nullptr ? Json(clip->name) : Json();
    json["frame"] = clip != nullptr ? document.transport.frame(*clip) : 0;
    json["playing"] = document.transport.head.is_playing;
    json["reversed"] = document.transport.head.is_reversed;
    json["speed"] = document.transport.speed;
    if (const auto range = document.transport.loop_range; range && clip != nullptr) {
        json["loop_range"] = {frame_at(*clip, range->start), frame_at(*clip, range->end)};
    }
    json["view"] = kViewNames[static_cast<std::size_t>(workspace.view.settings.mode)];
    json["orthographic"] = workspace.view.camera.is_orthographic;
    json["warnings"] = document.warnings.size();
    json["bind_pose"] = scene.shows_bind_pose;
    json["selected"] =
        document.selection.joint ? Json(character.skeleton.names[*document.selection.joint]) : Json();
    const auto places = joints_on_screen(scene, document.frame, workspace.view.settings,
                                         workspace.view.camera, pane_area(picture, 0, pane_count(scene)));
    for (std::size_t joint = 0; joint < places.size(); ++joint) {
        if (const auto place = places[joint]) {
            json["joints"][character.skeleton.names[joint]] = {place->x, place->y};
        }
    }
}

}  // namespace

std::string ui_report(const Workspace& workspace, const Interface& interface, bool is_busy,
                      long frames_drawn) {
    const Document& document = workspace.document;
    std::vector<std::string> files;
    for (const Path& file : document.sources().files) {
        files.push_back(file.string());
    }
    Json json = {{"busy", is_busy},
                 {"frames_drawn", frames_drawn},
                 {"files", files},
                 {"notice", document.notice ? Json(document.notice->text) : Json()}};
    json["mouse"] = {ImGui::GetMousePos().x, ImGui::GetMousePos().y};
    for (const auto& [name, area] : interface.controls) {
        json["controls"][name] = {area.Min.x, area.Min.y, area.Max.x, area.Max.y};
    }
    if (document.is_open()) {
        describe_scene(workspace, interface.controls.at("viewport"), json);
        describe_view(workspace, json);
        for (const auto& feature : workspace.features) {
            feature->report(workspace, json);
        }
    }
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace sinew

#include "app/shell/panels/viewport.h"

#include <fmt/format.h>

#include "app/shell/panels/panels.h"
#include "app/shell/view/height_scale.h"
#include "app/shell/view/overlay.h"
#include "engine/face/blink.h"
#include "engine/render/skeleton_shapes.h"

namespace sinew {
namespace {

/// A bone that is drawn comes first. A click on the skin picks a vertex, its mesh and material, and the joint
/// that moves it most.
void select_under(Workspace& workspace, const ScreenView& view, ImVec2 mouse) {
    Document& document = workspace.document;
    const bool shows_bones = workspace.view.settings.bones || !shows_any_mesh(document.frame);
    std::optional<std::uint32_t> joint = shows_bones ? pick_joint(workspace, view, mouse) : std::nullopt;
    const Ray ray = view.ray_through(mouse);
    const std::optional<MeshHit> hit =
        joint ? std::nullopt : SkinPicker(document.scene, document.frame).pick(ray);
    if (hit) {
        const Skin& skin = document.scene.character().meshes[hit->mesh].skin;
        joint = skin.bindings[skin.of_vertex(hit->vertex).front().binding].joint;
    }
    if (ImGui::GetIO().KeyCtrl) {
        if (joint) {
            document.toggle_joint(*joint);
        }
        return;
    }
    document.select_joint(joint);
    if (hit) {
        const std::vector<MeshSection>& sections = document.scene.character().meshes[hit->mesh].sections;
        const auto section = std::ranges::find_if(sections, [&](const MeshSection& one) {
            return 3 * hit->triangle - one.first_index < one.index_count;
        });
        document.selection.vertex = hit;
        document.selection.mesh = hit->mesh;
        document.selection.material =
            section != sections.end() ? std::optional(section->material) : std::nullopt;
    }
    workspace.tab = hit && workspace.open_tab().yields == Tab::Yields::ToVertex ? kJointTab : workspace.tab;
}

void draw_picked_vertex(const Document& document, const ScreenView& view) {
    const MeshHit& hit = *document.selection.vertex;
    const glm::vec3 position =
        skin_position(document.scene.character().meshes[hit.mesh], document.frame.meshes[hit.mesh],
                      document.scene.skinning, hit.vertex);
    if (const auto place = view.on_screen(position)) {
        ImGui::GetWindowDrawList()->AddCircleFilled(*place, points(5), color::kSeam);
        ImGui::GetWindowDrawList()->AddCircleFilled(*place, points(3), color::kText);
    }
}

}  // namespace

std::optional<std::uint32_t> pick_joint(const Workspace& workspace, const ScreenView& view, ImVec2 mouse) {
    const Document& document = workspace.document;
    const auto places =
        joints_on_screen(document.scene, document.frame, workspace.view.settings, view.camera, view.pane);
    const Skeleton& skeleton = document.scene.character().skeleton;
    std::optional<std::uint32_t> picked;
    float nearest = points(14);
    const auto offer = [&](std::uint32_t joint, ImVec2 point, float handicap) {
        const float distance = std::sqrt(ImLengthSqr(point - mouse)) + handicap;
        if (distance < nearest) {
            nearest = distance;
            picked = joint;
        }
    };
    for (std::uint32_t joint = 0; joint < places.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        if (!places[joint]) {
            continue;
        }
        const ImVec2 tip(places[joint]->x, places[joint]->y);
        offer(joint, tip, 0.0F);
        if (parent != kNoJoint && places[parent] && places[parent] != places[joint]) {
            offer(parent, ImLineClosestPoint({places[parent]->x, places[parent]->y}, tip, mouse), points(5));
        }
    }
    return picked;
}

ViewportFrame Viewport::frame_of(const Workspace& workspace, const ImRect& area) {
    const int panes = pane_count(workspace.document.scene);
    const int hovered = panes > 1 && ImGui::GetMousePos().x >= area.GetCenter().x ? 1 : 0;
    const Camera& camera = workspace.view.camera;
    return {area, {camera, pane_area(area, 0, panes)}, {camera, pane_area(area, hovered, panes)}, renderer_};
}

void Viewport::handle_mouse(Workspace& workspace, const ImRect& area) {
    ImGui::SetCursorScreenPos(area.Min);
    ImGui::InvisibleButton("viewport", ImMax(area.GetSize(), {1.0F, 1.0F}),
                           ImGuiButtonFlags_MouseButtonMask_);
    mark("viewport");
    if (!workspace.document.is_open()) {
        return;
    }
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemHovered() && io.MouseWheel != 0.0F) {
        const ImVec2 towards =
            (io.MousePos - frame_of(workspace, area).hovered_pane.pane.GetCenter()) / area.GetHeight();
        zoom(workspace.view.camera, io.MouseWheel, {towards.x, towards.y});
    }
    for (const auto& feature : workspace.features) {
        if (feature->use_mouse(workspace, frame_of(workspace, area))) {
            return;
        }
    }
    const bool has_dragged = io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > points(3) * points(3);
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated()) {
        const glm::vec2 drag = glm::vec2(io.MouseDelta.x, io.MouseDelta.y) / area.GetHeight();
        if (io.MouseDown[ImGuiMouseButton_Right]) {
            zoom(workspace.view.camera, 20.0F * (drag.x - drag.y));
        } else if (io.MouseDown[ImGuiMouseButton_Middle] || io.KeyShift) {
            pan(workspace.view.camera, drag);
        } else if (has_dragged) {
            workspace.view.orbit_by(drag);
        }
    }
    if (ImGui::IsItemDeactivated() && io.MouseReleased[ImGuiMouseButton_Left] && !has_dragged) {
        select_under(workspace, frame_of(workspace, area).hovered_pane, io.MousePos);
    }
}

bool Viewport::render(Workspace& workspace, glm::ivec2 size) {
    Document& document = workspace.document;
    const View& view = workspace.view;
    const Scene& scene = document.scene;
    const double time = document.crowd_time();
    const float shut = scene.face.blinks
                           ? blink_at(document.frame.blink_time.value_or(0.0), scene.face.blink_seconds)
                           : 0.0F;
    const bool has_ghost = view.poses.guides.former.actor != nullptr;
    const bool is_moving = document.is_animating() && document.transport.head.is_playing;
    renderer_.may_lag = is_moving;
    const auto shown = std::tie(scene, time, view.camera, view.settings, size, document.cross_fade.clips(),
                                document.frame.root, document.frame.cursor, scene.compression.result, shut,
                                has_ghost, document.physics_progress, is_moving);
    if (drawn_ && *drawn_ == shown) {
        return false;
    }
    drawn_ = shown;
    try {
        if (has_other_textures(loaded_from_, document.sources())) {  // A relink was undone or redone.
            load(original_of(scene.actor), prepare_draw_data(scene.character()), document.sources());
        }
        renderer_.draw(scene, document.frame, view.camera, view.settings, size, view.poses.guides, time);
        return true;
    } catch (const Failure& failure) {
        document.notice = Notice{failure.error().message(), true};
        document.transport.head.is_playing = false;
        return false;
    }
}

void Viewport::draw(Workspace& workspace, const ImRect& area, float covered) {
    const Document& document = workspace.document;
    View& view = workspace.view;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::ivec2 size(area.GetWidth(), area.GetHeight());
    if (!document.is_open() || size.x < 2 || size.y < 2) {
        constexpr std::string_view kHint = "Drop a character here, or press Ctrl+O.";
        list.AddRectFilled(area.Min, area.Max - ImVec2(0.0F, covered), color::kField);
        draw_text(list, area.GetCenter() - text_size(kHint) / 2, kHint, {color::kDimText});
        return;
    }
    const int panes = pane_count(document.scene);
    if (std::exchange(panes_, panes) != panes && view.framed_distance == view.camera.distance) {
        view.framing = frame_character;
    }
    if (const Framing framing = std::exchange(view.framing, nullptr)) {
        framing(view, document, area.GetWidth() / area.GetHeight() / static_cast<float>(panes));
    }
    ViewportFrame viewport = frame_of(workspace, area);
    viewport.is_redrawn = render(workspace, size);

    const ImRect seen(area.Min, area.Max - ImVec2(0.0F, covered));
    list.PushClipRect(seen.Min, seen.Max, true);
    list.AddImage(texture_id(renderer_.texture()), area.Min, area.Max, {0, 1}, {1, 0});
    const float widgets_bottom =
        workspace.activity != Activity::Script ? draw_camera_widgets(workspace, seen) : area.Min.y;
    if (view.settings.grid) {
        draw_height_scale(list, {view.camera, area}, widgets_bottom + points(20));
    }
    draw_overlay(list, area,
                 {document.scene, document.frame, view.camera, view.settings, renderer_.heat_map()}, covered);
    if (document.selection.vertex) {
        draw_picked_vertex(document, viewport.first_pane);
    }
    for (const auto& feature : workspace.features) {
        feature->draw_overlay(workspace, viewport);
    }
    list.PopClipRect();
}

}  // namespace sinew

#include "app/panels/viewport.h"

#include <fmt/format.h>

#include "app/ui/widgets.h"
#include "app/viewer/overlay.h"
#include "app/viewer/place_view.h"
#include "engine/face/blink.h"
#include "engine/render/skeleton_shapes.h"

namespace sinew {
namespace {

ImRect pane_under(const Workspace& workspace, const ImRect& area, ImVec2 mouse) {
    const int panes = pane_count(workspace.scene);
    return pane_area(area, panes > 1 && mouse.x >= area.GetCenter().x ? 1 : 0, panes);
}

/// The root's speed, and while steering the keys that do it.
void draw_motion_plate(Workspace& workspace, const ImRect& area) {
    const Scene& scene = workspace.scene;
    if (scene.shows_bind_pose || workspace.timeline() == nullptr ||
        (scene.clip_options.root_motion.mode == RootMotionMode::Keep &&
         !(scene.plays_graph && workspace.frame.animator.run_of(scene).plan().extracts_root))) {
        return;
    }
    std::vector<std::pair<std::string, std::string>> lines = {
        {fmt::format("{:.2f} m/s", root_speed(scene, workspace.scene_time(), workspace.frame.animator)), ""}};
    for (const Parameter& parameter : scene.graph.parameters) {
        std::vector<std::string_view> keys;
        for (const auto& control : parameter.controls) {
            keys.push_back(kControlKeys[static_cast<std::size_t>(control.first)]);
        }
        if (!keys.empty() && workspace.is_steered()) {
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

/// The joint under the mouse, or else the one that turns the bone under it.
std::optional<std::uint32_t> pick_joint(const Workspace& workspace, const ImRect& area, ImVec2 mouse) {
    const ImRect pane = pane_under(workspace, area, mouse);
    const auto places = joints_on_screen(workspace.scene, workspace.frame, workspace.camera, pane);
    const Skeleton& skeleton = workspace.scene.character().skeleton;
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

/// A bone that is drawn comes first. A click on the skin picks a vertex, and the joint that moves it most.
void select_under(Workspace& workspace, const ImRect& area, ImVec2 mouse) {
    const bool shows_bones = workspace.view.bones || !shows_any_mesh(workspace.frame);
    std::optional<std::uint32_t> joint = shows_bones ? pick_joint(workspace, area, mouse) : std::nullopt;
    const Ray ray = ScreenView{workspace.camera, pane_under(workspace, area, mouse)}.ray_through(mouse);
    const std::optional<MeshHit> hit =
        joint ? std::nullopt : SkinPicker(workspace.scene, workspace.frame).pick(ray);
    if (hit) {
        const Skin& skin = workspace.scene.character().meshes[hit->mesh].skin;
        joint = skin.bindings[skin.of_vertex(hit->vertex).front().binding].joint;
    }
    workspace.select_joint(joint);
    workspace.picked = hit;
    workspace.tab = hit && workspace.tab == SideTab::Blend ? SideTab::Joint : workspace.tab;
}

void draw_picked_vertex(const Workspace& workspace, const ScreenView& view) {
    const MeshHit& hit = *workspace.picked;
    std::vector<glm::vec3> positions;
    skin_positions(workspace.scene.character().meshes[hit.mesh], workspace.frame.meshes[hit.mesh],
                   workspace.scene.skinning, positions);
    if (const auto place = view.on_screen(positions[hit.vertex])) {
        ImGui::GetWindowDrawList()->AddCircleFilled(*place, points(5), color::kSeam);
        ImGui::GetWindowDrawList()->AddCircleFilled(*place, points(3), color::kText);
    }
}

/// The mouse stands between the camera and the character, so that the character looks out of the picture at
/// it.
void track_cursor(Workspace& workspace, const ScreenView& view) {
    const bool is_wanted =
        std::ranges::count(workspace.scene.rigging.goals, TargetSpace::Cursor, &Goal::space) > 0;
    workspace.cursor.presence = is_wanted && ImGui::IsItemHovered() && !ImGui::IsItemActive() ? 1.0F : 0.0F;
    if (workspace.cursor.presence > 0.0F) {
        const Ray ray = view.ray_through(ImGui::GetMousePos());
        const Camera& camera = workspace.camera;
        workspace.cursor.position =
            ray.origin +
            ray.direction * (glm::distance(camera.viewpoint(), camera.target) - 0.3F * camera.distance);
    }
}

void draw_tour_caption(std::string_view caption, const ImRect& area, bool has_legend) {
    constexpr std::string_view kHint = "Any key or click takes over";
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float width = std::min(text_size(caption, Font::Bold).x, area.GetWidth() - points(48));
    const ImVec2 pen(IM_FLOOR(area.GetCenter().x - width / 2), area.Max.y - points(has_legend ? 130 : 54));
    list.AddRectFilled(pen - ImVec2(points(14), points(9)), pen + ImVec2(width + points(14), points(44)),
                       color::kPlate, points(6));
    draw_text(list, pen, caption, {color::kText, Font::Bold}, width + 1);
    draw_text(list, {IM_FLOOR(area.GetCenter().x - text_size(kHint, Font::Small).x / 2), pen.y + points(22)},
              kHint, {color::kDimText, Font::Small});
}

void draw_hint(const ImRect& area, std::string_view text) {
    draw_text(*ImGui::GetWindowDrawList(), area.GetCenter() - text_size(text) / 2, text, {color::kDimText});
}

}  // namespace

void Viewport::handle_mouse(Workspace& workspace, const ImRect& area) {
    ImGui::SetCursorScreenPos(area.Min);
    ImGui::InvisibleButton("viewport", ImMax(area.GetSize(), {1.0F, 1.0F}),
                           ImGuiButtonFlags_MouseButtonMask_);
    mark("viewport");
    if (!workspace.is_open()) {
        return;
    }
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemHovered() && io.MouseWheel != 0.0F) {
        const ImVec2 towards =
            (io.MousePos - pane_under(workspace, area, io.MousePos).GetCenter()) / area.GetHeight();
        zoom(workspace.camera, io.MouseWheel, {towards.x, towards.y});
    }
    track_cursor(workspace, {workspace.camera, pane_under(workspace, area, io.MousePos)});
    if (manipulator_.handle_mouse(workspace,
                                  {workspace.camera, pane_area(area, 0, pane_count(workspace.scene))})) {
        return;
    }
    const bool has_dragged = io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > points(3) * points(3);
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated()) {
        const glm::vec2 drag = glm::vec2(io.MouseDelta.x, io.MouseDelta.y) / area.GetHeight();
        if (io.MouseDown[ImGuiMouseButton_Right]) {
            zoom(workspace.camera, 20.0F * (drag.x - drag.y));
        } else if (io.MouseDown[ImGuiMouseButton_Middle] || io.KeyShift) {
            pan(workspace.camera, drag);
        } else if (float& turn = workspace.scene.look.light_turn; has_dragged && io.KeyCtrl) {
            turn = std::remainder(turn + 260.0F * drag.x, 360.0F);
        } else if (has_dragged) {
            orbit(workspace.camera, drag);
        }
    }
    if (ImGui::IsItemDeactivated() && io.MouseReleased[ImGuiMouseButton_Left] && !has_dragged) {
        select_under(workspace, area, io.MousePos);
    }
}

/// Framing a joint that is framed already frames everything.
void Viewport::frame_camera(Workspace& workspace, float aspect) {
    Camera& camera = workspace.camera;
    const int panes = pane_count(workspace.scene);
    Framing framing = std::exchange(workspace.requests.framing, Framing::None);
    if (std::exchange(panes_, panes) != panes && framed_distance_ == camera.distance) {
        framing = Framing::Character;
    }
    const std::optional<std::uint32_t> joint = workspace.view.selected_joint;
    if (framing == Framing::Selection && joint && framed_joint_ != std::pair(*joint, camera.distance)) {
        frame_bounds(camera, limb_bounds(workspace.scene, workspace.frame, *joint),
                     aspect / static_cast<float>(panes));
        framed_joint_ = {*joint, camera.distance};
    } else if (framing == Framing::Marked) {
        frame_place(camera, workspace.view.marked, workspace.scene, workspace.frame,
                    aspect / static_cast<float>(panes));
    } else if (framing == Framing::Face) {
        camera.yaw = workspace.frame.root.heading + 0.25F;
        camera.pitch = 0.04F;
        frame_bounds(camera, face_bounds(workspace.scene, workspace.frame),
                     aspect / static_cast<float>(panes));
        camera.distance *= 1.25F;  // Room for the head to move.
    } else if (framing != Framing::None) {
        Bounds bounds = skinned_bounds(workspace.scene, workspace.frame);
        bounds.add(crowd_framing(workspace.scene));
        frame_bounds(camera, bounds, aspect / static_cast<float>(panes));
        camera.distance *= panes > 1 ? 1.2F : 1.0F;  // Room for the captions and the legend.
        framed_distance_ = camera.distance;
    }
}

void Viewport::log_crowd(Workspace& workspace) {
    CrowdLog& log = workspace.crowd_log;
    log.add(renderer_.crowd_report());
    log.is_software = is_software_rasteriser();
    if (!log.shader_costs) {
        log.shader_costs = renderer_.measure_shaders();
    }
}

void Viewport::draw(Workspace& workspace, const ImRect& area, float covered) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::ivec2 size(area.GetWidth(), area.GetHeight());
    if (!workspace.is_open() || size.x < 2 || size.y < 2) {
        list.AddRectFilled(area.Min, area.Max - ImVec2(0.0F, covered), color::kField);
        draw_hint(area, "Drop a character here, or press Ctrl+O.");
        return;
    }
    const Scene& scene = workspace.scene;
    frame_camera(workspace, area.GetWidth() / area.GetHeight());
    const double time = workspace.crowd_time();
    const float shut = scene.face.blinks
                           ? blink_at(workspace.frame.blink_time.value_or(0.0), scene.face.blink_seconds)
                           : 0.0F;
    const bool has_ghost = workspace.guides.former.actor != nullptr;
    const auto shown =
        std::tie(scene, time, workspace.camera, workspace.view, size, workspace.fader.clips(),
                 workspace.frame.root, workspace.frame.cursor, scene.compression.result, shut, has_ghost);
    if (!drawn_ || *drawn_ != shown) {
        drawn_ = shown;
        try {
            renderer_.draw(scene, workspace.frame, workspace.camera, workspace.view, size, workspace.guides,
                           time);
            if (scene.crowd.count > 1) {
                log_crowd(workspace);
            }
        } catch (const Failure& failure) {
            workspace.notice = Notice{failure.error().message(), true};
            workspace.transport.head.is_playing = false;
        }
    }
    list.PushClipRect(area.Min, area.Max - ImVec2(0.0F, covered), true);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui passes a texture's number as a pointer.
    list.AddImage(reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(renderer_.texture())), area.Min,
                  area.Max, {0, 1}, {1, 0});
    draw_overlay(list, area, {scene, workspace.frame, workspace.camera, workspace.view, renderer_.heat_map()},
                 covered);
    const ScreenView view{workspace.camera, pane_area(area, 0, pane_count(scene))};
    if (workspace.picked) {
        draw_picked_vertex(workspace, view);
    }
    manipulator_.draw(workspace, view);
    workspace.caption.empty()
        ? draw_motion_plate(workspace, area)
        : draw_tour_caption(workspace.caption, area, renderer_.heat_map().kind() != HeatKind::None);
    list.PopClipRect();
}

}  // namespace sinew

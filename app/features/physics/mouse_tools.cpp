#include "app/features/physics/physics.h"
#include "app/shell/panels/viewport.h"

namespace sinew {
namespace {

/// The first step that has not been simulated yet.
double next_step_time(const Document& document) {
    return static_cast<double>(step_at(document.scene_time()) + 2) / kPhysicsRate;
}

void play_on(Document& document) {
    document.transport.loop_range.reset();
    document.transport.head.is_playing = true;
    document.transport.head.is_reversed = false;
}

/// What the user does now takes the place of what was to come, as a new take does.
void take_over(Document& document) {
    Ragdoll& ragdoll = document.scene.physics.ragdoll;
    const double now = document.scene_time();
    if (!ragdoll.start || next_step_time(document) < *ragdoll.start ||
        (ragdoll.recover && now >= *ragdoll.recover)) {
        go_limp(document);
        return;
    }
    ragdoll.recover.reset();
    std::erase_if(ragdoll.pushes, [&](const Push& push) { return push.time > now; });
    std::erase_if(ragdoll.drags, [&](const Drag& drag) { return drag.time > now; });
    for (Drag& drag : ragdoll.drags) {
        drag.path.resize(std::min<std::size_t>(drag.path.size(), step_at(now) - step_at(drag.time) + 1));
    }
    play_on(document);
}

}  // namespace

void go_limp(Document& document) {
    Ragdoll& ragdoll = document.scene.physics.ragdoll;
    document.scene.shows_bind_pose = false;
    const double start = next_step_time(document);
    if (!document.scene.plays_graph) {
        // From here on the clip's timeline is that of the fall, which does not count loops.
        document.transport.head = {.time = document.scene_time()};
    }
    ragdoll.forget_fall();
    ragdoll.start = start;
    play_on(document);
}

void get_up(Document& document) {
    if (Ragdoll& ragdoll = document.scene.physics.ragdoll; ragdoll.start) {
        ragdoll.recover = std::max(next_step_time(document), *ragdoll.start + 0.5);
        play_on(document);
    }
}

void MouseTools::take(Tool tool, Document& document) {
    const bool painted = paints();
    tool_ = tool;
    grip_.reset();
    skin_.reset();
    if (paints() && !painted) {
        document.borrows_bind_pose = !std::exchange(document.scene.shows_bind_pose, true);
    } else if (painted && !paints()) {
        document.scene.shows_bind_pose = document.scene.shows_bind_pose && !document.borrows_bind_pose;
        document.borrows_bind_pose = false;
        document.selection.place = {};
        if (has_springs_or_cloth(document.scene)) {
            play_on(document);
            supply_colliders(document.scene, document.frame.physics);
        }
    }
}

void MouseTools::paint(Document& document, const MeshHit& hit) {
    Scene& scene = document.scene;
    const std::string& mesh = scene.character().meshes[hit.mesh].name;
    const bool is_new = std::ranges::count(scene.physics.cloths, mesh, &Cloth::mesh) == 0;
    // Only the start of a stroke makes a mesh cloth, and there is nothing to pin on one that is none.
    if (is_new && (tool_ == Tool::Pin || !ImGui::IsItemActivated())) {
        return;
    }
    const PhysicsRig& rig = document.frame.physics.rig_of(scene);
    painted_ = add_cloth(mesh, scene, document.frame.physics);
    Cloth& cloth = scene.physics.cloths[*painted_];
    cloth.is_whole = cloth.is_whole && !is_new;
    const Dab dab{rig.vertices[hit.mesh][hit.vertex], brush * rig.usual_scale(), tool_ == Tool::Pin};
    if (cloth.paint.empty() || cloth.paint.back() != dab) {
        std::erase(cloth.paint, dab);
        cloth.paint.push_back(dab);
    }
}

/// The grip moves in the plane that faces the camera.
void MouseTools::drag(Document& document, const ScreenView& view) {
    std::vector<Drag>& drags = document.scene.physics.ragdoll.drags;
    if (!std::exchange(grip_->is_dragged, true)) {
        take_over(document);
        drags.push_back({next_step_time(document),
                         document.scene.character().skeleton.names[grip_->joint],
                         grip_->offset,
                         {grip_->point}});
    }
    if (drags.empty()) {  // It was undone meanwhile.
        grip_.reset();
        return;
    }
    const Ray ray = view.ray_through(ImGui::GetMousePos());
    const glm::vec3 ahead = view.ray_through(view.pane.GetCenter()).direction;
    const glm::vec3 wanted = ray.origin + ray.direction * (glm::dot(grip_->point - ray.origin, ahead) /
                                                           glm::dot(ray.direction, ahead));
    std::vector<glm::vec3>& path = drags.back().path;
    const long steps = step_at(next_step_time(document)) - step_at(drags.back().time) + 1;
    for (long left = steps - std::ssize(path); left > 0; --left) {
        path.push_back(glm::mix(path.back(), wanted, 1.0F / static_cast<float>(left)));
    }
}

void MouseTools::push(Document& document, const ScreenView& view) const {
    take_over(document);
    const float speed = 6 * std::sqrt(document.frame.physics.rig_of(document.scene).usual_scale());
    const glm::vec3 way =
        normalize_or(along_ground(view.ray_through(ImGui::GetMousePos()).direction), {0, -1, 0});
    document.scene.physics.ragdoll.pushes.push_back(
        {next_step_time(document), document.scene.character().skeleton.names[grip_->joint], way * speed});
}

bool MouseTools::use_mouse(Workspace& workspace, const ScreenView& view) {
    Document& document = workspace.document;
    const Scene& scene = document.scene;
    const ImGuiIO& io = ImGui::GetIO();
    const Ray ray = view.ray_through(io.MousePos);
    if (tool_ != Tool::Select && ImGui::IsItemActivated() && io.MouseDown[ImGuiMouseButton_Left] &&
        !io.KeyShift) {
        if (const std::optional<MeshHit> hit = skin_.emplace(scene, document.frame).pick(ray)) {
            const PhysicsRig& rig = document.frame.physics.rig_of(scene);
            const std::uint32_t joint = main_joint(scene.character().meshes[hit->mesh], hit->vertex);
            grip_ = {joint, rig.vertices[hit->mesh][hit->vertex] - rig.position(joint),
                     skin_->position(hit->mesh, hit->vertex)};
        } else if (const auto joint = tool_ == Tool::Grab && skin_->boxes().empty()
                                          ? pick_joint(workspace, view, io.MousePos)
                                          : std::nullopt) {
            grip_ = {*joint, {}, document.frame.joint_position(*joint)};
        }
    }
    if (!grip_) {
        skin_.reset();
        return false;
    }
    if (!io.MouseDown[ImGuiMouseButton_Left]) {
        if (tool_ == Tool::Grab && !grip_->is_dragged) {
            push(document, view);
        }
        grip_.reset();
    } else if (paints()) {
        if (const std::optional<MeshHit> hit = skin_->pick(ray)) {
            paint(document, *hit);
        }
    } else if (io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > points(4) * points(4)) {
        drag(document, view);
    }
    workspace.view.stands_still = grip_.has_value();
    workspace.activity = grip_ ? Activity::Gesture : workspace.activity;
    return true;
}

void MouseTools::mark_loose(Document& document, std::size_t cloth) const {
    if (!paints()) {
        return;
    }
    const std::vector<Cloth>& cloths = document.scene.physics.cloths;
    Place& place = document.selection.place = {};
    for (const ClothPlan& plan : document.frame.physics.plan_of(document.scene).cloths) {
        if (cloth >= cloths.size() || plan.settings.mesh != cloths[cloth].mesh || place.mesh) {
            continue;
        }
        place.mesh = plan.mesh;
        for (const ClothPlan::Vertex& own : plan.vertices) {
            if (own.particle < plan.loose_count) {
                place.vertices.push_back(own.vertex);
            }
        }
    }
}

void MouseTools::draw(Document& document, const ScreenView& view) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImVec2 mouse = ImGui::GetMousePos();
    const PhysicsRig* rig = tool_ != Tool::Select ? &document.frame.physics.rig_of(document.scene) : nullptr;
    if (paints() && view.pane.Contains(mouse)) {
        const float radius = brush * rig->usual_scale() / view.pixel_at(rig->bounds.centre());
        list.AddCircle(mouse, radius, color::kAccent, 0, points(1.5F));
    } else if (grip_ && grip_->is_dragged) {
        const glm::mat4 carrier =
            document.frame.model_pose.model_from_joint[grip_->joint] * rig->joint_from_offset[grip_->joint];
        if (const std::optional<ImVec2> held = view.on_screen(transform_point(carrier, grip_->offset))) {
            list.AddLine(*held, mouse, color::kAccent, points(2));
            list.AddCircleFilled(*held, points(5), color::kAccent);
        }
    }
}

}  // namespace sinew

#include <nlohmann/json.hpp>

#include "app/features/ik/ik.h"

namespace sinew {
namespace {

/// Puts the cursor between the camera and the character, so that a look-at aims out of the screen.
void track_cursor(Document& document, const ScreenView& view) {
    const bool is_wanted =
        std::ranges::count(document.scene.rigging.goals, TargetSpace::Cursor, &Goal::space) > 0;
    document.cursor.presence = is_wanted && ImGui::IsItemHovered() && !ImGui::IsItemActive() ? 1.0F : 0.0F;
    if (document.cursor.presence > 0.0F) {
        const Ray ray = view.ray_through(ImGui::GetMousePos());
        const Camera& camera = view.camera;
        document.cursor.position =
            ray.origin +
            ray.direction * (glm::distance(camera.viewpoint(), camera.target) - 0.3F * camera.distance);
    }
}

class IkFeature : public Feature {
    void declare(CommandLine& line) override { add_ik_flags(line); }

    void offer(Workspace& workspace) override {
        Selection& selection = workspace.document.selection;
        bool& rotates = manipulator_.gizmo_rotates;
        const auto poses = [&] { return selection.has_handle(Handle::Kind::Joint); };
        const auto pose_joint = [&, poses] {
            selection.handle = poses() || !selection.joint
                                   ? std::nullopt
                                   : std::optional(Handle{Handle::Kind::Joint, *selection.joint});
            rotates = true;
            workspace.document.scene.shows_bind_pose = false;
            workspace.tab = kIkTab;
        };
        const Menu menu = workspace.offers.menu("Posing");
        menu.add("pose_joint", "Pose the joint by hand", 'C', pose_joint).is_on = poses;
        menu.add("gizmo", "Gizmo moves or turns", 'Q', [&] { rotates = !rotates; });
        menu.add_toggle("limits", "Joint limits", kShift | 'L', workspace.view.settings.limits);
        menu.add_toggle("boxes", "Picking boxes", kShift | 'B', workspace.view.settings.boxes);
        workspace.offers.add_tab({kIkTab, "IK", "Targets, hand poses, ground and attachments",
                                  [&] { draw_ik_panel(workspace, rotates); }},
                                 icon::kFrame);
    }

    bool use_mouse(Workspace& workspace, const ViewportFrame& viewport) override {
        track_cursor(workspace.document, viewport.hovered_pane);
        return manipulator_.use_mouse(workspace, viewport.first_pane);
    }

    void draw_overlay(Workspace& workspace, const ViewportFrame& viewport) override {
        manipulator_.draw(workspace, viewport.first_pane);
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        json["attachments"] = workspace.document.scene.rigging.attachments.size();
    }

    Manipulator manipulator_;
};

}  // namespace

std::unique_ptr<Feature> make_ik_feature() {
    return std::make_unique<IkFeature>();
}

}  // namespace sinew

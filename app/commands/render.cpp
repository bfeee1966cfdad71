#include <fmt/core.h>

#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "app/ui/interface.h"
#include "app/viewer/overlay.h"
#include "engine/core/text.h"
#include "engine/render/context.h"
#include "engine/scene/retarget_view.h"

namespace sinew {

void run_render(const SceneFlags& flags, const PictureFlags& picture, const RenderFlags& render,
                bool as_json) {
    if (!picture.joint && (picture.view.mode == ViewMode::Weights || picture.view.guides.joint_trail)) {
        throw Failure({{},
                       "--view weights and --trail are about one joint",
                       "Name it with --joint.",
                       ErrorKind::Usage});
    }
    const Opened opened = open_for_command(flags);
    const Scene scene = scene_for_command(opened, flags, SceneUse::Picture);
    if (picture.view.needs_raw_pose() && !scene.compression.is_on) {
        throw Failure({{},
                       "--view compression-error and --raw-ghost show what compression changes",
                       "Give a bound with --error-mm.",
                       ErrorKind::Usage});
    }
    const ViewSettings view = make_view(scene.character(), picture).or_throw();
    const glm::vec2 size = render.size;
    Frame frame;
    MotionGuides guides;
    find_guides(scene, flags.time.value_or(opened.time), view.guides, view.selected_joint, frame, guides);
    evaluate(scene, flags.time.value_or(opened.time), frame);
    if (view.needs_raw_pose()) {
        find_raw_pose(scene, flags.time.value_or(opened.time), {}, view.guides, frame, guides);
    }
    RetargetView retarget_view;
    retarget_view.add_to(scene, flags.time.value_or(opened.time), view.guides, frame);
    Bounds bounds = skinned_bounds(scene, frame);
    for (const MotionGuides::OnionSkin& skin : guides.onion_skins) {
        bounds.add(estimate_bounds(scene, {.model_pose = {skin.model_from_joint}, .meshes = skin.meshes}));
    }
    bounds.add(crowd_framing(scene));
    Camera camera = make_camera(opened, picture);
    frame_bounds(camera, picture.frames_face ? face_bounds(scene, frame) : bounds,
                 size.x / size.y / static_cast<float>(pane_count(scene)));

    const auto context = HeadlessContext::create().or_throw();
    DrawData data = prepare_draw_data(scene.character());
    print_warnings(data.warnings);
    Renderer renderer;
    renderer.load(scene.actor, std::move(data));
    renderer.draw(scene, frame, camera, view, render.size, guides, flags.time.value_or(opened.time));

    if (has_overlay(scene, view, renderer.heat_map())) {
        Interface interface(std::clamp(size.y / 720.0F, 0.8F, 4.0F));
        // The first pass finds out which glyphs the names need.
        for (const bool is_final : {false, true}) {
            interface.begin_frame(size, 1.0F);
            draw_overlay(*ImGui::GetBackgroundDrawList(), {0, 0, size.x, size.y},
                         {scene, frame, camera, view, renderer.heat_map()});
            interface.end_frame(is_final);
        }
    }
    write_file_atomically(render.output, encode_png(read_framebuffer(render.size))).or_throw();
    print_result(as_json ? fmt::format("{{\"output\":{},\"width\":{},\"height\":{}}}\n",
                                       json_string(render.output.string()), render.size.x, render.size.y)
                         : fmt::format("Wrote {}\n", printable(render.output.string())));
}

}  // namespace sinew

#include "engine/render/renderer.h"

#include <algorithm>

#include <glm/ext/matrix_transform.hpp>

#include "engine/render/guide_shapes.h"
#include "engine/render/physics_shapes.h"
#include "engine/render/rig_shapes.h"
#include "engine/render/skeleton_shapes.h"

namespace sinew {
namespace {

/// What casts shadows: the character, and as much of a crowd as lies near the middle of the view.
Bounds lit_bounds(const Bounds& character, const Bounds& crowd, const Camera& camera) {
    const glm::vec3 reach(0.6F * camera.distance + crowd.size().y);
    Bounds bounds = character;
    const Bounds near{glm::max(crowd.min, camera.target - reach), glm::min(crowd.max, camera.target + reach)};
    bounds.add(glm::all(glm::lessThanEqual(near.min, near.max)) ? near : Bounds());
    return bounds;
}

bool is_ghost(const Scene& scene, const Frame& other) {
    return other.peer && scene.lineup.arrangement == Arrangement::Overlaid;
}

void depth_pass(CharacterDrawer& drawer, const Frame& /*frame*/, const DrawContext& context) {
    drawer.draw_depth(context);
}

void color_pass(CharacterDrawer& drawer, const Frame& /*frame*/, const DrawContext& context) {
    drawer.draw_color(context);
}

void clear_pane(float grey, int left, glm::ivec2 size) {
    glClearColor(grey, grey, grey, 1.0F);
    glScissor(left, 0, size.x, size.y);
    glEnable(GL_SCISSOR_TEST);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
}

}  // namespace

void Renderer::load(std::shared_ptr<const Actor> actor, DrawData data) {
    attached_.erase(former_);
    twin_.reset();
    // The last one may be wanted as a ghost, and goes with the attachments if it is not.
    if (const Actor* last = loaded_ ? original_of(loaded_->actor).get() : nullptr) {
        loaded_->crowd.reset();
        loaded_->heat_map.forget();
        attached_.emplace(last, std::move(*loaded_));
        former_ = last;
    }
    const Character& character = actor->character;
    loaded_ =
        std::make_unique<Loaded>(Loaded{std::move(actor), {character, std::move(data)}, HeatMap(character)});
}

void Renderer::draw(const Scene& scene, const Frame& frame, const Camera& camera, const ViewSettings& view,
                    glm::ivec2 size, const MotionGuides& guides, double crowd_time) {
    const Bounds own_bounds = estimate_bounds(scene, frame);
    const Bounds bounds = lit_bounds(own_bounds, crowd_bounds(scene), camera);
    if (loaded_->crowd_actor->character.skeleton.size() != scene.character().skeleton.size()) {
        loaded_->crowd.reset();  // A root joint was added or taken away.
        loaded_->crowd_actor = scene.actor;
    }
    loaded_->heat_map.update(scene, frame, guides.has_raw ? guides.raw : frame, view, may_lag);
    gather_shapes(scene, frame, view, guides, own_bounds);
    std::erase_if(attached_, [](const auto& entry) { return entry.second.actor.use_count() == 1; });
    if (scene.rigging.ground.kind != GroundKind::Flat) {
        ground_.update(scene.rigging.ground, bounds);
    }
    CrowdDrawer* crowd = scene.crowd.count > 1 ? &crowd_drawer() : nullptr;
    if (crowd != nullptr) {
        crowd->update(scene, crowd_time, camera, {size.x / pane_count(scene) + 1, size.y});
        timer_.begin();
    }

    loaded_->drawer.materials().flip_normals(scene.flipped_normals);
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_BLEND);
    glDisable(GL_SCISSOR_TEST);
    glDepthFunc(GL_LEQUAL);  // Of two surfaces in one place, the later in the file is seen.
    studio_.set_look(scene.look, camera, programs_);
    const int panes = pane_count(scene);
    for (int pane = 0; pane < panes; ++pane) {
        SkinningOptions options = scene.skinning;
        if (scene.compares_skinning) {
            options.method = pane == 0 ? SkinningMethod::Linear : SkinningMethod::DualQuaternion;
        }
        loaded_->drawer.set_pose(frame, options, loaded_->heat_map);
        DrawContext context{programs_,          studio_,   loaded_->heat_map,
                            scene.look,         view.mode, studio_.begin_shadows(bounds),
                            camera.viewpoint(), may_lag};
        draw_shadows(scene, frame, options, crowd, context);

        target_.begin(size);
        const int left = size.x * pane / panes;
        const int width = std::max(size.x * (pane + 1) / panes - left, 1);
        const float aspect = static_cast<float>(width) / static_cast<float>(size.y);
        glViewport(left, 0, width, size.y);
        glClear(GL_DEPTH_BUFFER_BIT);

        context.clip_from_world = camera.clip_from_world(aspect);
        if (view.plain_backdrop) {
            clear_pane(*view.plain_backdrop, left, {width, size.y});
        } else {
            draw_studio(scene, view, aspect, context.clip_from_world);
        }
        draw_shapes(ground_shapes_, context.clip_from_world);
        draw_ghosts(frame, options, guides, context);
        if (crowd != nullptr) {
            crowd->draw_color(loaded_->drawer, options, context);
        }
        draw_others(scene, frame, options, context, color_pass);
        loaded_->drawer.draw_color(context);
        draw_overlaid_peers(scene, frame, options, context);
        if (view.outlined_mesh) {
            loaded_->drawer.draw_outline(*view.outlined_mesh, glm::vec2(1 / aspect, 1) / 240.0F, context);
        }
        glClear(GL_DEPTH_BUFFER_BIT);  // Bones show through the mesh, and hide only each other.
        draw_shapes(shapes_, context.clip_from_world);
    }
    target_.finish(programs_);
    timer_.end();
    glBindVertexArray(0);
    bind_texture(kFirstMapUnit, GL_TEXTURE_2D, 0);
}

void Renderer::draw_shadows(const Scene& scene, const Frame& frame, const SkinningOptions& options,
                            CrowdDrawer* crowd, const DrawContext& context) {
    loaded_->drawer.draw_depth(context);
    draw_others(scene, frame, options, context, depth_pass);
    if (crowd != nullptr) {
        crowd->draw_depth(loaded_->drawer, options, context);
    }
    if (!shows_any_mesh(frame)) {
        draw_shapes(shapes_, context.clip_from_world);
    }
    studio_.finish_shadows(programs_);
}

void Renderer::draw_studio(const Scene& scene, const ViewSettings& view, float aspect,
                           const glm::mat4& clip_from_world) {
    const GroundKind ground = scene.rigging.ground.kind;
    // Only a patch of bumps is drawn, and a crowd needs something to stand on beyond it.
    studio_.draw_backdrop(
        programs_, aspect,
        ground == GroundKind::Flat || (scene.crowd.count > 1 && ground == GroundKind::Bumps), view.grid);
    if (ground != GroundKind::Flat) {
        ground_.draw(programs_, studio_, clip_from_world, view.grid);
    }
}

/// They lie behind the present pose, so that they never veil it.
void Renderer::draw_ghosts(const Frame& frame, const SkinningOptions& options, const MotionGuides& guides,
                           const DrawContext& context) {
    for (const MotionGuides::OnionSkin& skin : guides.onion_skins) {
        loaded_->drawer.draw_ghost(skin.meshes, onion_color(skin.offset), context);
        glClear(GL_DEPTH_BUFFER_BIT);
    }
    if (const auto& [actor, former] = guides.former; actor) {
        Loaded& loaded = original_of(actor) == twin_.lock() ? *loaded_ : loaded_for(actor);
        loaded.drawer.set_pose(*former, options, loaded.no_heat);
        loaded.drawer.draw_ghost(former->meshes, {0.35F, 0.75F, 1.0F, 0.55F},
                                 context.with(loaded.no_heat, ViewMode::Shaded));
        glClear(GL_DEPTH_BUFFER_BIT);
    }
    if (!guides.onion_skins.empty() || guides.former.actor) {
        loaded_->drawer.set_pose(frame, options, loaded_->heat_map);
    }
}

CrowdDrawer& Renderer::crowd_drawer() {
    if (!loaded_->crowd) {
        loaded_->crowd = std::make_unique<CrowdDrawer>(*loaded_->crowd_actor);
    }
    return *loaded_->crowd;
}

CrowdReport Renderer::crowd_report() const {
    CrowdReport report = loaded_->crowd ? loaded_->crowd->report() : CrowdReport();
    report.seconds.of(Stage::Gpu) = timer_.seconds();
    return report;
}

ShaderCosts Renderer::measure_shaders() {
    return crowd_drawer().measure_shaders(programs_);
}

Renderer::Loaded& Renderer::loaded_for(const std::shared_ptr<const Actor>& actor) {
    const std::shared_ptr<const Actor>& original = original_of(actor);
    const Character& character = original->character;
    if (!attached_.contains(original.get())) {
        attached_.emplace(original.get(),
                          Loaded{original, {character, prepare_draw_data(character)}, HeatMap(character)});
    }
    return attached_.at(original.get());
}

void Renderer::draw_other(const Scene& scene, const Frame& other, const DrawContext& context,
                          const DrawPass& draw) {
    const ViewMode mode =
        context.mode < ViewMode::Weights || shows_channel(context.mode) ? context.mode : ViewMode::Shaded;
    const auto draw_one = [&](const Scene& own, const Frame& frame) {
        Loaded& loaded = own.actor == scene.actor ? *loaded_ : loaded_for(own.actor);
        loaded.drawer.materials().flip_normals(own.flipped_normals);
        loaded.drawer.set_pose(frame, own.skinning, loaded.no_heat);
        draw(loaded.drawer, frame, context.with(loaded.no_heat, mode));
    };
    if (other.attached_scene != nullptr) {
        draw_one(*other.attached_scene, other);
        for_each_attached(other, draw_one);
    }
}

void Renderer::draw_others(const Scene& scene, const Frame& frame, const SkinningOptions& options,
                           const DrawContext& context, const DrawPass& draw) {
    for (const Frame& other : frame.attached) {
        if (!is_ghost(scene, other)) {
            draw_other(scene, other, context, draw);
        }
    }
    if (!scene.lineup.peers.empty()) {
        loaded_->drawer.set_pose(frame, options, loaded_->heat_map);
    }
}

/// Each lies a little further off than it is, so that it shows only where it stands out of the character.
void Renderer::draw_overlaid_peers(const Scene& scene, const Frame& frame, const SkinningOptions& options,
                                   const DrawContext& context) {
    if (scene.lineup.peers.empty() || scene.lineup.arrangement != Arrangement::Overlaid) {
        return;
    }
    // Scaled about the eye, it covers the same pixels.
    const float size = scene.actor->clips.body().size;
    const float distance = std::max(glm::distance(frame.joint_position(0), context.viewpoint), size);
    const glm::mat4 from_eye = glm::translate(context.clip_from_world, context.viewpoint);
    DrawContext behind = context;
    behind.clip_from_world =
        glm::translate(glm::scale(from_eye, glm::vec3(1 + 1e-3F * size / distance)), -context.viewpoint);
    for (const Frame& other : frame.attached) {
        if (other.peer) {
            const glm::vec4 color(kPeerColors[*other.peer % kMostPeers], 0.5F);
            draw_other(scene, other, behind,
                       [&](CharacterDrawer& drawer, const Frame& own, const DrawContext& pass) {
                           drawer.draw_ghost(own.meshes, color, pass);
                       });
        }
    }
    loaded_->drawer.set_pose(frame, options, loaded_->heat_map);
}

void Renderer::gather_shapes(const Scene& scene, const Frame& frame, const ViewSettings& view,
                             const MotionGuides& guides, const Bounds& bounds) {
    const float thickness = 0.009F * (bounds.diagonal() > 0.0F ? bounds.diagonal() : 1.0F);
    shapes_.clear();
    add_skeleton(*scene.actor, frame, view, thickness, shapes_);
    for_each_attached(frame, [&](const Scene& attached, const Frame& own) {
        add_skeleton(*attached.actor, own, {}, thickness, shapes_);
    });
    if (guides.former.actor && !shows_any_mesh(*guides.former.frame)) {
        add_skeleton(*guides.former.actor, *guides.former.frame, {}, 0.4F * thickness, shapes_);
    }
    add_joint_trail(guides, thickness, shapes_);
    if (view.limits) {
        add_limits(scene, frame, thickness, shapes_);
    }
    if (view.physics) {
        add_physics(frame, view.selected_joint, thickness, shapes_);
    }
    shapes_.upload();
    ground_shapes_.clear();
    add_root_trail(guides, scene.rigging.ground, thickness, ground_shapes_);
    if (view.boxes) {
        boxes_.add_to(ground_shapes_, scene, frame, thickness, may_lag);
    }
    if (!shows_any_mesh(frame)) {
        add_onion_bones(scene.character().skeleton, guides, thickness, ground_shapes_);
    }
    ground_shapes_.upload();
}

void Renderer::draw_shapes(const ShapeBatch& shapes, const glm::mat4& clip_from_world) {
    const Program& program = programs_.use("shapes.vert", "shapes.frag");
    program.set("u_clip_from_world", clip_from_world);
    studio_.bind(program);
    shapes.draw();
}

}  // namespace sinew

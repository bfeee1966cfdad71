#pragma once

#include "engine/render/box_shapes.h"
#include "engine/render/crowd_drawer.h"
#include "engine/render/gpu_timer.h"
#include "engine/render/ground_patch.h"
#include "engine/render/render_target.h"
#include "engine/render/shapes.h"

namespace sinew {

/// How many views of the scene stand side by side.
inline int pane_count(const Scene& scene) {
    return scene.compares_skinning ? 2 : 1;
}

/// Draws evaluated scenes into a texture. It needs a current OpenGL context for as long as it lives.
class Renderer {
public:
    /// Set it while more frames are sure to follow. What takes work on every vertex may then be a few frames
    /// old: the order of see-through triangles, heat maps of distances, and the sizes of picking boxes.
    bool may_lag = false;

    /// Uploads the character that later scenes will show. `data` must have been prepared from it.
    void load(std::shared_ptr<const Actor> actor, DrawData data);
    /// Uploads a texture that the data lacked.
    void add_texture(std::int32_t image, Picture picture) {
        loaded_->drawer.materials().add_picture(image, std::move(picture));
    }
    /// Says that this actor has the loaded one's meshes and materials, so that as a ghost it needs no upload.
    void share_with(const std::shared_ptr<const Actor>& actor) { twin_ = original_of(actor); }

    /// Leaves the picture in `texture()`, and that as the current framebuffer. A comparison has LBS on the
    /// left and DQS on the right. Throws `Failure` when the driver cannot do it.
    void draw(const Scene& scene, const Frame& frame, const Camera& camera, const ViewSettings& view,
              glm::ivec2 size, const MotionGuides& guides = {}, double crowd_time = 0.0);

    /// The cost of the last picture that had a crowd. The GPU's time is that of a whole picture, a frame or
    /// two earlier.
    [[nodiscard]] CrowdReport crowd_report() const;
    [[nodiscard]] ShaderCosts measure_shaders();

    [[nodiscard]] GLuint texture() const { return target_.texture(); }
    /// The heat map as last drawn, for its legend.
    [[nodiscard]] const HeatMap& heat_map() const { return loaded_->heat_map; }

private:
    struct Loaded {
        std::shared_ptr<const Actor> actor;
        CharacterDrawer drawer;
        HeatMap heat_map;
        HeatMap no_heat{actor->character};                 ///< For an attachment, a peer or a ghost.
        std::shared_ptr<const Actor> crowd_actor = actor;  ///< Whose joints the crowd is bound to.
        std::unique_ptr<CrowdDrawer> crowd;                ///< Made when it is first needed.
    };

    CrowdDrawer& crowd_drawer();
    /// The GPU data of an attachment or a ghost. It is cached while anyone else holds the actor.
    Loaded& loaded_for(const std::shared_ptr<const Actor>& actor);
    void draw_shadows(const Scene& scene, const Frame& frame, const SkinningOptions& options,
                      CrowdDrawer* crowd, const DrawContext& context);
    void draw_studio(const Scene& scene, const ViewSettings& view, float aspect,
                     const glm::mat4& clip_from_world);
    void draw_ghosts(const Frame& frame, const SkinningOptions& options, const MotionGuides& guides,
                     const DrawContext& context);

    using DrawPass = std::function<void(CharacterDrawer&, const Frame&, const DrawContext&)>;
    /// Calls `draw` for an attachment or a peer and for all that is attached to that, each with its drawer in
    /// its pose. A peer that is the scene's own character borrows its drawer.
    void draw_other(const Scene& scene, const Frame& other, const DrawContext& context, const DrawPass& draw);
    /// All attachments, and the peers unless they are ghosts. It leaves the scene's own drawer in its pose.
    void draw_others(const Scene& scene, const Frame& frame, const SkinningOptions& options,
                     const DrawContext& context, const DrawPass& draw);
    void draw_overlaid_peers(const Scene& scene, const Frame& frame, const SkinningOptions& options,
                             const DrawContext& context);
    void gather_shapes(const Scene& scene, const Frame& frame, const ViewSettings& view,
                       const MotionGuides& guides, const Bounds& bounds);
    void draw_shapes(const ShapeBatch& shapes, const glm::mat4& clip_from_world);

    ProgramCache programs_;
    Studio studio_;
    RenderTarget target_;
    ShapeBatch shapes_;
    ShapeBatch ground_shapes_;  ///< The character hides these.
    GroundPatch ground_;
    BoxShapes boxes_;
    GpuTimer timer_;
    std::unique_ptr<Loaded> loaded_;
    std::map<const Actor*, Loaded> attached_;
    std::weak_ptr<const Actor> twin_;
    const Actor* former_ = nullptr;  ///< Undo may hold on to many, of which only this is kept on the GPU.
};

}  // namespace sinew

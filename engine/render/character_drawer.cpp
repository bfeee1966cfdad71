#include "engine/render/character_drawer.h"

#include <algorithm>

namespace sinew {
namespace {

/// Above this alpha, a blended material is drawn as solid.
constexpr float kNearlyOpaque = 0.98F;

constexpr std::uint32_t map_bit(MapRole role) {
    return kFirstMap << static_cast<std::uint32_t>(role);
}

bool shows_materials(const DrawContext& context) {
    return context.mode == ViewMode::Shaded && context.heat_map.kind() == HeatKind::None;
}

}  // namespace

CharacterDrawer::CharacterDrawer(const Character& character, DrawData data)
    : character_(&character), materials_(character, std::move(data.pictures)) {
    for (std::size_t i = 0; i < character.meshes.size(); ++i) {
        meshes_.emplace_back(character.meshes[i], std::move(data.meshes[i]));
    }
}

void CharacterDrawer::set_pose(const Frame& frame, const SkinningOptions& options, const HeatMap& heat_map) {
    frame_ = &frame;
    options_ = options;
    upload(frame.meshes);
    for (std::size_t mesh = 0; mesh < meshes_.size() && heat_map.kind() != HeatKind::None; ++mesh) {
        if (frame.meshes[mesh].is_visible) {
            meshes_[mesh].set_values(heat_map.values(mesh));
        }
    }
}

void CharacterDrawer::upload(std::span<const MeshPose> poses) {
    visible_.clear();
    for (std::size_t mesh = 0; mesh < meshes_.size(); ++mesh) {
        if (!poses[mesh].is_visible) {
            continue;
        }
        meshes_[mesh].set_pose(poses[mesh], options_);
        for (std::size_t part = 0; part < meshes_[mesh].parts().size(); ++part) {
            for (const MeshSection& section : meshes_[mesh].parts()[part].sections) {
                visible_.push_back({mesh, part, section});
            }
        }
    }
}

std::uint32_t CharacterDrawer::features_of(const Batch& batch, Pass pass, const DrawContext& context) const {
    const std::uint32_t skinning = meshes_[batch.mesh].features();
    std::uint32_t material = materials_.features(batch.section.material);
    if (character_->meshes[batch.mesh].tangents.empty()) {
        material &= ~map_bit(MapRole::Normal);
    }
    if (pass == Pass::Ghost) {
        return skinning | kViewGhost;
    }
    if (pass == Pass::Depth) {
        return skinning | (shows_materials(context) ? material & (kAlpha | map_bit(MapRole::Opacity)) : 0U);
    }
    if (shows_materials(context)) {
        return skinning | material | kViewShaded;
    }
    if (context.heat_map.kind() != HeatKind::None) {
        return skinning | kValues;
    }
    switch (context.mode) {
    case ViewMode::Wireframe:
        return skinning | (pass == Pass::Wires ? kViewWires : 0U);
    case ViewMode::Normals:
        return skinning | kViewNormals | (material & map_bit(MapRole::Normal));
    default:
        return skinning | kViewChecker;
    }
}

void CharacterDrawer::draw(std::span<const Batch> batches, Pass pass, const DrawContext& context) const {
    for (const Batch& batch : batches) {
        const Program& program = context.programs.use(
            "mesh.vert", pass == Pass::Depth ? "depth.frag" : "mesh.frag", features_of(batch, pass, context));
        const Material& material = character_->materials[batch.section.material];
        const bool is_cut_out = material.alpha_mode == AlphaMode::Mask || pass == Pass::Depth;
        program.set("u_alpha_range",
                    pass == Pass::Blended
                        ? glm::vec2(0.004F, kNearlyOpaque)
                        : glm::vec2(is_cut_out ? material.alpha_cutoff : kNearlyOpaque, 1e9F));
        program.set("u_blends", pass == Pass::Blended || pass == Pass::Ghost ? 1.0F : 0.0F);
        program.set("u_ghost_color", ghost_color_);
        program.set("u_clip_from_world", context.clip_from_world);
        program.set("u_value_range", context.heat_map.range());
        program.set("u_heat_colors", kHeatColors);
        context.studio.bind(program);
        materials_.bind(program, batch.section.material);
        meshes_[batch.mesh].draw(program, batch.part, batch.section);
    }
}

void CharacterDrawer::draw_depth(const DrawContext& context) const {
    draw(visible_, Pass::Depth, context);
}

void CharacterDrawer::draw_color(const DrawContext& context) {
    if (context.mode != ViewMode::Wireframe) {
        draw(visible_, Pass::Solid, context);
        if (shows_materials(context)) {
            draw_blended(context);
        }
        return;
    }
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1.0F, 1.0F);
    draw(visible_, Pass::Solid, context);
    glDisable(GL_POLYGON_OFFSET_FILL);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    draw(visible_, Pass::Wires, context);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
}

/// Depth goes first, so that only the nearest surface of the ghost is blended.
void CharacterDrawer::draw_ghost(std::span<const MeshPose> poses, const glm::vec4& color,
                                 const DrawContext& context) {
    upload(poses);
    ghost_color_ = color;
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    draw(visible_, Pass::Ghost, context);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthFunc(GL_EQUAL);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    draw(visible_, Pass::Ghost, context);
    glDisable(GL_BLEND);
    glDepthFunc(GL_LESS);
}

/// The solid cores of hair cards are in the depth buffer already, so they hide each other exactly. Only the
/// soft fringes depend on order, and they are sorted triangle by triangle as the skin stands now.
void CharacterDrawer::draw_blended(const DrawContext& context) {
    blended_.clear();
    for (Batch batch : visible_) {
        if (character_->materials[batch.section.material].alpha_mode != AlphaMode::Blend) {
            continue;
        }
        if (blended_.empty() || blended_.back().mesh != batch.mesh) {
            skin_positions(character_->meshes[batch.mesh], frame_->meshes[batch.mesh], options_, positions_);
        }
        batch.distance =
            meshes_[batch.mesh].sort_triangles(batch.part, batch.section, positions_, context.eye);
        blended_.push_back(batch);
    }
    std::ranges::sort(blended_, std::greater(), &Batch::distance);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glDepthMask(GL_FALSE);
    draw(blended_, Pass::Blended, context);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
}

}  // namespace sinew

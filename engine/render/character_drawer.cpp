#include "engine/render/character_drawer.h"

#include <algorithm>
#include <tuple>

#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/matrix_access.hpp>

namespace sinew {
namespace {

/// A fragment that hides more than this of what is behind it is drawn as solid.
constexpr float kNearlyOpaque = 0.98F;
constexpr float kNoLimit = 1e9F;
const glm::vec3 kWireColor(0.36F, 0.46F, 0.62F);
const glm::vec3 kOutlineColor(1.0F, 0.3F, 0.045F);

/// Whether materials may be see-through in this view.
bool shows_alpha(const DrawContext& context) {
    return context.heat_map.kind() == HeatKind::None &&
           (context.mode == ViewMode::Shaded ||
            (shows_channel(context.mode) && context.mode < ViewMode::Alpha));
}

void blend(GLenum own_factor, GLenum behind_factor) {
    glBlendFuncSeparate(own_factor, behind_factor, GL_ZERO, GL_ONE);
}

}  // namespace

void draw_depth_behind_layers(const std::function<void()>& draw) {
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1.0F, 16.0F);
    draw();
    glDisable(GL_POLYGON_OFFSET_FILL);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

CharacterDrawer::CharacterDrawer(const Character& character, DrawData data)
    : character_(&character),
      materials_(character, std::move(data.pictures)),
      layers_(std::move(data.layers)) {
    for (std::size_t i = 0; i < character.meshes.size(); ++i) {
        meshes_.emplace_back(character.meshes[i], std::move(data.meshes[i]));
    }
}

void CharacterDrawer::set_pose(const Frame& frame, const SkinningOptions& options, const HeatMap& heat_map) {
    frame_ = &frame;
    options_ = options;
    skinned_mesh_.reset();
    upload(frame.meshes);
    if (heat_map.kind() != HeatKind::None &&
        std::exchange(heat_version_, heat_map.version()) != heat_map.version()) {
        for (std::size_t mesh = 0; mesh < meshes_.size(); ++mesh) {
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
                const auto layer = layers_.stack_of.find({mesh, section.material});
                visible_.push_back(
                    {mesh, part, section, layer != layers_.stack_of.end() ? layer->second : -1});
            }
        }
    }
}

std::uint32_t CharacterDrawer::shaded_features(std::uint32_t material, const Look& look) const {
    const bool is_unlit =
        look.lighting == Lighting::Unlit || (look.lighting == Lighting::Auto && layers_.front);
    const std::uint32_t features = materials_.features(material) | (is_unlit ? kUnlit : 0U) |
                                   (look.culling == Culling::Back ? kCullsBack : 0U);
    return look.culling == Culling::None ? features & ~kCullsBack : features;
}

std::uint32_t CharacterDrawer::features_of(const Batch& batch, Pass pass, const DrawContext& context) const {
    std::uint32_t material = shaded_features(batch.section.material, context.look);
    material &= character_->meshes[batch.mesh].tangents.empty() ? ~kReliefFeatures : ~0U;
    material &= context.mode == ViewMode::BackFaces ? ~kCullsBack : ~0U;
    material &= context.mode == ViewMode::Shaded ? ~0U : ~(kGlass | kUnlit);
    const std::uint32_t shape = meshes_[batch.mesh].features() | (material & kCullsBack);
    if (pass == Pass::Outline) {
        return meshes_[batch.mesh].features() | kUnlit;
    }
    if (pass == Pass::Ghost) {
        return shape | kViewGhost | (material & kCoverFeatures & ~kGlass);
    }
    if (pass == Pass::Shadow || pass == Pass::LayerDepth) {
        return shape | (shows_alpha(context) ? material & kCoverFeatures : 0U);
    }
    const std::uint32_t plain = shape | (material & kFlatShaded);
    if (context.heat_map.kind() != HeatKind::None) {
        return plain | kValues;
    }
    switch (context.mode) {
    case ViewMode::Shaded:
        return shape | material | kViewShaded;
    case ViewMode::Wireframe:
        return plain | kViewWires;
    case ViewMode::Normals:
        return plain | kViewNormals | (material & (kReliefFeatures | kMoreUvs));
    case ViewMode::UvChecker:
        return plain | kViewChecker;
    default:
        return shape | material | kViewChannel;
    }
}

const Program& CharacterDrawer::use_program(std::uint32_t features, Pass pass, bool blends,
                                            const DrawContext& context) const {
    glm::vec2 cover_range(pass == Pass::Shadow ? 0.5F : kNearlyOpaque, kNoLimit);
    if (pass == Pass::Ghost) {
        cover_range.x = 0.1F;
    } else if (pass >= Pass::Layers || !shows_alpha(context)) {
        cover_range = {-kNoLimit, pass == Pass::Blended ? kNearlyOpaque : kNoLimit};
    }
    const bool is_depth = pass == Pass::Shadow || pass == Pass::LayerDepth;
    const Program& program =
        context.programs.use("mesh.vert", is_depth ? "depth.frag" : "mesh.frag", features);
    program.set("u_cover_range", cover_range);
    program.set("u_least_alpha", shows_alpha(context) ? 0.004F : -1.0F);
    program.set("u_blends", blends ? 1 : 0);
    program.set("u_channel", static_cast<int>(context.mode) - static_cast<int>(ViewMode::BaseColor));
    program.set("u_ghost_color", ghost_color_);
    program.set("u_line_color", pass == Pass::Outline ? kOutlineColor : kWireColor);
    program.set("u_clip_from_world", context.clip_from_world);
    program.set("u_value_range", context.heat_map.range());
    program.set("u_heat_colors", kHeatColors);
    context.studio.bind(program);
    return program;
}

void CharacterDrawer::draw(std::span<const Batch> batches, Pass pass, const DrawContext& context) const {
    // A number that is blended with what lies behind it cannot be read.
    const bool shows_color = context.mode == ViewMode::Shaded || context.mode == ViewMode::BaseColor ||
                             context.mode == ViewMode::Emissive;
    const bool blends = pass == Pass::Ghost || (pass >= Pass::Layers && shows_alpha(context) && shows_color);
    const Program* program = nullptr;
    std::optional<std::uint32_t> features_in_use;
    std::optional<std::uint32_t> material_in_use;
    for (const Batch& batch : batches) {
        if (pass == Pass::Ghost) {
            // Each flat layer lies a little before the last, so that only one of them is the nearest.
            const float lift = batch.stack >= 0 ? static_cast<float>(&batch - batches.data()) : 0.0F;
            glPolygonOffset(-0.05F * lift, -16.0F * lift);
        }
        const std::uint32_t features = features_of(batch, pass, context);
        if (std::exchange(features_in_use, features) != features) {
            program = &use_program(features, pass, blends, context);
            material_in_use.reset();
        }
        if (std::exchange(material_in_use, batch.section.material) != batch.section.material) {
            materials_.bind(*program, batch.section.material);
        }
        if ((features & kViewWires) != 0) {
            meshes_[batch.mesh].draw_wires(*program, batch.part, batch.section);
            continue;
        }
        const GlBuffer* indices = pass == Pass::Blended ? &sorted_.at(frame_).indices : nullptr;
        const bool is_glass = blends && (features & kGlass) != 0;
        if (is_glass) {
            program->set("u_draws_tint", 1);
            blend(GL_ZERO, GL_SRC_COLOR);
            meshes_[batch.mesh].draw(*program, batch.part, batch.section, indices);
            program->set("u_draws_tint", 0);
        }
        blend(GL_SRC_ALPHA, is_glass ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
        meshes_[batch.mesh].draw(*program, batch.part, batch.section, indices);
    }
}

void CharacterDrawer::draw_depth(const DrawContext& context) const {
    draw(visible_, Pass::Shadow, context);
}

void CharacterDrawer::draw_color(const DrawContext& context) {
    if (context.mode == ViewMode::Wireframe) {
        draw(visible_, Pass::Solid, context);
        return;
    }
    chosen_.clear();
    std::ranges::copy_if(visible_, std::back_inserter(chosen_),
                         [](const Batch& batch) { return batch.stack < 0; });
    draw(chosen_, Pass::Solid, context);
    draw_layers(context);
    draw_blended(context);
}

/// Depth goes first, so that only the nearest surface of the ghost is blended.
void CharacterDrawer::draw_ghost(std::span<const MeshPose> poses, const glm::vec4& color,
                                 const DrawContext& context) {
    upload(poses);
    ghost_color_ = color;
    glEnable(GL_POLYGON_OFFSET_FILL);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    draw(visible_, Pass::Ghost, context);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthFunc(GL_EQUAL);
    glEnable(GL_BLEND);
    draw(visible_, Pass::Ghost, context);
    glDisable(GL_BLEND);
    glDisable(GL_POLYGON_OFFSET_FILL);
    glDepthFunc(GL_LEQUAL);
}

/// The mesh masks itself at the nearest depth, and is then drawn flat, shifted each way.
void CharacterDrawer::draw_outline(std::size_t mesh, glm::vec2 width, const DrawContext& context) {
    chosen_.clear();
    std::ranges::copy_if(visible_, std::back_inserter(chosen_),
                         [&](const Batch& batch) { return batch.mesh == mesh; });
    glClear(GL_DEPTH_BUFFER_BIT);
    DrawContext nearest = context;
    nearest.clip_from_world =
        glm::row(context.clip_from_world, 2, -0.99999F * glm::row(context.clip_from_world, 3));
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    draw(chosen_, Pass::Outline, nearest);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    for (const glm::vec2 way : {glm::vec2(1, 1), {1, -1}, {-1, 1}, {-1, -1}}) {
        DrawContext shifted = context;
        shifted.clip_from_world =
            glm::translate(glm::mat4(1.0F), {way * width, 0.0F}) * context.clip_from_world;
        draw(chosen_, Pass::Outline, shifted);
    }
}

std::span<const glm::vec3> CharacterDrawer::positions_of(std::size_t mesh) {
    if (std::exchange(skinned_mesh_, mesh) != mesh) {
        skin_positions(character_->meshes[mesh], frame_->meshes[mesh], options_, positions_);
    }
    return positions_;
}

/// From back to front along the stack's normal. Layers that only rounding sets apart keep the file's order.
void CharacterDrawer::order_stack(std::span<Batch> stack, const glm::vec3& viewpoint) {
    glm::vec3 normal(0.0F);
    Bounds bounds;
    for (Batch& batch : stack) {
        const MeshSection& section = batch.section;
        batch.centre = glm::vec3(0.0F);
        for (std::uint32_t i = 0; i < section.index_count; i += 3) {
            const auto [a, b, c] = corners_of(meshes_[batch.mesh].parts()[batch.part],
                                              section.first_index + i, positions_of(batch.mesh));
            const glm::vec3 own = glm::cross(b - a, c - a);
            normal += glm::dot(own, normal) < 0.0F ? -own : own;
            batch.centre += ((a + b + c) / 3.0F - batch.centre) * 3.0F / static_cast<float>(i + 3);
            bounds.add(a);
        }
    }
    const glm::vec3 away =
        normalize_or(glm::dot(normal, viewpoint - bounds.centre()) > 0.0F ? -normal : normal, {0, 0, -1});
    for (Batch& batch : stack) {
        const float distance = glm::dot(batch.centre - bounds.centre(), away);
        batch.distance = std::isfinite(distance) ? distance : 0.0F;
    }
    std::ranges::sort(stack, std::greater(), &Batch::distance);
    const float rounding = 1e-5F * (bounds.diagonal() + glm::length(bounds.centre()));
    for (auto first = stack.begin(); first != stack.end();) {
        const auto last = std::adjacent_find(first, stack.end(), [&](const Batch& a, const Batch& b) {
            return a.distance - b.distance > rounding;
        });
        const auto end = last == stack.end() ? last : last + 1;
        std::ranges::sort(std::exchange(first, end), end, {}, &Batch::place_in_file);
    }
}

void CharacterDrawer::draw_layers(const DrawContext& context) {
    chosen_.clear();
    std::ranges::copy_if(visible_, std::back_inserter(chosen_),
                         [](const Batch& batch) { return batch.stack >= 0; });
    std::ranges::sort(chosen_, {},
                      [](const Batch& batch) { return std::pair(batch.stack, batch.place_in_file()); });
    for (auto first = chosen_.begin(); first != chosen_.end();) {
        const auto end = std::ranges::upper_bound(chosen_, first->stack, {}, &Batch::stack);
        order_stack({std::exchange(first, end), end}, context.viewpoint);
    }
    draw_depth_behind_layers([&] { draw(chosen_, Pass::LayerDepth, context); });
    draw_see_through(Pass::Layers, context);
}

const CharacterDrawer::Sorted& CharacterDrawer::sort_chosen(const DrawContext& context) {
    if (!context.may_lag) {
        std::erase_if(sorted_, [&](const auto& entry) { return entry.first != frame_; });
    }
    Sorted& sorted = sorted_[frame_];
    std::size_t corners = 0;
    std::ranges::for_each(chosen_, [&](const Batch& batch) { corners += batch.section.index_count; });
    const bool may_lag = context.may_lag && corners / 3 > kTrianglesWorthLagging &&
                         std::ranges::equal(chosen_, sorted.places, {}, &Batch::place_in_file);
    std::optional<TriangleOrder> order = sorted.sorting.update(may_lag, [&] {
        std::vector<PartSection> sections;
        std::vector<MeshPose> poses(meshes_.size());
        sorted.places.clear();
        for (const Batch& batch : chosen_) {
            if (sections.empty() || sections.back().pose != batch.mesh) {
                poses[batch.mesh] = frame_->meshes[batch.mesh];
            }
            sections.push_back({&character_->meshes[batch.mesh], &meshes_[batch.mesh].parts()[batch.part],
                                batch.section, batch.mesh});
            sorted.places.push_back(batch.place_in_file());
        }
        return [sections = std::move(sections), poses = std::move(poses), options = options_,
                eye = context.viewpoint] { return sort_triangles(sections, poses, options, eye); };
    });
    if (order) {
        glBindVertexArray(sorted.layout.id());
        fill_buffer<std::uint32_t>(GL_ELEMENT_ARRAY_BUFFER, sorted.indices, order->indices, GL_STREAM_DRAW);
        sorted.distances = std::move(order->distances);
    }
    return sorted;
}

/// The solid cores of hair cards are in the depth buffer already, so they hide each other exactly. Only the
/// soft fringes and glass depend on order, and they are sorted triangle by triangle as the skin stands.
void CharacterDrawer::draw_blended(const DrawContext& context) {
    chosen_.clear();
    std::ranges::copy_if(visible_, std::back_inserter(chosen_), [&](const Batch& batch) {
        const bool blends = character_->materials[batch.section.material].alpha_mode == AlphaMode::Blend ||
                            (materials_.features(batch.section.material) & kGlass) != 0;
        return blends && batch.stack < 0 && shows_alpha(context);
    });
    if (chosen_.empty()) {
        return;
    }
    const Sorted& sorted = sort_chosen(context);
    for (std::uint32_t i = 0, first = 0; i < chosen_.size(); first += chosen_[i++].section.index_count) {
        chosen_[i].distance = sorted.distances[i];
        chosen_[i].section.first_index = first;
    }
    std::ranges::sort(chosen_, {},
                      [](const Batch& batch) { return std::pair(-batch.distance, batch.place_in_file()); });
    draw_see_through(Pass::Blended, context);
}

void CharacterDrawer::draw_see_through(Pass pass, const DrawContext& context) const {
    glEnable(GL_BLEND);
    glDepthMask(GL_FALSE);
    draw(chosen_, pass, context);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
}

}  // namespace sinew

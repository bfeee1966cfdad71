#include "engine/render/crowd_drawer.h"

#include <chrono>
#include <cstring>

#include <fmt/core.h>

#include "engine/render/context.h"
#include "engine/render/gpu_timer.h"

namespace sinew {
namespace {

constexpr std::size_t kMostBakedTexels = std::size_t{16} << 20U;

/// An instance as shaders/crowd.vert reads it.
struct GpuMember {
    glm::vec3 position;
    float heading;
    glm::vec3 tint;
    float baked_frame;
};

PaletteKinds kinds_for(const Scene& scene, const Skin& skin) {
    const float share = dual_quaternion_share(skin, scene.skinning.method);
    return {!scene.crowd.is_baked && (share != 1.0F || scene.compares_skinning),
            !scene.crowd.is_baked && (share != 0.0F || scene.compares_skinning)};
}

template <class Work>
double seconds_of(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void draw_instances(const MeshSection& section, std::size_t count) {
    glDrawElementsInstanced(GL_TRIANGLES, static_cast<GLsizei>(section.index_count), GL_UNSIGNED_INT,
                            buffer_offset(section.first_index * sizeof(std::uint32_t)),
                            static_cast<GLsizei>(count));
}

}  // namespace

CrowdDrawer::CrowdDrawer(const Actor& actor)
    : actor_(&actor), mesh_(make_crowd_mesh(actor)), most_texels_(most_data_texels()) {
    glBindVertexArray(layout_.id());
    fill_buffer<GpuVertex>(GL_ARRAY_BUFFER, vertices_, interleave_whole(mesh_.mesh), GL_STATIC_DRAW);
    fill_buffer<std::uint32_t>(GL_ELEMENT_ARRAY_BUFFER, indices_, mesh_.mesh.indices, GL_STATIC_DRAW);
    describe_vertices();
    glBindVertexArray(0);
}

void CrowdDrawer::keep_up_with(const Scene& scene) {
    const auto cast_for = std::tuple(scene.crowd, scene.rigging.ground, kinds_for(scene, mesh_.mesh.skin));
    if (std::vector<std::size_t> clips = crowd_clips(scene);
        clips != clips_ || roles_.clips.get() != &scene.clips()) {
        roles_ = make_troupe(scene, mesh_.mesh, clips);
        clips_ = std::move(clips);
        crowd_.reset();
        baked_for_.reset();
    }
    if (!crowd_ || cast_for != cast_for_) {
        Troupe troupe = roles_;
        cast_members(scene.crowd, scene.rigging.ground, troupe);
        crowd_.emplace(std::move(troupe), std::get<PaletteKinds>(cast_for));
        cast_for_ = cast_for;
        order_.reserve(crowd_->troupe().members.size());
    }
    if (scene.crowd.is_baked && baked_for_ != scene.skinning) {
        baked_ = bake_vertices(roles_, mesh_.mesh, scene.skinning, std::min(most_texels_, kMostBakedTexels));
        baked_texels_.fill<glm::u16vec4>(kFourShorts, baked_.texels, GL_STATIC_DRAW);
        baked_bytes_ = std::exchange(baked_.texels, {}).size() * sizeof(glm::u16vec4);
        baked_for_ = scene.skinning;
    }
}

void CrowdDrawer::update(const Scene& scene, double time, const Camera& camera, glm::ivec2 size) {
    keep_up_with(scene);
    const CrowdOptions& options = scene.crowd;
    const auto height = static_cast<float>(size.y);
    crowd_->update(time, {camera.clip_from_world(static_cast<float>(size.x) / height),
                          height / camera.height_at(camera.eye() - camera.axes()[2]),
                          options.uses_lods ? std::span(mesh_.errors) : std::span<float>(), options.culls,
                          options.slows_distant});
    const std::size_t count = crowd_->troupe().members.size();
    report_ = {.members = count,
               .posed = crowd_->posed_count(),
               .seconds = crowd_->seconds(),
               .memory_bytes = count * crowd_->bytes_per_member() + (options.is_baked ? baked_bytes_ : 0),
               .is_baked = options.is_baked};
    order_.clear();
    for (std::size_t level = 0; level < mesh_.levels.size(); ++level) {
        for (std::uint32_t member = 0; member < count; ++member) {
            if (crowd_->level_of(member) == level) {
                order_.push_back(member);
                ++report_.drawn_by_level.at(level);
                report_.triangles += mesh_.levels[level].triangles;
            }
        }
    }
    report_.seconds.of(Stage::Upload) = seconds_of([&] { upload(time); });
}

void CrowdDrawer::upload(double time) {
    const auto stream = [this](DataTexture& texture, std::size_t bytes_each, const auto& write) {
        const std::size_t bytes = bytes_each * order_.size();
        if (bytes / sizeof(glm::vec4) > most_texels_) {
            throw Failure(
                {{},
                 fmt::format("this driver cannot hold the palettes of {} characters", order_.size()),
                 "Make the crowd smaller, or bake it.",
                 ErrorKind::Graphics});
        }
        texture.stream(kFourFloats, bytes, [&](std::byte* to) {
            for (const std::uint32_t member : order_) {
                write(member, std::exchange(to, to + bytes_each));
            }
        });
        report_.uploaded_bytes += bytes;
    };
    stream(members_, sizeof(GpuMember), [&](std::uint32_t index, std::byte* to) {
        const CrowdMember& member = crowd_->troupe().members[index];
        const VertexAnimation::Run run = report_.is_baked ? baked_.runs[member.role] : VertexAnimation::Run();
        const float frame = std::min(static_cast<float>(run.first_frame + member.share_at(time) * run.spans),
                                     std::nextafter(static_cast<float>(run.first_frame + run.spans), 0.0F));
        const GpuMember entry{member.position, member.heading, member.tint, frame};
        std::memcpy(to, &entry, sizeof(entry));
    });
    const std::size_t linear_bytes = crowd_->kinds().linear ? roles_.bindings.size() * sizeof(AffineRows) : 0;
    const std::size_t dual_bytes = crowd_->kinds().dual ? roles_.bindings.size() * sizeof(DualEntry) : 0;
    stream(linear_, linear_bytes, [&](std::uint32_t member, std::byte* to) {
        std::memcpy(to, crowd_->palettes(member).linear.data(), linear_bytes);
    });
    stream(dual_, dual_bytes, [&](std::uint32_t member, std::byte* to) {
        std::memcpy(to, crowd_->palettes(member).dual.data(), dual_bytes);
    });
}

const Program& CrowdDrawer::use_program(ProgramCache& programs, bool is_depth, std::uint32_t features,
                                        const SkinningOptions& options) const {
    const float dual_share = dual_quaternion_share(mesh_.mesh.skin, options.method);
    const Program& program = programs.use("crowd.vert", is_depth ? "depth.frag" : "mesh.frag",
                                          features | kCrowd | (dual_share != 0.0F ? kDual : 0U));
    program.set("u_influence_mask",
                glm::vec4(glm::lessThan(glm::uvec4(0, 1, 2, 3), glm::uvec4(options.influences))));
    program.set("u_dual_share", dual_share);
    program.set("u_palette_size", static_cast<int>(roles_.bindings.size()));
    program.set("u_vertex_count", static_cast<int>(mesh_.mesh.positions.size()));
    program.set("u_baked_corner", baked_.bounds.min);
    program.set("u_baked_size", baked_.bounds.size());
    glBindVertexArray(layout_.id());
    members_.bind(kCrowdMembersUnit);
    linear_.bind(kCrowdLinearUnit);
    dual_.bind(kCrowdDualUnit);
    baked_texels_.bind(kBakedUnit);
    return program;
}

void CrowdDrawer::draw(const CharacterDrawer& character, const SkinningOptions& options, bool is_depth,
                       const DrawContext& context) const {
    // There are no tangents for a normal map, and nothing is sorted, so what is see-through is cut out.
    for (std::size_t section = 0; section < mesh_.levels[0].sections.size(); ++section) {
        const std::uint32_t material = mesh_.levels[0].sections[section].material;
        const std::uint32_t look = material == kNoMaterial
                                       ? 0U
                                       : (character.shaded_features(material, context.look) | kViewShaded) &
                                             (is_depth ? kCoverFeatures : ~kReliefFeatures);
        const Program& program =
            use_program(context.programs, is_depth, look | (report_.is_baked ? kBaked : 0U), options);
        program.set("u_clip_from_world", context.clip_from_world);
        context.studio.bind(program);
        if (material != kNoMaterial) {
            program.set("u_cover_range", glm::vec2(0.5F, 1e9F));
            character.materials().bind(program, material);
        }
        std::size_t first = 0;
        for (std::size_t level = 0; level < mesh_.levels.size(); first += report_.drawn_by_level[level++]) {
            // A shadow can use a coarser LOD than its caster.
            const bool is_coarser =
                is_depth && std::get<CrowdOptions>(cast_for_).uses_lods && level + 1 < mesh_.levels.size();
            program.set("u_first_member", static_cast<int>(first));
            draw_instances(mesh_.levels[level + (is_coarser ? 1 : 0)].sections[section],
                           report_.drawn_by_level[level]);
        }
    }
}

void CrowdDrawer::draw_color(const CharacterDrawer& character, const SkinningOptions& options,
                             const DrawContext& context) const {
    if (mesh_.has_flat_layers) {
        draw_depth_behind_layers([&] { draw(character, options, true, context); });
        glDepthMask(GL_FALSE);
    }
    draw(character, options, false, context);
    glDepthMask(GL_TRUE);
}

ShaderCosts CrowdDrawer::measure_shaders(ProgramCache& programs) const {
    const std::size_t instances = 1 + 200'000 / (mesh_.mesh.positions.size() + 1);
    Palette palette;
    build_linear_palette(mesh_.mesh.skin, actor_->bind_pose, palette);
    build_dual_palette(palette);
    DataTexture members;
    DataTexture linear;
    DataTexture dual;
    members.fill<GpuMember>(kFourFloats, std::vector<GpuMember>(instances), GL_STATIC_DRAW);
    linear.fill<AffineRows>(kFourFloats, palette.linear, GL_STATIC_DRAW);
    dual.fill<DualEntry>(kFourFloats, palette.dual, GL_STATIC_DRAW);
    const auto measure = [&](SkinningMethod method) {
        const Program& program = use_program(programs, false, 0U, {method});
        members.bind(kCrowdMembersUnit);
        linear.bind(kCrowdLinearUnit);
        dual.bind(kCrowdDualUnit);
        program.set("u_first_member", 0);
        program.set("u_palette_size", 0);  // All share the one palette.
        program.set("u_clip_from_world",
                    glm::mat4(glm::vec4(0.0F), glm::vec4(0.0F), glm::vec4(0.0F), glm::vec4(9, 9, 9, 1)));
        double best = HUGE_VAL;
        for (int trial = 0; trial < 4; ++trial) {
            wait_for_gpu();
            best = std::min(best, seconds_of([&] {
                                std::ranges::for_each(
                                    mesh_.levels[0].sections,
                                    [&](const MeshSection& section) { draw_instances(section, instances); });
                                wait_for_gpu();
                            }));
        }
        return 1e9 * best / static_cast<double>(instances * (mesh_.mesh.positions.size() + 1));
    };
    return {measure(SkinningMethod::Linear), measure(SkinningMethod::DualQuaternion)};
}

}  // namespace sinew

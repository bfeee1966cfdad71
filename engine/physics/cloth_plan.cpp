#include "engine/physics/cloth_plan.h"

#include <algorithm>
#include <queue>

#include <fmt/core.h>
#include <glm/ext/matrix_transform.hpp>

#include "engine/core/text.h"
#include "engine/math/point_tree.h"
#include "engine/physics/cloth_surface.h"

namespace sinew {
namespace {

constexpr std::uint32_t kNone = ~0U;

/// Orders links so that neighbours in the list share no particle. The processor can then work on several at
/// once, where otherwise each waits for the one before.
void interleave(std::vector<ClothLink>& links, std::size_t particles) {
    std::vector<std::uint64_t> taken(particles);
    std::vector<std::uint32_t> colours;
    for (const ClothLink& link : links) {
        const int colour = std::min(std::countr_one(taken[link.loose] | taken[link.other]), 63);
        taken[link.loose] |= std::uint64_t{1} << colour;
        taken[link.other] |= std::uint64_t{1} << colour;
        colours.push_back(colour);
    }
    const Groups by_colour(colours, 64);
    std::vector<ClothLink> ordered;
    for (std::size_t colour = 0; colour < by_colour.size(); ++colour) {
        std::ranges::copy(gather(links, by_colour[colour]), std::back_inserter(ordered));
    }
    links = std::move(ordered);
}

class ClothPlanner {
public:
    ClothPlanner(const PhysicsRig& rig, const ClothSurface& surface, ClothPlan& plan)
        : rig_(rig),
          mesh_(rig.character.meshes[surface.mesh]),
          surface_(surface),
          plan_(plan),
          particle_of_(surface.points.size(), kNone) {}

    /// The loose points, and two rings of pinned ones around them: the second sets the angle at which the
    /// cloth leaves the skin.
    void add_particles(const std::vector<bool>& is_loose) {
        for (std::uint32_t point = 0; point < is_loose.size(); ++point) {
            if (is_loose[point]) {
                add_particle(point);
            }
        }
        plan_.loose_count = points_.size();
        for (int ring = 0; ring < 2; ++ring) {
            for (const std::uint32_t inner : std::vector(points_)) {
                for (const std::uint32_t point : surface_.neighbours[inner]) {
                    add_particle(point);
                }
            }
        }
        plan_.rest = gather(surface_.points, points_);
    }

    void add_vertices() {
        std::vector<std::uint32_t> entry_of(mesh_.positions.size(), kNone);
        std::vector<std::vector<std::uint32_t>> entries_on(points_.size());
        plan_.skin_vertices.resize(points_.size());
        for (std::uint32_t vertex = 0; vertex < entry_of.size(); ++vertex) {
            if (const std::uint32_t particle = particle_of_[surface_.point_of_vertex[vertex]];
                particle != kNone) {
                std::vector<std::uint32_t>& twins = entries_on[particle];
                const auto smooth = std::ranges::find_if(twins, [&](std::uint32_t twin) {
                    return glm::dot(mesh_.normals[plan_.vertices[twin].vertex], mesh_.normals[vertex]) >
                           0.999F;
                });
                const std::uint32_t patch =
                    smooth != twins.end() ? plan_.vertices[*smooth].patch : plan_.patch_count++;
                twins.push_back(entry_of[vertex] = plan_.vertices.size());
                plan_.vertices.push_back({vertex, particle, patch});
                plan_.skin_vertices[particle] = plan_.vertices[twins.front()].vertex;
            }
        }
        const std::vector<std::uint32_t> entries = gather(entry_of, mesh_.indices);
        for (std::size_t first = 0; first < entries.size(); first += 3) {
            if (std::max({entries[first], entries[first + 1], entries[first + 2]}) != kNone) {
                plan_.triangles.emplace_back(entries[first], entries[first + 1], entries[first + 2]);
            }
        }
    }

    void add_edges_and_bends() {
        std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> first_opposite;
        for (const glm::uvec3& triangle : surface_.triangles) {
            for (int corner = 0; corner < 3; ++corner) {
                const auto [from, to] = std::minmax(triangle[(corner + 1) % 3], triangle[(corner + 2) % 3]);
                const auto [entry, is_new] = first_opposite.try_emplace({from, to}, triangle[corner]);
                is_new ? link(from, to, plan_.edges) : link(entry->second, triangle[corner], plan_.bends);
            }
        }
        std::ranges::copy_if(plan_.edges, std::back_inserter(plan_.long_edges),
                             [&](const ClothLink& edge) { return edge.length > 0.04F * rig_.size; });
    }

    /// Cloth that is modelled with thickness has a lining, which must not part from its face.
    void sew_lining() {
        std::vector<glm::vec3> normals(surface_.points.size(), glm::vec3(0.0F));
        for (const glm::uvec3& triangle : surface_.triangles) {
            const glm::vec3& a = surface_.points[triangle.x];
            const glm::vec3 normal =
                glm::cross(surface_.points[triangle.y] - a, surface_.points[triangle.z] - a);
            for (int corner = 0; corner < 3; ++corner) {
                normals[triangle[corner]] += normal;
            }
        }
        std::ranges::for_each(normals, [](glm::vec3& normal) { normal = normalize_or(normal, {}); });
        const PointTree tree(surface_.points);
        std::vector<std::uint32_t> near;
        for (const std::uint32_t point : std::span(points_).first(plan_.loose_count)) {
            const auto offset = [&](std::uint32_t to) {
                return surface_.points[to] - surface_.points[point];
            };
            tree.within(surface_.points[point], 0.025F * rig_.size, 256, near);
            std::erase_if(near, [&](std::uint32_t other) {
                return glm::dot(normals[other], normals[point]) > -0.7F ||
                       glm::dot(normalize_or(offset(other), {}), normals[point]) > -0.7F;
            });
            if (!near.empty()) {
                link(point,
                     std::ranges::min(near, {}, [&](std::uint32_t to) { return glm::length(offset(to)); }),
                     plan_.edges);
            }
        }
    }

    /// Dijkstra's search from all the pins at once.
    void add_tethers() {
        using Reached = std::tuple<float, std::uint32_t, std::uint32_t>;
        std::priority_queue<Reached, std::vector<Reached>, std::greater<>> pending;
        for (std::uint32_t pin = plan_.loose_count; pin < points_.size(); ++pin) {
            pending.emplace(0.0F, pin, pin);
        }
        std::vector<bool> is_done(points_.size());
        plan_.tethers.resize(plan_.loose_count);
        while (!pending.empty()) {
            const auto [length, particle, pin] = pending.top();
            pending.pop();
            if (is_done[particle]) {
                continue;
            }
            is_done[particle] = true;
            if (particle < plan_.loose_count) {
                plan_.tethers[particle] = {particle, pin, length};
            }
            for (const std::uint32_t next : gather(particle_of_, surface_.neighbours[points_[particle]])) {
                if (next < plan_.loose_count && !is_done[next]) {
                    pending.emplace(length + glm::distance(plan_.rest[particle], plan_.rest[next]), next,
                                    pin);
                }
            }
        }
    }

private:
    void add_particle(std::uint32_t point) {
        if (particle_of_[point] == kNone) {
            particle_of_[point] = points_.size();
            points_.push_back(point);
        }
    }

    void link(std::uint32_t one_point, std::uint32_t other_point, std::vector<ClothLink>& links) const {
        const auto [first, second] = std::minmax(particle_of_[one_point], particle_of_[other_point]);
        if (first < plan_.loose_count && second != kNone && first != second) {
            links.push_back({first, second, glm::distance(plan_.rest[first], plan_.rest[second])});
        }
    }

    const PhysicsRig& rig_;
    const Mesh& mesh_;
    const ClothSurface& surface_;
    ClothPlan& plan_;
    std::vector<std::uint32_t> particle_of_;
    std::vector<std::uint32_t> points_;  ///< Of each particle.
};

Error refusal(const Cloth& cloth, std::string_view reason, std::string remedy) {
    return {
        {}, fmt::format("'{}' cannot be cloth: {}", cloth.mesh, reason), std::move(remedy), ErrorKind::Usage};
}

}  // namespace

Result<ClothPlan> plan_cloth(const PhysicsRig& rig, const Cloth& cloth, std::size_t mesh,
                             std::span<const JointCapsule> colliders) {
    const auto is_finite = [](const glm::vec3& vertex) { return std::isfinite(glm::length(vertex)); };
    if (rig.character.meshes[mesh].indices.empty() || !std::ranges::all_of(rig.vertices[mesh], is_finite)) {
        return refusal(cloth, "it has no surface in its bind pose", "Take another mesh.");
    }
    const ClothSurface surface(rig, mesh);
    ClothPlan plan{cloth, mesh};
    ClothPlanner planner(rig, surface, plan);
    planner.add_particles(find_loose_points(rig, surface, cloth));
    if (plan.loose_count == 0) {
        return refusal(cloth,
                       cloth.is_whole ? "all of it is pinned to the body" : "none of it is painted loose",
                       "Paint the part that should hang, in the Physics panel.");
    }
    if (plan.loose_count > kMostClothParticles) {
        return refusal(cloth,
                       fmt::format("{} of its vertices would hang, and the limit is {}",
                                   with_thousands(plan.loose_count), with_thousands(kMostClothParticles)),
                       "Paint a part of it in the Physics panel, or export a coarser mesh.");
    }
    planner.add_vertices();
    planner.add_edges_and_bends();
    planner.sew_lining();
    planner.add_tethers();
    interleave(plan.edges, plan.rest.size());
    interleave(plan.bends, plan.rest.size());

    plan.holder = main_joint(rig.character.meshes[mesh], plan.skin_vertices[plan.loose_count]);
    plan.holder_from_bind = glm::translate(rig.joint_from_offset[plan.holder], -rig.position(plan.holder));
    for (const JointCapsule& collider : colliders) {
        plan.colliders.push_back(transform_capsule(rig.bind[collider.joint], collider.shape));
        for (const glm::vec3& point : std::span(plan.rest).first(plan.loose_count)) {
            plan.gaps.push_back(gap_at_bind(rig, collider, point, cloth.thickness));
        }
    }
    return plan;
}

}  // namespace sinew

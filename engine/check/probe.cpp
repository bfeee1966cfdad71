#include "engine/check/probe.h"

#include "engine/check/test_poses.h"

namespace sinew::rules {

void run_probes(const Subject& subject, std::vector<Probe> probes) {
    std::erase_if(probes, [](const Probe& probe) { return probe.vertices.empty(); });
    if (probes.empty()) {
        return;
    }
    std::size_t cost = 0;
    const std::string anywhere =
        lacks_motion(subject.character) ? moment_of(subject, {}, true) : "in any clip";
    for (Probe& probe : probes) {
        cost += probe.vertices.size();
        probe.moment = anywhere;
    }
    for_each_test_pose(subject, cost, [&](const Frame& frame, const Place& moment, bool is_generated) {
        for (Probe& probe : probes) {
            const float before = probe.worst;
            for (std::size_t i = 0; i < probe.vertices.size() && !(is_generated && probe.needs_clips); ++i) {
                if (const float value = probe.measure(probe.vertices[i], frame.meshes[probe.mesh].palette);
                    value > probe.worst) {
                    probe.worst = value;
                    probe.worst_vertex = probe.vertices[i];
                }
            }
            if (probe.worst > before) {
                probe.place = moment;
                probe.moment = moment_of(subject, moment, is_generated);
            }
        }
    });
    for (Probe& probe : probes) {
        probe.place.mesh = probe.mesh;
        probe.place.vertices = probe.vertices;
        probe.report(probe);
    }
}

glm::vec3 skinned_by(std::span<const Influence> influences, const Palette& palette,
                     const glm::vec3& position) {
    return transform_point(to_matrix(blend_linear(influences, palette)), position);
}

}  // namespace sinew::rules

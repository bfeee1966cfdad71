#pragma once

#include "engine/check/rules.h"

namespace sinew::rules {

/// Some vertices of a mesh, and a measure of each that is taken in every test pose.
struct Probe {
    std::size_t mesh = 0;
    std::vector<std::uint32_t> vertices;
    std::function<float(std::uint32_t vertex, const Palette&)> measure;
    std::function<void(Probe&)> report;
    bool needs_clips = false;  ///< Generated poses say nothing about it.

    float worst = 0.0F;
    std::uint32_t worst_vertex = 0;
    Place place;         ///< The worst moment.
    std::string moment;  ///< That moment, in words.
};

/// Measures all probes in one pass, and calls the report of each that has vertices.
void run_probes(const Subject& subject, std::vector<Probe> probes);

/// Where linear skinning by these weights, scaled to a sum of 1, puts a point.
glm::vec3 skinned_by(std::span<const Influence> influences, const Palette& palette,
                     const glm::vec3& position);

}  // namespace sinew::rules

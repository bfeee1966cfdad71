#include "engine/import/skin_builder.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/grouping.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

constexpr float kSumTolerance = 0.01F;  ///< Weights stored as bytes miss 1 by up to this much.

struct Faults {
    std::size_t invalid_weights = 0;
    std::vector<std::uint32_t> unweighted;  ///< A vertex for each point.
    std::vector<std::uint32_t> unnormalized;
    float worst_sum = 1.0F;
};

/// The group of each weight: its point, or one past the last point when it is to be dropped.
std::vector<std::uint32_t> owners_of(const RawSkin& raw, Faults& faults) {
    std::vector<std::uint32_t> owners;
    owners.reserve(raw.weights.size());
    for (const auto& [point, influence] : raw.weights) {
        const bool is_valid = influence.weight >= 0.0F && influence.weight < limits::kMagnitude &&
                              influence.binding < raw.bindings.size();
        faults.invalid_weights += is_valid || influence.weight == 0.0F ? 0 : 1;
        const bool counts = is_valid && influence.weight > 1e-12F && point < raw.point_count;
        owners.push_back(counts ? point : static_cast<std::uint32_t>(raw.point_count));
    }
    return owners;
}

/// Appends the influences of one point. The holder's binding is the one after the skin's own.
void append_point(const RawSkin& raw, std::uint32_t vertex, std::span<const std::uint32_t> weights,
                  std::vector<Influence>& influences, Faults& faults) {
    if (weights.empty()) {
        influences.push_back({static_cast<std::uint32_t>(raw.bindings.size()), 1.0F});
        faults.unweighted.push_back(vertex);
        return;
    }
    const auto first = std::ssize(influences);
    float sum = 0.0F;
    for (const std::uint32_t index : weights) {
        const Influence& influence = raw.weights[index].influence;
        const auto same =
            std::find_if(influences.begin() + first, influences.end(),
                         [&](const Influence& other) { return other.binding == influence.binding; });
        if (same == influences.end()) {
            influences.push_back(influence);
        } else {
            same->weight += influence.weight;
        }
        sum += influence.weight;
    }
    const std::span own = std::span(influences).subspan(first);
    std::ranges::sort(own, [](const Influence& a, const Influence& b) {
        return a.weight != b.weight ? a.weight > b.weight : a.binding < b.binding;
    });
    for (Influence& influence : own) {
        influence.weight /= sum;
    }
    if (std::abs(sum - 1.0F) > kSumTolerance) {
        faults.unnormalized.push_back(vertex);
        if (std::abs(sum - 1.0F) > std::abs(faults.worst_sum - 1.0F)) {
            faults.worst_sum = sum;
            std::swap(faults.unnormalized.front(), faults.unnormalized.back());
        }
    }
}

void keep_used_bindings(const RawSkin& raw, Skin& skin) {
    std::vector<std::uint32_t> renumbered(raw.bindings.size() + 1);
    for (const Influence& influence : skin.influences) {
        renumbered[influence.binding] = 1;
    }
    for (std::size_t old = 0; old < renumbered.size(); ++old) {
        if (renumbered[old] != 0) {
            renumbered[old] = static_cast<std::uint32_t>(skin.bindings.size());
            skin.bindings.push_back(old < raw.bindings.size() ? raw.bindings[old] : raw.holder);
        }
    }
    for (Influence& influence : skin.influences) {
        influence.binding = renumbered[influence.binding];
    }
}

void report(const Faults& faults, const std::string& mesh, Character& character) {
    if (faults.invalid_weights > 0) {
        character.warnings.push_back(
            {"invalid-weights",
             fmt::format("Mesh '{}': dropped {} that are negative, not numbers or on no joint. "
                         "Prune the weights and export again.",
                         mesh, counted(faults.invalid_weights, "weight")),
             mesh});
    }
    if (!faults.unnormalized.empty()) {
        character.warnings.push_back(
            {"unnormalized-weights",
             fmt::format("Mesh '{}': the weights of {} do not sum to 1 (at worst {:.2f}), and were "
                         "normalized. Normalize them before exporting.",
                         mesh, counted(faults.unnormalized.size(), "vertex", "vertices"), faults.worst_sum),
             mesh, faults.unnormalized, faults.worst_sum});
    }
    if (!faults.unweighted.empty()) {
        character.warnings.push_back(
            {"unweighted-vertices",
             fmt::format("Mesh '{}' has {} without weights, left behind when the skeleton moves. Paint "
                         "weights on them.",
                         mesh, counted(faults.unweighted.size(), "vertex", "vertices")),
             mesh, faults.unweighted, 0.0F});
    }
}

}  // namespace

void build_skin(const RawSkin& raw, std::span<const std::uint32_t> point_of_vertex, Mesh& mesh,
                Character& character) {
    Skin& skin = mesh.skin;
    if (raw.bindings.empty() || point_of_vertex.empty()) {
        skin = {.bindings = {raw.holder},
                .influences = std::vector(point_of_vertex.size(), Influence{0, 1.0F})};
        skin.first_influence.resize(point_of_vertex.size() + 1);
        std::iota(skin.first_influence.begin(), skin.first_influence.end(), 0);
        return;
    }
    Faults faults;
    const Groups weights_of_point(owners_of(raw, faults), raw.point_count + 1);
    constexpr std::uint32_t kUnseen = ~0U;
    std::vector<std::uint32_t> first_vertex(raw.point_count, kUnseen);
    skin = {.authored = AuthoredSkinning::Linear, .first_influence = {0}};
    skin.first_influence.reserve(point_of_vertex.size() + 1);
    skin.influences.reserve(raw.weights.size());
    for (std::uint32_t vertex = 0; vertex < point_of_vertex.size(); ++vertex) {
        std::uint32_t& twin = first_vertex[point_of_vertex[vertex]];
        if (twin == kUnseen) {
            twin = vertex;
            append_point(raw, vertex, weights_of_point[point_of_vertex[vertex]], skin.influences, faults);
        } else {
            for (std::uint32_t i = skin.first_influence[twin]; i < skin.first_influence[twin + 1]; ++i) {
                skin.influences.push_back(skin.influences[i]);
            }
        }
        skin.first_influence.push_back(static_cast<std::uint32_t>(skin.influences.size()));
    }
    keep_used_bindings(raw, skin);
    report(faults, mesh.name, character);
}

}  // namespace sinew

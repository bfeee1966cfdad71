#include "engine/check/show_place.h"

#include <fmt/core.h>

#include "engine/core/grouping.h"
#include "engine/core/text.h"

namespace sinew {

std::vector<glm::vec3> points_of(const Place& place, const Scene& scene, const Frame& frame) {
    constexpr std::size_t kMostPoints = 3'000;
    std::vector<glm::vec3> points;
    if (!place.mesh || place.vertices.empty()) {
        return points;
    }
    std::vector<glm::vec3> all;
    skin_positions(scene.character().meshes[*place.mesh], frame.meshes[*place.mesh], scene.skinning, all);
    for (std::size_t i = 0; i < place.vertices.size(); i += place.vertices.size() / kMostPoints + 1) {
        points.push_back(all[place.vertices[i]]);
    }
    return points;
}

std::vector<std::uint32_t> authored_vertices(const Place& place, const Character& character) {
    const bool has_numbers = place.mesh && !character.meshes[*place.mesh].authored_numbers.empty();
    std::vector<std::uint32_t> numbers =
        has_numbers ? gather(character.meshes[*place.mesh].authored_numbers, place.vertices) : place.vertices;
    std::ranges::sort(numbers);
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    return numbers;
}

std::string count_vertices(const Place& place, const Character& character) {
    return counted(authored_vertices(place, character).size(), "vertex", "vertices");
}

std::string list_vertices(const Place& place, const Character& character, std::size_t most) {
    const std::vector<std::uint32_t> numbers = authored_vertices(place, character);
    std::string text;
    std::size_t first = 0;
    for (std::size_t run = 0; run < most && first < numbers.size(); ++run) {
        std::size_t last = first;
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) {
            ++last;
        }
        text += fmt::format("{}{}{}", run == 0 ? "" : ", ", numbers[first],
                            last > first ? fmt::format("-{}", numbers[last]) : "");
        first = last + 1;
    }
    return first < numbers.size()
               ? fmt::format("{} and {} more", text, with_thousands(numbers.size() - first))
               : text;
}

Bounds bounds_of(const Place& place, const Scene& scene, const Frame& frame) {
    const Bounds whole = skinned_bounds(scene, frame);
    Bounds bounds;
    std::ranges::for_each(points_of(place, scene, frame), [&](const glm::vec3& point) { bounds.add(point); });
    if (place.joint) {
        bounds.add(frame.joint_position(*place.joint));
    }
    const glm::vec3 margin(0.12F * whole.diagonal());
    return bounds.empty() ? whole
                          : Bounds{glm::max(bounds.min - margin, glm::min(whole.min, bounds.min)),
                                   glm::min(bounds.max + margin, glm::max(whole.max, bounds.max))};
}

}  // namespace sinew

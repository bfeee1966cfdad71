#include "engine/check/diff/mesh_pair.h"

#include "engine/math/point_tree.h"

namespace sinew::diffing {
namespace {

/// Finds, for each of many places, a point that is within a tenth of being the nearest. Each search starts
/// from the last one's answer, so that it costs no more on a denser mesh.
class NearestFinder {
public:
    explicit NearestFinder(std::span<const glm::vec3> points) : tree(points), points_(points) {}

    std::uint32_t find(const glm::vec3& to) {
        last_ = tree.nearer(to, glm::distance(points_[last_], to), kSlack).value_or(last_);
        asked_.emplace_back(glm::distance(points_[last_], to), to);
        return last_;
    }

    /// As above, for a caller who cares only for gaps that are wider than `known` by more than the slack.
    void look_beyond(float known, const glm::vec3& to) {
        if (glm::distance(points_[last_], to) > (1 + kSlack) * known) {
            find(to);
        }
    }

    /// The largest gap that `find` has met. The thousand that seemed widest are measured exactly.
    float widest_gap() {
        const auto end = asked_.begin() + std::min<std::ptrdiff_t>(std::ssize(asked_), 1000);
        std::ranges::nth_element(asked_, end, std::greater(), [](const auto& entry) { return entry.first; });
        float widest = 0.0F;
        for (const auto& [gap, place] : std::span(asked_.begin(), end)) {
            widest = std::max(widest, glm::distance(points_[tree.nearest(place)], place));
        }
        return widest;
    }

    const PointTree tree;

private:
    static constexpr float kSlack = 0.1F;

    std::span<const glm::vec3> points_;
    std::uint32_t last_ = 0;
    std::vector<std::pair<float, glm::vec3>> asked_;
};

}  // namespace

MeshPair::MeshPair(const Comparison& comparison, std::size_t old_index, std::size_t new_index)
    : before(comparison.before.character.meshes[old_index]),
      after(comparison.after.character.meshes[new_index]),
      old_mesh(old_index),
      new_mesh(new_index),
      keeps_numbers(before.positions.size() == after.positions.size() && before.indices == after.indices) {
    constexpr std::size_t kMostTwins = 64;
    const std::vector<glm::vec3>& olds = comparison.before.points[old_index];
    const std::vector<glm::vec3>& news = comparison.after.points[new_index];
    if (olds.empty() || news.empty()) {
        return;
    }
    NearestFinder old_points(olds);
    std::vector<std::uint32_t> near;
    for (std::uint32_t vertex = 0; vertex < news.size(); ++vertex) {
        old_points.tree.within(news[vertex], comparison.tolerance, 4 * kMostTwins, near);
        std::ranges::sort(near, {},
                          [&](std::uint32_t twin) { return glm::distance(olds[twin], news[vertex]); });
        near.resize(std::min(near.size(), kMostTwins));
        if (near.empty()) {
            near = {keeps_numbers ? vertex : old_points.find(news[vertex])};
        } else if (keeps_numbers && near.size() == kMostTwins &&
                   glm::distance(olds[vertex], news[vertex]) <= comparison.tolerance) {
            near.back() = vertex;
        }
        twins_.insert(twins_.end(), near.begin(), near.end());
        first_twin_.push_back(static_cast<std::uint32_t>(twins_.size()));
    }
    shape = differ(comparison.tolerance, [&](std::uint32_t old_vertex, std::uint32_t new_vertex) {
        return glm::distance(olds[old_vertex], news[new_vertex]);
    });
    shape.largest = keeps_numbers ? shape.largest : old_points.widest_gap();
    std::optional<NearestFinder> new_points;
    for (std::uint32_t vertex = 0; vertex < olds.size(); ++vertex) {
        if (!keeps_numbers || glm::distance(olds[vertex], news[vertex]) > shape.largest) {
            (new_points ? *new_points : new_points.emplace(news)).look_beyond(shape.largest, olds[vertex]);
        }
    }
    shape.largest = std::max(shape.largest, new_points ? new_points->widest_gap() : 0.0F);
}

MeshPair::Difference MeshPair::differ(
    float tolerance, const std::function<float(std::uint32_t, std::uint32_t)>& measure) const {
    std::vector<std::pair<float, std::uint32_t>> found;
    for (std::uint32_t vertex = 0; vertex + 1 < first_twin_.size(); ++vertex) {
        float least = HUGE_VALF;
        for (std::uint32_t i = first_twin_[vertex]; i < first_twin_[vertex + 1] && least > tolerance; ++i) {
            least = std::min(least, measure(twins_[i], vertex));
        }
        if (least > tolerance) {
            found.emplace_back(least, vertex);
        }
    }
    std::ranges::sort(found, std::greater());
    Difference difference{found.empty() ? 0.0F : found.front().first,
                          std::vector<std::uint32_t>(found.size())};
    std::ranges::transform(found, difference.vertices.begin(),
                           [](const auto& entry) { return entry.second; });
    return difference;
}

}  // namespace sinew::diffing

#include "engine/curves/pops.h"

#include "engine/curves/file_channels.h"

namespace sinew {
namespace {

/// A sixth of the fourth difference is how far the middle one of five samples is from the cubic through the
/// others. It is zero for any motion of steadily changing acceleration.
struct FourthDifference {
    std::array<glm::vec3, 4> changes{};

    float add(const glm::vec3& change) {
        changes = {changes[1], changes[2], changes[3], change};
        return glm::length(changes[3] - 3.0F * changes[2] + 3.0F * changes[1] - changes[0]) / 6;
    }
};

float longest_axis(const glm::mat4& matrix) {
    return std::max({glm::length(matrix[0]), glm::length(matrix[1]), glm::length(matrix[2])});
}

/// How far from each joint the furthest one below it is, from a tenth of the character's size to all of it.
std::vector<float> find_reaches(const Skeleton& skeleton, const Body& body) {
    std::vector<float> reaches(skeleton.size(), 0.1F * body.size);
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        for (std::int32_t above = skeleton.parents[joint]; above != kNoJoint;
             above = skeleton.parents[above]) {
            const float distance = glm::distance(body.home[joint], body.home[above]);
            reaches[above] = std::max(reaches[above], std::min(distance, body.size));
        }
    }
    return reaches;
}

/// Keeps the worst pop of each joint.
class PopRanking {
public:
    PopRanking(const Skeleton& skeleton, const Body& body)
        : reaches_(find_reaches(skeleton, body)),
          least_(1e-4F * body.size),
          worst_(skeleton.size()),
          earliest_(skeleton.size()) {}

    /// `middle` is the sample that the pop was measured on, from 2 on.
    void add(const Pop& pop, std::size_t middle) {
        Pop& kept = (middle == 2 ? earliest_ : worst_)[pop.joint];
        kept = metres_of(pop) > metres_of(kept) ? pop : kept;
        // Of all measures, only the earliest sees the first frame.
        Pop& earliest = earliest_[pop.joint];
        if (middle == 3 && pop.part == earliest.part && pop.size < earliest.size / 8) {
            earliest.time = 0.0;
        }
    }

    [[nodiscard]] std::vector<Pop> ranked() const {
        std::vector<Pop> pops = worst_;
        Pop first;
        for (const Pop& earliest : earliest_) {
            if (metres_of(earliest) > std::max(metres_of(worst_[earliest.joint]), least_)) {
                Pop& kept = earliest.time > 0.0 ? pops[earliest.joint] : first;
                kept = metres_of(earliest) > metres_of(kept) ? earliest : kept;
            }
        }
        first.size *= 6;  // An end of the five samples counts a sixth as much as their middle.
        pops.push_back(first);
        std::erase_if(pops, [&](const Pop& pop) { return metres_of(pop) < least_; });
        std::ranges::stable_sort(pops, std::greater(), [&](const Pop& pop) { return metres_of(pop); });
        return pops;
    }

private:
    [[nodiscard]] float metres_of(const Pop& pop) const {
        return pop.part == CurvePart::Rotation && pop.size > 0.0F
                   ? reaches_[pop.joint] * glm::radians(pop.size)
                   : pop.size;
    }

    std::vector<float> reaches_;
    float least_;
    std::vector<Pop> worst_;
    std::vector<Pop> earliest_;
};

}  // namespace

std::vector<Pop> find_pops(Scene scene, const SampleGrid& grid, const KeepGoing& keep_going) {
    scene.lineup = {};
    const Skeleton& skeleton = scene.character().skeleton;
    PopRanking ranking(skeleton, scene.actor->clips.body());
    std::vector<std::array<FourthDifference, 2>> differences(skeleton.size());
    Frame frame;
    std::vector<Transform> now;
    std::vector<Transform> before;
    for_each_sample(grid, 1, keep_going, [&](std::size_t sample, double time) {
        evaluate_joints(scene, time, frame);
        read_local_transforms(scene, frame, now);
        // The last step may be shorter than a frame.
        const auto pace = static_cast<float>(
            sample == 0 ? 0.0 : 1 / (grid.rate * (grid.time_of(sample) - grid.time_of(sample - 1))));
        for (std::uint32_t joint = 0; joint < before.size(); ++joint) {
            const std::int32_t parent = skeleton.parents[joint];
            const float scale = parent == kNoJoint ? 1.0F : longest_axis(scene.actor->bind_pose[parent]);
            const float move = differences[joint][0].add(
                pace * scale * (now[joint].translation - before[joint].translation));
            const float turn = differences[joint][1].add(
                pace * degrees_between(before[joint].rotation, now[joint].rotation));
            if (sample >= 4) {
                ranking.add({joint, CurvePart::Translation, grid.time_of(sample - 2), move}, sample - 2);
                ranking.add({joint, CurvePart::Rotation, grid.time_of(sample - 2), turn}, sample - 2);
            }
        }
        std::swap(now, before);
    });
    return ranking.ranked();
}

}  // namespace sinew

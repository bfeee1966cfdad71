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

}  // namespace

std::vector<Pop> find_pops(Scene scene, const SampleGrid& grid, const KeepGoing& keep_going) {
    scene.lineup = {};
    const Skeleton& skeleton = scene.character().skeleton;
    const float size = scene.actor->clips.body().size;
    const auto metres_of = [&](const Pop& pop) {
        return pop.part == CurvePart::Rotation ? 0.1F * size * glm::radians(pop.size) : pop.size;
    };
    std::vector<Pop> pops(skeleton.size());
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
            for (const auto& [part, amount] :
                 {std::pair(CurvePart::Translation, move), {CurvePart::Rotation, turn}}) {
                if (Pop pop{joint, part, 0.0, amount};
                    sample >= 4 && metres_of(pop) > metres_of(pops[joint])) {
                    pop.time = grid.time_of(sample - 2);
                    pops[joint] = pop;
                }
            }
        }
        std::swap(now, before);
    });
    std::erase_if(pops, [&](const Pop& pop) { return metres_of(pop) < 1e-4F * size; });
    std::ranges::stable_sort(pops, std::greater(), metres_of);
    return pops;
}

}  // namespace sinew

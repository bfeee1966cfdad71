#include "engine/render/ground_patch.h"

#include <cmath>

namespace sinew {

void GroundPatch::update(const Ground& ground, const Bounds& subject) {
    constexpr int kCells = 11;  // On each side of the middle.
    constexpr int kLines = 3;   // To a cell.
    // Cells follow the treads of steps, so that each riser gets two lines of its own.
    const float natural = std::exp2(std::round(std::log2(std::max(subject.diagonal(), 1e-3F)))) / 4;
    const float cell = ground.kind == GroundKind::Slope ? natural : ground.size;
    const glm::quat heading = glm::angleAxis(glm::radians(ground.heading), glm::vec3(0, 1, 0));
    const glm::vec3 seen = glm::conjugate(heading) * subject.centre();
    const glm::vec2 middle = glm::round(glm::vec2(seen.x, seen.z) / cell);
    patch_ = {subject.centre().x, subject.centre().z, (kCells - 1) * cell};
    if (std::exchange(made_for_, std::tuple(ground, middle, cell)) == std::tuple(ground, middle, cell)) {
        return;
    }
    const auto point_at = [&](int column, int row) {
        constexpr std::array<float, kLines> kAcrossTread = {0.0F, 0.5F, 1 - Ground::kRiser};
        const float within = ground.kind == GroundKind::Steps ? kAcrossTread[row % kLines]
                                                              : static_cast<float>(row % kLines) / kLines;
        const glm::vec2 cells(static_cast<float>(column) / kLines,
                              std::floor(static_cast<float>(row) / kLines) + within);
        const glm::vec2 place = (middle + cells - (kCells + 0.5F)) * cell;
        const glm::vec3 point = heading * glm::vec3(place.x, 0, place.y);
        return point + glm::vec3(0, ground.height_at(point), 0);
    };
    shapes_.clear();
    for (int row = 0; row < (2 * kCells + 1) * kLines; ++row) {
        for (int column = 0; column < (2 * kCells + 1) * kLines; ++column) {
            const std::array corners = {point_at(column, row), point_at(column, row + 1),
                                        point_at(column + 1, row + 1), point_at(column + 1, row)};
            const glm::vec3 flat =
                normalize_or(glm::cross(corners[1] - corners[0], corners[2] - corners[0]), {0, 1, 0});
            for (const int corner : {0, 1, 2, 0, 2, 3}) {
                shapes_.add_corner(corners[corner], ground.kind == GroundKind::Bumps
                                                        ? ground.normal_at(corners[corner])
                                                        : flat);
            }
        }
    }
    shapes_.upload();
}

void GroundPatch::draw(ProgramCache& programs, const Studio& studio, const glm::mat4& clip_from_world,
                       bool with_grid) const {
    const Program& program = programs.use("shapes.vert", "ground.frag");
    program.set("u_clip_from_world", clip_from_world);
    program.set("u_patch", patch_);
    program.set("u_grid_strength", with_grid ? 1.0F : 0.0F);
    studio.bind(program);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_CULL_FACE);  // From below, the character is seen through it.
    shapes_.draw();
    glDisable(GL_CULL_FACE);
    glDisable(GL_BLEND);
}

}  // namespace sinew

#pragma once

#include "tests/support/rigs.h"

// Things that swing and hang.
namespace sinew::test {

/// Adds a string of joints under `parent`, named `name` and a number from 0. Each is `step` from the last,
/// and the first `first` from the parent.
void add_strand(Character& character, std::int32_t parent, const std::string& name, int joints,
                const glm::vec3& first, const glm::vec3& step);

struct SheetPlan {
    glm::vec3 corner{-0.25F, 1.5F, 0};
    glm::vec3 across{0.5F, 0, 0};
    glm::vec3 down{0, -0.5F, 0};
    int columns = 11;
    int rows = 11;
    bool has_seam = false;  ///< Its middle column is there twice, and the copies are the last vertices.
};

/// Adds a flat mesh "sheet" that follows one joint, row by row.
void add_sheet(Character& character, std::uint32_t joint, const SheetPlan& plan = {});

/// Adds a clip in which a joint goes through these places, at even times.
void add_path(Character& character, std::uint32_t joint, const std::vector<glm::vec3>& places, double seconds,
              Interpolation interpolation = Interpolation::Linear);

}  // namespace sinew::test

#pragma once

#include "engine/curves/series.h"
#include "engine/scene/scene.h"

namespace sinew {

/// How far a peer's bones are from their counterparts in the scene's character, when the two are overlaid.
struct PeerDistances {
    std::size_t pairs = 0;  ///< With none, all else is empty.
    Series mean;            ///< Millimetres.
    Series largest;
    std::vector<std::uint32_t> farthest;  ///< For each sample, the character's joint that has `largest`.
};

/// One for each peer, over `joints` or else over the bones that carry skin. Throws `Failure`, as
/// `for_each_sample` does.
std::vector<PeerDistances> measure_peers(Scene scene, std::span<const std::uint32_t> joints,
                                         const SampleGrid& grid, const KeepGoing& keep_going = {});

}  // namespace sinew

#pragma once

#include "engine/animation/clip_sampler.h"

namespace sinew {

/// A joint's turn between two frames that is far larger than those around it.
struct Flip {
    std::uint32_t joint = 0;
    std::size_t frame = 0;  ///< The later of the two.
    float degrees = 0.0F;
};

/// `times` are those of all frames. A turn is followed through the time between them, so that a spin from
/// 179° to -179° counts as the long way round that it takes. The flips come by joint, and then by frame.
std::vector<Flip> find_flips(const ClipSampler& sampler, std::span<const double> times,
                             const std::vector<bool>& is_wanted);

}  // namespace sinew

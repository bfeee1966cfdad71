#pragma once

namespace sinew {

constexpr int kLargestCrowd = 10'000;

/// Copies of the character that stand around it, each at a clip of its own.
struct CrowdOptions {
    int count = 1;                 ///< The count includes the character itself.
    float spacing = 1.0F;          ///< Multiplies the usual distance between instances.
    bool mixes_clips = true;       ///< Otherwise all play the scene's clip.
    float blending_share = 0.25F;  ///< The fraction of the instances that blend two clips.
    float tint = 0.5F;
    bool culls = true;
    bool uses_lods = true;
    bool slows_distant = true;
    bool is_baked = false;  ///< They play from a vertex animation texture, with no skeleton.

    bool operator==(const CrowdOptions&) const = default;
};

}  // namespace sinew

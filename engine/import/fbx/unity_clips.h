#pragma once

#include "engine/import/formats.h"

namespace sinew::fbx {

/// A part of a take that Unity's importer was told to make a clip of.
struct UnityClip {
    std::string name;
    std::string take;  ///< Empty in the oldest projects, which mean the first.
    double first_frame = 0.0;
    double last_frame = 0.0;
    bool is_mirrored = false;
};

/// Which parts of the takes become clips.
struct ClipRanges {
    TakeRange take_range = TakeRange::Take;
    std::vector<UnityClip> unity_clips;  ///< They follow the takes.
};

/// Reads the clips of the `.meta` file beside the model, if there is one. Its faults are warnings.
std::vector<UnityClip> read_unity_clips(const SourceFile& file, Character& character);

}  // namespace sinew::fbx

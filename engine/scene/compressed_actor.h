#pragma once

#include "engine/compress/compress.h"
#include "engine/scene/actor.h"

namespace sinew {

/// An actor's clips under one set of options, ready to play. Those that are not compressed yet play as they
/// are.
struct CompressedActor {
    CompressedActor(std::shared_ptr<const Actor> source, CompressionOptions used, CompressedClips results);

    [[nodiscard]] bool is_complete() const { return std::ranges::count(clips, nullptr) == 0; }

    std::shared_ptr<const Actor> actor;
    CompressionOptions options;
    CompressedClips clips;
    ClipLibrary library;
};

/// Whether a scene plays its clips compressed, and how.
struct SceneCompression {
    bool is_on = false;
    CompressionOptions options;
    /// The cached result. It may lag behind the options, and is no part of what the user edits.
    std::shared_ptr<const CompressedActor> result;

    bool operator==(const SceneCompression& other) const {
        return is_on == other.is_on && options == other.options;
    }
};

}  // namespace sinew

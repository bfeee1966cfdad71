#pragma once

#include <optional>

#include <tiny_gltf.h>

#include "engine/platform/paths.h"

namespace sinew::test {

/// As tinygltf reads the file. Nothing if it cannot.
inline std::optional<std::size_t> count_glb_animations(const Path& file) {
    tinygltf::Model model;
    tinygltf::TinyGLTF reader;
    reader.SetImageLoader([](auto...) { return true; }, nullptr);
    return reader.LoadBinaryFromFile(&model, nullptr, nullptr, file.string())
               ? std::optional(model.animations.size())
               : std::nullopt;
}

}  // namespace sinew::test

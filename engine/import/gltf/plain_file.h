#pragma once

#include "engine/import/gltf/document.h"

namespace sinew::gltf {

/// A file as any glTF reader can take it: with nothing compressed, and with floats for its vertices.
class PlainFile {
public:
    /// `bytes` are a GLB, or JSON in UTF-8, and must outlive this. Throws `Failure`.
    PlainFile(const SourceFile& file, std::string_view bytes);

    [[nodiscard]] const tinygltf::Model& model() const { return model_; }
    [[nodiscard]] std::string_view bytes() const { return rewritten_.empty() ? original_ : rewritten_; }

private:
    std::string_view original_;
    std::string rewritten_;  ///< A GLB; empty if the original will do.
    tinygltf::Model model_;
};

}  // namespace sinew::gltf

#pragma once

#include <memory>

#include <assimp/Importer.hpp>
#include <assimp/scene.h>
#include <glm/gtc/type_ptr.hpp>

#include "engine/import/formats.h"

namespace sinew {

using AssimpScene = std::shared_ptr<const aiScene>;

bool assimp_knows(const std::string& extension);

/// Has Assimp read `bytes` as if they were `file` with this extension, and triangulate. No other step of
/// Assimp's is run: its welding and weight limiting damage skins. Throws `Failure`.
AssimpScene read_with_assimp(const SourceFile& file, const std::string& extension, std::string_view bytes);

/// For an OBJ, `libraries` get the text of its MTL files, of which Assimp then sees only the names.
AssimpScene read_with_assimp(const SourceFile& file, const std::string& extension, std::string_view bytes,
                             std::vector<std::string>* libraries);

inline glm::vec3 to_glm(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

inline glm::quat to_glm(const aiQuaternion& q) {
    return {q.w, q.x, q.y, q.z};
}

inline glm::mat4 to_glm(const aiMatrix4x4& m) {
    return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

}  // namespace sinew

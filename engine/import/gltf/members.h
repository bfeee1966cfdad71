#pragma once

#include "engine/import/gltf/json.h"
#include "engine/import/unread.h"

namespace sinew::gltf {

/// Names each member of a mesh, material, texture, sampler or image that is passed over because glTF 2 does
/// not define it, or because it holds the wrong kind of value.
void report_members(const Json& root, Unread& unread);

}  // namespace sinew::gltf

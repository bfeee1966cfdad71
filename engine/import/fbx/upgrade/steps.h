#pragma once

#include <set>
#include <unordered_map>

#include "engine/import/fbx/upgrade/editor.h"
#include "engine/import/unread.h"

// The steps from FBX 6 to FBX 7, in their order.
namespace sinew::fbx {

/// An object as FBX 6 refers to it.
struct LegacyObject {
    std::int64_t id = 0;
    std::int64_t geometry = 0;          ///< The id of the geometry that was split off a model, or 0.
    std::set<std::string_view> shapes;  ///< The names of that geometry's blend shapes.
};

/// By the name with its tag, such as "Model::Hips".
using LegacyObjects = std::unordered_map<std::string_view, LegacyObject>;

/// Gives objects ids in place of names, packs their lists of numbers into arrays, and splits each model's
/// mesh off as a geometry.
LegacyObjects upgrade_objects(DocumentEditor& editor);

/// Turns the channels in the "Takes" section into stacks, layers, curve nodes and curves.
void upgrade_takes(const LegacyObjects& objects, DocumentEditor& editor, Unread& unread);

/// FBX 6 gives textures to a model's polygons. This gives them to its materials.
void upgrade_textures(DocumentEditor& editor);

}  // namespace sinew::fbx

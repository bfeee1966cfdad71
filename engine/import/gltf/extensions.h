#pragma once

#include "engine/import/gltf/json.h"
#include "engine/import/unread.h"

// What a glTF file may hold beyond the core: extensions, and the extras of other programs.
namespace sinew::gltf {

constexpr std::string_view kMtoonIsUnlit =
    "MToon materials are shown unlit, without their shade colour, emission, rim and outline.";

/// Whether Sinew reads this extension in the objects of a list such as "materials", or with no list,
/// anywhere.
bool is_understood(std::string_view name, std::string_view list = {});

/// Reports each extension, anywhere in the document, that is not on the list of those that Sinew reads.
void report_extensions(const Json& root, Unread& unread, Character& character);

/// Whether a material's extension is not shown, but can be passed on: it refers to nothing but textures.
bool is_kept_for_export(const std::string& name);

/// Notes the object's extras, if it has any, under the owner that `entry` names.
void keep_extras(const Json& object, Extras entry, Character& character);

/// The copyright, and the extras of all but nodes, meshes, skins and materials, which their readers keep.
void read_metadata(const Json& root, Character& character);

}  // namespace sinew::gltf

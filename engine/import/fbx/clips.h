#pragma once

#include "engine/import/fbx/hierarchy.h"
#include "engine/import/fbx/settings.h"

namespace sinew::fbx {

struct ClipRanges;

/// The FBX properties that one of the character's properties comes from.
struct PropertySource {
    const Object* channel = nullptr;    ///< For a morph weight: its "BlendShapeChannel".
    const Object* geometry = nullptr;   ///< And the geometry, on which older exporters animate it instead.
    std::vector<const Object*> models;  ///< For visibility: all of these must be visible.
};

/// Turns each take into a clip. `sources` has an entry for each of the character's properties.
void read_clips(const ObjectGraph& graph, const Settings& settings, const Hierarchy& hierarchy,
                const std::vector<PropertySource>& sources, Character& character);

/// As above, with the ranges that the user and Unity chose.
void read_clips(const ObjectGraph& graph, const Settings& settings, const Hierarchy& hierarchy,
                const std::vector<PropertySource>& sources, Character& character, const ClipRanges& ranges);

}  // namespace sinew::fbx

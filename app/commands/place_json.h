#pragma once

#include <fmt/format.h>

#include "app/commands/console.h"
#include "engine/check/show_place.h"

namespace sinew {

/// Further members of a JSON object, each after a comma.
inline std::string place_members(const Place& place, const Character& character) {
    std::string text = place.joint ? ",\"joint\":" + json_string(character.skeleton.names[*place.joint]) : "";
    if (place.mesh) {
        text += fmt::format(R"(,"mesh":{},"vertices":[{}],"authored_vertices":[{}])",
                            json_string(character.meshes[*place.mesh].name), fmt::join(place.vertices, ","),
                            fmt::join(authored_vertices(place, character), ","));
    }
    if (place.clip) {
        const Clip& clip = character.clips[*place.clip];
        text += fmt::format(R"(,"clip":{},"time":{},"frame":{})", json_string(clip.name), place.time,
                            frame_number(clip, place.time));
    }
    return text;
}

}  // namespace sinew

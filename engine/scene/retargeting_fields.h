#pragma once

#include "engine/retarget/body_parts.h"
#include "engine/retarget/retargeting.h"
#include "engine/scene/json_fields.h"

// The serialization of retargeting, in a scene file and in a map file.
namespace sinew::json {

void slot_fields(const char* key, auto& by_slot, auto& io) {
    io(key, by_slot, {});
    if constexpr (std::remove_reference_t<decltype(io)>::kReads) {
        std::erase_if(by_slot, [&](const auto& entry) {
            if (!find_slot(entry.first)) {
                io.report(fmt::format("{}.{}", key, entry.first),
                          "is no part of the body, such as left_upper_arm, and is ignored");
            }
            return !find_slot(entry.first);
        });
    }
}

void fields(RigMap& v, auto& io) {
    slot_fields("joints", v.joints, io);
    slot_fields("turns", v.turns, io);
}

void map_fields(Retargeting& v, auto& io) {
    io("character", v.character, {});
    io("sources", v.sources, {});
}

void fields(Retargeting& v, auto& io) {
    std::vector<std::string> mirrored(v.mirrored.begin(), v.mirrored.end());
    io("retarget", v.mode, RetargetMode::Automatic, Words(kRetargetWords));
    io("plant_feet", v.plants_feet, true);
    io("mirrored", mirrored, {});
    map_fields(v, io);
    v.mirrored = {mirrored.begin(), mirrored.end()};
}

}  // namespace sinew::json

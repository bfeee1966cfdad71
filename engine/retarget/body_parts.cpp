#include "engine/retarget/body_parts.h"

#include <algorithm>

#include <fmt/core.h>

namespace sinew {
namespace {

const std::vector<std::string>& slot_names() {
    static const std::vector<std::string> kNames = [] {
        std::vector<std::string> names = {"hips", "spine", "chest", "neck", "head"};
        for (const char* side : {"left", "right"}) {
            for (const char* part :
                 {"shoulder", "upper_arm", "forearm", "hand", "thigh", "shin", "foot", "toes"}) {
                names.push_back(fmt::format("{}_{}", side, part));
            }
            for (const char* finger : {"thumb", "index", "middle", "ring", "little"}) {
                for (int segment = 1; segment <= kFingerSegments; ++segment) {
                    names.push_back(fmt::format("{}_{}_{}", side, finger, segment));
                }
            }
        }
        return names;
    }();
    return kNames;
}

}  // namespace

int slot_above(int slot) {
    const int side = slot >= kMiddleParts + kPartsOfASide ? 1 : 0;
    if (is_finger_slot(slot) && (slot - finger_slot(side, 0, 0)) % kFingerSegments == 0) {
        return slot_of(BodyPart::Hand, side);
    }
    if (slot == slot_of(BodyPart::Shoulder, side)) {
        return slot_of(BodyPart::Chest);
    }
    return slot == slot_of(BodyPart::Thigh, side) ? slot_of(BodyPart::Hips) : slot - 1;
}

const std::string& slot_name(int slot) {
    return slot_names()[slot];
}

std::optional<int> find_slot(std::string_view name) {
    const auto found = std::ranges::find(slot_names(), name);
    return found != slot_names().end() ? std::optional<int>(found - slot_names().begin()) : std::nullopt;
}

}  // namespace sinew

#include "engine/animation/packed_sampler.h"

#include <bit>

#include "engine/animation/wave_table.h"

namespace sinew {
namespace {

/// The last key at or before the tick. It does not branch, since a scrub would mispredict every step.
std::uint32_t key_at(std::span<const Key> keys, std::uint32_t tick) {
    std::size_t index = 0;
    for (std::size_t left = keys.size(); left > 1; left -= left / 2) {
        index += keys[index + left / 2].tick <= tick ? left / 2 : 0;
    }
    return index;
}

}  // namespace

glm::vec4 value_in(const Pose& pose, Slot slot) {
    return slot.part == Part::Property ? to_value(pose.properties()[slot.target])
                                       : part_of(pose.transform(slot.target), slot.part);
}

PackedSampler::PackedSampler(const Character& character, const Clip& clip)
    : PackedSampler(PackedClip(character, clip), Pose(character)) {}

PackedSampler::PackedSampler(const PackedClip& packed, const Pose& rest)
    : grid_(packed.grid()),
      tables_(std::make_shared<const std::vector<WaveTable>>(make_wave_tables(packed))) {
    keep_constants(packed, rest);
    for (const PackedTrack& track : packed.tracks()) {
        const TrackHeader& header = track.codec.header;
        if (header.coding != Coding::Constant && header.coding != Coding::Waves) {
            Keyed& keyed = keyed_.emplace_back(Keyed{track.codec, std::vector<Key>(header.key_count)});
            for (std::uint32_t index = 0; index < header.key_count; ++index) {
                keyed.keys[index] = packed.key(track, index);
            }
        }
    }
    keyed_.shrink_to_fit();
}

void PackedSampler::keep_constants(const PackedClip& packed, const Pose& rest) {
    Pose still = rest;
    Pose marked = rest;  // Its constants are no numbers.
    for (const PackedTrack& track : packed.tracks()) {
        if (const Slot slot = track.codec.header.slot; track.codec.header.coding == Coding::Constant) {
            set_value(still, slot, packed.keyed_value(track, 0.0, 0));
            set_value(marked, slot, glm::vec4(NAN));
            if (slot.part == Part::Property) {
                constant_properties_.emplace_back(slot.target, still.properties()[slot.target]);
            }
        }
    }
    for (std::uint32_t place = 0; place < Pose::kRowCount * rest.stride(); place += 8) {
        PosePatch patch{.place = place, .constants = 0};
        for (std::uint32_t i = 0; i < patch.values.size(); ++i) {
            patch.values[i] = still.data()[place + i];
            patch.constants |= std::isnan(marked.data()[place + i]) ? 1U << i : 0U;
        }
        if (patch.constants != 0) {
            patches_.push_back(patch);
        }
    }
    patches_.shrink_to_fit();
}

void PackedSampler::sample(double time, const Pose& rest, Pose& pose) const {
    copy_patched(rest, patches_, pose);
    std::ranges::copy(rest.properties(), pose.properties().begin());
    for (const auto& [property, value] : constant_properties_) {
        pose.properties()[property] = value;
    }
    sample_moving(time, pose);
}

void PackedSampler::sample_moving(double time, Pose& pose) const {
    const double place = grid_.place_of(time);
    if (!tables_->empty()) {
        sample_wave_tables(*tables_, grid_.spans(), place, pose);
    }
    const std::uint32_t tick = keyed_.empty() ? 0 : grid_.tick_at(time);
    for (const Keyed& keyed : keyed_) {
        const KeySpan span(keyed.codec.header, key_at(keyed.keys, tick),
                           [&](std::uint32_t index) { return keyed.keys[index]; });
        set_value(pose, keyed.codec.header.slot, keyed.codec.value_at(span.point_at(place * kTicksPerFrame)));
    }
}

void PackedSampler::sample_all(double time, Pose& pose) const {
    for (const PosePatch& patch : patches_) {
        for (std::uint32_t left = patch.constants; left != 0; left &= left - 1) {
            pose.data()[patch.place + std::countr_zero(left)] = patch.values[std::countr_zero(left)];
        }
    }
    for (const auto& [property, value] : constant_properties_) {
        pose.properties()[property] = value;
    }
    sample_moving(time, pose);
}

std::size_t PackedSampler::bytes() const {
    std::size_t sum = sizeof(PackedSampler) + bytes_held(patches_, constant_properties_, keyed_);
    for (const Keyed& keyed : keyed_) {
        sum += bytes_held(keyed.keys);
    }
    for (const WaveTable& table : *tables_) {
        sum += table.bytes();
    }
    return sum;
}

}  // namespace sinew

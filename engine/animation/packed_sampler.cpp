#include "engine/animation/packed_sampler.h"

namespace sinew {

glm::vec4 value_in(const Pose& pose, Slot slot) {
    return slot.part == Part::Property ? to_value(pose.properties()[slot.target])
                                       : part_of(pose.transform(slot.target), slot.part);
}

void set_value(Pose& pose, Slot slot, const glm::vec4& value) {
    if (slot.part == Part::Rotation) {
        pose.set_rotation(slot.target, to_rotation(value));
    } else if (slot.part == Part::Translation) {
        pose.set_translation(slot.target, value);
    } else if (slot.part == Part::Scale) {
        pose.set_scale(slot.target, value);
    } else {
        pose.properties()[slot.target] = value.x;
    }
}

PackedSampler::PackedSampler(const Character& character, const Clip& clip) : packed_(character, clip) {
    for (std::uint32_t index = 0; index < packed_.tracks().size(); ++index) {
        const PackedTrack& track = packed_.tracks()[index];
        if (track.codec.header.coding == Coding::Waves) {
            add_waves(track);
        } else if (track.codec.header.coding != Coding::Constant) {
            keyed_.push_back(index);
        }
    }
}

void PackedSampler::add_waves(const PackedTrack& track) {
    if (groups_.empty() || groups_.back().size == Pose::kLanes) {
        groups_.push_back({});
    }
    WaveGroup& group = groups_.back();
    const std::size_t lane = group.size++;
    std::size_t channel = 3 * lane;
    auto position = static_cast<std::uint32_t>(track.position);
    for (const Ladder& ladder : track.codec.header.ladders) {
        group.origins[channel] = ladder.origin;
        group.steps[channel] = ladder.step;
        group.positions[channel] = std::exchange(position, position + ladder.width);
        group.masks[channel] = mask_of(ladder.width);
        if (ladder.has_waves) {
            group.waving[group.waving_count++] = {static_cast<std::uint8_t>(channel),
                                                  track.codec.header.is_curved};
        }
        ++channel;
    }
    std::fill(group.positions.begin() + static_cast<std::ptrdiff_t>(channel), group.positions.end(),
              position);
    for (int i = 0; i < 16; ++i) {
        group.charts[i][lane] = track.codec.chart.value_from_point[i / 4][i % 4];
    }
    group.curvature[lane] = track.codec.chart.curvature;
    group.slots[lane] = track.codec.header.slot;
}

void PackedSampler::sample_moving(double time, Pose& pose) const {
    const double place = packed_.grid().place_of(time);
    if (!groups_.empty()) {
        sample_waves(place, pose);
    }
    const std::uint32_t tick = packed_.grid().tick_at(time);
    for (const std::uint32_t index : keyed_) {
        const PackedTrack& track = packed_.tracks()[index];
        set_value(pose, track.codec.header.slot, packed_.keyed_value(track, place, tick));
    }
}

void PackedSampler::sample_all(double time, Pose& pose) const {
    const std::vector<glm::vec4> values = packed_.decode(time);
    for (std::size_t i = 0; i < values.size(); ++i) {
        set_value(pose, packed_.tracks()[i].codec.header.slot, values[i]);
    }
}

}  // namespace sinew

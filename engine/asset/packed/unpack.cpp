#include "engine/asset/packed/unpack.h"

#include "engine/asset/limits.h"
#include "engine/asset/packed/packed_clip.h"

namespace sinew {
namespace {

/// A track in terms of slot values.
struct Samples {
    std::vector<double> times;
    std::vector<glm::vec4> values;

    void add(double time, const glm::vec4& value) {
        times.push_back(time);
        values.push_back(value);
    }
};

/// A step track keeps just its keyframes, and a curve also gets one at each frame.
Samples sample_keys(const PackedClip& packed, const PackedTrack& track) {
    const TrackHeader& header = track.codec.header;
    const FrameGrid& grid = packed.grid();
    Samples samples;
    std::uint32_t frame = 0;
    for (std::uint32_t index = 0; index < header.key_count; ++index) {
        const Key key = packed.key(track, index);
        for (; header.coding >= Coding::Linear && frame < grid.frames() && frame * kTicksPerFrame <= key.tick;
             ++frame) {
            if (frame * kTicksPerFrame < key.tick) {
                samples.add(grid.time_of(frame), packed.keyed_value(track, frame, frame * kTicksPerFrame));
            }
        }
        samples.add(grid.time_of_tick(key.tick), track.codec.value_at(key.point));
    }
    return samples;
}

std::vector<std::uint32_t> frames_and_corrections(const PackedClip& packed) {
    std::vector<std::uint32_t> ticks;
    for (std::uint32_t frame = 0; frame < packed.grid().frames(); ++frame) {
        ticks.push_back(frame * kTicksPerFrame);
    }
    for (const PackedTrack& track : packed.tracks()) {
        std::ranges::transform(track.corrections, std::back_inserter(ticks), &Correction::tick);
    }
    std::ranges::sort(ticks);
    ticks.erase(std::unique(ticks.begin(), ticks.end()), ticks.end());
    return ticks;
}

template <class Value>
void add_track(const TrackHeader& header, const Samples& samples, std::vector<Track<Value>>& tracks) {
    Track<Value>& track = tracks.emplace_back(Track<Value>{
        header.slot.target, header.coding == Coding::Step ? Interpolation::Step : Interpolation::Linear,
        samples.times});
    for (const glm::vec4& value : samples.values) {
        if constexpr (std::is_same_v<Value, glm::quat>) {
            track.values.push_back(to_rotation(value));
        } else if constexpr (std::is_same_v<Value, float>) {
            track.values.push_back(value.x);
        } else {
            track.values.emplace_back(value);
        }
    }
}

}  // namespace

Clip unpacked(const Character& character, Clip clip) {
    if (clip.packed.empty()) {
        return clip;
    }
    const PackedClip packed(character, clip);
    const std::span<const PackedTrack> tracks = packed.tracks();
    const std::vector<std::uint32_t> ticks = frames_and_corrections(packed);
    limits::require_at_most(tracks.size() * ticks.size(), limits::kKeys, "keys");
    std::vector<Samples> samples(tracks.size());
    for (const std::uint32_t tick : ticks) {
        const double time = packed.grid().time_of_tick(tick);
        const std::vector<glm::vec4> values = packed.decode(time);
        for (std::size_t i = 0; i < tracks.size(); ++i) {
            if (tracks[i].codec.header.coding == Coding::Waves) {
                samples[i].add(time, values[i]);
            }
        }
    }
    for (std::size_t i = 0; i < tracks.size(); ++i) {
        const TrackHeader& header = tracks[i].codec.header;
        for_each_part(clip, [&](Part part, auto& list) {
            if (part == header.slot.part) {
                add_track(header,
                          header.coding == Coding::Waves ? samples[i] : sample_keys(packed, tracks[i]), list);
            }
        });
    }
    clip.packed.clear();
    clip.key_marks.resize(character.skeleton.size());
    return clip;
}

std::vector<bool> moving_joints(const Character& character, const Clip& clip) {
    std::vector<bool> moves(character.skeleton.size());
    for_each_joint_track_list(clip, [&](const auto& tracks) {
        for (const auto& track : tracks) {
            moves[track.target] = moves[track.target] || !track.is_constant();
        }
    });
    if (!clip.packed.empty()) {
        const PackedClip packed(character, clip);
        for (const PackedTrack& track : packed.tracks()) {
            const TrackHeader& header = track.codec.header;
            if (header.slot.part != Part::Property && header.coding != Coding::Constant) {
                moves[header.slot.target] = true;
            }
        }
    }
    return moves;
}

}  // namespace sinew

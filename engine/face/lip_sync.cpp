#include "engine/face/lip_sync.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace sinew {
namespace {

constexpr double kFps = 60.0;

std::vector<BoundFacePose> bind_all(const Character& character, const MouthMap& map) {
    const std::vector<FaceShape> shapes = find_face_shapes(character);
    std::vector<BoundFacePose> bound;
    for (const FacePose& pose : map.poses) {
        bound.emplace_back(pose, shapes, character.skeleton);
    }
    return bound;
}

/// An empty track for each target of one list of the poses.
template <class Value, class List>
std::vector<Track<Value>> tracks_for(const std::vector<BoundFacePose>& poses, List BoundFacePose::*list) {
    std::set<std::uint32_t> targets;
    for (const BoundFacePose& pose : poses) {
        for (const auto& entry : pose.*list) {
            targets.insert(entry.first);
        }
    }
    std::vector<Track<Value>> tracks(targets.size());
    std::ranges::transform(targets, tracks.begin(),
                           [](std::uint32_t target) { return Track<Value>{target}; });
    return tracks;
}

/// A value that holds needs only the first key and the last.
template <class Value>
void add_key(Track<Value>& track, double time, const Value& value) {
    const std::size_t count = track.values.size();
    if (count >= 2 && track.values[count - 1] == value && track.values[count - 2] == value) {
        track.times.back() = time;
    } else {
        track.times.push_back(time);
        track.values.push_back(value);
    }
}

}  // namespace

Status check_mouth(const Character& character, const MouthSettings& settings) {
    for (const BoundFacePose& pose : bind_all(character, make_mouth_map(character, settings))) {
        if (!pose.properties.empty() || !pose.half_turns.empty() || !pose.moves.empty()) {
            return Done{};
        }
    }
    constexpr std::array<const char*, 4> kLacks = {
        "no viseme shapes, no ARKit shape jawOpen and no jaw joint", "no viseme shapes",
        "no ARKit shape jawOpen", "no jaw joint"};
    return Error{
        {},
        std::string("the face has nothing to speak with: it has ") +
            kLacks[static_cast<std::size_t>(settings.driver)],
        "Export it with one of them, or give the visemes shapes or joints under Mouth in the Face panel.",
        ErrorKind::Usage};
}

Clip make_speech_clip(const Character& character, const MouthMap& map, const Speech& speech) {
    const std::vector<BoundFacePose> poses = bind_all(character, map);
    const long last = std::lround(std::ceil(speech.visemes.empty() ? 1.0 : speech.visemes.back().end * kFps));
    Clip clip{.name = speech.name,
              .take = speech.name,
              .source = speech.name,
              .duration = static_cast<double>(last) / kFps,
              .fps = kFps,
              .translations = tracks_for<glm::vec3>(poses, &BoundFacePose::moves),
              .rotations = tracks_for<glm::quat>(poses, &BoundFacePose::half_turns),
              .properties = tracks_for<float>(poses, &BoundFacePose::properties)};
    clip.key_marks.resize(character.skeleton.size());
    const Pose rest(character);
    Pose pose;
    for (long frame = 0; frame <= last; ++frame) {
        const double time = static_cast<double>(frame) / kFps;
        const VisemeWeights weights = blend_visemes(speech.visemes, time);
        pose = rest;
        for (std::size_t i = 0; i < kVisemeCount && frame > 0 && frame < last; ++i) {
            poses[i].add_to(pose, weights[i]);
        }
        for (auto& track : clip.translations) {
            add_key(track, time, pose.transform(track.target).translation);
        }
        for (auto& track : clip.rotations) {
            add_key(track, time, pose.transform(track.target).rotation);
        }
        for (auto& track : clip.properties) {
            add_key(track, time, pose.properties()[track.target]);
        }
    }
    return clip;
}

}  // namespace sinew

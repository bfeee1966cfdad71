#include "tests/support/random_clips.h"

namespace sinew::test {
namespace {

template <class Value, class Make>
Track<Value> random_track(Dice& dice, std::uint32_t target, double duration, int most_keys,
                          const Make& make) {
    Track<Value> track{target, static_cast<Interpolation>(dice.engine() % 3)};
    for (std::size_t key = 1 + dice.engine() % most_keys; key > 0; --key) {
        const bool jumps = !track.times.empty() && dice.engine() % 8 == 0;
        track.times.push_back(jumps ? double{track.times.back()} : duration * dice.between(-0.1F, 1.1F));
        track.values.push_back(make());
        if (track.interpolation == Interpolation::Cubic) {
            if constexpr (std::is_same_v<Value, glm::quat>) {
                track.values.back() = aligned_with(
                    track.values.back(), track.values[std::max<std::size_t>(track.values.size(), 2) - 2]);
            }
            track.in_tangents.push_back(make() * 0.3F);
            track.out_tangents.push_back(make() * 0.3F);
        }
    }
    std::ranges::for_each(track.times, [](double& time) { time = std::max(time, 0.0); });
    std::ranges::sort(track.times);
    return track;
}

}  // namespace

Character random_rig(Dice& dice, int joints, bool is_scaled) {
    Character character;
    for (int joint = 0; joint < joints; ++joint) {
        const int parent =
            dice.engine() % 4 == 0 ? static_cast<int>(dice.engine() % (joint + 1)) - 1 : joint - 1;
        const glm::vec3 scale = is_scaled && dice.engine() % 3 == 0
                                    ? dice.vector(0.8F, 1.2F) * (dice.engine() % 4 == 0 ? -1.0F : 1.0F)
                                    : glm::vec3(1.0F);
        character.skeleton.add(
            {"j" + std::to_string(joint), parent, {0.2F * dice.vector(), dice.rotation(), scale}});
    }
    return character;
}

void add_random_clip(Dice& dice, Character& character, double duration, int most_keys) {
    Clip clip{.name = "clip" + std::to_string(character.clips.size()), .duration = duration};
    for (std::uint32_t joint = 0; joint < character.skeleton.size(); ++joint) {
        const Transform rest = character.skeleton.rest[joint];
        if (dice.engine() % 3 == 0) {
            clip.translations.push_back(random_track<glm::vec3>(
                dice, joint, duration, most_keys, [&] { return rest.translation + 0.1F * dice.vector(); }));
        }
        if (dice.engine() % 4 != 0) {
            clip.rotations.push_back(
                random_track<glm::quat>(dice, joint, duration, most_keys, [&] { return dice.rotation(); }));
        }
        if (rest.scale != glm::vec3(1.0F)) {
            clip.scales.push_back(random_track<glm::vec3>(
                dice, joint, duration, most_keys, [&] { return rest.scale * dice.vector(0.9F, 1.1F); }));
        }
    }
    character.clips.push_back(std::move(clip));
}

void add_captured_clip(Dice& dice, Character& character, int spans, float noise) {
    Clip clip{.name = "clip" + std::to_string(character.clips.size()), .duration = spans / 30.0};
    const auto add = [&](auto& tracks, std::uint32_t joint, const auto& value_at) {
        const std::array sizes = {dice.vector(), 0.5F * dice.vector(), 0.2F * dice.vector()};
        const float phase = dice.between(0, 6);
        auto& track = tracks.emplace_back();
        track.target = joint;
        for (int frame = 0; frame <= spans; ++frame) {
            const float angle = phase + glm::two_pi<float>() * static_cast<float>(frame) /
                                            static_cast<float>(std::max(spans, 1));
            track.times.push_back(frame / 30.0);
            track.values.push_back(value_at(sizes[0] * std::sin(angle) + sizes[1] * std::cos(2 * angle) +
                                            sizes[2] * std::sin(5 * angle) + noise * dice.vector()));
        }
        track.values.back() = track.values.front();
    };
    for (std::uint32_t joint = 0; joint < character.skeleton.size(); ++joint) {
        const Transform rest = character.skeleton.rest[joint];
        if (dice.engine() % 5 != 0) {
            add(clip.rotations, joint, [&](const glm::vec3& v) { return rest.rotation * exp_of(0.3F * v); });
        }
        if (character.skeleton.parents[joint] == kNoJoint || dice.engine() % 10 == 0) {
            add(clip.translations, joint, [&](const glm::vec3& v) { return rest.translation + 0.1F * v; });
        }
        if (rest.scale != glm::vec3(1.0F)) {
            add(clip.scales, joint, [&](const glm::vec3& v) { return rest.scale * (1.0F + 0.1F * v); });
        }
    }
    character.clips.push_back(std::move(clip));
}

void add_kink(Track<glm::quat>& track, double time, const glm::quat& turn) {
    const glm::quat value = sample(track, time) * turn;
    const auto index = std::ranges::upper_bound(track.times, time) - track.times.begin();
    track.times.insert(track.times.begin() + index, time);
    track.values.insert(track.values.begin() + index, value);
}

}  // namespace sinew::test

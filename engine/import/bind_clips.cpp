#include "engine/import/bind_clips.h"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/core.h>

#include "engine/asset/packed/unpack.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/bind_expressions.h"
#include "engine/import/space.h"

namespace sinew {
namespace {

/// For each property of the target, the source's property that drives it: that of the same mesh, or for a
/// shape any with its name.
std::vector<std::int32_t> match_properties(const Character& source, const Character& target) {
    std::map<std::pair<std::string_view, std::string_view>, std::int32_t> by_owner;
    std::map<std::string_view, std::int32_t> by_name;
    for (std::int32_t i = 0; i < std::ssize(source.properties); ++i) {
        const Property& property = source.properties[i];
        by_owner.emplace(std::pair(without_namespace(property.name), without_namespace(property.owner)), i);
        if (property.kind == PropertyKind::MorphWeight) {
            by_name.emplace(without_namespace(property.name), i);
        }
    }
    std::vector<std::int32_t> drivers;
    for (const Property& property : target.properties) {
        const auto exact =
            by_owner.find({without_namespace(property.name), without_namespace(property.owner)});
        const auto loose = by_name.find(without_namespace(property.name));
        drivers.push_back(exact != by_owner.end() ? exact->second
                                                  : (loose != by_name.end() ? loose->second : -1));
    }
    return drivers;
}

/// The nodes above a rig differ from exporter to exporter: Blender adds an armature object with a turn and a
/// scale of 100. Returns, for each topmost bound joint, the change from its parent's space in the source to
/// that in the target.
std::vector<std::pair<std::uint32_t, Transform>> find_space_changes(
    const Skeleton& source, const Skeleton& target, const std::vector<std::int32_t>& matches) {
    const std::vector<glm::mat4> source_rest = plain_rest_matrices(source);
    const std::vector<glm::mat4> target_rest = plain_rest_matrices(target);
    const auto space_of = [](const std::vector<glm::mat4>& rest, std::int32_t parent) {
        return parent == kNoJoint ? glm::mat4(1.0F) : rest[parent];
    };
    std::vector<std::pair<std::uint32_t, Transform>> changes;
    std::vector<bool> is_below_bound(source.size());
    for (std::uint32_t joint = 0; joint < source.size(); ++joint) {
        const std::int32_t parent = source.parents[joint];
        is_below_bound[joint] = parent != kNoJoint && (is_below_bound[parent] || matches[parent] != kNoJoint);
        if (matches[joint] == kNoJoint || is_below_bound[joint]) {
            continue;
        }
        const Transform change =
            to_transform(glm::inverse(space_of(target_rest, target.parents[matches[joint]])) *
                         space_of(source_rest, parent));
        const bool is_uniform =
            glm::distance(change.scale, glm::vec3(change.scale.x)) < 1e-3F * change.scale.x;
        if (is_uniform) {
            changes.emplace_back(joint, change);
        }
    }
    return changes;
}

/// Gives `joint` a track of each kind, so that it moves wholly as in the source.
void add_missing_tracks(std::uint32_t joint, const Transform& rest, Clip& clip) {
    const auto add = [&](auto& tracks, const auto& value) {
        if (std::ranges::none_of(tracks, [&](const auto& track) { return track.target == joint; })) {
            tracks.push_back({.target = joint, .times = {0.0}, .values = {value}});
        }
    };
    add(clip.translations, rest.translation);
    add(clip.rotations, rest.rotation);
    add(clip.scales, rest.scale);
}

std::vector<bool> find_moving_joints(const Character& character) {
    std::vector<bool> moves(character.skeleton.size());
    for (const Clip& clip : character.clips) {
        const std::vector<bool> own = moving_joints(character, clip);
        std::transform(own.begin(), own.end(), moves.begin(), moves.begin(), std::logical_or());
    }
    return moves;
}

class Binder {
public:
    Binder(const Character& source, const Character& target)
        : source_(source),
          target_(target),
          matches_(match_joints(source.skeleton, target.skeleton)),
          drivers_(match_properties(source, target)),
          changes_(find_space_changes(source.skeleton, target.skeleton, matches_)) {}

    Clip bind(Clip clip) {
        // Compressed bytes count from the rest pose, so they hold only for the same one.
        if (!clip.packed.empty() && has_same_slots()) {
            return clip;
        }
        clip = unpacked(source_, std::move(clip));
        for (const auto& [joint, change] : changes_) {
            if (glm::distance(change.scale, glm::vec3(1.0F)) + angle_between(change.rotation, kNoRotation) +
                    glm::length(change.translation) >
                1e-5F) {
                add_missing_tracks(joint, source_.skeleton.rest[joint], clip);
                transform_tracks(change, joint, clip);
            }
        }
        for_each_joint_track_list(clip, [&](auto& tracks) { bind_joints(tracks); });
        clip.properties = bind_properties(clip.properties);
        std::vector<std::vector<float>> marks(target_.skeleton.size());
        for (std::size_t joint = 0; joint < matches_.size(); ++joint) {
            if (matches_[joint] != kNoJoint) {
                marks[matches_[joint]] = std::move(clip.key_marks[joint]);
            }
        }
        clip.key_marks = std::move(marks);
        return clip;
    }

    [[nodiscard]] const std::vector<std::string>& unbound() const { return unbound_; }

private:
    [[nodiscard]] bool has_same_slots() const {
        const Skeleton& from = source_.skeleton;
        const Skeleton& to = target_.skeleton;
        const auto key = [](const Property& one) { return std::tie(one.name, one.owner, one.rest); };
        return from.names == to.names && from.parents == to.parents && from.rest == to.rest &&
               std::ranges::equal(source_.properties, target_.properties, {}, key, key);
    }

    void note_unbound(const std::string& name) {
        if (std::ranges::find(unbound_, name) == unbound_.end()) {
            unbound_.push_back(name);
        }
    }

    template <class Tracks>
    void bind_joints(Tracks& tracks) {
        std::erase_if(tracks, [&](const auto& track) {
            const bool is_lost = matches_[track.target] == kNoJoint;
            // An exporter's own group nodes have tracks too, and nothing is lost if those stand still.
            if (is_lost &&
                (!track.is_constant() || source_.skeleton.kinds[track.target] == JointKind::Bone)) {
                note_unbound(source_.skeleton.names[track.target]);
            }
            return is_lost;
        });
        for (auto& track : tracks) {
            track.target = matches_[track.target];
        }
    }

    std::vector<Track<float>> bind_properties(const std::vector<Track<float>>& tracks) {
        std::vector<Track<float>> bound = bind_expressions(tracks, source_, target_);
        for (const Track<float>& track : tracks) {
            if (expression_driven_by(source_.properties[track.target], target_) != nullptr) {
                continue;
            }
            const std::size_t before = bound.size();
            for (std::uint32_t property = 0; property < drivers_.size(); ++property) {
                if (drivers_[property] == static_cast<std::int32_t>(track.target)) {
                    bound.emplace_back(track).target = property;
                }
            }
            if (const Property& property = source_.properties[track.target];
                bound.size() == before && !track.is_constant()) {
                note_unbound(property.name.empty() ? property.owner : property.name);
            }
        }
        return bound;
    }

    const Character& source_;
    const Character& target_;
    std::vector<std::int32_t> matches_;
    std::vector<std::int32_t> drivers_;
    std::vector<std::pair<std::uint32_t, Transform>> changes_;
    std::vector<std::string> unbound_;
};

/// Whether most of the bones that match lie elsewhere on their parents, by more than a quarter of their
/// length.
bool is_another_rig(const Skeleton& source, const Skeleton& target) {
    const std::vector<std::int32_t> matches = match_joints(source, target);
    int balance = 0;
    for (std::size_t joint = 0; joint < source.size(); ++joint) {
        if (matches[joint] != kNoJoint && source.parents[joint] != kNoJoint &&
            matches[source.parents[joint]] != kNoJoint) {
            const glm::vec3& own = target.rest[matches[joint]].translation;
            balance += glm::distance(source.rest[joint].translation, own) > 0.25F * glm::length(own) + 1e-5F
                           ? 1
                           : -1;
        }
    }
    return balance > 0;
}

/// A clip file's meshes and textures are not used, so their faults do not matter.
bool concerns_clips(const Warning& warning) {
    constexpr auto kRules = std::to_array<std::string_view>(
        {"decimal-commas", "guessed-up", "keys-outside-take", "unity-clips", "bad-frame-time", "bad-keys",
         "cut-short", "endless-cycle", "frame-count", "guessed-encoding", "guessed-unit", "not-a-number",
         "zero-length-clip"});
    return std::ranges::count(kRules, warning.rule) > 0;
}

}  // namespace

std::vector<std::int32_t> match_joints(const Skeleton& source, const Skeleton& target) {
    std::vector<std::int32_t> matches(source.size(), kNoJoint);
    std::vector<bool> is_taken(target.size());
    // A mesh may bear the name of a bone, so the first pass pairs only joints of one kind.
    for (const int pass : {0, 1, 2, 3}) {
        const auto key = [pass](const Skeleton& skeleton, std::size_t joint) {
            const std::string_view name = skeleton.names[joint];
            return std::pair(pass < 2 ? name : without_namespace(name),
                             pass % 2 == 0 ? skeleton.kinds[joint] : JointKind::Bone);
        };
        std::multimap<std::pair<std::string_view, JointKind>, std::int32_t> free;
        for (std::int32_t joint = 0; joint < std::ssize(target); ++joint) {
            if (!is_taken[joint]) {
                free.emplace(key(target, joint), joint);
            }
        }
        for (std::size_t joint = 0; joint < source.size(); ++joint) {
            const auto found = free.lower_bound(key(source, joint));
            if (matches[joint] == kNoJoint && found != free.end() && found->first == key(source, joint)) {
                matches[joint] = found->second;
                is_taken[found->second] = true;
                free.erase(found);
            }
        }
    }
    return matches;
}

float bindable_share(const Character& source, const Skeleton& target) {
    const std::vector<std::int32_t> matches = match_joints(source.skeleton, target);
    const std::vector<bool> moves = find_moving_joints(source);
    float moving = 0.0F;
    float bound = 0.0F;
    for (std::size_t joint = 0; joint < moves.size(); ++joint) {
        moving += moves[joint] ? 1.0F : 0.0F;
        bound += moves[joint] && matches[joint] != kNoJoint ? 1.0F : 0.0F;
    }
    return moving > 0.0F ? bound / moving : 0.0F;
}

BoundClips bind_apart(const Character& source, const std::string& source_name, const Character& target) {
    BoundClips bound;
    const std::string file = to_utf8(source_name);
    Binder binder(source, target);
    for (const Clip& clip : source.clips) {
        Result<Clip> result = catching(file, [&] { return binder.bind(clip); });
        if (!result) {
            bound.warn("bad-keys",
                       fmt::format("Clip '{}' is left out: {}", clip.name, result.error().message()));
            continue;
        }
        bound.clips.push_back(std::move(*result));
    }
    for (const Warning& warning : source.warnings) {
        if (concerns_clips(warning)) {
            bound.warn(warning.rule, file + ": " + warning.message);
        }
    }
    if (!source.clips.empty() && is_another_rig(source.skeleton, target.skeleton)) {
        bound.warn("another-rig",
                   file +
                       " has joints of the same names but of other lengths or axes, so its clips will "
                       "distort the character. Export them from this character's rig.");
    }
    if (target.meshes.empty() && !source.meshes.empty()) {
        bound.warn(
            "unused-meshes",
            file + " has meshes, but only its clips are used. To see it as the character, name it first.");
    }
    if (source.clips.empty()) {
        bound.warn("no-clips",
                   file + " has no clips, and adds nothing. Open it first to see it as a character.");
    } else if (!binder.unbound().empty()) {
        bound.warn(
            "unbound-tracks",
            fmt::format("{}: the character has nothing to bind {} to: {}. Use the same names in both files.",
                        file, counted(binder.unbound().size(), "track"), list_names(binder.unbound())));
    }
    return bound;
}

void append_clips(BoundClips bound, Character& target) {
    for (Clip& clip : bound.clips) {
        if (std::ranges::count(target.clips, clip.name, &Clip::name) > 0) {
            clip.name = clip.name == clip.source ? fmt::format("{} {}", clip.name, target.clips.size())
                                                 : fmt::format("{} ({})", clip.name, clip.source);
        }
        target.clips.push_back(std::move(clip));
    }
    for (Warning& warning : bound.warnings) {
        // A doubt about the character's own map comes with every file.
        if (warning.rule != "guessed-map" ||
            std::ranges::count(target.warnings, warning.message, &Warning::message) == 0) {
            target.warnings.push_back(std::move(warning));
        }
    }
}

void bind_clips(const Character& source, const std::string& source_name, Character& target) {
    append_clips(bind_apart(source, source_name, target), target);
}

}  // namespace sinew

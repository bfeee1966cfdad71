#include "engine/retarget/add_clips.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/asset/packed/unpack.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/retarget/counterparts.h"
#include "engine/retarget/helpers.h"
#include "engine/retarget/map_body.h"
#include "engine/retarget/namesakes.h"
#include "engine/retarget/posed_copy.h"
#include "engine/retarget/retarget_clip.h"
#include "engine/retarget/rig_copy.h"

namespace sinew {
namespace {

struct Choice {
    Binding binding = Binding::Direct;
    std::optional<RigCopy> copy;
};

Choice choose_binding(const Character& source, const BodyRig& source_rig, const Character& target,
                      const BodyRig& target_rig, const Namesakes& namesakes, const Retargeting& settings) {
    if (settings.mode == RetargetMode::Never || source.clips.empty()) {
        return {};
    }
    const bool are_humanoids = source_rig.is_complete() && target_rig.is_complete();
    const bool is_same_rig = namesakes.is_same_rig(source_rig, target_rig);
    const bool is_mapped_by_hand =
        settings.character != RigMap() || find_map_for(source.skeleton, settings.sources);
    std::optional<RigCopy> copy = find_rig_copy(source, target);
    // Rolling a bone about itself changes no offset. A saved pose that twists a few joints looks the same.
    const bool is_rerolled = are_humanoids && copy && copy->count_rerolled() > 8;
    if (settings.mode == RetargetMode::Automatic && is_same_rig && !is_rerolled &&
        namesakes.has_same_proportions(target_rig)) {
        return {};
    }
    if (!copy && are_humanoids) {
        copy = find_posed_copy({source, source_rig}, {target, target_rig});
    }
    if (copy && !(are_humanoids && is_mapped_by_hand)) {
        return {Binding::Copied, std::move(copy)};
    }
    return {are_humanoids ? Binding::Retargeted : (is_same_rig ? Binding::Proportioned : Binding::Unmapped)};
}

void clear_joint_tracks(Clip& clip) {
    for_each_joint_track_list(clip, [](auto& tracks) { tracks.clear(); });
    std::ranges::fill(clip.key_marks, std::vector<float>());
}

/// Not where the user has picked the arms.
void warn_of_guess(const BodyRig& rig, const RigMap& by_hand, std::string_view whose, BoundClips& carried) {
    if (!rig.doubt.empty() && !by_hand.joints.contains("left_upper_arm")) {
        carried.warn("guessed-map",
                     fmt::format("In {}, {}. Check it in the Retarget panel, or give a map with --map.",
                                 whose, rig.doubt));
    }
}

/// Retargeting carries helpers by itself.
void add_helper_tracks(const Character& source, const Choice& choice, const BodyRig& rig,
                       const Character& target, BoundClips& bound) {
    const std::vector<std::int32_t> twins =
        choice.copy ? choice.copy->sources : match_joints(target.skeleton, source.skeleton);
    std::vector<bool> is_given(twins.size());
    std::transform(twins.begin(), twins.end(), is_given.begin(),
                   [](std::int32_t twin) { return twin != kNoJoint; });
    for (Clip& clip : bound.clips) {
        const Status carried =
            catching(fmt::format("In clip '{}' helpers do not follow the body", clip.name), [&] {
                carry_helpers(target, rig, is_given, clip);
                return Done{};
            });
        if (!carried) {
            bound.warn("unmapped", carried.error().message());
        }
    }
}

}  // namespace

BodyRig make_source_rig(const Character& source, const Retargeting& settings) {
    const std::optional<std::size_t> map = find_map_for(source.skeleton, settings.sources);
    return make_body_rig(source, map ? settings.sources[*map] : RigMap());
}

std::string explain_unmapped(const BodyRig& source, const BodyRig& target) {
    std::string text;
    for (const auto& [rig, name] : {std::pair(&source, "In its skeleton"), {&target, "In the character"}}) {
        if (!rig->is_complete()) {
            text +=
                fmt::format("{} no joint was found for {}{}{}. ", name, list_names(rig->missing, kBodySlots),
                            rig->doubt.empty() ? "" : ", since ", rig->doubt);
        }
    }
    return text + "Pick them in the Retarget panel, or give a map with --map.";
}

Binding carry_clips(const Character& source, const BodyRig& source_rig, const std::string& source_name,
                    const Retargeting& settings, const BodyRig& target_rig, const Character& target,
                    BoundClips& carried) {
    const Namesakes namesakes(source, target);
    const Choice choice = choose_binding(source, source_rig, target, target_rig, namesakes, settings);
    // Binding by name gives every clip its name and its shape weights, whatever then moves its joints.
    carried = bind_apart(source, source_name, target);
    if (choice.binding == Binding::Direct) {
        if (settings.mode != RetargetMode::Never) {
            add_helper_tracks(source, choice, target_rig, target, carried);
        }
        return choice.binding;
    }
    const auto is_settled = [&](const Warning& warning) {
        return warning.rule == "another-rig" ||
               (warning.rule == "unbound-tracks" && choice.binding != Binding::Proportioned);
    };
    std::erase_if(carried.warnings, is_settled);
    std::size_t next = 0;
    for (const Clip& clip : source.clips) {
        if (next == carried.clips.size() || carried.clips[next].take != clip.take) {
            continue;  // It was left out, with a warning.
        }
        Clip& onto = carried.clips[next++];
        const Status moved =
            catching(fmt::format("{}: clip '{}' moves no joint", to_utf8(source_name), onto.name), [&] {
                const Clip bound = onto = unpacked(target, onto);
                if (choice.binding == Binding::Proportioned) {
                    namesakes.fit_proportions(onto);
                } else if (choice.binding == Binding::Copied) {
                    copy_clip(source, clip, *choice.copy, target, onto);
                    carry_key_marks(clip, choice.copy->sources, onto);
                } else if (choice.binding == Binding::Retargeted) {
                    retarget_clip({source, source_rig}, clip, {target, target_rig}, settings.plants_feet,
                                  onto);
                    namesakes.keep_extras(bound, source_rig, target_rig, onto);
                    carry_key_marks(clip, find_counterparts({source, source_rig}, {target, target_rig}),
                                    onto);
                }
                return Done{};
            });
        if (!moved) {
            carried.warn("unmapped", moved.error().message());
        }
        if (!moved || choice.binding == Binding::Unmapped) {
            clear_joint_tracks(onto);
        }
    }
    if (choice.binding == Binding::Copied) {
        add_helper_tracks(source, choice, target_rig, target, carried);
    }
    if (choice.binding == Binding::Retargeted) {
        const auto map = find_map_for(source.skeleton, settings.sources);
        warn_of_guess(source_rig, map ? settings.sources[*map] : RigMap(), to_utf8(source_name), carried);
        warn_of_guess(target_rig, settings.character, "the character", carried);
    }
    if (choice.binding == Binding::Unmapped) {
        carried.warn(
            "unmapped",
            fmt::format("{} is of another rig, and cannot be retargeted, so its clips move no joint. {}",
                        to_utf8(source_name), explain_unmapped(source_rig, target_rig)));
    }
    return choice.binding;
}

Binding add_clips(const Character& source, const BodyRig& source_rig, const std::string& source_name,
                  const Retargeting& settings, const BodyRig& target_rig, Character& target) {
    BoundClips carried;
    const Binding binding =
        carry_clips(source, source_rig, source_name, settings, target_rig, target, carried);
    append_clips(std::move(carried), target);
    return binding;
}

}  // namespace sinew

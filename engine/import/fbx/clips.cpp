#include "engine/import/fbx/clips.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/import/fbx/take_tracks.h"
#include "engine/import/fbx/unity_clips.h"
#include "engine/import/keyed_clip.h"
#include "engine/platform/threads.h"

namespace sinew::fbx {
namespace {

/// What one take gives.
struct TakeClips {
    Character own;  ///< It holds only the take's clip, and warnings.
    std::vector<Clip> unity_clips;
    std::optional<std::string> cut;  ///< What it spans and what its keys do, if some lie outside it.
};

class TakeReader {
public:
    TakeReader(const ObjectGraph& graph, const Settings& settings, const Hierarchy& hierarchy,
               const std::vector<PropertySource>& sources, TakeClips& result)
        : graph_(graph),
          settings_(settings),
          hierarchy_(hierarchy),
          sources_(sources),
          character_(result.own),
          result_(result) {}

    /// `parts` are Unity's clips of this take.
    void read(const Object& stack, TakeRange choice, std::span<const UnityClip> parts) {
        const Take take(stack, graph_.document().version, settings_.ticks_per_second);
        const std::optional<TimeRange> stated = stated_range(stack, graph_.document(), settings_);
        const std::optional<TimeRange> keyed = keyed_range(take);
        const bool spans_keys = keyed && choice == TakeRange::Keys && keyed->stop > keyed->start;
        const TimeRange range = spans_keys || !stated ? keyed.value_or(TimeRange()) : *stated;
        character_.clips.push_back(make_clip(take, stack.name, range));
        TimeRange shown = range;
        for (const UnityClip& part : parts) {
            const TimeRange own{part.first_frame / settings_.fps,
                                std::max(part.first_frame, part.last_frame) / settings_.fps};
            const bool has_takes_name = part.name == stack.name;
            if (!has_takes_name ||
                std::abs(own.start - range.start) + std::abs(own.stop - range.stop) > 0.5 / settings_.fps) {
                result_.unity_clips.push_back(
                    make_clip(take, has_takes_name ? part.name + " (Unity)" : part.name, own));
            }
            shown = join(shown, own);
            warn_of_unity_clip(part, stack.name,
                               keyed && (own.start > keyed->stop || own.stop < keyed->start));
        }
        if (moves_outside(take, shown, settings_.fps)) {
            result_.cut = fmt::format("'{}' spans frames {} and has keys on {}", stack.name, frames_of(range),
                                      frames_of(*keyed));
        }
        if (std::ranges::any_of(take.curves(), &Curve::lost_keys)) {
            warn_of_bad_keys(stack.name, character_);
        }
    }

private:
    void warn_of_unity_clip(const UnityClip& part, const std::string& take, bool misses_keys) {
        const auto warn = [&](const std::string& what) {
            character_.warn("unity-clips", fmt::format("Unity's clip '{}' {}", part.name, what));
        };
        if (!part.take.empty() && part.take != take) {
            warn(fmt::format(
                "names a take that this file lacks, and was cut from '{}'. Pick its take again in Unity.",
                take));
        } else if (misses_keys) {
            warn("lies outside its take's keys, and so stands still. Set its frames again in Unity.");
        }
        if (part.is_mirrored) {
            warn("is mirrored there, and not here. Mirror it with --mirror, or in the Retarget panel.");
        }
    }

    [[nodiscard]] std::string frames_of(const TimeRange& range) const {
        return fmt::format("{} to {}", std::llround(range.start * settings_.fps),
                           std::llround(range.stop * settings_.fps));
    }

    Clip make_clip(const Take& take, const std::string& name, const TimeRange& range) {
        Clip clip{.take = name, .duration = range.stop - range.start, .fps = settings_.fps};
        set_start(range.start, clip);
        if (const auto time = add_tracks(take, range, hierarchy_, sources_, clip)) {
            character_.warn("endless-cycle",
                            fmt::format("In take '{}' a cycle is repeated for {:.0f} s and then "
                                        "held. Export a shorter range.",
                                        name, *time));
        }
        return clip;
    }

    const ObjectGraph& graph_;
    const Settings& settings_;
    const Hierarchy& hierarchy_;
    const std::vector<PropertySource>& sources_;
    Character& character_;
    TakeClips& result_;
};

void join_takes(std::vector<TakeClips>& takes, Character& character) {
    std::vector<std::string> cuts;
    for (TakeClips& take : takes) {
        std::ranges::move(take.own.clips, std::back_inserter(character.clips));
        std::ranges::move(take.own.warnings, std::back_inserter(character.warnings));
        if (take.cut) {
            cuts.push_back(*take.cut);
        }
    }
    for (TakeClips& take : takes) {
        std::ranges::move(take.unity_clips, std::back_inserter(character.clips));
    }
    if (!cuts.empty()) {
        character.warn(
            "keys-outside-take",
            fmt::format(
                "Take {}{}. What moves outside a take is not shown, and engines leave it out too. Show it "
                "with --take-range keys, or set the take's range and export again.",
                cuts.front(),
                cuts.size() > 1 ? ", and it is alike in " + counted(cuts.size() - 1, "other take") : ""));
    }
}

}  // namespace

void read_clips(const ObjectGraph& graph, const Settings& settings, const Hierarchy& hierarchy,
                const std::vector<PropertySource>& sources, Character& character, const ClipRanges& ranges) {
    const std::vector<const Object*> stacks = graph.all_of("AnimationStack");
    std::vector<std::vector<UnityClip>> parts(stacks.size());
    std::vector<std::string> homeless;
    for (const UnityClip& clip : ranges.unity_clips) {
        // The only take may have been renamed since Unity saw it.
        const auto stack = clip.take.empty() || stacks.size() == 1
                               ? stacks.begin()
                               : std::ranges::find(stacks, clip.take, &Object::name);
        if (stack != stacks.end()) {
            parts[stack - stacks.begin()].push_back(clip);
        } else {
            homeless.push_back(clip.name);
        }
    }
    // A few takes share out their curves and joints instead, since one may be most of the work.
    std::vector<TakeClips> takes(stacks.size());
    for_each_if_worth_it(stacks.size() >= 4, stacks.size(), [&](std::size_t i) {
        TakeReader(graph, settings, hierarchy, sources, takes[i])
            .read(*stacks[i], ranges.take_range, parts[i]);
    });
    join_takes(takes, character);
    if (!homeless.empty()) {
        character.warn("unity-clips",
                       fmt::format("The .meta file cuts {} from takes that this file lacks, so they are not "
                                   "listed. Pick their takes again in Unity.",
                                   list_names(homeless)));
    }
}

void read_clips(const ObjectGraph& graph, const Settings& settings, const Hierarchy& hierarchy,
                const std::vector<PropertySource>& sources, Character& character) {
    read_clips(graph, settings, hierarchy, sources, character, {});
}

}  // namespace sinew::fbx

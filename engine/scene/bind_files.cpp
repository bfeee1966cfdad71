#include "engine/scene/bind_files.h"

#include <atomic>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/platform/threads.h"
#include "engine/retarget/add_clips.h"
#include "engine/retarget/map_body.h"

namespace sinew {
namespace {

/// Whether a file with this skeleton is bound alike under both. Mirroring and bone lengths come after that.
bool bind_alike(const Retargeting& one, const Retargeting& other, const Skeleton& skeleton) {
    const auto map_in = [&](const Retargeting& settings) {
        const std::optional<std::size_t> map = find_map_for(skeleton, settings.sources);
        return map ? std::optional(settings.sources[*map]) : std::nullopt;
    };
    return one.mode == other.mode && one.plants_feet == other.plants_feet &&
           one.character == other.character && map_in(one) == map_in(other);
}

/// Takes what the earlier actor has of the file, if that is still as it was bound.
bool take_from(const Actor& earlier, const Retargeting& settings, ClipFile& file, BoundClips& bound) {
    const Assembly& before = earlier.assembly;
    const auto same = std::ranges::find_if(before.files, [&](const ClipFile& one) {
        return one.source == file.source && one.name == file.name;
    });
    if (same == before.files.end() || before.settings.bone_lengths != BoneLengths::Clip ||
        !bind_alike(before.settings, settings, file.source->character.skeleton)) {
        return false;
    }
    const std::span clips =
        std::span(earlier.character.clips).subspan(same->first_clip, same->clip_names.size());
    if (std::ranges::any_of(clips,
                            [&](const Clip& clip) { return before.settings.mirrored.contains(clip.name); })) {
        return false;
    }
    file = *same;
    bound = {{clips.begin(), clips.end()}, file.warnings};
    for (std::size_t i = 0; i < clips.size(); ++i) {
        bound.clips[i].name = file.clip_names[i];
    }
    return true;
}

void bind_anew(const Retargeting& settings, const BodyRig& rig, const Character& character, ClipFile& file,
               BoundClips& bound) {
    const Character& source = file.source->character;
    file.warnings.clear();
    if (const auto map = find_map_for(source.skeleton, settings.sources)) {
        check_map(settings.sources[*map], source.skeleton, file.name, file.warnings);
    }
    file.rig = make_source_rig(source, settings);
    file.binding = carry_clips(source, file.rig, file.name, settings, rig, character, bound);
    file.warnings.insert(file.warnings.end(), bound.warnings.begin(), bound.warnings.end());
    bound.warnings = file.warnings;
    file.clip_names.resize(bound.clips.size());
    std::ranges::transform(bound.clips, file.clip_names.begin(), &Clip::name);
}

}  // namespace

void check_map(const RigMap& map, const Skeleton& skeleton, std::string_view whose,
               std::vector<Warning>& warnings) {
    if (const std::vector<std::string> unknown = unknown_joints(map, skeleton); !unknown.empty()) {
        warnings.push_back({"retarget-map",
                            fmt::format("The retargeting map names joints that {} lacks: {}. Pick them again "
                                        "in the Retarget panel.",
                                        whose, list_names(unknown))});
    }
}

void bind_files(Assembly& assembly, const BodyRig& rig, const Actor* earlier, const ReportBinding& report,
                Character& character) {
    std::vector<ClipFile>& files = assembly.files;
    std::vector<std::string> stages;
    std::ranges::transform(files, std::back_inserter(stages),
                           [](const ClipFile& file) { return "Binding " + file.name; });
    std::vector<BoundClips> bound(files.size());
    std::atomic<std::size_t> done = 0;
    const auto tell = [&] {
        if (const std::size_t now = done; report && now < files.size()) {
            report(static_cast<float>(now) / static_cast<float>(files.size()), stages[now]);
        }
    };
    tell();
    for_each_on_all_cores(
        files.size(),
        [&](std::size_t i) {
            if (earlier == nullptr || !take_from(*earlier, assembly.settings, files[i], bound[i])) {
                bind_anew(assembly.settings, rig, character, files[i], bound[i]);
            }
            ++done;
        },
        tell);
    for (std::size_t i = 0; i < files.size(); ++i) {
        files[i].first_clip = character.clips.size();
        append_clips(std::move(bound[i]), character);
    }
}

}  // namespace sinew

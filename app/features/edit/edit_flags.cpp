#include <fmt/core.h>

#include "app/features/edit/edit.h"

namespace sinew {
namespace {

constexpr int kFurthestFrame = 1'000'000'000;

/// A clip, the frames that are meant, and the name of a copy.
struct RangeFlag {
    std::string clip;
    std::optional<FrameRange> frames;
    std::optional<std::string> name;
    LoopSearch search;
};

FrameRange parse_frames(std::string_view text, std::string_view expected) {
    const auto [first, last] = split_last(text, ":", expected);
    const int start = parse_whole(first, -kFurthestFrame, kFurthestFrame, expected);
    return {start, parse_whole(last, start, kFurthestFrame, expected)};
}

RangeFlag parse_trim(std::string_view text) {
    constexpr std::string_view kExpected =
        "a clip and its first and last frame, such as Walk=10:42 or Take=10:42,name=Jump";
    const ValueOptions options(text, {"name"});
    const auto [clip, frames] = split_last(text, "=", kExpected);
    return {std::string(clip), parse_frames(frames, kExpected), options.text("name")};
}

RangeFlag parse_loop(std::string_view text) {
    const ValueOptions options(text, {"name", "within", "shortest", "longest"});
    RangeFlag flag{std::string(text), {}, options.text("name")};
    if (const std::optional<std::string> within = options.text("within")) {
        flag.frames = flag.search.within =
            parse_frames(*within, "the first and last frame to search, such as within=100:900");
    }
    LoopSearch& search = flag.search;
    const auto seconds = [&](std::string_view name, double least, double usual) {
        return options.number(name, least, 1e4,
                              "lengths in seconds, the shortest first, such as shortest=1,longest=3",
                              static_cast<float>(usual));
    };
    search.least_seconds =
        seconds("shortest", 0.01, std::min<double>(search.least_seconds, seconds("longest", 0.01, 1e4)));
    search.most_seconds =
        seconds("longest", search.least_seconds, std::max(search.most_seconds, 2 * search.least_seconds));
    return flag;
}

NamedNumber parse_named(std::string_view text, double least, double most, std::string_view expected) {
    const auto [clip, number] = split_last(text, "=", expected);
    return {std::string(clip), parse_within(number, least, most, expected)};
}

/// "all" is every clip that lists show, unless one is named so.
std::vector<std::size_t> clips_named(const Scene& scene, const std::string& name) {
    const std::size_t count = first_speech_clip(*scene.actor);
    std::vector<std::size_t> clips;
    if (name == "all" && find_named(scene.character().clips, name) == nullptr) {
        for (std::size_t clip = 0; clip < count; ++clip) {
            if (!is_empty_take(*scene.actor, clip) && !scene.is_removed(clip)) {
                clips.push_back(clip);
            }
        }
    } else if (clips.emplace_back(look_up_clip(scene.character(), name).or_throw()) >= count) {
        refuse(fmt::format("'{}' is a speech, which is edited in the Face panel", name),
               "Name another clip.");
    }
    return clips;
}

void require_frames(const Scene& scene, std::size_t clip, const std::optional<FrameRange>& frames) {
    const Clip* source = unedited_clip(scene, clip);
    if (const FrameRange own = source != nullptr ? frames_of(*source) : FrameRange();
        frames && (frames->first < own.first || frames->last > own.last)) {
        refuse(fmt::format("'{}' has frames {} to {}, and not {} to {}", scene.character().clips[clip].name,
                           own.first, own.last, frames->first, frames->last),
               "Give frames within those. For keys outside the take, add --take-range keys.");
    }
}

/// Changes the clip, or else a copy of it under the flag's name, which later flags can then use.
void change_or_copy(Setup& setup, std::size_t clip, const RangeFlag& flag, const ClipEditor::Change& change) {
    change_motion(setup.scene, flag.name ? copy_clip(setup.scene, clip, *flag.name).or_throw() : clip,
                  change);
    if (flag.name) {
        setup.update_actor();
    }
}

void trim_clips(Setup& setup, const RangeFlag& flag) {
    for (const std::size_t clip : clips_named(setup.scene, flag.clip)) {
        require_frames(setup.scene, clip, flag.frames);
        change_or_copy(setup, clip, flag, [&](MotionEdit& motion) { motion.frames = flag.frames; });
    }
}

void loop_clips(Setup& setup, const RangeFlag& flag) {
    const auto report = [&](float done) {
        setup.options.report(done, "Finding a loop");
        return true;
    };
    for (const std::size_t clip : clips_named(setup.scene, flag.clip)) {
        require_frames(setup.scene, clip, flag.frames);
        const FrameRange frames = find_loop(setup.scene, clip, flag.search, report).or_throw();
        change_or_copy(setup, clip, flag, [&](MotionEdit& motion) {
            motion.frames = frames;
            motion.closes_loop = true;
        });
    }
}

void rename_clips(Setup& setup, const std::string& text) {
    // Either name may hold the sign too.
    std::size_t sign = text.find('=');
    while (sign != text.rfind('=') && !look_up_clip(setup.scene.character(), text.substr(0, sign))) {
        sign = text.find('=', sign + 1);
    }
    for (const std::size_t clip : clips_named(setup.scene, text.substr(0, sign))) {
        rename_clip(setup.scene, clip, text.substr(sign + 1)).or_throw();
    }
    setup.update_actor();
}

void change_all(Setup& setup, const std::string& name, const ClipEditor::Change& change) {
    for (const std::size_t clip : clips_named(setup.scene, name)) {
        change_motion(setup.scene, clip, change);
    }
}

void add_motion_flags(FlagList& flags) {
    const auto add_number = [&](const char* name, const char* value, const char* help, double least,
                                double most, const char* expected, auto member) {
        const auto parse = [=](std::string_view text) { return parse_named(text, least, most, expected); };
        const auto set = [member](Setup& setup, const NamedNumber& named) {
            change_all(setup, named.first, [&](MotionEdit& motion) { motion.*member = named.second; });
        };
        flags.add(name, FlagValue<NamedNumber>{value, parse}, help, set, SetupStage::Clips);
    };
    const auto add_switch = [&](const char* name, const char* help, bool MotionEdit::*member) {
        const auto set = [member](Setup& setup, const std::string& clip) {
            change_all(setup, clip, [&](MotionEdit& motion) { motion.*member = true; });
        };
        flags.add(name, any_text("CLIP"), help, set, SetupStage::Clips);
    };
    add_switch("--mend-flips", "Takes out half turns within one frame. Repeatable", &MotionEdit::mends_flips);
    add_number("--smooth", "CLIP=STRENGTH", "Takes out jitter, from 0 to 1. Repeatable", 0, 1,
               "a clip and a strength from 0 to 1, such as Walk=0.4", &MotionEdit::smoothing);
    add_number("--clip-speed", "CLIP=FACTOR", "2 plays it in half the time. Repeatable", 0.05, kFastestSpeed,
               "a clip and a factor from 0.05 to 20, such as Walk=1.2", &MotionEdit::speed);
    add_number("--clip-fps", "CLIP=RATE", "Gives it keys at this frame rate. Repeatable", 1, kHighestFps,
               "a clip and a rate from 1 to 1000, such as all=30", &MotionEdit::fps);
    add_switch("--face-forward", "Starts it at the origin, facing forward. Repeatable",
               &MotionEdit::faces_forward);
    add_switch("--close-loop", "Eases its end onto its start. Repeatable", &MotionEdit::closes_loop);
    add_switch("--lock-feet", "Holds each foot where it is planted. Repeatable", &MotionEdit::locks_feet);
}

}  // namespace

void add_edit_flags(CommandLine& line) {
    const auto parse_renaming = [](std::string_view text) {
        split_last(text, "=", "a clip and its new name, such as mixamo.com=Walk");
        return std::string(text);
    };
    FlagList& flags = line.files;
    flags.add("--rename", FlagValue<std::string>{"CLIP=NAME", parse_renaming}, "Renames a clip. Repeatable",
              rename_clips, SetupStage::Clips);
    flags.add("--trim", FlagValue<RangeFlag>{"CLIP=FIRST:LAST[,name=NEW]", parse_trim},
              "Keeps these frames; with a name, as a new clip. Repeatable. In all edits CLIP may be 'all'",
              trim_clips, SetupStage::Clips);
    flags.add(
        "--find-loop",
        FlagValue<RangeFlag>{"CLIP[,name=NEW][,within=FIRST:LAST][,shortest=S][,longest=S]", parse_loop},
        "Trims it to its best loop, and closes that. Repeatable", loop_clips, SetupStage::Clips);
    flags.add(
        "--remove-clip", any_text("CLIP"),
        "Leaves it out of lists, and of an export of all clips. Repeatable",
        [](Setup& setup, const std::string& name) {
            for (const std::size_t clip : clips_named(setup.scene, name)) {
                setup.scene.removed_clips.insert(setup.scene.character().clips[clip].name);
            }
        },
        SetupStage::Clips);
    add_motion_flags(flags);
}

}  // namespace sinew

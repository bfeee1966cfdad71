#include <fmt/core.h>

#include "app/features/edit/edit.h"
#include "engine/animation/graph_edit.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

/// The timeline's range, in frames of the unedited clip.
std::optional<FrameRange> marked_frames(const Document& document) {
    const Scene& scene = document.scene;
    const Clip* source = scene.current_clip() != nullptr ? unedited_clip(scene, *scene.clip) : nullptr;
    if (source == nullptr || !document.transport.loop_range) {
        return std::nullopt;
    }
    const auto frame = [&](double time) {
        const long number = frame_number(*source, unedited_time(*scene.actor, *scene.clip, time));
        return std::min(static_cast<std::int32_t>(number), frames_of(*source).last);
    };
    return FrameRange{frame(document.transport.loop_range->start), frame(document.transport.loop_range->end)};
}

/// A name that neither a clip nor an edit that is yet to be carried out has.
std::string name_for_copy(const Scene& scene, std::size_t clip, std::string_view suffix) {
    ClipEdits taken = scene.clip_edits;
    for (const Clip& other : scene.character().clips) {
        taken.push_back({.name = other.name});
    }
    return free_name(taken,
                     fmt::format("{}_{}", without_namespace(scene.character().clips[clip].name), suffix));
}

Notice tell_figures(const Scene& scene, std::size_t clip, const std::string& deed) {
    const EditedClip* edited = edit_of(*scene.actor, clip);
    if (edited != nullptr && !edited->report.problems.empty()) {
        return {edited->report.problems.front(), true};
    }
    std::string text = fmt::format("{} '{}'.", deed, scene.character().clips[clip].name);
    for (const auto& [label, figure] : describe_figures(edited != nullptr ? edited->report : EditReport())) {
        text += fmt::format(" {}: {}.", label, figure);
    }
    return {text};
}

}  // namespace

std::vector<std::size_t> ClipEditor::targets(const Document& document) {
    std::vector<std::size_t> clips = document.selected_clips();
    std::erase_if(clips, [&](std::size_t clip) { return clip >= first_speech_clip(*document.scene.actor); });
    return clips;
}

MotionEdit ClipEditor::motion_of(const Document& document, std::size_t clip) const {
    return motion_edit_of(
        {.actor = document.scene.actor, .clip_edits = job_ && wanted_ ? *wanted_ : document.scene.clip_edits},
        clip);
}

void ClipEditor::start(Workspace& workspace, const char* verb, const std::function<void(Scene&, Job&)>& edit,
                       const std::function<void()>& then) {
    Document& document = workspace.document;
    const auto work = [edit, start = document.scene](Job& job) {
        Scene scene = start;
        edit(scene, job);
        scene.actor = actor_for(scene, [&](float done) { return job.report(done); });
        return scene;
    };
    const auto finish = [&document, then, actor = document.scene.actor](const Result<Scene>& result) {
        if (!result) {
            document.notice = notice_of(result.error());
        } else if (document.scene.actor != actor) {
            document.notice =
                Notice{"The clips changed while they were being edited. Make that edit again.", true};
        } else {
            document.scene.clip_edits = result->clip_edits;
            document.set_actor(result->actor);
            then();
        }
    };
    job_.drop();
    job_ = workspace.jobs.start({verb, "the clips"}, work, finish);
}

void ClipEditor::change(Workspace& workspace, std::span<const std::size_t> clips, const Change& change,
                        const std::string& deed) {
    Document& document = workspace.document;
    Scene edited{.actor = document.scene.actor,
                 .clip_edits = job_ && wanted_ ? *wanted_ : document.scene.clip_edits};
    for (const std::size_t clip : clips) {
        change_motion(edited, clip, change);
    }
    const auto tell = [&document, deed, clip = clips.front()] {
        if (!deed.empty()) {
            document.notice = tell_figures(document.scene, clip, deed);
        }
    };
    wanted_ = edited.clip_edits;
    start(
        workspace, "Editing", [edits = *wanted_](Scene& scene, Job&) { scene.clip_edits = edits; }, tell);
}

void ClipEditor::settle(Document& document) {
    if (job_ && wanted_) {
        document.scene.clip_edits = *wanted_;
        document.update_actor();
    }
    job_.drop();
    wanted_.reset();
}

void ClipEditor::find_loops(Workspace& workspace) {
    Document& document = workspace.document;
    settle(document);
    const std::vector<std::size_t> clips = targets(document);
    if (clips.empty()) {
        return;
    }
    const LoopSearch search{clips.size() == 1 ? marked_frames(document) : std::nullopt, shortest_loop,
                            std::max<double>(LoopSearch().most_seconds, 2 * shortest_loop)};
    const auto add_loops = [clips, search](Scene& scene, Job& job) {
        for (std::size_t i = 0; i < clips.size(); ++i) {
            const auto report = [&](float done) {
                return job.report((static_cast<float>(i) + done) / static_cast<float>(clips.size()));
            };
            const FrameRange frames = find_loop(scene, clips[i], search, report).or_throw();
            const std::size_t copy =
                copy_clip(scene, clips[i], name_for_copy(scene, clips[i], "loop")).or_throw();
            change_motion(scene, copy, [&](MotionEdit& motion) {
                motion.frames = frames;
                motion.closes_loop = true;
            });
        }
    };
    const auto show = [&workspace, &document, first = first_speech_clip(*document.scene.actor),
                       count = clips.size()] {
        document.select_clip(first);
        for (std::size_t more = 1; more < count; ++more) {
            document.more_clips.insert(first + more);
        }
        const FrameRange frames = *motion_edit_of(document.scene, first).frames;
        document.notice =
            count > 1
                ? Notice{fmt::format("Found and closed {}.", counted(count, "loop"))}
                : tell_figures(document.scene, first,
                               fmt::format("Frames {} to {} are the new clip", frames.first, frames.last));
        workspace.lists.reveals_clip = true;
    };
    start(workspace, "Finding loops in", add_loops, show);
}

void ClipEditor::copy_range(Workspace& workspace) {
    Document& document = workspace.document;
    Scene& scene = document.scene;
    settle(document);
    if (scene.current_clip() == nullptr || scene.clip >= first_speech_clip(*scene.actor)) {
        return;
    }
    const std::optional<FrameRange> frames = marked_frames(document);
    const std::string suffix = frames ? fmt::format("{}-{}", frames->first, frames->last) : "copy";
    const std::size_t copy =
        copy_clip(scene, *scene.clip, name_for_copy(scene, *scene.clip, suffix)).or_throw();
    change_motion(scene, copy, [&](MotionEdit& motion) { motion.frames = frames ? frames : motion.frames; });
    document.update_actor();
    document.select_clip(copy);
    workspace.lists.reveals_clip = true;
    workspace.tab = kEditTab;
}

void ClipEditor::rename(Workspace& workspace, std::size_t clip, const std::string& name) {
    Document& document = workspace.document;
    settle(document);
    if (const Status renamed = rename_clip(document.scene, clip, std::string(trim(name))); !renamed) {
        document.notice = Notice{"The clip keeps its name: " + renamed.error().message(), true};
    }
    document.update_actor();
}

void ClipEditor::delete_copy(Workspace& workspace, std::size_t clip) {
    Document& document = workspace.document;
    settle(document);
    document.notice = Notice{
        fmt::format("Deleted '{}'. Ctrl+Z takes that back.", document.scene.character().clips[clip].name)};
    sinew::delete_copy(document.scene, clip);
    document.update_actor();
    document.rewind();
}

}  // namespace sinew

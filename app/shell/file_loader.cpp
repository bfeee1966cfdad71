#include "app/shell/file_loader.h"

#include <thread>

#include <fmt/core.h>

#include "app/cli/console.h"
#include "app/document/input_files.h"
#include "app/shell/workspace/file_requests.h"

namespace sinew {
namespace {

bool lacks(const std::vector<Warning>& warnings, const Warning& one) {
    return std::ranges::count(warnings, one.message, &Warning::message) == 0;
}

/// Whether the flags would have done the same with all the clips there.
bool needs_no_other_clips(const Setup& setup) {
    const Scene& scene = setup.scene;
    const Scene& opened = setup.opened.scene;
    return scene.actor == opened.actor && scene.graph == opened.graph && scene.lineup == opened.lineup &&
           scene.physics == opened.physics && scene.removed_clips == opened.removed_clips &&
           scene.clip_options.seam_seconds == opened.clip_options.seam_seconds && !setup.former_version;
}

/// Loads the files and applies the flags, if there are any. Throws `Failure`.
Loaded load_with_flags(LoadRequest request, const ImportOptions& options, const Request* flags,
                       const ViewSettings& view, std::optional<Setup>& setup) {
    request.may_leave_files = request.may_leave_files && (flags == nullptr || !flags->clip);
    Loaded loaded = load(request, options).or_throw();
    if (flags == nullptr || loaded.intent == LoadIntent::LaterClips) {
        return loaded;
    }
    Status applied = catching({}, [&] {
        setup.emplace(Setup{*flags, SceneUse::Window, loaded.opened, options, view}).apply_flags();
        return Done{};
    });
    if (!loaded.later.paths.empty() && !(applied && needs_no_other_clips(*setup))) {
        request.may_leave_files = false;
        return load_with_flags(request, options, flags, view, setup);
    }
    std::move(applied).or_throw();
    loaded.opened.warnings = setup->opened.warnings;
    return loaded;
}

}  // namespace

struct FileLoader::Outcome {
    std::optional<Loaded> loaded;
    DrawData draw_data;  ///< Empty if the character is the one that is shown.
    bool lacks_textures = false;
    const Request* flags = nullptr;
    std::optional<Setup> setup;                ///< Only the first load has one.
    std::vector<std::function<void()>> edits;  ///< What the steps of features returned.

    /// A reload waits for its textures, since the version before it is on screen meanwhile.
    void prepare_drawing(Job& job) {
        const Character& character = loaded->opened.scene.character();
        job.report(1.0F, "Decoding textures");
        lacks_textures = loaded->intent == LoadIntent::Open && LateTextures::are_worth_it(character);
        draw_data = lacks_textures ? prepare_geometry(character) : prepare_draw_data(character);
        std::ranges::copy(draw_data.warnings, std::back_inserter(loaded->opened.warnings));
    }
};

FileLoader::FileLoader(Workspace& workspace, const Request& request, bool watches, Uploads uploads)
    : workspace_(workspace), request_(request), uploads_(std::move(uploads)) {
    workspace.next_load = {workspace.document.plan_load(
        request.files.empty() ? std::vector{demo_scene()} : request.files, LoadIntent::Open)};
    workspace.next_load->files->retarget = request.retarget;
    if (watches) {
        watcher_ = std::make_shared<FileWatcher>();
        const auto poll = [watcher = watcher_](Job& job) {
            std::this_thread::sleep_for(std::chrono::milliseconds(100));
            if (watcher->poll()) {
                job.wake_main_thread();
            }
            return true;
        };
        workspace.jobs.start_steps(
            {.subject = "Watching files", .kind = JobKind::Endless}, poll,
            [&](const Status& status) { workspace.document.notice = notice_of(status.error()); });
    }
}

void FileLoader::watch_files() {
    const Document& document = workspace_.document;
    const auto now = std::tie(document.scene, document.sources().files, document.scene_file().path);
    if (watched_ && *watched_ == now) {
        return;
    }
    watched_ = now;
    std::vector<Path> files = document.input_files();
    files.push_back(document.scene_file().path);
    std::vector<MissingFile> missing = document.missing_files();
    missing.insert(missing.end(), awaited_.begin(), awaited_.end());
    watcher_->watch(files, std::move(missing));
}

bool FileLoader::update(bool may_reload) {
    const Document& document = workspace_.document;
    if (watcher_) {
        watch_files();
        if (may_reload && !workspace_.is_loading() && document.is_open()) {
            if (std::vector<Path> saved = watcher_->take_saved(); !saved.empty()) {
                request_reload(workspace_, std::move(saved));
            }
        }
    }
    if (workspace_.next_load && !is_finishing_) {
        PendingLoad load = *std::exchange(workspace_.next_load, std::nullopt);
        if (load.files) {
            document.bring_up_to_date(*load.files);
            load.files->may_leave_files = true;
        }
        // The flags hold for the files that were named with them.
        start(load, std::exchange(is_first_, false) ? &request_ : nullptr);
    }
    return textures_.update(uploads_.add_texture);
}

void FileLoader::start(const PendingLoad& load, const Request* flags) {
    const ImportOptions given =
        flags != nullptr ? flags->import : ImportOptions{.texture_folders = request_.import.texture_folders};
    const auto needed = std::make_shared<std::vector<MissingFile>>();
    const auto work = [load, flags, given, needed, view = workspace_.view.settings,
                       open = workspace_.document.sources()](Job& job) {
        ImportOptions options = given;
        options.report = [&job](float fraction, std::string_view stage) { job.report(fraction, stage); };
        options.is_cancelled = [&job] { return job.is_cancelled(); };
        options.on_needed = [needed](const MissingFile& file) { needed->push_back(file); };
        Outcome outcome{.flags = flags};
        if (load.files) {
            outcome.loaded = load_with_flags(*load.files, options, flags, view, outcome.setup);
            if (!outcome.loaded->kept) {
                outcome.prepare_drawing(job);
            }
        }
        // What joins a scene finds its textures as it will when the scene is opened again.
        const Sources& sources = outcome.loaded ? outcome.loaded->opened.sources : open;
        options.texture_folders = sources.texture_folders;
        options.relinks = sources.relinks;
        for (const LoadStep& step : load.steps) {
            outcome.edits.push_back(step.read(options));
        }
        job.throw_if_cancelled();
        return outcome;
    };
    const auto finish = [this, load, flags, needed](Result<Outcome> outcome) {
        const bool is_on_screen = std::exchange(is_finishing_, false) && !is_scripted;
        watched_.reset();
        if (outcome) {
            show_or_ask(std::move(*outcome));
        } else if (flags != nullptr && !is_on_screen && outcome.error().kind != ErrorKind::Cancelled) {
            throw Failure(outcome.error());
        } else {
            awaited_ = load.files && load.files->intent == LoadIntent::Reload ? *needed : awaited_;
            report_failure(outcome.error(), load);
        }
    };
    const std::vector<Path> files = load.files ? load.files->files : std::vector{load.steps.front().file};
    workspace_.load.drop();
    workspace_.load = workspace_.jobs.start(
        {"Loading", name_or_count(files), JobKind::Ordinary, "Close some programs, or export less."}, work,
        finish);
}

void FileLoader::report_failure(const Error& error, const PendingLoad& load) {
    const bool leaves_files = load.files && load.files->intent == LoadIntent::LaterClips;
    if (leaves_files) {
        show_loaded(workspace_, without_later_clips(*load.files));
    }
    if (leaves_files && error.kind == ErrorKind::Cancelled) {
        workspace_.next_load.reset();  // It was waiting for them.
    }
    if (load.files && load.files->intent == LoadIntent::Reload && error.kind == ErrorKind::File &&
        awaited_.empty() && !workspace_.next_load) {
        if (std::vector<Path> others = workspace_.document.set_aside(error); !others.empty()) {
            request_reload(workspace_, std::move(others));
        }
    }
    std::optional<Notice>& notice = workspace_.document.notice;
    notice = error.kind == ErrorKind::Cancelled ? Notice{"Loading was cancelled."} : notice_of(error);
    if (leaves_files) {
        notice->text += fmt::format(" The clips of {} are left out.", name_or_count(load.files->files));
    } else if (load.files && notice->is_error) {
        notice->text +=
            load.files->intent == LoadIntent::Reload ? " The last good version is still shown." : "";
        notice->files_to_open = error.kind == ErrorKind::Usage ? load.files->files : std::vector<Path>();
    }
}

/// Only now is it known whether a drop replaces the scene. So a bad file never raises the question.
void FileLoader::show_or_ask(Outcome outcome) {
    if (!outcome.loaded || outcome.loaded->intent != LoadIntent::Open) {
        show(outcome);
        return;
    }
    after_asking(workspace_, [this, time_before = workspace_.document.scene_file().write_time,
                              waiting = std::make_shared<Outcome>(std::move(outcome))] {
        // If the answer was to save over the file that was read, its newest form is on screen already.
        const SceneFile& open = workspace_.document.scene_file();
        if (open.path.empty() || open.path != waiting->loaded->opened.scene_file.path ||
            open.write_time == time_before) {
            show(*waiting);
        }
    });
}

void FileLoader::show_character(Outcome& outcome) {
    Document& document = workspace_.document;
    Loaded& loaded = *outcome.loaded;
    std::vector<Warning>& warnings = loaded.opened.warnings;
    const std::vector<Warning> known = document.warnings;
    if (loaded.intent == LoadIntent::LaterClips && outcome.flags != nullptr && is_scripted &&
        !loaded.opened.left_out.empty()) {
        throw Failure(loaded.opened.left_out.front());
    }
    if (loaded.kept && loaded.intent != LoadIntent::LaterClips) {
        // Its textures have not been decoded again.
        std::ranges::copy_if(known, std::back_inserter(warnings), [&](const Warning& one) {
            return one.rule == "unreadable-texture" && lacks(loaded.kept->character.warnings, one);
        });
    }
    awaited_.clear();
    show_loaded(workspace_, loaded);
    if (loaded.intent == LoadIntent::LaterClips && outcome.flags != nullptr) {
        std::vector<Warning> news = document.warnings;
        std::erase_if(news, [&](const Warning& one) { return !lacks(known, one); });
        print_warnings(news);
    }
    if (loaded.kept) {
        uploads_.share_with(loaded.kept);
        return;
    }
    textures_.drop();
    uploads_.load(loaded.opened.scene.actor, std::move(outcome.draw_data));
    if (outcome.lacks_textures) {
        textures_.start(workspace_, loaded.opened.scene.actor, outcome.flags != nullptr);
    }
}

void FileLoader::show(Outcome& outcome) {
    Document& document = workspace_.document;
    if (outcome.loaded) {
        show_character(outcome);
    } else {
        document.commit();
        document.notice.reset();
    }
    for (const auto& edit : outcome.edits) {
        edit();
    }
    if (outcome.setup) {
        show_flags(*outcome.setup);
    }
    document.update_frame();
    if (outcome.loaded && outcome.loaded->intent != LoadIntent::LaterClips &&
        !outcome.loaded->later.paths.empty()) {
        start({document.plan_later_clips(std::move(outcome.loaded->later))}, outcome.flags);
        is_finishing_ = true;
    }
}

void FileLoader::show_flags(const Setup& setup) {
    Document& document = workspace_.document;
    const Opened& opened = setup.opened;
    print_warnings(document.warnings);
    print_warnings(setup.remarks);
    document.scene = setup.scene;
    document.former_version = setup.former_version;
    document.notice = setup.notice ? setup.notice : document.notice;
    document.rewind();
    workspace_.tab = setup.tab.empty() ? workspace_.tab : setup.tab;
    workspace_.page = setup.page;
    workspace_.view.settings = setup.view;
    workspace_.view.camera = setup.camera;
    workspace_.run(setup.action);
    document.select_joint(setup.view.selected_joint);
    if (request_.time || opened.scene_file.time > 0.0) {
        document.pause_at(request_.time.value_or(opened.scene_file.time));
    }
    // Flags that rewrite a scene file's graph, rigging or clips are an edit like any other.
    if (document.scene_file().path.empty() ||
        (setup.scene.graph == opened.scene.graph && setup.scene.rigging == opened.scene.rigging &&
         setup.scene.clip_edits == opened.scene.clip_edits)) {
        document.clear_history();
    }
}

}  // namespace sinew

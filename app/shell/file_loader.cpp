#include "app/shell/file_loader.h"

#include "app/cli/console.h"
#include "app/document/input_files.h"
#include "app/shell/workspace/file_requests.h"

namespace sinew {

struct FileLoader::Outcome {
    std::optional<Loaded> loaded;
    DrawData draw_data;
    std::optional<Setup> setup;                ///< Only the first load has one.
    std::vector<std::function<void()>> edits;  ///< What the steps of features returned.
};

FileLoader::FileLoader(Workspace& workspace, const Request& request, bool watches, Upload upload)
    : workspace_(workspace), request_(request), upload_(std::move(upload)) {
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

void FileLoader::update(bool may_reload) {
    if (const Document& document = workspace_.document; watcher_) {
        std::vector<Path> files = document.input_files();
        files.push_back(document.scene_file().path);
        std::vector<MissingFile> missing = document.missing_files();
        missing.insert(missing.end(), awaited_.begin(), awaited_.end());
        watcher_->watch(files, std::move(missing));
        if (may_reload && !workspace_.is_loading() && document.is_open()) {
            if (std::vector<Path> saved = watcher_->take_saved(); !saved.empty()) {
                request_reload(workspace_, std::move(saved));
            }
        }
    }
    if (const std::optional<PendingLoad> load = std::exchange(workspace_.next_load, std::nullopt)) {
        start(*load);
    }
}

void FileLoader::start(const PendingLoad& load) {
    // The flags hold for the files that were named with them.
    const Request* flags = std::exchange(is_first_, false) ? &request_ : nullptr;
    const ImportOptions given =
        flags != nullptr ? flags->import : ImportOptions{.texture_folders = request_.import.texture_folders};
    const auto needed = std::make_shared<std::vector<MissingFile>>();
    const auto work = [load, flags, given, needed, view = workspace_.view.settings,
                       open = workspace_.document.sources()](Job& job) {
        ImportOptions options = given;
        options.report = [&job](float fraction, std::string_view stage) { job.report(fraction, stage); };
        options.is_cancelled = [&job] { return job.is_cancelled(); };
        options.on_needed = [needed](const MissingFile& file) { needed->push_back(file); };
        Outcome outcome;
        if (load.files) {
            Opened& opened = outcome.loaded.emplace(sinew::load(*load.files, options).or_throw()).opened;
            if (flags != nullptr) {
                outcome.setup.emplace(Setup{*flags, SceneUse::Window, opened, options, view}).apply_flags();
                opened.warnings = outcome.setup->opened.warnings;
            }
            job.report(1.0F, "Decoding textures");
            outcome.draw_data = prepare_draw_data(opened.scene.character());
            std::ranges::copy(outcome.draw_data.warnings, std::back_inserter(opened.warnings));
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
        if (outcome) {
            show_or_ask(std::move(*outcome));
        } else if (flags != nullptr && outcome.error().kind != ErrorKind::Cancelled) {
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
    std::optional<Notice>& notice = workspace_.document.notice;
    notice = error.kind == ErrorKind::Cancelled ? Notice{"Loading was cancelled."} : notice_of(error);
    if (load.files && notice->is_error) {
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

void FileLoader::show(Outcome& outcome) {
    Document& document = workspace_.document;
    if (outcome.loaded) {
        awaited_.clear();
        show_loaded(workspace_, *outcome.loaded);
        upload_(outcome.loaded->opened.scene.actor, std::move(outcome.draw_data));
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

#include "app/document/folders.h"
#include "app/document/input_files.h"
#include "app/features/check/check.h"
#include "engine/core/text.h"
#include "engine/platform/file_system.h"
#include "engine/platform/threads.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

/// A folder's characters and clips, at any depth.
std::vector<Path> files_in(const Path& folder) {
    std::vector<Warning> warnings;
    std::vector<Path> files = files_below(folder, warnings);
    std::erase_if(files, std::not_fn(stands_for_character));
    if (!list_folder(folder)) {
        throw Failure({folder.string(), "the folder cannot be read", "Check its name and its permissions."});
    }
    print_warnings(warnings);
    if (files.empty()) {
        throw Failure({folder.string(), "there are no characters or clips in this folder",
                       "Check its name and its permissions."});
    }
    return files;
}

/// `actor` is null for a file that cannot be read.
std::string finding_as_json(const Finding& finding, const Actor* actor) {
    std::vector<std::string> others;
    for (const Place& place : finding.other_places) {
        others.push_back(fmt::format("{{{}}}", place_members(place, actor->character).substr(1)));
    }
    return fmt::format(R"({{"rule":"{}","severity":"{}","message":{}{}{}}})", finding.rule,
                       word_of(finding.severity), json_string(finding.message),
                       actor != nullptr ? place_members(finding.place, actor->character) : "",
                       others.empty() ? "" : fmt::format(R"(,"other_places":[{}])", fmt::join(others, ",")));
}

std::string finding_as_text(const Finding& finding, const Actor* actor) {
    const bool lists_vertices =
        actor != nullptr && finding.severity != Severity::Note && !finding.place.vertices.empty();
    return fmt::format(
        "  {} [{}] {}{}\n", word_of(finding.severity), finding.rule, printable(finding.message),
        lists_vertices ? fmt::format(" Vertices {}.", list_vertices(finding.place, actor->character, 6))
                       : "");
}

/// Finds the faults of the scene file itself, which the rules never see.
std::vector<Finding> find_scene_faults(const Opened& opened, const Policy& policy) {
    const auto set = policy.severities.find("repaired");
    const Severity severity = set != policy.severities.end() ? set->second : Severity::Warning;
    std::vector<Finding> faults;
    for (const Warning& warning : opened.warnings) {
        if (warning.rule == "scene" && severity != Severity::Off) {
            faults.push_back({"repaired", severity, warning.message});
        }
    }
    return faults;
}

std::vector<Finding> in_order(std::vector<Finding> findings, const std::vector<Finding>& scene_faults) {
    std::ranges::copy(scene_faults, std::back_inserter(findings));
    std::ranges::stable_sort(findings, {}, &Finding::severity);
    return findings;
}

/// Gathers the findings of each file, in all the forms that are wanted.
class Results {
public:
    Results(bool as_json, bool has_report)
        : report(has_report ? std::make_unique<HtmlReport>() : nullptr), as_json_(as_json) {}

    /// A file's findings, written out.
    struct Entry {
        Path file;
        std::shared_ptr<const Actor> actor;  ///< It is kept only for the report.
        std::vector<Finding> findings;
        std::string text;
    };

    /// Any thread may call these two.
    [[nodiscard]] Entry prepare(const Path& file, const std::shared_ptr<const Actor>& actor,
                                std::vector<Finding> findings) const {
        std::vector<std::string> lines(findings.size());
        std::ranges::transform(findings, lines.begin(), [&](const Finding& finding) {
            return (as_json_ ? finding_as_json : finding_as_text)(finding, actor.get());
        });
        return {file, report ? actor : nullptr, std::move(findings),
                as_json_ ? fmt::format(R"({{"path":{},"findings":[{}]}})", json_string(file.string()),
                                       fmt::join(lines, ","))
                         : fmt::format("{}{}\n{}", printable(file.string()),
                                       lines.empty() ? ": nothing found" : "", fmt::join(lines, ""))};
    }
    [[nodiscard]] Entry prepare(const Path& file, const Error& error) const {
        return prepare(file, nullptr, {{"unreadable", Severity::Error, error.message()}});
    }

    void add(Entry entry) {
        for (const Finding& finding : entry.findings) {
            ++counts[static_cast<std::size_t>(finding.severity)];
        }
        if (!as_json_) {
            progress.clear();
            print_result(entry.text);
        }
        files.push_back(as_json_ ? std::move(entry.text) : "");
        if (report) {
            report->add(entry.file, entry.actor, entry.findings);
        }
    }

    [[nodiscard]] std::string summary() const {
        return fmt::format("{}: {}, {}, {}", counted(files.size(), "file"), counted(counts[0], "error"),
                           counted(counts[1], "warning"), counted(counts[2], "note"));
    }

    std::unique_ptr<HtmlReport> report;
    ProgressLine progress;
    std::vector<std::string> files;
    std::array<std::size_t, 3> counts{};  ///< They are indexed by severity.

private:
    bool as_json_;
};

class Checker {
public:
    Checker(const Request& request, Policy policy, std::size_t count, Results& results)
        : request_(request), policy_(std::move(policy)), count_(count), results_(results) {}

    /// On all cores. The files are reported in their order, each as soon as those before it are.
    void check_each(std::span<const Path> files) {
        // The report's pictures need the character, so only a few may wait for their turn.
        const std::size_t most = results_.report ? 16 : files.size();
        for (; !files.empty(); files = files.subspan(std::min(most, files.size()))) {
            check_at_once(files.first(std::min(most, files.size())));
        }
    }

    /// Files that have clips and no mesh are held against the first file, if that has a mesh.
    void check_together(const std::vector<Path>& files) {
        std::shared_ptr<const Actor> hero = open(files.front());
        const bool takes_clips = hero && !hero->character.meshes.empty() && hero->assembly.files.empty();
        const bool lends_unit = takes_clips && !format_has_units(files.front());
        const auto unit = lends_unit ? std::optional(hero->character.file_unit) : std::nullopt;
        std::vector<Path> paths = {files.front()};
        std::vector<ClipFile> clip_files;
        std::vector<Path> others;
        for (const Path& file : std::span(files).subspan(1)) {
            const auto actor = takes_clips ? open(file, unit) : nullptr;
            if (actor && actor->character.meshes.empty()) {
                paths.push_back(file);
                clip_files.push_back({file.filename().string(), actor});
            } else if (actor || !takes_clips) {
                others.push_back(file);
                opened_ -= actor ? 1 : 0;
            }
        }
        if (clip_files.empty()) {
            if (hero) {
                report(files.front(), hero, check(hero, policy_));
            }
        } else {
            hero = reassemble(hero, {.bone_lengths = hero->assembly.settings.bone_lengths},
                              std::move(clip_files));
            const std::vector<Finding> all = check(hero, policy_);
            for (std::size_t i = 0; i < paths.size(); ++i) {
                std::vector<Finding> own;
                std::ranges::copy_if(all, std::back_inserter(own),
                                     [&](const Finding& finding) { return finding.file == i; });
                report(paths[i], hero, own);
            }
        }
        check_each(others);
    }

    std::vector<Error> unreadable;
    std::vector<Path> inputs;

private:
    /// What is known of a file before its turn comes.
    struct Checked {
        Results::Entry entry;
        std::vector<Path> inputs;
        std::optional<Error> error;
        std::atomic<bool> is_done = false;
    };

    [[nodiscard]] Result<Opened> read(const Path& file, std::optional<double> fallback_unit = {}) const {
        ImportOptions options = request_.import;
        options.fallback_unit = fallback_unit;
        return open_files({&file, 1}, options, request_.retarget);
    }

    [[nodiscard]] std::vector<Path> inputs_of(const Opened& opened) const {
        return Setup{request_, SceneUse::Numbers, opened}.inputs();
    }

    void show_progress(const Path& file) {
        results_.progress.show(static_cast<float>(opened_) / static_cast<float>(count_),
                               file.filename().string());
    }

    /// Returns null for a file that cannot be read, and reports that as its finding.
    std::shared_ptr<const Actor> open(const Path& file, std::optional<double> fallback_unit = {}) {
        show_progress(file);
        ++opened_;
        const Result<Opened> opened = read(file, fallback_unit);
        if (!opened) {
            unreadable.push_back(opened.error());
            results_.add(results_.prepare(file, opened.error()));
            return nullptr;
        }
        std::ranges::copy(inputs_of(*opened), std::back_inserter(inputs));
        scene_faults_[file] = find_scene_faults(*opened, policy_);
        return opened->scene.actor;
    }

    void report(const Path& file, const std::shared_ptr<const Actor>& actor, std::vector<Finding> findings) {
        results_.add(results_.prepare(file, actor, in_order(std::move(findings), scene_faults_[file])));
    }

    void check_alone(const Path& file, Checked& checked) const {
        if (const Result<Opened> opened = read(file)) {
            const std::shared_ptr<const Actor>& actor = opened->scene.actor;
            checked.inputs = inputs_of(*opened);
            checked.entry = results_.prepare(
                file, actor, in_order(check(actor, policy_), find_scene_faults(*opened, policy_)));
        } else {
            checked.error = opened.error();
            checked.entry = results_.prepare(file, opened.error());
        }
        checked.is_done = true;
    }

    void check_at_once(std::span<const Path> files) {
        std::vector<Checked> checked(files.size());
        std::size_t next = 0;
        const auto report_those_done = [&] {
            for (; next < files.size() && checked[next].is_done; ++next, ++opened_) {
                Checked& one = checked[next];
                if (one.error) {
                    unreadable.push_back(*one.error);
                }
                std::ranges::move(one.inputs, std::back_inserter(inputs));
                results_.add(std::move(one.entry));
            }
            if (next < files.size()) {
                show_progress(files[next]);
            }
        };
        report_those_done();
        for_each_on_all_cores(
            files.size(), [&](std::size_t i) { check_alone(files[i], checked[i]); }, report_those_done);
    }

    std::map<Path, std::vector<Finding>> scene_faults_;
    const Request& request_;
    Policy policy_;
    std::size_t count_;
    std::size_t opened_ = 0;
    Results& results_;
};

struct CheckOptions {
    std::vector<Path> paths;  ///< Files and folders.
    Path rules;
    Path report;
    Severity fails_on = Severity::Error;
};

int run_check(const Request& request, const CheckOptions& check) {
    const bool as_json = request.as_json;
    const Policy policy = check.rules.empty() ? Policy() : read_policy_file(check.rules).or_throw();
    if (!check.report.empty()) {
        require_output(check.report, check.paths);
    }
    std::vector<Path> named;
    std::vector<Path> found;
    for (const Path& path : check.paths) {
        std::ranges::copy(is_folder(path) ? files_in(path) : std::vector{path},
                          std::back_inserter(is_folder(path) ? found : named));
    }
    Results results(as_json, !check.report.empty());
    Checker checker(request, policy, named.size() + found.size(), results);
    if (!named.empty()) {
        checker.check_together(named);
    }
    checker.check_each(found);
    results.progress.clear();
    if (results.report) {
        checker.inputs.push_back(check.rules);
        require_output(check.report, checker.inputs);
        write_file_atomically(check.report, results.report->html(results.summary())).or_throw();
    }
    print_result(as_json ? fmt::format("{{\"files\":[{}]}}\n", fmt::join(results.files, ","))
                         : results.summary() + '\n');
    if (checker.unreadable.size() == results.files.size()) {
        throw Failure({checker.unreadable.size() == 1 ? checker.unreadable.front().where : "",
                       as_json ? checker.unreadable.front().cause : "nothing could be read",
                       as_json ? checker.unreadable.front().remedy : "The findings say why."});
    }
    const std::span failing =
        std::span(results.counts)
            .first(check.fails_on == Severity::Off ? 0 : static_cast<std::size_t>(check.fails_on) + 1);
    return std::ranges::any_of(failing, [](std::size_t count) { return count > 0; }) ? kFoundSomething
                                                                                     : kSuccess;
}

}  // namespace

void add_check_command(CommandLine& line) {
    static constexpr std::array<std::string_view, 4> kLevels = {"error", "warning", "note", "never"};
    const auto options = std::make_shared<CheckOptions>();
    FlagList& own =
        line.add_command("check", "Tells what will go wrong in a game engine", {&line.binding},
                         [options](const Request& request) { return run_check(request, *options); });
    own.add("--rules", any_text("FILE.json"), "A studio's budgets and severities", &options->rules);
    own.add("--fail-on", one_of<Severity>(kLevels),
            "The least severity that gives exit status 1. Default: error", &options->fails_on);
    own.add("-o,--html", output_path("OUT.html", ".html|.htm"), "Writes one page with pictures too",
            &options->report);
    own.add("FILE", any_text(""), "Files and folders. Files of clips are held against the first character",
            [options](const std::string& path) { options->paths.emplace_back(path); })
        .require();
}

}  // namespace sinew

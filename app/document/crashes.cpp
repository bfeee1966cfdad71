#include "app/document/crashes.h"

#include <algorithm>
#include <set>

#include "engine/platform/file_system.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

constexpr const char* kReport = ".txt";
constexpr const char* kScene = ".scene.json";
constexpr const char* kLock = ".lock";
constexpr const char* kSeen = ".seen";

/// The runs that have left files here, the latest first.
std::set<std::string, std::greater<>> runs_in(const Path& folder) {
    std::set<std::string, std::greater<>> runs;
    if (const Result<std::vector<FolderEntry>> entries = list_folder(folder)) {
        for (const FolderEntry& entry : *entries) {
            const std::string run = entry.name.substr(0, entry.name.find('.'));
            if (!run.empty() && run.find_first_not_of("0123456789-") == std::string::npos) {
                runs.insert(run);
            }
        }
    }
    return runs;
}

Path if_present(const Path& file) {
    return is_file(file) ? file : Path();
}

}  // namespace

Path crash_folder() {
    return settings_folder() / "crashes";
}

Status SceneBackup::update(const Document& document, const SceneDocument::View& camera) {
    if (!document.is_open() || !document.has_unsaved_work()) {
        discard();
        return Done{};
    }
    if (kept_ && kept_->first == document.scene && kept_->second == document.sources()) {
        return Done{};
    }
    kept_.emplace(document.scene, document.sources());
    if (!lock_) {
        make_folders(folder_);
        lock_.emplace(folder_ / (run_ + kLock));
    }
    return write_scene_file(folder_ / (run_ + kScene), document.describe(camera));
}

void SceneBackup::discard() {
    if (lock_) {
        remove_file(folder_ / (run_ + kScene));
        lock_.reset();
        remove_file(folder_ / (run_ + kLock));
    }
    kept_.reset();
}

std::optional<PastCrash> take_past_crash(const Path& folder) {
    constexpr int kMostKept = 20;
    std::vector<std::pair<std::string, PastCrash>> untold;
    int told = 0;
    for (const std::string& run : runs_in(folder)) {
        const auto file = [&](const char* ending) { return folder / (run + ending); };
        if (is_file(file(kLock)) && !RunLock(file(kLock)).is_held()) {
            continue;  // It is still running.
        }
        remove_file(file(kLock));
        const PastCrash crash{if_present(file(kReport)), if_present(file(kScene))};
        if (is_file(file(kSeen)) && ++told > kMostKept) {
            std::ranges::for_each(std::array{file(kReport), file(kScene), file(kSeen)}, remove_file);
        } else if (!is_file(file(kSeen)) && crash != PastCrash()) {
            untold.emplace_back(run, crash);
        }
    }
    std::stable_partition(untold.begin(), untold.end(),
                          [](const auto& one) { return !one.second.scene.empty(); });
    // Further scenes wait for the next start. Further reports would only nag.
    for (const auto& [run, crash] : untold) {
        if (run == untold.front().first || crash.scene.empty()) {
            std::ignore = write_file_atomically(folder / (run + kSeen), "");
        }
    }
    return untold.empty() ? std::nullopt : std::optional(untold.front().second);
}

Notice notice_of(const PastCrash& crash) {
    Notice notice{crash.report.empty() ? "Sinew was stopped last time" : "Sinew crashed last time", true};
    notice.text += crash.scene.empty() ? "." : ", and the scene had unsaved work.";
    notice.text += crash.report.empty() ? "" : " Its report is " + crash.report.string();
    if (!crash.scene.empty()) {
        notice.files_to_open = {crash.scene};
        notice.offers_backup = true;
    }
    return notice;
}

}  // namespace sinew

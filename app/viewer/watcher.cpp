#include "app/viewer/watcher.h"

#include "app/commands/inputs.h"

namespace sinew {
namespace {

void add_missing_files_of(const Scene& scene, std::vector<MissingFile>& missing) {
    std::ranges::copy(scene.character().missing_files, std::back_inserter(missing));
    for (const Attachment& attachment : scene.rigging.attachments) {
        if (attachment.scene) {
            add_missing_files_of(*attachment.scene, missing);
        }
    }
}

}  // namespace

WatchList files_of(const Workspace& workspace) {
    WatchList list{workspace.sources.files, workspace.awaited};
    if (workspace.is_open()) {
        add_files_of(workspace.scene, list.files);
        add_missing_files_of(workspace.scene, list.missing);
    }
    std::erase(list.files, Path());
    return list;
}

Watcher::Watcher(std::function<void()> wake)
    : thread_([this, wake = std::move(wake)](const std::stop_token& stop) {
          std::mutex sleeping;
          std::unique_lock lock(sleeping);
          while (!std::condition_variable_any().wait_for(lock, stop, std::chrono::milliseconds(100),
                                                         [&] { return stop.stop_requested(); })) {
              if (look()) {
                  wake();
              }
          }
      }) {}

std::optional<Watcher::Stamp> Watcher::stamp_of(const Path& file) {
    std::error_code problem;
    const Stamp stamp{last_write_time(file, problem), file_size(file, problem)};
    return problem ? std::nullopt : std::optional(stamp);
}

void Watcher::watch(WatchList list) {
    const std::scoped_lock lock(mutex_);
    missing_ = std::move(list.missing);
    std::erase_if(files_, [&](const auto& entry) {
        return std::ranges::count(list.files, entry.first) + std::ranges::count(turned_up_, entry.first) == 0;
    });
    for (const Path& file : list.files) {
        if (const auto [entry, is_new] = files_.try_emplace(file); is_new) {
            entry->second.known = entry->second.seen = stamp_of(file);
        }
    }
}

/// A slow drive must not hold the lock, for which the window would wait.
bool Watcher::look() {
    std::unique_lock lock(mutex_);
    std::map<Path, Watched> now = files_;
    const std::vector<MissingFile> missing = missing_;
    lock.unlock();
    const std::vector<Path>& found = lookout_.look(missing);
    for (auto& [file, watched] : now) {
        watched.seen = stamp_of(file);
    }
    lock.lock();
    turned_up_ = found;
    for (const Path& file : found) {
        files_.try_emplace(file);
    }
    bool has_news = false;
    for (auto& [file, watched] : files_) {
        const std::optional<Stamp> stamp = now.contains(file) ? now[file].seen : watched.seen;
        const bool holds_still = std::exchange(watched.seen, stamp) == stamp;
        watched.is_saved = holds_still && stamp && stamp != watched.known;
        has_news = has_news || watched.is_saved;
    }
    return has_news;
}

std::vector<Path> Watcher::take_saved() {
    const std::scoped_lock lock(mutex_);
    std::vector<Path> saved;
    for (auto& [file, watched] : files_) {
        if (std::exchange(watched.is_saved, false)) {
            watched.known = watched.seen;
            saved.push_back(file);
        }
    }
    return saved;
}

}  // namespace sinew

#include "app/document/file_watcher.h"

#include <algorithm>
#include <utility>

namespace sinew {

std::optional<FileWatcher::Stamp> FileWatcher::stamp_of(const Path& file) {
    std::error_code problem;
    const Stamp stamp{last_write_time(file, problem), file_size(file, problem)};
    return problem ? std::nullopt : std::optional(stamp);
}

void FileWatcher::watch(const std::vector<Path>& files, std::vector<MissingFile> missing) {
    const std::scoped_lock lock(mutex_);
    missing_ = std::move(missing);
    std::erase_if(files_, [&](const auto& entry) {
        return std::ranges::count(files, entry.first) + std::ranges::count(turned_up_, entry.first) == 0;
    });
    for (const Path& file : files) {
        if (const auto [entry, is_new] = files_.try_emplace(file); is_new) {
            entry->second.known = entry->second.seen = stamp_of(file);
        }
    }
}

/// A slow drive must not hold the lock, for which the window would wait.
bool FileWatcher::poll() {
    std::unique_lock lock(mutex_);
    std::map<Path, Watched> now = files_;
    const std::vector<MissingFile> missing = missing_;
    lock.unlock();
    const std::vector<Path>& found = missing_watcher_.poll(missing);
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

std::vector<Path> FileWatcher::take_saved() {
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

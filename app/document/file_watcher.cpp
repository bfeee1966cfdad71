#include "app/document/file_watcher.h"

#include <algorithm>
#include <set>
#include <utility>

namespace sinew {

std::optional<FileStatus> FileWatcher::stamp_of(const Path& file) {
    const FileStatus status = file_status(file);
    return status.kind == FileKind::Regular ? std::optional(status) : std::nullopt;
}

void FileWatcher::watch(const std::vector<Path>& files, std::vector<MissingFile> missing) {
    const std::set<Path> wanted(files.begin(), files.end());
    const std::scoped_lock lock(mutex_);
    missing_ = std::move(missing);
    std::erase_if(files_, [&](const auto& entry) {
        return !wanted.contains(entry.first) && std::ranges::count(turned_up_, entry.first) == 0;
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
        const std::optional<FileStatus> before = std::exchange(watched.seen, stamp_of(file));
        // One that its writer has not closed yet is as good as gone.
        if (watched.seen == before && watched.seen != watched.known && is_being_written(file)) {
            watched.seen.reset();
        }
    }
    lock.lock();
    turned_up_ = found;
    for (const Path& file : found) {
        files_.try_emplace(file);
    }
    bool has_news = false;
    for (auto& [file, watched] : files_) {
        const std::optional<FileStatus> stamp = now.contains(file) ? now[file].seen : watched.seen;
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

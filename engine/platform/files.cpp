#include "engine/platform/files.h"

#include <chrono>
#include <thread>
#include <utility>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/platform/draft_file.h"
#include "engine/platform/file_system.h"
#include "engine/platform/os.h"
#include "engine/platform/system.h"

namespace sinew {
namespace {

/// Waits for as long as the file keeps changing. A program that only holds it open gets ten seconds.
void wait_for_writer(const Path& path) {
    using Clock = std::chrono::steady_clock;
    FileStatus seen;
    for (auto changed = Clock::now();
         is_being_written(path) && Clock::now() - changed < std::chrono::seconds(10);) {
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        if (const FileStatus now = file_status(path); std::exchange(seen, now) != now) {
            changed = Clock::now();
        }
    }
}

}  // namespace

std::string os::reason_for(const std::error_code& problem) {
    return problem == std::errc::device_or_resource_busy ? "another program holds it open"
                                                         : fold_case(problem.message());
}

Result<std::string> read_file(const Path& path, std::uint64_t max_bytes) {
    wait_for_writer(path);
    const FileStatus status = file_status(path);
    if (status.kind == FileKind::Missing) {
        return Error{path.string(), "there is no such file",
                     kInBrowser ? "Drop it along with the file that names it, or drop their folder."
                                : "Check the name and the folder."};
    }
    if (status.kind == FileKind::Folder || status.kind == FileKind::Other) {
        return Error{path.string(),
                     status.kind == FileKind::Folder ? "this is a folder" : "this is not a regular file",
                     "Pick a file instead."};
    }
    if (status.size > max_bytes) {
        return Error{path.string(),
                     fmt::format("the file is larger than the limit of {} MB", max_bytes >> 20U),
                     "Export less at a time."};
    }
    std::string bytes;
    const std::error_code problem = os::read_bytes(path, status.size, bytes);
    if (problem == std::errc::identifier_removed) {  // See web/files.js.
        return Error{path.string(), "it has changed or gone since the browser was given it",
                     "Drop it again."};
    }
    if (problem == std::errc::io_error) {
        return Error{path.string(), "the file cannot be read: " + os::reason_for(problem), "Check the disk."};
    }
    if (problem) {
        return Error{path.string(), "the file cannot be opened: " + os::reason_for(problem),
                     problem == std::errc::device_or_resource_busy
                         ? "Let that program finish, or close the file there."
                         : "Check its permissions."};
    }
    return bytes;
}

Status write_file_atomically(const Path& path, std::string_view bytes) {
    return catching(path.string(), [&] {
        DraftFile draft(path);
        draft.write(bytes);
        draft.commit();
        return Done{};
    });
}

std::string lower_extension(const Path& path) {
    return fold_case(path.extension().string());
}

}  // namespace sinew

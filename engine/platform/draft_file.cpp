#include "engine/platform/draft_file.h"

#include <random>

#include <fmt/core.h>

#include "engine/platform/file_system.h"
#include "engine/platform/os.h"

namespace sinew {

void require_writable(const Path& output) {
    if (!path_exists(output)) {
        return;
    }
    if (!is_file(output)) {
        throw Failure({output.string(), "this is not a regular file, and cannot be written", "Name a file."});
    }
    // Renaming over it might succeed: but Perforce marks what is not checked out so.
    if (os::is_read_only(output)) {
        throw Failure({output.string(), "the file is read-only, and cannot be written",
                       "Check it out or make it writable, or write to another name."});
    }
}

DraftFile::DraftFile(Path output)
    : output_(std::move(output)),
      target_(os::is_link(output_) ? real_path(output_) : absolute_path(output_)),
      draft_(Path(target_).replace_filename(
          fmt::format(".sinew-{:08x}{:x}.part", std::random_device()(), os::process_id()))),
      removal_([this] {
          creation_.lock();
          remove_file(draft_);
      }) {
    require_writable(output_);
    const std::scoped_lock lock(creation_);
    check(os::create_new(draft_));
}

DraftFile::~DraftFile() {
    remove_file(draft_);
}

void DraftFile::check(const std::error_code& problem) const {
    if (problem) {
        throw Failure({output_.string(), "the file cannot be written: " + os::reason_for(problem),
                       problem == std::errc::device_or_resource_busy
                           ? "Close it there, or write to another name."
                           : "Check that the folder exists, is writable and has room."});
    }
}

void DraftFile::write(std::string_view bytes) {
    check(os::write_bytes(draft_, bytes));
}

void DraftFile::commit() {
    check(os::replace_file(draft_, target_));
}

}  // namespace sinew

#include "engine/platform/files.h"

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/platform/draft_file.h"

namespace sinew {
namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::string system_reason() {
    return fold_case(std::generic_category().message(errno));
}

}  // namespace

Result<std::string> read_file(const Path& path, std::uint64_t max_bytes) {
    std::error_code problem;
    const auto status = std::filesystem::status(path, problem);
    if (status.type() == std::filesystem::file_type::not_found) {
        return Error{path.string(), "there is no such file", "Check the name and the folder."};
    }
    if (!problem && !is_regular_file(status)) {
        return Error{path.string(), is_directory(status) ? "this is a folder" : "this is not a regular file",
                     "Pick a file instead."};
    }
    const File file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file) {
        return Error{path.string(), "the file cannot be opened: " + system_reason(),
                     "Check its permissions."};
    }
    const std::uint64_t size = std::filesystem::file_size(path, problem);
    if (problem || size > max_bytes) {
        return Error{path.string(),
                     fmt::format("the file is larger than the limit of {} MB", max_bytes >> 20U),
                     "Export less at a time."};
    }
    std::string bytes(size, '\0');
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
    if (std::ferror(file.get()) != 0) {
        return Error{path.string(), "the file cannot be read: " + system_reason(), "Check the disk."};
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

#include "engine/import/import.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/asset/character_file.h"
#include "engine/asset/limits.h"
#include "engine/core/bytes.h"
#include "engine/import/bind_clips.h"
#include "engine/import/file_lookups.h"
#include "engine/import/import_child.h"
#include "engine/import/import_request.h"
#include "engine/import/import_some.h"
#include "engine/platform/child_task.h"
#include "engine/platform/crash.h"
#include "engine/platform/file_system.h"
#include "engine/platform/system.h"

namespace sinew {
namespace {

const ChildTask kImport("import", import_in_child);

Error describe(ChildEnd end, const Path& path, const ChildLimits& limits) {
    switch (end) {
    case ChildEnd::Cancelled:
        return {path.string(), "loading was cancelled", {}, ErrorKind::Cancelled};
    case ChildEnd::TimedOut:
        return {path.string(),
                fmt::format("reading it took longer than the limit of {:g} s",
                            std::chrono::duration<double>(limits.time).count()),
                kMakeItSimpler};
    case ChildEnd::NotStarted:
        return {path.string(), "the importer could not be started",
                kInBrowser ? "Check the connection to this site, and try again."
                           : "Close some programs and try again."};
    default:
        return {path.string(), "the importer crashed on it, so it is probably damaged",
                "Export it again, or in another format."};
    }
}

/// A `.sinew` file needs no reader, and so no child.
std::optional<std::string> read_own_file(const Path& path) {
    if (lower_extension(path) != ".sinew" || is_being_written(path)) {
        return std::nullopt;
    }
    Result<std::string> bytes = read_file(path, limits::kFileBytes);
    return bytes && is_character_file(*bytes) ? std::optional(std::move(*bytes)) : std::nullopt;
}

}  // namespace

Result<Character> import_file(const Path& path, const UnitChoice& unit, const ImportOptions& options) {
    note_for_crash("Last file opened", path.string());
    if (const std::optional<std::string> bytes = read_own_file(path)) {
        options.report(0.0F, "Reading the file");
        return options.is_cancelled && options.is_cancelled()
                   ? describe(ChildEnd::Cancelled, path, options.limits)
                   : decode_character(*bytes, path.string());
    }
    Error error{.where = path.string()};
    std::optional<Result<Character>> decoded;
    std::vector<FileLookup> lookups;
    const auto on_message = [&](char tag, std::string payload) {
        if (tag == kProgressTag) {
            options.report(ByteReader(payload).read<float>(),
                           std::string_view(payload).substr(sizeof(float)));
        } else if (tag == kLookupTag) {
            if (const FileLookup& lookup = lookups.emplace_back(decode_lookup(payload));
                lookup.use == FileUse::Required) {
                options.on_needed({path.string(), lookup.names});
            }
        } else if (tag == kCharacterTag && !payload.empty()) {
            decoded = decode_character(payload, path.string());  // The child ends meanwhile.
        } else {
            (tag == kCauseTag ? error.cause : error.remedy) = std::move(payload);
        }
    };
    const std::uint64_t memory = std::min<std::uint64_t>(options.limits.memory_bytes, SIZE_MAX);
    const ImportRequest request{path,           unit, options.choices, memory, options.texture_folders,
                                options.relinks};
    const ChildEnd end =
        kImport.run(encode_request(request), options.limits, {on_message, options.is_cancelled});
    if (end != ChildEnd::Finished) {
        return describe(end, path, options.limits);
    }
    Result<Character> character = decoded ? std::move(*decoded) : error;
    if (character) {
        record_lookups(lookups, path, options.texture_folders, *character);
    }
    return character;
}

Result<std::vector<Character>> import_each(std::span<const Path> paths, const ImportOptions& options) {
    std::vector<Character> characters;
    for (std::optional<Result<Character>>& loaded : import_some({paths, true}, options)) {
        if (!*loaded) {
            return loaded->error();
        }
        characters.push_back(std::move(**loaded));
    }
    return characters;
}

Result<Character> import_files(std::span<const Path> paths, const ImportOptions& options) {
    Result<std::vector<Character>> loaded = import_each(paths, options);
    if (!loaded) {
        return loaded.error();
    }
    for (std::size_t i = 1; i < paths.size(); ++i) {
        bind_clips((*loaded)[i], paths[i].filename().string(), loaded->front());
    }
    return std::move(loaded->front());
}

}  // namespace sinew

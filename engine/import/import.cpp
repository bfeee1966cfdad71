#include "engine/import/import.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/asset/character_file.h"
#include "engine/asset/limits.h"
#include "engine/core/bytes.h"
#include "engine/import/bind_clips.h"
#include "engine/import/file_lookups.h"
#include "engine/import/import_request.h"
#include "engine/import/import_some.h"
#include "engine/platform/child_task.h"
#include "engine/platform/crash.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

enum Tag : char { kProgress, kCause, kRemedy, kLookup, kCharacter };

constexpr const char* kMakeItSimpler =
    "Export only the character and its clips, or export it in another format.";

/// An exporter may open its file, and then bake for a while before it writes. `read_file` gives a writer that
/// is idle ten seconds, and this gives it two minutes if there is nothing to read meanwhile.
Result<std::string> read_when_exported(const Path& path) {
    constexpr int kMostAttempts = 12;
    for (int attempt = 1;; ++attempt) {
        Result<std::string> bytes = read_file(path, limits::kFileBytes);
        if ((bytes && !bytes->empty()) || attempt == kMostAttempts || !is_being_written(path)) {
            return bytes;
        }
    }
}

/// In the child, whose end frees all at once.
void never_free(std::shared_ptr<const void> garbage) {
    static auto* const kept = new std::vector<std::shared_ptr<const void>>();
    kept->push_back(std::move(garbage));
}

Result<std::string> convert(const ImportRequest& request, const SendToParent& send) {
    const auto report = [&](float fraction, std::string_view stage) {
        send(kProgress, std::string(bytes_of(&fraction, 1)).append(stage));
    };
    report(0.0F,
           is_being_written(request.path) ? "Waiting for another program to close it" : "Reading the file");
    Result<std::string> bytes = read_when_exported(request.path);
    if (!bytes || is_character_file(*bytes)) {
        return bytes;
    }
    const Result<Character> character =
        read_character({.path = request.path,
                        .bytes = *bytes,
                        .report = report,
                        .texture_folders = request.texture_folders,
                        .choices = request.choices,
                        .on_lookup = [&](const FileLookup& lookup) { send(kLookup, encode_lookup(lookup)); },
                        .relinks = request.relinks,
                        .discard = never_free},
                       request.unit);
    if (!character) {
        return character.error();
    }
    return encode_character(*character);
}

void work_in_child(std::string_view encoded_request, const SendToParent& send) {
    const ImportRequest request = decode_request(encoded_request);
    Result<std::string> bytes = Error{};
    try {
        bytes = convert(request, send);
    } catch (const std::bad_alloc&) {
        bytes = Error{{},
                      fmt::format("reading it needs more than the limit of {} MB of memory",
                                  request.memory_bytes >> 20U),
                      kMakeItSimpler};
    }
    if (bytes) {
        send(kCharacter, *bytes);
    } else {
        send(kCause, bytes.error().cause);
        send(kRemedy, bytes.error().remedy);
    }
}

const ChildTask kImport("import", work_in_child);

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
        return {path.string(), "the importer could not be started", "Close some programs and try again."};
    default:
        return {path.string(), "the importer crashed on it, so it is probably damaged",
                "Export it again, or in another format."};
    }
}

}  // namespace

Result<Character> import_file(const Path& path, const UnitChoice& unit, const ImportOptions& options) {
    Error error{.where = path.string()};
    std::optional<Result<Character>> decoded;
    std::vector<FileLookup> lookups;
    const auto on_message = [&](char tag, std::string payload) {
        if (tag == kProgress) {
            options.report(ByteReader(payload).read<float>(),
                           std::string_view(payload).substr(sizeof(float)));
        } else if (tag == kLookup) {
            if (const FileLookup& lookup = lookups.emplace_back(decode_lookup(payload));
                lookup.use == FileUse::Required) {
                options.on_needed({path.string(), lookup.names});
            }
        } else if (tag == kCharacter && !payload.empty()) {
            decoded = decode_character(payload, path.string());  // The child ends meanwhile.
        } else {
            (tag == kCause ? error.cause : error.remedy) = std::move(payload);
        }
    };
    note_for_crash("Last file opened", path.string());
    const ImportRequest request{
        path, unit, options.choices, options.limits.memory_bytes, options.texture_folders, options.relinks};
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

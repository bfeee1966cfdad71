#include "engine/import/import_child.h"

#include <fmt/core.h>

#include "engine/asset/character_file.h"
#include "engine/asset/limits.h"
#include "engine/core/bytes.h"
#include "engine/import/file_lookups.h"
#include "engine/import/import_request.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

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
        send(kProgressTag, std::string(bytes_of(&fraction, 1)).append(stage));
    };
    report(0.0F,
           is_being_written(request.path) ? "Waiting for another program to close it" : "Reading the file");
    Result<std::string> bytes = read_when_exported(request.path);
    if (!bytes || is_character_file(*bytes)) {
        return bytes;
    }
    const Result<Character> character = read_character(
        {.path = request.path,
         .bytes = *bytes,
         .report = report,
         .texture_folders = request.texture_folders,
         .choices = request.choices,
         .on_lookup = [&](const FileLookup& lookup) { send(kLookupTag, encode_lookup(lookup)); },
         .relinks = request.relinks,
         .discard = never_free},
        request.unit);
    if (!character) {
        return character.error();
    }
    return encode_character(*character);
}

}  // namespace

void import_in_child(std::string_view encoded_request, const SendToParent& send) {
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
        send(kCharacterTag, *bytes);
    } else {
        send(kCauseTag, bytes.error().cause);
        send(kRemedyTag, bytes.error().remedy);
    }
}

}  // namespace sinew

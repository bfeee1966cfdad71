#include "engine/import/file_lookups.h"

#include <cstddef>
#include <set>

#include "engine/core/bytes.h"

namespace sinew {

std::string encode_lookup(const FileLookup& lookup) {
    std::string bytes;
    const auto append_text = [&](const std::string& text) {
        append_bytes(bytes, text.size());
        bytes += text;
    };
    append_bytes(bytes, lookup.use);
    append_text(lookup.found.string());
    for (const std::string& name : lookup.names) {
        append_text(name);
    }
    return bytes;
}

FileLookup decode_lookup(std::string_view bytes) {
    ByteReader reader(bytes);
    const auto take_text = [&] { return reader.take(reader.read<std::size_t>()); };
    FileLookup lookup{.use = reader.read<FileUse>(), .found = take_text()};
    while (reader.remaining() > 0) {
        lookup.names.emplace_back(take_text());
    }
    return lookup;
}

SourceFile collecting_lookups(SourceFile file, std::vector<FileLookup>& lookups) {
    file.on_lookup = [&lookups, report = file.on_lookup](const FileLookup& lookup) {
        report(lookup);
        lookups.push_back(lookup);
    };
    return file;
}

void record_lookups(std::span<const FileLookup> lookups, const Path& model,
                    std::span<const Path> texture_folders, Character& character) {
    std::set<std::string> companions(character.companions.begin(), character.companions.end());
    for (const FileLookup& lookup : lookups) {
        if (!lookup.found.empty()) {
            companions.insert(lookup.found.string());
        } else if (lookup.use == FileUse::Part) {
            character.missing_files.push_back({model.string(), lookup.names});
        } else if (lookup.use == FileUse::Texture) {
            MissingFile& texture =
                character.missing_files.emplace_back(MissingFile{model.string(), lookup.names, true});
            for (const Path& folder : texture_folders) {
                texture.texture_folders.push_back(folder.string());
            }
        }
    }
    for (const Image& image : character.images) {
        companions.erase(image.path);
    }
    character.companions.assign(companions.begin(), companions.end());
}

Draft recording_lookups(const SourceFile& file, Draft (*read)(const SourceFile&)) {
    std::vector<FileLookup> lookups;
    Draft draft = read(collecting_lookups(file, lookups));
    record_lookups(lookups, file.path, file.texture_folders, draft.character);
    return draft;
}

}  // namespace sinew

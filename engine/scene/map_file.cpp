#include "engine/scene/map_file.h"

#include "engine/scene/json_text.h"
#include "engine/scene/retargeting_fields.h"

namespace sinew {

void MapFile::apply_to(Retargeting& settings) const {
    settings.character = character != RigMap() ? character : settings.character;
    std::erase_if(settings.sources, [&](const RigMap& map) { return std::ranges::count(sources, map) > 0; });
    settings.sources.insert(settings.sources.begin(), sources.begin(), sources.end());
}

bool is_map_file(const Path& path) {
    return lower_extension(path) == ".sinewmap";
}

Result<MapFile> read_map_file(const Path& path) {
    return catching(path.string(), [&] {
        std::vector<std::string> problems;
        const json::Json root = json::parse_text(read_file(path, json::kLargestFile).or_throw(), problems);
        json::refuse_newer(root, "map", kMapFileVersion);
        if (!root.contains("character") && !root.contains("sources")) {
            fail("this is not a retargeting map: it has neither 'character' nor 'sources'",
                 "Save one from the Retarget panel.");
        }
        json::Reader reader(root, "", problems);
        int version = kMapFileVersion;
        Retargeting maps;
        reader.always("version", version, json::Range{1, kMapFileVersion});
        json::map_fields(maps, reader);
        reader.report_unknown_members();
        MapFile file{maps.character, maps.sources};
        for (const std::string& problem : problems) {
            file.warnings.push_back(
                {"retarget-map-file", fmt::format("{}: {}.", to_utf8(path.filename().string()), problem)});
        }
        return file;
    });
}

Status write_map_file(const Path& path, Retargeting settings) {
    json::Writer writer;
    writer.always("version", kMapFileVersion);
    writer.always("character", settings.character);
    json::map_fields(settings, writer);
    return write_file_atomically(path, json::to_text(writer.object));
}

}  // namespace sinew

#include "app/shell/system/settings.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "engine/core/encoding.h"
#include "engine/platform/file_system.h"
#include "engine/scene/json_text.h"

namespace sinew {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::size_t kMostRecent = 10;
constexpr std::uint64_t kLargestFile = 1U << 20U;
constexpr std::array<std::string_view, 3> kLoopModes = {"once", "loop", "ping-pong"};
constexpr std::array<std::pair<const char*, bool Settings::*>, 8> kSwitches = {
    {{"maximized", &Settings::is_maximized},
     {"bones", &Settings::bones},
     {"axes", &Settings::axes},
     {"names", &Settings::names},
     {"grid", &Settings::grid},
     {"heat_map", &Settings::heat_map},
     {"follow", &Settings::follows},
     {"muted", &Settings::is_muted}}};

const Json& member(const Json& object, const char* key) {
    static const Json kAbsent;
    return object.contains(key) ? object[key] : kAbsent;
}

template <class Number>
void read_number(const Json& json, double least, double most, Number& number) {
    if (json.is_number()) {
        number = static_cast<Number>(std::clamp(json.get<double>(), least, most));
    }
}

template <class Enum>
void read_word(const Json& json, std::span<const std::string_view> words, Enum& value) {
    const auto word = std::ranges::find(words, json.is_string() ? json.get<std::string>() : "");
    value = word == words.end() ? value : static_cast<Enum>(word - words.begin());
}

Settings from_json(const Json& json) {
    Settings settings;
    read_number(member(json, "width"), kSmallestWindow.x, 16384, settings.window_size.x);
    read_number(member(json, "height"), kSmallestWindow.y, 16384, settings.window_size.y);
    read_number(member(json, "left_width"), 0, 4096, settings.left_width);
    read_number(member(json, "right_width"), 0, 4096, settings.right_width);
    read_number(member(json, "outliner_share"), 0, 1, settings.outliner_share);
    read_number(member(json, "bottom_height"), 0, 4096, settings.bottom_height);
    for (const auto& [key, field] : kSwitches) {
        if (member(json, key).is_boolean()) {
            settings.*field = json[key].get<bool>();
        }
    }
    read_word(member(json, "loop"), kLoopModes, settings.loop_mode);
    read_word(member(json, "time"), kTimeUnitWords, settings.time_unit);
    for (const Json& entry : member(json, "recent")) {
        if (entry.is_array() && !entry.empty() && std::ranges::all_of(entry, &Json::is_string)) {
            const auto names = entry.get<std::vector<std::string>>();
            settings.recent.emplace_back(names.begin(), names.end());
        }
    }
    return settings;
}

}  // namespace

void Settings::remember(const std::vector<Path>& files) {
    std::erase_if(recent, [&](const std::vector<Path>& entry) { return entry.front() == files.front(); });
    recent.insert(recent.begin(), files);
    recent.resize(std::min(recent.size(), kMostRecent));
}

Result<Settings> load_settings(const Path& path, std::vector<Warning>* warnings) {
    if (!path_exists(path)) {
        return Settings();
    }
    const Result<std::string> bytes = read_file(path, kLargestFile);
    if (!bytes) {
        return bytes.error();
    }
    std::vector<std::string> problems;
    const Result<Json> parsed = catching({}, [&] { return json::parse_text(*bytes, problems); });
    const Json json = parsed ? *parsed : Json();
    if (!json.is_object()) {
        return Error{
            path.string(),
            fmt::format("these preferences are not a JSON object{}{}", parsed ? "" : ": ",
                        parsed ? "" : parsed.error().cause),
            "Mend or delete the file. Until then Sinew uses its defaults, and leaves the file alone."};
    }
    if (const Json& version = member(json, "version"); version.is_number() && version > kSettingsVersion) {
        return Error{path.string(),
                     fmt::format("these preferences are of version {}, from a newer Sinew", version.dump()),
                     "Update Sinew. Until then it uses its defaults, and leaves the file alone."};
    }
    for (std::size_t i = 0; warnings != nullptr && i < problems.size(); ++i) {
        warnings->push_back({"settings", fmt::format("{}: {}, and the last counts. Delete the other.",
                                                     path.string(), problems[i])});
    }
    return from_json(json);
}

Status save_settings(const Path& path, const Settings& settings) {
    Json json = {{"version", kSettingsVersion},
                 {"width", settings.window_size.x},
                 {"height", settings.window_size.y},
                 {"left_width", settings.left_width},
                 {"right_width", settings.right_width},
                 {"outliner_share", settings.outliner_share},
                 {"bottom_height", settings.bottom_height},
                 {"time", kTimeUnitWords[static_cast<std::size_t>(settings.time_unit)]},
                 {"loop", kLoopModes[static_cast<std::size_t>(settings.loop_mode)]}};
    for (const auto& [key, field] : kSwitches) {
        json[key] = settings.*field;
    }
    json["recent"] = Json::array();
    for (const std::vector<Path>& entry : settings.recent) {
        std::vector<std::string> names(entry.size());
        std::ranges::transform(entry, names.begin(), [](const Path& file) { return file.string(); });
        // JSON cannot hold a path that is not UTF-8.
        if (std::ranges::all_of(names, is_utf8)) {
            json["recent"].push_back(names);
        }
    }
    make_folders(path.parent_path());
    return write_file_atomically(path, json.dump(2) + "\n");
}

}  // namespace sinew

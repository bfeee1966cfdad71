#include "engine/import/fbx/unity_clips.h"

#include <fmt/core.h>
#include <yaml-cpp/yaml.h>

#include "engine/core/decimal_commas.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/platform/file_system.h"

namespace sinew::fbx {
namespace {

constexpr std::uint64_t kLargestMetaFile = std::uint64_t{256} << 20U;
constexpr const char* kSaveItAgain = "Apply the model's import settings in Unity, which writes it again.";

/// Null unless `map` is one, and has it.
YAML::Node entry_of(const YAML::Node& map, const char* key) {
    return map.IsMap() && map[key].IsDefined() ? map[key] : YAML::Node();
}

double read_frame(const YAML::Node& clip, const char* key) {
    const std::string text = entry_of(clip, key).Scalar();
    const std::string place = fmt::format("line {}", clip.Mark().line + 1);
    if (text.find(',') != std::string::npos) {
        fail_decimal_commas("the clip at " + place);
    }
    const std::optional<double> frame = parse_number(text);
    if (!frame || std::abs(*frame) > 1e8) {
        fail(fmt::format("the clip at {} has no usable {}", place, key), kSaveItAgain);
    }
    return *frame;
}

std::vector<UnityClip> parse_meta(const std::string& text) try {
    std::vector<UnityClip> clips;
    const YAML::Node list =
        entry_of(entry_of(entry_of(YAML::Load(text), "ModelImporter"), "animations"), "clipAnimations");
    for (const YAML::Node& clip : list.IsSequence() ? list : YAML::Node()) {
        clips.push_back({to_utf8(entry_of(clip, "name").Scalar()),
                         to_utf8(entry_of(clip, "takeName").Scalar()), read_frame(clip, "firstFrame"),
                         read_frame(clip, "lastFrame"), entry_of(clip, "mirror").Scalar() == "1"});
    }
    return clips;
} catch (const YAML::Exception& fault) {
    fail(fmt::format("line {} is not valid YAML", fault.mark.line + 1), kSaveItAgain);
}

}  // namespace

std::vector<UnityClip> read_unity_clips(const SourceFile& file, Character& character) {
    const Path path = file.path.string() + ".meta";
    if (!is_file(path)) {
        file.report_lookup({FileUse::Optional, {path.filename().string()}});
        return {};
    }
    Result<std::vector<UnityClip>> clips = catching(to_utf8(path.filename().string()), [&] {
        return parse_meta(decode_text(file.read_companion(path, kLargestMetaFile).or_throw()).text);
    });
    if (!clips) {
        character.warn("unity-clips", "Unity's clips are not listed: " + clips.error().message());
        return {};
    }
    return std::move(*clips);
}

}  // namespace sinew::fbx

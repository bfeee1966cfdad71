#include "engine/scene/scene_file.h"

#include "engine/scene/face_fields.h"
#include "engine/scene/json_text.h"
#include "engine/scene/physics_fields.h"
#include "engine/scene/retargeting_fields.h"
#include "engine/scene/rigging_fields.h"
#include "engine/scene/scene_paths.h"

namespace sinew::json {

constexpr WordList<3> kSkinningMethods = {"authored", "lbs", "dqs"};

void fields(SceneDocument::View& v, auto& io) {
    io.always("target", v.target, Range{-1e9, 1e9});
    io.always("yaw", v.yaw);
    io.always("pitch", v.pitch, Range{-90.001, 90.001});
    io.always("distance", v.distance, Range{1e-5, 1e8});
    io("orthographic", v.is_orthographic, false);
    io("field_of_view", v.field_of_view, {}, Range{kNarrowestView, kWidestView});
}

void fields(Look& v, auto& io) {
    const Look usual;
    std::string file = v.environment_file.string();
    io("environment", v.environment, usual.environment, Words(kEnvironmentWords));
    io("environment_file", file, {});
    v.environment_file = file;
    io("light_turn", v.light_turn, usual.light_turn, Range{-360, 360});
    io("light_height", v.light_height, usual.light_height, Range{kLowestKeyLight, kHighestKeyLight});
    io("exposure", v.exposure, usual.exposure, Range{-kMostExposureStops, kMostExposureStops});
    io("tone_mapping", v.tone_mapping, usual.tone_mapping, Words(kToneMappingWords));
    io("background", v.background, usual.background, Words(kBackgroundWords));
    io("background_color", v.background_color, usual.background_color, kShare);
    io("cull", v.culling, usual.culling, Words(kCullingWords));
    io("lighting", v.lighting, usual.lighting, Words(kLightingWords));
}

void fields(PropertyValue& v, auto& io) {
    io.always("mesh", v.mesh);
    io("shape", v.shape, {});
    io.always("value", v.value);
}

void fields(CrowdOptions& v, auto& io) {
    const CrowdOptions usual;
    io.always("count", v.count, Range{1, kLargestCrowd});
    io("spacing", v.spacing, usual.spacing, Range{0.1, 10});
    io("mix_clips", v.mixes_clips, usual.mixes_clips);
    io("blending", v.blending_share, usual.blending_share, kShare);
    io("tint", v.tint, usual.tint, kShare);
    io("cull", v.culls, usual.culls);
    io("lods", v.uses_lods, usual.uses_lods);
    io("slow_distant", v.slows_distant, usual.slows_distant);
    io("baked", v.is_baked, usual.is_baked);
}

void fields(Stages& v, auto& io) {
    for (const StageName& stage : kStages) {
        io(stage.word, v.*stage.is_on, true);
    }
}

void fields(SceneCompression& v, auto& io) {
    const CompressionOptions usual;
    CompressionOptions& options = v.options;
    v.is_on = v.is_on || (io.kReads && io.object.is_object());
    io("on", v.is_on, true);
    io.always("error_mm", options.error_mm, Range{readable(kLeastErrorMm), kMostErrorMm});
    io("stages", options.stages, {});
    io("distance_mm", options.distance_mm, usual.distance_mm, Range{0, kMostDistanceMm});
    io("skin", options.uses_skin, false);
    io("joint_distances_mm", options.joint_distances_mm, {});
    io("between_frames", options.between_frames, false);
}

void fields(TimeMarker& v, auto& io) {
    io.always("name", v.name);
    io("clip", v.clip, {});
    io.always("time", v.time, Range{0, 1e9});
}

void fields(ClipEdit& v, auto& io) {
    MotionEdit& motion = v.motion;
    std::optional<glm::ivec2> frames;
    if (motion.frames) {
        frames.emplace(motion.frames->first, motion.frames->last);
    }
    io.always("clip", v.clip);
    io("name", v.name, {});
    io("copy", v.is_copy, false);
    io("frames", frames, {}, Range{-1e9, 1e9});
    io("mirror", motion.mirrors, false);
    io("mend_flips", motion.mends_flips, false);
    io("smooth", motion.smoothing, 0.0F, kShare);
    io("speed", motion.speed, 1.0F, Range{readable(kSlowestSpeed), kFastestSpeed});
    io("fps", motion.fps, {}, Range{1, kHighestFps});
    io("face_forward", motion.faces_forward, false);
    io("close_loop", motion.closes_loop, false);
    io("lock_feet", motion.locks_feet, false);
    motion.frames = frames ? std::optional(FrameRange{frames->x, frames->y}) : std::nullopt;
}

void fields(Peer& v, auto& io) {
    std::vector<std::string> files(v.files.size());
    std::ranges::transform(v.files, files.begin(), [](const Path& file) { return file.string(); });
    io("files", files, {});
    io("clip", v.clip, {});
    io("skinning", v.skinning, {}, Words(kSkinningMethods));
    v.files.assign(files.begin(), files.end());
}

void fields(Lineup& v, auto& io) {
    io("beside", v.peers, {});
    io("arrange", v.arrangement, Arrangement::Beside, Words(kArrangementWords));
    io("in_step", v.in_step, InStep::ByTime, Words(kInStepWords));
    io("together", v.stays_together, true);
    if constexpr (std::remove_reference_t<decltype(io)>::kReads) {
        if (v.peers.size() > kMostPeers) {
            io.report("beside",
                      fmt::format("has more than the limit of {}, and the rest are ignored", kMostPeers));
            v.peers.resize(kMostPeers);
        }
    }
}

void set_field(const char* key, std::set<std::string>& names, auto& io) {
    std::vector<std::string> list(names.begin(), names.end());
    io(key, list, {});
    names = {list.begin(), list.end()};
}

/// The members that the file spells differently.
struct Spellings {
    std::vector<std::string> files;
    std::vector<std::string> texture_folders;
    std::map<std::string, std::string> relinks;
    std::string influences = "4";
};

void document_fields(SceneDocument& v, Spellings& spelt, auto& io) {
    int version = kSceneFileVersion;
    Scene& scene = v.scene;
    io.always("version", version, Range{1, kSceneFileVersion});
    io.always("files", spelt.files);
    io("texture_folders", spelt.texture_folders, {});
    io("relink", spelt.relinks, {});
    set_field("flip_green", scene.flipped_normals, io);
    io("unit", v.unit, {}, Range{1e-6, 1e6});
    io("take_range", v.choices.take_range, {}, Words(kTakeRangeWords));
    io("up", v.choices.up, {}, Words(kUpAxisWords));
    io("clip", v.clip, {});
    io("time", v.time, 0.0, Range{0, 1e9});
    io.always("play_graph", scene.plays_graph);
    io("bind_pose", scene.shows_bind_pose, false);
    io("skinning", scene.skinning.method, SkinningMethod::Authored, Words(kSkinningMethods));
    io("compare", scene.compares_skinning, false);
    io("influences", spelt.influences, std::string("4"));
    if (v.camera || io.kReads) {
        io.always("camera", v.camera);
    }
    if (!v.properties.empty() || io.kReads) {
        io.always("overrides", v.properties);
    }
    io("clip_fade", scene.clip_fade, {});
    io("root_motion", scene.clip_options.root_motion, {});
    io("smooth_seams", scene.clip_options.seam_seconds, {});
    io("graph", scene.graph, {});
    rigging_fields(scene.rigging, io);
    io("crowd", scene.crowd, {});
    io("compression", scene.compression, {});
    io("retargeting", scene.retargeting, {});
    io("bone_lengths", scene.retargeting.bone_lengths, BoneLengths::Clip, Words(kBoneLengthWords));
    io("face", scene.face, {});
    io("lip_sync", scene.lip_sync, {});
    io("look", scene.look, {});
    io("side_by_side", scene.lineup, {});
    io("markers", scene.markers, {});
    set_field("removed_clips", scene.removed_clips, io);
    io("clip_edits", scene.clip_edits, {});
    io("physics", scene.physics, {});
}

}  // namespace sinew::json

namespace sinew {
namespace {

using json::Json;

template <class List>
void report_repeated_names(const List& list, std::string_view place, std::vector<std::string>& problems) {
    std::set<std::string_view> seen;
    for (const auto& item : list) {
        if (!seen.insert(item.name).second) {
            problems.push_back(
                fmt::format("'{}' has the name '{}' twice, and only the first is used", place, item.name));
        }
    }
}

void for_each_path(Scene& scene, const std::function<void(Path&)>& visit) {
    if (!scene.look.environment_file.empty()) {
        visit(scene.look.environment_file);
    }
    for (Attachment& attachment : scene.rigging.attachments) {
        visit(attachment.file);
    }
    for (Speech& speech : scene.lip_sync.speeches) {
        visit(speech.file);
    }
    for (Peer& peer : scene.lineup.peers) {
        std::ranges::for_each(peer.files, visit);
    }
}

SceneDocument read_document(std::string_view bytes, const Path& path) {
    std::vector<std::string> problems;
    const Json root = json::parse_text(bytes, problems);
    json::refuse_newer(root, "scene", kSceneFileVersion);
    SceneDocument document;
    json::Spellings spelt;
    document.scene.plays_graph = root.contains("graph");
    json::Reader reader(root, "", problems);
    json::document_fields(document, spelt, reader);
    reader.report_unknown_members();
    if (spelt.files.empty()) {
        fail("this is not a scene: it has no list of 'files'", "Save the scene from Sinew's File menu.");
    }
    const auto resolve = [&](const std::string& name) {
        return path_from_scene(path, name, document.warnings);
    };
    std::ranges::transform(spelt.files, std::back_inserter(document.files), resolve);
    std::ranges::transform(spelt.texture_folders, std::back_inserter(document.texture_folders), resolve);
    for (const auto& [name, file] : spelt.relinks) {
        document.relinks[name] = resolve(file);
    }
    for (Speech& speech : document.scene.lip_sync.speeches) {
        speech.name = speech.name.empty() ? speech.file.stem().string() : speech.name;
        double end = 0.0;
        std::ranges::for_each(speech.visemes, [&](const VisemeSpan& span) { end = std::max(end, span.end); });
        speech.visemes = tile(speech.visemes, end);
    }
    for_each_path(document.scene, [&](Path& file) { file = resolve(file.string()); });
    report_repeated_names(document.scene.lip_sync.speeches, "lip_sync.speeches", problems);
    report_repeated_names(document.scene.rigging.sockets, "sockets", problems);
    report_repeated_names(document.scene.rigging.attachments, "attachments", problems);
    if (const std::string& influences = spelt.influences;
        influences == "1" || influences == "2" || influences == "all") {
        document.scene.skinning.influences = influences == "all" ? kAllInfluences : influences[0] - '0';
    } else if (influences != "4") {
        problems.emplace_back(R"('influences' should be "1", "2", "4" or "all", and is ignored)");
    }
    report_repeated_names(document.scene.graph.nodes, "graph.nodes", problems);
    report_repeated_names(document.scene.graph.parameters, "graph.parameters", problems);
    report_repeated_names(document.scene.graph.masks, "graph.masks", problems);
    for (const std::string& problem : problems) {
        document.warnings.push_back(
            {"scene", fmt::format("{}: {}.", to_utf8(path.filename().string()), problem)});
    }
    return document;
}

}  // namespace

bool is_scene_file(const Path& path) {
    return lower_extension(path) == ".json";
}

Result<SceneDocument> parse_scene(std::string_view bytes, const Path& path) {
    return catching(path.string(), [&] { return read_document(bytes, path); });
}

Result<SceneDocument> read_scene_file(const Path& path) {
    const Result<std::string> bytes = read_file(path, json::kLargestFile);
    return bytes ? parse_scene(*bytes, path) : bytes.error();
}

std::string encode_scene(const SceneDocument& document, const Path& path) {
    SceneDocument copy = document;
    json::Spellings spelt;
    const auto relative = [&](const Path& file) { return name_in_scene(path, file); };
    std::ranges::transform(copy.files, std::back_inserter(spelt.files), relative);
    std::ranges::transform(copy.texture_folders, std::back_inserter(spelt.texture_folders), relative);
    for (const auto& [name, file] : copy.relinks) {
        spelt.relinks[name] = relative(file);
    }
    for_each_path(copy.scene, [&](Path& file) { file = relative(file); });
    const std::uint32_t limit = copy.scene.skinning.influences;
    spelt.influences = limit == kAllInfluences ? "all" : std::to_string(limit);
    json::Writer writer;
    json::document_fields(copy, spelt, writer);
    return json::to_text(writer.object);
}

Status write_scene_file(const Path& path, const SceneDocument& document) {
    return catching(path.string(),
                    [&] { return write_file_atomically(path, encode_scene(document, path)).or_throw(); });
}

}  // namespace sinew

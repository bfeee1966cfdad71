#include "engine/export/page/bundle.h"

#include <fmt/core.h>

#include "engine/asset/character_file.h"
#include "engine/core/bytes.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/export/file_names.h"
#include "engine/export/formats.h"
#include "engine/scene/assemble.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

/// A clip that is left out keeps its place, empty and under this name, since a scene may name others by
/// number.
constexpr const char* kLeftOut = "(left out)";

/// Mono, in 16 bits.
std::string encode_wave(const Sound& sound) {
    const auto size = static_cast<std::uint32_t>(2 * sound.samples.size());
    const auto rate = static_cast<std::uint32_t>(sound.rate);
    std::string bytes;
    const auto add = [&](auto... values) { (append_bytes(bytes, values), ...); };
    bytes += "RIFF";
    add(size + 36);
    bytes += "WAVEfmt ";
    add(16U, std::uint16_t{1}, std::uint16_t{1}, rate, 2 * rate, std::uint16_t{2}, std::uint16_t{16});
    bytes += "data";
    add(size);
    for (const float sample : sound.samples) {
        add(static_cast<std::int16_t>(std::lround(std::clamp(32'768 * sample, -32'768.0F, 32'767.0F))));
    }
    return bytes;
}

/// `named` are the references that an outer scene makes to this one's clips.
std::vector<bool> choose_clips(const Scene& scene, std::span<const std::size_t> wanted,
                               std::vector<std::string> named) {
    const Character& character = scene.character();
    std::vector<bool> is_kept(character.clips.size());
    for (std::size_t clip = 0; clip < is_kept.size(); ++clip) {
        is_kept[clip] = scene.names_clip(clip) ||
                        (wanted.empty() ? !scene.is_removed(clip) : std::ranges::count(wanted, clip) > 0);
    }
    std::ranges::transform(scene.lineup.peers, std::back_inserter(named), &Peer::clip);
    for (const Goal& goal : scene.rigging.goals) {
        std::ranges::transform(goal.examples, std::back_inserter(named), &AimExample::clip);
    }
    std::erase(named, "");
    for (const std::string& name : named) {
        if (const Result<std::size_t> clip = look_up_clip(character, name)) {
            is_kept[*clip] = true;
        }
    }
    return is_kept;
}

/// The viewer has no decoder for TIFF or OpenEXR. A Radiance file keeps linear light, but has no alpha.
void reencode_if_rare(Image& image) {
    const Result<ImageHeader> header = inspect_image(image);
    if (!header || (format_of(image) != "TIFF" && format_of(image) != "EXR")) {
        return;
    }
    if (header->is_hdr && !header->has_alpha) {
        const Result<HdrPicture> picture = decode_hdr_image(image);
        image.bytes = picture ? encode_radiance(*picture) : image.bytes;
    } else if (const Result<Picture> picture = decode_image(image)) {
        image.bytes = encode_png(*picture);
    }
}

/// A speech's clip is made again from its visemes, so that it keeps its sound.
Character character_to_send(const Scene& scene, const std::vector<bool>& is_kept) {
    Character character = scene.compressed() != nullptr
                              ? with_clips(scene.character(), scene.compressed()->clips)
                              : scene.character();
    character.clips.resize(first_speech_clip(*scene.actor));
    for (std::size_t clip = 0; clip < character.clips.size(); ++clip) {
        character.clips[clip] =
            is_kept[clip] ? std::move(character.clips[clip])
                          : Clip{.name = kLeftOut,
                                 .key_marks = std::vector<std::vector<float>>(character.skeleton.size())};
    }
    for (Image& image : character.images) {
        image.name = image.name.substr(image.name.find_last_of("/\\") + 1);
        image.path.clear();
        reencode_if_rare(image);
    }
    character.warnings.clear();
    character.metadata.extras.clear();
    return character;
}

/// Takes out what has gone into the clips, and what is about clips that are left out.
void forget_what_is_baked(const Character& sent, Scene& scene) {
    const auto is_gone = [&](const std::string& clip) {
        return !clip.empty() && !look_up_clip(sent, clip) &&
               std::ranges::count(scene.lip_sync.speeches, clip, &Speech::name) == 0;
    };
    scene.retargeting = {.mode = scene.retargeting.mode,
                         .plants_feet = scene.retargeting.plants_feet,
                         .character = scene.retargeting.character};
    scene.clip_edits = {};
    scene.compression = {};
    if (RootMotionMode& mode = scene.clip_options.root_motion.mode; mode == RootMotionMode::RootJoint) {
        mode = RootMotionMode::Keep;
    }
    scene.graph = scene.plays_graph ? std::move(scene.graph) : Graph();
    std::erase_if(scene.markers, [&](const TimeMarker& marker) { return is_gone(marker.clip); });
    std::erase_if(scene.clip_options.seam_seconds, [&](const auto& entry) { return is_gone(entry.first); });
    std::erase_if(scene.removed_clips, is_gone);
    if (look_up_clip(sent, kLeftOut)) {
        scene.removed_clips.insert(kLeftOut);
    }
}

class Bundler {
public:
    explicit Bundler(const ExportOptions& options) : options_(options) { names_.take("main.scene", ".json"); }

    /// Adds the scene's files, and returns its document. `stem` is what its character's file is named after.
    SceneDocument add(const Scene& scene, const Path& stem, const std::vector<bool>& is_kept) {
        report_progress(options_, 0.0F);
        SceneDocument document = describe_scene(scene);
        const Character character = character_to_send(scene, is_kept);
        document.clip =
            scene.clip && is_kept[*scene.clip] ? clip_reference(scene.character(), *scene.clip) : "";
        document.files = {add_file(stem, ".sinew", encode_character(character))};
        forget_what_is_baked(character, document.scene);
        add_sounds(document.scene.lip_sync.speeches,
                   std::vector(is_kept.begin() + std::ssize(character.clips), is_kept.end()), document.scene);
        add_environment(document.scene.look);
        add_parts(document.scene);
        if (const auto missing =
                std::ranges::count(scene.character().missing_files, true, &MissingFile::is_texture)) {
            report_loss(fmt::format("The page lacks {} of {} that could not be found.",
                                    counted(missing, "texture"), stem.filename().string()),
                        bundle.warnings);
        }
        return document;
    }

    Bundle bundle;

private:
    Path add_file(const Path& like, const char* extension, std::string bytes) {
        const std::string name = names_.take(to_utf8(like.stem().string()), extension);
        bundle.files[name] = std::move(bytes);
        return name;
    }

    void add_sounds(std::vector<Speech>& speeches, const std::vector<bool>& is_kept, Scene& scene) {
        for (std::size_t i = 0; i < speeches.size(); ++i) {
            Speech& speech = speeches[i];
            if (!is_kept[i]) {
                speech = {.name = kLeftOut, .visemes = {{.end = 0.1}}};
                scene.removed_clips.insert(kLeftOut);
            } else if (!speech.sound) {
                report_loss(
                    fmt::format("The speech '{}' is silent, since its sound is missing.", speech.name),
                    bundle.warnings);
            }
            speech.file = add_file("speech", ".wav",
                                   encode_wave(speech.sound ? *speech.sound : Sound{.samples = {0.0F}}));
        }
    }

    void add_environment(Look& look) {
        if (look.panorama) {
            HdrPicture picture{look.panorama->width, look.panorama->height};
            std::ranges::transform(look.panorama->pixels, std::back_inserter(picture.pixels),
                                   [](const glm::vec3& light) { return glm::vec4(light, 1.0F); });
            look.environment_file = add_file(look.environment_file, ".hdr", encode_radiance(picture));
        } else if (!std::exchange(look.environment_file, {}).empty()) {
            report_loss("The environment is left out, since its file could not be read.", bundle.warnings);
        }
    }

    Path add_inner(const Scene& scene, const Path& file, const std::string& clip) {
        const SceneDocument document = add(scene, file, choose_clips(scene, {}, {clip}));
        return add_file(file, ".json", encode_scene(document, kBundledScene));
    }

    void add_parts(Scene& scene) {
        const auto lost =
            std::erase_if(scene.rigging.attachments, [](const Attachment& one) { return !one.scene; }) +
            std::erase_if(scene.lineup.peers,
                          [](const Peer& one) { return !one.files.empty() && !one.scene; });
        if (lost > 0) {
            report_loss("Attachments and other characters whose files could not be read are left out.",
                        bundle.warnings);
        }
        for (Attachment& one : scene.rigging.attachments) {
            one.file = add_inner(*one.scene, one.file, one.clip);
        }
        for (Peer& peer : scene.lineup.peers) {
            if (peer.scene) {
                peer.files = {add_inner(*peer.scene, peer.files.front(), peer.clip)};
            }
        }
    }

    const ExportOptions& options_;
    FileNames names_;
};

}  // namespace

Bundle bundle_scene(const Scene& scene, const ExportOptions& options) {
    Bundler bundler(options);
    const std::vector<bool> is_kept = choose_clips(scene, options.clips, {});
    SceneDocument document =
        bundler.add(scene, options.source.empty() ? "character" : options.source, is_kept);
    document.camera = options.camera;
    document.time = options.time;
    Bundle& bundle = bundler.bundle;
    bundle.files[kBundledScene] = encode_scene(document, kBundledScene);
    for (std::size_t clip = 0; clip < is_kept.size(); ++clip) {
        if (is_kept[clip]) {
            bundle.clips.push_back(clip);
        }
    }
    return std::move(bundle);
}

}  // namespace sinew

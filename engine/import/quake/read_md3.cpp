// An MD3 model; or a player, whose legs, torso and head are three files that hang from one another's tags.

#include <fmt/core.h>

#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/companion_files.h"
#include "engine/import/file_lookups.h"
#include "engine/import/keyed_clip.h"
#include "engine/import/quake/md3_model.h"
#include "engine/import/quake/player_files.h"
#include "engine/import/textures.h"

namespace sinew {
namespace {

using namespace quake;

struct PlayerRole {
    std::string_view name;
    std::string_view tag;        ///< That it hangs from.
    std::string_view sequences;  ///< What the names of its own begin with.
    std::string_view rest;       ///< The sequence that it stands in.
};

constexpr std::array<PlayerRole, 3> kPlayerRoles = {{{"lower", "", "LEGS_", "LEGS_IDLE"},
                                                     {"upper", "tag_torso", "TORSO_", "TORSO_STAND"},
                                                     {"head", "tag_head", "HEAD_", ""}}};

struct Md3Part {
    PlayerRole role;  ///< Empty for a model on its own.
    Model model;
    Placed placed;

    [[nodiscard]] bool plays(const Sequence& sequence) const {
        return model.frame_names.size() > 1 && (sequence.name.starts_with(role.sequences) ||
                                                (sequence.name.starts_with("BOTH_") && role.name != "head"));
    }
};

std::string text_of(const std::optional<Path>& path) {
    const Result<std::string> bytes = path ? read_file(*path, 1U << 20U) : Error();
    return bytes ? *bytes : "";
}

/// "upper_1.md3" is a lower level of detail, and goes with "lower_1.md3".
std::vector<Md3Part> read_md3_parts(const SourceFile& file, Character& character) {
    const std::string stem = fold_case(file.path.stem().string());
    const std::string detail =
        stem.ends_with("_1") || stem.ends_with("_2") ? stem.substr(stem.size() - 2) : "";
    const auto own =
        std::ranges::find(kPlayerRoles, stem.substr(0, stem.size() - detail.size()), &PlayerRole::name);
    if (own == kPlayerRoles.end()) {
        return {{{}, parse_md3(to_utf8(file.path.stem().string()), file.bytes)}};
    }
    std::vector<Md3Part> parts;
    for (const PlayerRole& role : kPlayerRoles) {
        const std::string name(role.name);
        const Result<Model> model =
            &role == &*own ? parse_md3(name, file.bytes) : catching(name + ".md3", [&] {
                const std::optional<Path> path =
                    file.look_for(FileUse::Part, {name + detail + ".md3", name + ".md3"});
                if (!path) {
                    fail("it is not there", "Put the three parts in one folder.");
                }
                return parse_md3(name, read_file(*path, limits::kFileBytes).or_throw());
            });
        if (model) {
            parts.push_back({role, *model});
        } else {
            character.warn("missing-part", "A part of the player is left out: " + model.error().message());
        }
    }
    return parts;
}

std::vector<Sequence> md3_sequences(const SourceFile& file, const std::vector<Md3Part>& parts,
                                    Character& character) {
    const bool is_player = !parts.front().role.name.empty();
    const auto is_animated = [](const Md3Part& part) { return part.model.frame_names.size() > 1; };
    std::vector<std::string> problems;
    std::vector<Sequence> sequences = parse_animation_config(
        std::ranges::any_of(parts, is_animated) ? text_of(file.look_for(FileUse::Optional, {"animation.cfg"}))
                                                : "",
        is_player, problems);
    std::erase_if(sequences, [&](const Sequence& sequence) {
        const bool overruns = std::ranges::any_of(parts, [&](const Md3Part& part) {
            return part.plays(sequence) && std::ranges::max(sequence.frames) >= part.model.frame_names.size();
        });
        if (overruns) {
            problems.push_back(sequence.name);
        }
        return overruns ||
               std::ranges::none_of(parts, [&](const Md3Part& part) { return part.plays(sequence); });
    });
    if (!problems.empty()) {
        character.warn("bad-sequence",
                       fmt::format("animation.cfg does not give frames of the model for {}. Give each its "
                                   "first frame, count, looping frames and rate.",
                                   list_names(problems)));
    }
    if (sequences.empty()) {
        for (const Md3Part& part : parts) {
            for (Sequence& sequence : sequences_by_name(part.model.frame_names)) {
                sequences.emplace_back(std::move(sequence)).name.insert(0, part.role.sequences);
            }
        }
    }
    return sequences;
}

/// A skin file comes before what the surface names. Players' files name "h_head_1" as "h_head".
std::vector<std::int32_t> load_md3_skin(const SourceFile& source, const Model& model, TextureLoader& loader) {
    const std::string usual = model.name + "_default.skin";
    std::optional<Path> file = find_companion(source.path, usual, *source.listings);
    for (const std::string& start : {model.name + "_", model.name + ".", std::string("default.")}) {
        file = file ? file : find_beside(source.path, start, ".skin", *source.listings);
    }
    source.report_lookup({FileUse::Optional, {usual}, file.value_or(Path())});
    std::map<std::string, std::string> skin = parse_skin(text_of(file));
    std::vector<std::int32_t> images;
    for (const Surface& surface : model.surfaces) {
        const std::string name = fold_case(surface.mesh.name);
        images.push_back(loader.load({{skin[name], skin[name.substr(0, name.rfind('_'))], surface.texture}}));
    }
    return images;
}

Draft read_md3_file(const SourceFile& file) {
    Draft draft = make_draft();
    Character& character = draft.character;
    std::vector<Md3Part> parts = read_md3_parts(file, character);
    const std::vector<Sequence> sequences = md3_sequences(file, parts, character);
    TextureLoader loader(file, character);
    for (Md3Part& part : parts) {
        const auto tag = part.role.tag.empty() ? std::nullopt : find_joint(character.skeleton, part.role.tag);
        const auto rest = std::ranges::find(sequences, part.role.rest, &Sequence::name);
        if (!tag && &part != &parts.front()) {
            character.warn(
                "missing-part",
                fmt::format(
                    "There is no '{}' to hang {}.md3 from, so it stands at the origin. Export the tag too.",
                    part.role.tag, part.role.name));
        }
        part.placed =
            place_model(part.model, load_md3_skin(file, part.model, loader),
                        tag ? static_cast<std::int32_t>(*tag) : kNoJoint,
                        rest != sequences.end() && part.plays(*rest) ? rest->frames.front() : 0, character);
    }
    for (const Sequence& sequence : sequences) {
        Clip clip{.take = sequence.name};
        for (const Md3Part& part : parts) {
            if (part.plays(sequence)) {
                add_sequence(sequence, part.placed, clip);
            }
        }
        add_keyed_clip(std::move(clip), character);
    }
    return draft;
}

}  // namespace

Draft read_md3(const SourceFile& file) {
    return recording_lookups(file, read_md3_file);
}

}  // namespace sinew

#include <fmt/core.h>

#include "engine/asset/group_warnings.h"
#include "engine/asset/packed/unpack.h"
#include "engine/check/rules.h"
#include "engine/core/text.h"

namespace sinew::rules {
namespace {

std::optional<std::uint32_t> repeated_joint(const Skeleton& skeleton) {
    std::set<std::string_view> seen;
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        if (!seen.insert(skeleton.names[joint]).second || skeleton.names[joint].ends_with(" (object)")) {
            return joint;
        }
    }
    return std::nullopt;
}

/// Only a bone's name matters to a clip, or that of a node that one moves.
Severity severity_of_shared_names(const Character& character) {
    const Skeleton& skeleton = character.skeleton;
    std::vector<bool> moves(skeleton.size());
    for (const Clip& clip : character.clips) {
        const std::vector<bool> own = moving_joints(character, clip);
        std::transform(own.begin(), own.end(), moves.begin(), moves.begin(), std::logical_or());
    }
    std::map<std::string_view, bool> matters;
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const bool own = moves[joint] || skeleton.kinds[joint] == JointKind::Bone;
        const auto [entry, is_new] = matters.emplace(skeleton.names[joint], own);
        if ((!is_new && (own || entry->second)) || skeleton.names[joint].ends_with(" (object)")) {
            return Severity::Warning;
        }
    }
    return Severity::Note;
}

bool is_one_of(const std::string& rule, std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, rule) > 0;
}

void pass_on(const Warning& warning, Subject& subject) {
    const std::string& rule = warning.rule;
    if (is_one_of(rule,
                  {"missing-texture", "unreadable-texture", "substitute-texture", "ambiguous-texture"})) {
        subject.add("missing-texture", Severity::Warning, warning.message);
    } else if (rule == "duplicate-names") {
        subject.add(rule, severity_of_shared_names(subject.character), warning.message,
                    {repeated_joint(subject.character.skeleton)});
    } else if (rule == "zero-normals") {
        subject.add("bad-normals", Severity::Warning, warning.message);
    } else if (rule == "keys-outside-take") {
        const bool leaves_one_still = !std::ranges::all_of(subject.character.clips, animates_anything);
        subject.add(rule, leaves_one_still ? Severity::Warning : Severity::Note, warning.message);
    } else if (is_one_of(rule,
                         {"not-shown", "guessed-unit", "guessed-up", "unused-up", "guessed-encoding",
                          "unity-clips", "zero-length-clip", "texture-elsewhere", "required-extension"})) {
        subject.add("not-shown", rule == "required-extension" ? Severity::Warning : Severity::Note,
                    warning.message);
    } else if (is_one_of(rule, {"unnormalized-weights", "unweighted-vertices"})) {
        subject.add(rule, Severity::Warning, warning.message);
    } else {
        const Severity milder = rule == "zero-scale" ? Severity::Note : Severity::Warning;
        subject.add("repaired", is_one_of(rule, {"cut-short", "not-a-number"}) ? Severity::Error : milder,
                    warning.message);
    }
}

/// Those that name vertices are measured by `check_deformation`.
void pass_on_warnings(Subject& subject) {
    std::vector<Warning> unmeasured;
    std::ranges::copy_if(std::span(subject.character.warnings).first(subject.actor->assembly.own_warnings),
                         std::back_inserter(unmeasured),
                         [&](const Warning& warning) { return !mesh_of(warning, subject.character); });
    for (const Warning& warning : group_by_mesh(unmeasured)) {
        pass_on(warning, subject);
    }
}

void check_clip_names(Subject& subject) {
    std::set<std::string_view> seen;
    const std::vector<Clip>& clips = subject.character.clips;
    for (std::size_t i = 0; i < clips.size() && clips[i].source == clips.front().source; ++i) {
        if (!seen.insert(clips[i].name).second &&
            (subject.actor->assembly.files.empty() || i < subject.actor->assembly.files.front().first_clip)) {
            subject.add("duplicate-names", Severity::Warning,
                        fmt::format("Two clips are named '{}', and an engine will find only one. Give each "
                                    "take its own name.",
                                    clips[i].name),
                        {.clip = i});
        }
    }
}

void check_budgets(Subject& subject) {
    const Character& character = subject.character;
    const Budgets& budgets = subject.budgets;
    const auto hold = [&](std::size_t count, int most, const std::string& what, const char* remedy) {
        if (count > static_cast<std::size_t>(most)) {
            subject.add("over-budget", Severity::Warning,
                        fmt::format("{}: {}, against a budget of {}. {}", what, with_thousands(count),
                                    with_thousands(most), remedy));
        }
    };
    hold(triangle_count(character), budgets.triangles, "Triangles",
         "Reduce the meshes, or leave out subdivision.");
    hold(std::ranges::count(character.skeleton.kinds, JointKind::Bone), budgets.bones, "Bones",
         "Export only the deforming bones.");
    hold(character.meshes.size(), budgets.meshes, "Meshes", "Combine some.");
    hold(character.materials.size(), budgets.materials, "Materials", "Merge some into an atlas.");
    hold(subject.actor->shapes.size(), budgets.shapes, "Blend shapes", "Delete those that are not used.");
    for (const Image& image : character.images) {
        if (const Result<ImageHeader> header = inspect_image(image)) {
            hold(std::max(header->width, header->height), budgets.texture_size,
                 fmt::format("Pixels along texture '{}'", image.name), "Scale it down.");
        }
    }
}

/// A skeleton alone may be a single joint, and has no size to speak of.
void check_size(Subject& subject) {
    const bool is_small = subject.size < subject.budgets.least_size;
    const bool has_size = !subject.character.meshes.empty() ||
                          std::ranges::count(subject.character.skeleton.kinds, JointKind::Bone) >= 10;
    if (has_size && (is_small || subject.size > subject.budgets.most_size)) {
        subject.add(
            "suspect-size", Severity::Warning,
            fmt::format("It is {:.3g} m across, {} than {:g} m, with a unit of {:g} m. Check the scene's "
                        "unit and the exporter's scale: centimetres and metres are 100 apart.",
                        subject.size, is_small ? "less" : "more",
                        is_small ? subject.budgets.least_size : subject.budgets.most_size,
                        subject.character.file_unit));
    }
}

}  // namespace

std::optional<std::size_t> mesh_of(const Warning& warning, const Character& character) {
    for (std::size_t i = 0; i < character.meshes.size() && !warning.vertices.empty(); ++i) {
        if (character.meshes[i].name == warning.mesh &&
            std::ranges::max(warning.vertices) < character.meshes[i].positions.size()) {
            return i;
        }
    }
    return std::nullopt;
}

void check_file(Subject& subject) {
    pass_on_warnings(subject);
    check_clip_names(subject);
    check_budgets(subject);
    check_size(subject);
}

}  // namespace sinew::rules

#pragma once

#include <array>
#include <map>

#include "engine/asset/character.h"
#include "engine/platform/files.h"

namespace sinew {

enum class Severity : std::uint8_t { Error, Warning, Note, Off };
inline constexpr std::array<std::string_view, 4> kSeverityWords = {"error", "warning", "note", "off"};

inline std::string_view word_of(Severity severity) {
    return kSeverityWords[static_cast<std::size_t>(severity)];
}

/// The most of each thing that a character may have.
struct Budgets {
    int triangles = 200'000;
    int bones = 256;
    int influences = 4;  ///< The most skin weights on one vertex.
    int meshes = 64;
    int materials = 32;
    int shapes = 2'000;
    int texture_size = 4'096;
    float least_size = 0.1F;  ///< Metres, along its longest side.
    float most_size = 20.0F;

    bool operator==(const Budgets&) const = default;
};

/// What a studio holds its characters to.
struct Policy {
    Budgets budgets;
    std::map<std::string, Severity> severities;  ///< Overrides of the default severities, by rule.

    bool operator==(const Policy&) const = default;
};

constexpr int kPolicyFileVersion = 1;

/// The JSON of docs/check.md. Any fault in it is an error, so that a typing slip cannot let a build pass.
Result<Policy> read_policy_file(const Path& path);

}  // namespace sinew

#pragma once

#include <string>
#include <vector>

#include "engine/asset/avatar.h"
#include "engine/asset/clip.h"
#include "engine/asset/file_axes.h"
#include "engine/asset/image.h"
#include "engine/asset/material.h"
#include "engine/asset/mesh.h"
#include "engine/asset/metadata.h"
#include "engine/asset/skeleton.h"

namespace sinew {

enum class PropertyKind : std::uint8_t { MorphWeight, Visibility };

/// A single number that clips can animate.
struct Property {
    PropertyKind kind = PropertyKind::MorphWeight;
    std::string name;   ///< The shape's name; empty for visibility.
    std::string owner;  ///< The name of the mesh that it acts on.
    float rest = 0.0F;
};

/// Something that was repaired, guessed or left out on import.
struct Warning {
    std::string rule;  ///< A fixed name for the kind of fault, such as "missing-texture".
    std::string message;

    std::string mesh;  ///< The one mesh that it is about, if any.

    // These two are set for a fault in the skin weights.
    std::vector<std::uint32_t> vertices;  ///< The worst first.
    float weight_sum = 1.0F;              ///< The sum of the worst vertex's weights.
};

/// A texture or part that a model names, and that was not found.
struct MissingFile {
    std::string model;               ///< The model's path.
    std::vector<std::string> names;  ///< The names that were tried.
    bool is_texture = false;         ///< Textures are searched for in more folders than other files.
    std::vector<std::string> texture_folders;  ///< Those that the user added to the search.

    bool operator==(const MissingFile&) const = default;
};

/// All that a file holds, in metres, Y up, right-handed. Shared and never changed once loaded.
struct Character {
    Skeleton skeleton;
    std::vector<Mesh> meshes;
    std::vector<Material> materials;
    std::vector<Image> images;
    std::vector<Property> properties;
    std::vector<Clip> clips;
    std::vector<Warning> warnings;
    double file_unit = 1.0;  ///< The length in metres that one unit of the file was taken to be.

    // The model's file dependencies. A `.sinew` file has none, and stores neither list.
    std::vector<std::string> companions;  ///< The other files that were read, except those of `images`.
    std::vector<MissingFile> missing_files;

    Metadata metadata;
    Avatar avatar;
    FileAxes file_axes;

    void warn(std::string rule, std::string message) {
        warnings.push_back({std::move(rule), std::move(message)});
    }

    /// Appends a property, and returns its index.
    std::uint32_t add(Property property) {
        properties.push_back(std::move(property));
        return static_cast<std::uint32_t>(properties.size() - 1);
    }
};

/// The names of the blend shapes, each once, in the file's order.
std::vector<std::string> morph_names(const Character& character);

/// "smile" for Maya's "blendShape1.smile". Blender's "smile.L" and "smile.001" stay whole.
std::string_view without_deformer(std::string_view morph_name);

std::size_t triangle_count(const Character& character);

/// Checks every size and index that the engine relies on without looking. Throws `Failure`.
void validate(const Character& character);

}  // namespace sinew

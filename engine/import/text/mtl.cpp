#include "engine/import/text/mtl.h"

#include <algorithm>
#include <map>
#include <sstream>

#include <fmt/core.h>

#include "engine/core/decimal_commas.h"
#include "engine/core/text.h"
#include "engine/import/phong.h"
#include "engine/import/textures.h"
#include "engine/import/unread.h"

namespace sinew {
namespace {

/// What follows each keyword, which is in lower case.
using Statements = std::map<std::string, std::string>;

struct Definition {
    Statements statements;
    bool is_from_blender = false;
};

std::string_view take_word(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    text = trim(text.substr(word.size()));
    return word;
}

/// Takes up to three numbers. Those that are left out are `usual`, or with none of that, the first.
glm::vec3 take_numbers(std::string_view& text, std::optional<float> usual = {}) {
    glm::vec3 numbers(usual.value_or(0.0F));
    for (int i = 0; i < 3; ++i) {
        std::string_view rest = text;
        const std::optional<double> number = parse_decimal(take_word(rest));
        if (!number || std::abs(*number) > 1e9) {
            break;
        }
        numbers[i] = static_cast<float>(*number);
        numbers = i == 0 && !usual ? glm::vec3(numbers.x) : numbers;
        text = rest;
    }
    return numbers;
}

void for_each_statement(std::string_view library,
                        const std::function<void(const std::string& keyword, std::string_view rest)>& visit) {
    std::istringstream lines{std::string(library)};
    for (std::string line; std::getline(lines, line);) {
        if (std::string_view rest = trim(line); !rest.empty() && !rest.starts_with('#')) {
            const std::string keyword = fold_case(take_word(rest));
            visit(keyword, rest);
        }
    }
}

/// Makes one material. Each statement is struck off as it is read.
class Converter {
public:
    Converter(const std::string& name, Definition definition, TextureLoader& loader, Unread& unread,
              Character& character)
        : statements_(std::move(definition.statements)),
          is_from_blender_(definition.is_from_blender),
          loader_(loader),
          unread_(unread),
          character_(character),
          material_{.name = name} {}

    Material convert() {
        read_values();
        read_maps();
        report_the_rest();
        return std::move(material_);
    }

private:
    std::optional<glm::vec3> take_value(const std::string& keyword) {
        const auto found = statements_.find(keyword);
        std::string_view rest = found != statements_.end() ? found->second : std::string_view();
        const std::size_t length = rest.size();
        const glm::vec3 value = glm::max(take_numbers(rest), 0.0F);
        if (rest.size() == length) {
            return std::nullopt;
        }
        statements_.erase(found);
        return value;
    }

    float take_share(const std::string& keyword, float usual) {
        return std::min(take_value(keyword).value_or(glm::vec3(usual)).x, 1.0F);
    }

    void read_values() {
        material_.base_color = {take_value("kd").value_or(material_.base_color), 1.0F};
        material_.emissive = take_value("ke").value_or(glm::vec3(0.0F));
        set_phong_specular(take_value("ks").value_or(glm::vec3(0.5F)), material_);
        if (const auto shininess = take_value("ns"); shininess && is_from_blender_) {
            material_.roughness = std::max(1 - std::sqrt(shininess->x / 1000), 0.0F);
        } else if (shininess && shininess->x > 0) {
            material_.roughness = roughness_of_shininess(shininess->x);
        }
        material_.roughness = take_share("pr", material_.roughness);
        material_.metallic = take_share("pm", 0);
    }

    /// Returns false if Sinew does not know it.
    bool take_option(std::string_view option, std::string_view& rest, TextureMap& map) {
        if (option == "-s") {
            const glm::vec3 scale = take_numbers(rest, 1.0F);
            map.uv_transform = uv_transform_of(map.uv_transform[2], 0, scale);
        } else if (option == "-o") {
            map.uv_transform[2] = take_numbers(rest, 0.0F);
        } else if (option == "-bm") {
            bump_strength_ = take_numbers(rest).x;
        } else if (option == "-clamp") {
            map.wrap_u = map.wrap_v = take_word(rest) == "on" ? Wrap::Clamp : Wrap::Repeat;
        } else if (option == "-imfchan") {
            const std::size_t channel = std::string_view("rgbm").find(take_word(rest));
            map.channel = channel < 4 ? channel : 0;
        } else if (option == "-blendu" || option == "-blendv" || option == "-cc" || option == "-type") {
            take_word(rest);
        } else {
            take_numbers(rest);
            return false;
        }
        return true;
    }

    /// Of the first of these keywords that the material has.
    std::optional<TextureMap> take_map(std::initializer_list<const char*> keywords) {
        const auto keyword =
            std::ranges::find_if(keywords, [&](const char* each) { return statements_.contains(each); });
        if (keyword == keywords.end()) {
            return std::nullopt;
        }
        const std::string text = std::move(statements_.extract(*keyword).mapped());
        std::string_view rest = text;
        TextureMap map;
        bump_strength_ = 1.0F;
        while (rest.starts_with('-') && rest.find_first_of(" \t") != std::string_view::npos) {
            if (const std::string_view option = take_word(rest); !take_option(option, rest, map)) {
                unread_.add(fmt::format("the option {} of a texture", option), material_.name,
                            "Bake it into the image.");
            }
        }
        return loader_.load_map({.paths = {std::string(rest)}, .map = std::move(map)});
    }

    /// Returns whether its image was found. The map then takes the place of its value.
    bool read_map(MapRole role, std::initializer_list<const char*> keywords) {
        std::optional<TextureMap> map = take_map(keywords);
        return map && set_map(role, std::move(*map), material_);
    }

    void read_maps() {
        if (statements_.contains("map_kd")) {
            material_.uses_vertex_colors = false;
            // Exporters repeat the colour map as the ambient one.
            std::erase_if(statements_, [&](const auto& entry) {
                return entry.first == "map_ka" && entry.second == statements_.at("map_kd");
            });
        }
        if (read_map(MapRole::BaseColor, {"map_kd"})) {
            material_.base_color = glm::vec4(1.0F);
        }
        if (read_map(MapRole::Emissive, {"map_ke", "map_emissive"})) {
            material_.emissive = glm::vec3(1.0F);
        }
        if (read_map(MapRole::Specular, {"map_ks"})) {
            material_.specular_weight = 1.0F;
            material_.specular_color = glm::vec3(2.0F);  // A mid grey is the usual reflectance.
        }
        // Blender writes roughness as shininess, and metal as reflection.
        const bool is_gloss = !is_from_blender_ && !statements_.contains("map_pr");
        if (read_map(MapRole::Roughness, {"map_pr", "map_ns"})) {
            material_.has_gloss_map = is_gloss;
            material_.roughness = is_gloss ? roughness_of_shininess(1000) : 1.0F;
        }
        if (read_map(MapRole::Metallic, {"map_pm"}) ||
            (is_from_blender_ && read_map(MapRole::Metallic, {"map_refl", "refl"}))) {
            material_.metallic = 1.0F;
        }
        read_relief();
        const std::optional<TextureMap> opacity = take_map({"map_d"});
        if (opacity) {
            set_opacity_map(*opacity, character_, material_);
        }
        set_opacity(take_share("d", 1 - take_share("tr", 0)), opacity.has_value(), character_, material_);
    }

    void read_relief() {
        if (read_map(MapRole::Normal, {"norm", "map_kn"})) {
            material_.normal_strength = bump_strength_;
        }
        const bool had_normals = material_.has_map(MapRole::Normal);
        if (const std::optional<TextureMap> map = take_map({"map_bump", "bump"})) {
            if (!set_bump_or_normal_map(*map, bump_strength_, character_, material_)) {
                unread_.add(fmt::format("the second normal map '{}'", map->name), material_.name,
                            kBakeIntoMaps);
            } else if (is_from_blender_ && !had_normals) {
                material_.normal_strength = bump_strength_;
            }
        }
    }

    void report_the_rest() {
        // Exporters write these whatever the material, or they only qualify what is named below.
        for (const char* keyword : {"illum", "ka", "ni", "tf", "sharpness", "pcr", "anisor"}) {
            statements_.erase(keyword);
        }
        for (const auto& [keyword, text] : statements_) {
            const bool is_off = parse_number(text) == 0.0;
            const bool is_repeat = keyword == "bump" && (text.ends_with(material_.map(MapRole::Bump).name) &&
                                                         text.ends_with(material_.map(MapRole::Normal).name));
            if (!is_off && !is_repeat) {
                unread_.add(fmt::format("the statement '{} {}'", keyword, text.substr(0, 200)),
                            material_.name, kBakeIntoMaps);
            }
        }
    }

    Statements statements_;
    bool is_from_blender_;
    TextureLoader& loader_;
    Unread& unread_;
    Character& character_;
    Material material_;
    float bump_strength_ = 1.0F;  ///< This belongs to the map that was read last.
};

}  // namespace

std::string mtl_names_only(std::string_view library) {
    std::string names = "# Assimp refuses a file that is very short.\n";
    for_each_statement(library, [&](const std::string& keyword, std::string_view rest) {
        names += keyword == "newmtl" ? fmt::format("newmtl {}\n", rest) : "";
    });
    return names;
}

void read_mtl(std::span<const std::string> libraries, std::span<const std::string> names,
              const SourceFile& file, Character& character) {
    std::map<std::string, Definition> definitions;
    for (const std::string& library : libraries) {
        Definition* current = nullptr;
        for_each_statement(library, [&](const std::string& keyword, std::string_view rest) {
            if (keyword == "newmtl") {
                current = &definitions[std::string(rest)];
                current->is_from_blender = library.starts_with("# Blender");
            } else if (current != nullptr) {
                current->statements[keyword] = rest;
            }
        });
    }
    TextureLoader loader(file, character);
    Unread unread;
    for (const std::string& name : names) {
        const auto found = definitions.find(name);
        if (found == definitions.end() && !name.empty()) {
            unread.add("a material that no .mtl file defines", name, "Put the .mtl file beside the model.");
        }
        character.materials.push_back(
            found != definitions.end() ? Converter(name, found->second, loader, unread, character).convert()
                                       : Material{.name = name});
    }
    unread.warn(character);
}

}  // namespace sinew

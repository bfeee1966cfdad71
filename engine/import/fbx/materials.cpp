#include "engine/import/fbx/materials.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/import/fbx/material_values.h"
#include "engine/import/phong.h"

namespace sinew::fbx {
namespace {

MapRole role_of(Input input) {
    using enum Input;
    for (const auto& [known, role] : {std::pair(Roughness, MapRole::Roughness),
                                      {Glossiness, MapRole::Roughness},
                                      {Metallic, MapRole::Metallic},
                                      {SpecularColor, MapRole::Specular},
                                      {SpecularWeight, MapRole::SpecularWeight},
                                      {Emissive, MapRole::Emissive},
                                      {Opacity, MapRole::Opacity},
                                      {Transmission, MapRole::Transmission},
                                      {Occlusion, MapRole::Occlusion},
                                      {Normal, MapRole::Normal},
                                      {Bump, MapRole::Bump}}) {
        if (input == known) {
            return role;
        }
    }
    return MapRole::BaseColor;
}

bool is_animated(const Object& object) {
    return std::ranges::any_of(object.parts_of("AnimationCurveNode"), [](const Object* node) {
        return node->first_part("AnimationCurve") != nullptr;
    });
}

/// Makes one material.
class Converter {
public:
    Converter(const Object& source, std::span<const Record* const> uv_sets, WiredTextureReader& textures,
              Unread& unread, Character& character)
        : source_(source), uv_sets_(uv_sets), textures_(textures), unread_(unread), character_(character) {}

    Material convert(bool is_from_blender) {
        const Shader* shader = find_shader(source_);
        values_ = read_plain_values(source_, is_from_blender);
        if (shader != nullptr) {
            std::vector<std::string> lobes;
            read_shader_values(source_, *shader, values_, lobes);
            for (const std::string& lobe : lobes) {
                unread_.add("the effect of " + lobe, source_.name, "The rest of the material is.");
            }
            wire_maps(*shader, false);
        } else if (!is_plain()) {
            unread_.add("a shader that Sinew does not know", source_.name,
                        "Its Lambert or Phong values are shown. Use a standard material.");
        }
        wire_maps(plain_shader(is_from_blender), shader != nullptr);
        set_factors(values_, material_);
        for (const MapRole role : missing_) {
            set_map(role, material_.map(role), material_);
        }
        read_switches();
        report_the_rest();
        return std::move(material_);
    }

private:
    [[nodiscard]] bool is_plain() const {
        const std::string model = fold_case((*source_.record)["ShadingModel"].text());
        return model.empty() || model == "lambert" || model == "phong" || model == "blinn";
    }

    [[nodiscard]] float number(std::string_view name, double usual) const {
        return static_cast<float>(source_.properties.number(name, usual));
    }

    /// `is_stand_in` is for the Phong properties beside a real shader, which repeat its textures.
    void wire_maps(const Shader& shader, bool is_stand_in) {
        for (const Slot& slot : shader.slots) {
            const std::string property = std::string(shader.prefix).append(slot.map);
            const auto link = std::ranges::find_if(source_.parts, [&](const Link& each) {
                return is_texture(each) && each.property == property;
            });
            if (slot.map.empty() || link == source_.parts.end()) {
                continue;
            }
            const MapRole role = role_of(slot.input);
            if ((is_stand_in && is_read(link->object)) || wired_[role] == link->object) {
                read_.insert(&*link);
            } else if (wired_[role] == nullptr) {
                wired_[role] = link->object;
                wire(shader, slot, *link);
            }
        }
    }

    [[nodiscard]] bool is_read(const Object* texture) const {
        return std::ranges::count(read_, texture, &Link::object) > 0;
    }

    void wire(const Shader& shader, const Slot& slot, const Link& link) {
        const MapRole role = role_of(slot.input);
        read_.insert(&link);
        if (!is_on(source_, shader, slot.map_switch) || !is_on(source_, shader, slot.gate) ||
            !is_on(source_, shader, std::string(slot.map) + "_on")) {
            material_.map(role).name = textures_.name_of(*link.object);
            unread_.add(fmt::format("the texture '{}' on {}, which is switched off", material_.map(role).name,
                                    link.property),
                        source_.name, "Switch it on in the material if it is meant.");
            return;
        }
        WiredTexture wired = textures_.read(*link.object, role, source_, uv_sets_);
        // Exporters leave a bump's strength at 0 where they have none to give.
        const float written = number(std::string(shader.prefix).append(slot.value), 1);
        const float strength =
            (written != 0 || role != MapRole::Bump) && std::abs(written) < 1e3F ? written : 1;
        if (role == MapRole::Bump) {
            if (!set_bump_or_normal_map(std::move(wired.map), strength, character_, material_)) {
                read_.erase(&link);
            }
        } else if (role == MapRole::Opacity) {
            set_opacity_map(std::move(wired.map), character_, material_);
        } else {
            material_.map(role) = std::move(wired.map);
            std::ranges::move(wired.layers, std::back_inserter(material_.color_layers));
            replace_value(slot.input, strength, shader.prefix.empty());
        }
    }

    /// A map takes the place of its value, so the factor that multiplies it is one that changes nothing.
    void replace_value(Input input, float strength, bool is_plain_shader) {
        const MapRole role = role_of(input);
        if (!material_.has_map(role)) {
            missing_.push_back(role);
        } else if (role == MapRole::Normal || role == MapRole::Occlusion) {
            (role == MapRole::Normal ? material_.normal_strength : material_.occlusion_strength) = strength;
        } else if (role == MapRole::Roughness) {
            material_.has_gloss_map = input == Input::Glossiness || has_glossiness_for_roughness(source_);
            const float at_white = input == Input::Glossiness ? roughness_of_shininess(1000) : 0;
            values_[Input::Roughness] = glm::vec3(material_.has_gloss_map ? at_white : 1);
        } else {
            // In Phong's specular colour, a mid grey is the usual reflectance.
            values_[input] = glm::vec3(input == Input::SpecularColor && is_plain_shader ? 2.0F : 1.0F);
        }
    }

    /// What only Stingray PBS or 3ds Max's glTF material can say, and what depends on several maps.
    void read_switches() {
        TextureMap& roughness = material_.map(MapRole::Roughness);
        TextureMap& metal = material_.map(MapRole::Metallic);
        if (roughness.image != kNoImage && roughness.image == metal.image &&
            roughness.channel == metal.channel) {
            roughness.channel = 1;  // One image for both is packed as glTF, Unreal and Substance pack it.
            metal.channel = 2;
        }
        const glm::mat3x2 placement =
            uv_transform_of(glm::vec2(source_.properties.vector("Maya|uv_offset", glm::dvec3(0.0))), 0,
                            glm::vec2(source_.properties.vector("Maya|uv_scale", glm::dvec3(1.0))));
        for_each_map(material_,
                     [&](TextureMap& map) { map.uv_transform = map.uv_transform * glm::mat3(placement); });

        const float max_mode = number("3dsMax|main|alphaMode", 0);  // Opaque, mask or blend, from 1.
        const bool uses_color_alpha = number("Maya|use_opacity_map", 0) != 0 || max_mode > 1;
        if (uses_color_alpha && material_.has_map(MapRole::BaseColor) &&
            !material_.has_map(MapRole::Opacity)) {
            (material_.map(MapRole::Opacity) = material_.map(MapRole::BaseColor)).channel = 3;
        }
        set_opacity(values_.emplace(Input::Opacity, 1.0F).first->second.x,
                    wired_[MapRole::Opacity] != nullptr || material_.has_map(MapRole::Opacity), character_,
                    material_);
        if (max_mode == 1) {
            material_.alpha_mode = AlphaMode::Opaque;
        } else if (max_mode == 2 || source_.properties.sets("Maya|mask_threshold")) {
            material_.alpha_mode = AlphaMode::Mask;
            material_.alpha_cutoff = number("3dsMax|main|alphaCutoff", number("Maya|mask_threshold", 0.5));
        }
        material_.is_double_sided = number("3dsMax|main|DoubleSided", 1) != 0;
        material_.is_unlit = number("3dsMax|extension|unlit", 0) != 0;
        // Beside a texture, found or not, they are masks for a shader.
        material_.uses_vertex_colors = wired_[MapRole::BaseColor] == nullptr;
    }

    void report_the_rest() {
        for (const Link& link : source_.parts) {
            if (is_texture(link) && is_animated(*link.object)) {
                unread_.add("the animation of a texture", source_.name, "Its saved state is.");
            }
            // 3ds Max lists each of a material's maps a second time, under a number.
            if (is_texture(link) && !read_.contains(&link) &&
                !link.property.starts_with("3dsMax|Parameters|mapM")) {
                unread_.add(fmt::format("the texture '{}' on {}", textures_.name_of(*link.object),
                                        link.property.empty() ? "no property" : link.property),
                            source_.name, kBakeIntoMaps);
            }
        }
        if (is_animated(source_)) {
            unread_.add("the animation of a material", source_.name, "Its saved state is.");
        }
    }

    const Object& source_;
    std::span<const Record* const> uv_sets_;
    WiredTextureReader& textures_;
    Unread& unread_;
    Character& character_;
    Material material_{.name = source_.name};
    InputValues values_;
    std::map<MapRole, const Object*> wired_;
    std::vector<MapRole> missing_;
    std::set<const Link*> read_;
};

}  // namespace

std::uint32_t MaterialReader::index_of(int number, std::span<const Record* const> uv_sets) {
    std::vector<std::string_view> names;
    std::ranges::transform(uv_sets, std::back_inserter(names),
                           [](const Record* set) { return (*set)["Name"].text(); });
    const auto [entry, is_new] = by_uv_names_.emplace(std::pair(number, std::move(names)), 0);
    if (is_new) {
        const std::size_t warnings = character_.warnings.size();
        Material material = number >= 0 && number < std::ssize(sources_)
                                ? Converter(*sources_[number], uv_sets, textures_, unread_, character_)
                                      .convert(is_from_blender_)
                                : Material();
        std::vector<std::uint8_t> numbers;
        for_each_map(material, [&](const TextureMap& map) { numbers.push_back(map.uv_set); });
        const auto [alike, differs] =
            by_uv_numbers_.emplace(std::pair(number, numbers), character_.materials.size());
        if (differs) {
            character_.materials.push_back(std::move(material));
        } else {
            character_.warnings.resize(warnings);  // They were all given the first time.
        }
        entry->second = alike->second;
    }
    return entry->second;
}

}  // namespace sinew::fbx

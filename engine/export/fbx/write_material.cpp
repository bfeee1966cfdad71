#include "engine/export/fbx/write_material.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace sinew::fbx_export {
namespace {

using enum MapRole;

struct MapSlot {
    MapRole role;
    std::string_view phong;     ///< The property that takes the texture, if Phong has one.
    std::string_view stingray;  ///< The middle of Stingray's "TEX_…_map" and "use_…_map".
};

constexpr auto kMapSlots = std::to_array<MapSlot>({
    {BaseColor, "DiffuseColor", "color"},
    {Normal, "NormalMap", "normal"},
    {Emissive, "EmissiveColor", "emissive"},
    {Opacity, "TransparentColor", ""},
    {Specular, "SpecularColor", ""},
    {SpecularWeight, "SpecularFactor", ""},
    {Bump, "Bump", ""},
    {Roughness, "", "roughness"},
    {Metallic, "", "metallic"},
    {Occlusion, "", "ao"},
});

/// Blinn's exponent with the same highlight.
double shininess_of(float roughness) {
    return std::clamp(2 / std::pow(std::max(roughness, 0.05F), 4.0) - 2, 0.01, 1000.0);
}

bool needs_stingray(const Material& material) {
    return material.metallic > 0.0F || material.has_map(Metallic) || material.has_map(Occlusion) ||
           (material.has_map(Roughness) && !material.has_gloss_map);
}

class MaterialWriter {
public:
    MaterialWriter(const NodeTree::Member& member, const Material& material, TextureWriter& textures)
        : member_(member), material_(material), textures_(textures), is_stingray_(needs_stingray(material)) {}

    Id write(DocumentBuilder& document) {
        for (const MapSlot& slot : kMapSlots) {
            if (const std::optional<Id> texture = write_map(slot.role)) {
                maps_[slot.role] = *texture;
            }
        }
        fbx::BinaryWriter& out = document.out;
        const Id id = document.open_object({"Material", "Material", ""}, material_.name);
        out.leaf("Version", 102);
        out.leaf("ShadingModel", "phong");
        out.leaf("MultiLayer", 0);
        {
            PropertyList properties(out);
            write_phong(properties);
            if (is_stingray_) {
                out.leaf("P", "Maya", "Compound", "", "");
                write_stingray(properties);
            }
        }
        out.close();
        for (const auto& [role, phong, stingray] : kMapSlots) {
            const std::string_view property =
                role == Roughness && !is_stingray_ ? "ShininessExponent" : phong;
            if (maps_.contains(role) && !property.empty()) {
                document.connect(maps_[role], id, property);
            }
            if (maps_.contains(role) && is_stingray_ && !stingray.empty()) {
                document.connect(maps_[role], id, fmt::format("Maya|TEX_{}_map", stingray));
            }
        }
        report_losses(document);
        return id;
    }

private:
    /// In FBX a map replaces its value, and a map of one number is grey. Other maps are made so.
    std::optional<Id> write_map(MapRole role) {
        const Character& character = member_.actor->character;
        const TextureMap& map = material_.map(role);
        const std::string name =
            fmt::format("{} {}", material_.name, kMapRoleNames[static_cast<std::size_t>(role)]);
        if (role == Opacity && material_.has_map(role) && material_.alpha_mode == AlphaMode::Opaque) {
            return std::nullopt;
        }
        if (role == Normal && material_.has_map(role) && member_.flipped_normals.contains(material_.name)) {
            return textures_.repacked(character, name,
                                      {{{&map, 0}, {&map, 1, false, -1.0F, 1.0F}, {&map, 2}, {}}});
        }
        gltf::ChannelSource grey{&map, map.channel};
        if (role == Metallic || (role == Roughness && is_stingray_)) {
            grey.scale = role == Metallic ? material_.metallic : material_.roughness;
            grey.bias = role == Roughness && material_.has_gloss_map ? 1.0F : 0.0F;
            grey.scale -= grey.bias;
        }
        const bool is_as_it_should_be = holds_color(role) || role == Normal ||
                                        (role == Opacity && map.channel == 3) ||
                                        (map.channel == 0 && grey.scale == 1.0F);
        return is_as_it_should_be || !material_.has_map(role)
                   ? textures_.plain(character, map)
                   : textures_.repacked(character, name, {grey, grey, grey, {}});
    }

    [[nodiscard]] double opacity() const {
        return material_.alpha_mode == AlphaMode::Opaque ? 1.0 : material_.base_color.a;
    }

    [[nodiscard]] double glow() const {
        return std::max({material_.emissive.r, material_.emissive.g, material_.emissive.b, 1.0F});
    }

    void write_phong(PropertyList& properties) const {
        properties.animatable("DiffuseColor", "Color", glm::dvec3(material_.base_color));
        properties.animatable("DiffuseFactor", "Number", 1.0);
        properties.animatable("AmbientColor", "Color", glm::dvec3(0.0));
        properties.animatable("EmissiveColor", "Color", glm::dvec3(material_.emissive) / glow());
        properties.animatable("EmissiveFactor", "Number", glow());
        properties.animatable("TransparentColor", "Color", glm::dvec3(1 - opacity()));
        properties.animatable("TransparencyFactor", "Number", opacity() < 1 ? 1.0 : 0.0);
        properties.number("Opacity", opacity());
        // A mid grey is the usual reflectance.
        properties.animatable("SpecularColor", "Color", glm::min(glm::dvec3(material_.specular_color), 1.0));
        properties.animatable("SpecularFactor", "Number", 0.5 * material_.specular_weight);
        properties.animatable("ShininessExponent", "Number", shininess_of(material_.roughness));
        properties.number("Shininess", shininess_of(material_.roughness));
        properties.animatable("ReflectionFactor", "Number",
                              material_.has_map(Metallic) ? 0.0F : material_.metallic);
        properties.vector("NormalMap", glm::dvec3(0.0));
        properties.vector("Bump", glm::dvec3(0.0));
        properties.number("BumpFactor",
                          material_.has_map(Bump) ? 100 * material_.bump_height : material_.normal_strength);
    }

    void write_stingray(PropertyList& properties) {
        properties.vector("Maya|base_color", glm::dvec3(material_.base_color));
        properties.number("Maya|roughness", material_.roughness);
        properties.number("Maya|metallic", material_.metallic);
        properties.vector("Maya|emissive", glm::dvec3(material_.emissive) / glow());
        properties.number("Maya|emissive_intensity", glow());
        properties.number("Maya|opacity", opacity());
        for (const MapSlot& slot : kMapSlots) {
            if (!slot.stingray.empty()) {
                properties.number(fmt::format("Maya|use_{}_map", slot.stingray),
                                  maps_.contains(slot.role) ? 1 : 0);
                properties.vector(fmt::format("Maya|TEX_{}_map", slot.stingray), glm::dvec3(0.0));
            }
        }
    }

    void report_losses(DocumentBuilder& document) const {
        const Material& m = material_;
        const auto is_tinted = [&](MapRole role, const glm::vec3& color) {
            return m.has_map(role) && std::min({color.r, color.g, color.b}) <
                                          0.99F * std::max({color.r, color.g, color.b, 1.0F});
        };
        std::vector<std::string> lost;
        for (const auto& [is_lost, what] :
             {std::pair(is_tinted(BaseColor, m.base_color) || is_tinted(Emissive, m.emissive),
                        "the tint of its texture"),
              {m.has_map(Opacity) && opacity() < 0.99, "the factor of its opacity map"},
              {m.has_map(Normal) && m.normal_strength != 1.0F, "the strength of its normal map"},
              {m.has_map(Occlusion) && m.occlusion_strength != 1.0F, "the strength of its occlusion"},
              {m.alpha_mode == AlphaMode::Mask, "its alpha cutoff"},
              {m.is_unlit, "being unlit"},
              {m.transmission > 0.0F, "its transmission"},
              {m.ior != Material().ior, "its index of refraction"},
              {!m.color_layers.empty(), "its texture layers"}}) {
            if (is_lost) {
                lost.emplace_back(what);
            }
        }
        std::ranges::transform(m.kept_extensions, std::back_inserter(lost), &KeptExtension::name);
        if (!lost.empty()) {
            document.report(
                fmt::format("Material '{}' loses what FBX cannot hold: {}.", m.name, fmt::join(lost, ", ")));
        }
        if (is_stingray_) {
            document.report(
                "FBX's own materials are Phong. Metal, roughness and occlusion are written as the "
                "properties of Maya's Stingray PBS, which a program may ignore.");
        }
        if (!m.is_double_sided) {
            document.report("An FBX material does not say that it is one-sided. Engines mostly take it so.");
        }
    }

    const NodeTree::Member& member_;
    const Material& material_;
    TextureWriter& textures_;
    bool is_stingray_;
    std::map<MapRole, Id> maps_;
};

}  // namespace

Id write_material(const NodeTree::Member& member, const Material& material, TextureWriter& textures,
                  DocumentBuilder& document) {
    return MaterialWriter(member, material, textures).write(document);
}

}  // namespace sinew::fbx_export

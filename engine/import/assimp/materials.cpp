#include "engine/import/assimp/materials.h"

#include <algorithm>
#include <cmath>
#include <span>

#include <assimp/GltfMaterial.h>

#include "engine/core/bytes.h"
#include "engine/core/encoding.h"

namespace sinew {
namespace {

Wrap to_wrap(aiTextureMapMode mode) {
    if (mode == aiTextureMapMode_Mirror) {
        return Wrap::Mirror;
    }
    return mode == aiTextureMapMode_Wrap ? Wrap::Repeat : Wrap::Clamp;
}

std::string bytes_of_texture(const aiTexture& texture) {
    if (texture.mHeight == 0) {
        return std::string(bytes_of(reinterpret_cast<const char*>(texture.pcData), texture.mWidth));
    }
    Picture picture{static_cast<int>(texture.mWidth), static_cast<int>(texture.mHeight), {}};
    for (const aiTexel& texel : std::span(texture.pcData, std::size_t{texture.mWidth} * texture.mHeight)) {
        picture.pixels.insert(picture.pixels.end(), {texel.r, texel.g, texel.b, texel.a});
    }
    return encode_png(picture);
}

class MaterialReader {
public:
    MaterialReader(const aiScene& scene, const aiMaterial& source, const ResolveTexture& resolve,
                   TextureLoader& loader)
        : scene_(scene), source_(source), resolve_(resolve), loader_(loader) {
        material_.name = to_utf8(source.GetName().C_Str());
    }

    Material read_gltf() {
        material_.base_color = color(AI_MATKEY_BASE_COLOR, glm::vec4(1.0F));
        material_.emissive = color(AI_MATKEY_COLOR_EMISSIVE, glm::vec4(0.0F));
        material_.roughness = number(AI_MATKEY_ROUGHNESS_FACTOR, 1.0F);
        material_.metallic = number(AI_MATKEY_METALLIC_FACTOR, 0.0F);
        material_.normal_strength = number(AI_MATKEY_GLTF_TEXTURE_SCALE(aiTextureType_NORMALS, 0), 1.0F);
        material_.alpha_cutoff = number(AI_MATKEY_GLTF_ALPHACUTOFF, 0.5F);
        if (const float gloss = number(AI_MATKEY_GLOSSINESS_FACTOR, -1.0F); gloss >= 0.0F) {
            material_.base_color = color(AI_MATKEY_COLOR_DIFFUSE, glm::vec4(1.0F));
            material_.roughness = 1.0F - gloss;
            material_.metallic = 0.0F;
        }
        read_map(MapRole::BaseColor, {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE});
        read_map(MapRole::Normal, {aiTextureType_NORMALS});
        read_map(MapRole::Emissive, {aiTextureType_EMISSIVE});
        read_map(MapRole::Roughness, {aiTextureType_DIFFUSE_ROUGHNESS}, 1);
        read_map(MapRole::Metallic, {aiTextureType_METALNESS}, 2);
        aiString mode("OPAQUE");
        source_.Get(AI_MATKEY_GLTF_ALPHAMODE, mode);
        if (mode != aiString("OPAQUE")) {
            material_.alpha_mode = mode == aiString("MASK") ? AlphaMode::Mask : AlphaMode::Blend;
            read_map(MapRole::Opacity, {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE}, 3);
        }
        // glTF's stand-in for no material is rough white metal, which shows a shape badly.
        const bool is_stand_in = &source_ == scene_.mMaterials[scene_.mNumMaterials - 1];
        return is_stand_in ? Material() : material_;
    }

    Material read_phong(bool from_blender, Character& character) {
        if (material_.name == AI_DEFAULT_MATERIAL_NAME &&
            source_.GetTextureCount(aiTextureType_DIFFUSE) == 0) {
            return {};
        }
        material_.base_color =
            color(AI_MATKEY_BASE_COLOR, color(AI_MATKEY_COLOR_DIFFUSE, material_.base_color));
        material_.emissive = color(AI_MATKEY_COLOR_EMISSIVE, glm::vec4(0.0F));
        if (const float shininess = number(AI_MATKEY_SHININESS, -1.0F); shininess >= 0.0F && from_blender) {
            material_.roughness = 1.0F - std::sqrt(shininess) / 10.0F;
        } else if (shininess > 0.0F) {
            // The roughness whose highlight is as wide as that of a Blinn-Phong exponent.
            material_.roughness = std::clamp(std::pow(2.0F / (shininess + 2.0F), 0.25F), 0.3F, 0.75F);
        }
        material_.metallic = from_blender ? number("$raw.ReflectionFactor", 0, 0, 0.0F)
                                          : number(AI_MATKEY_METALLIC_FACTOR, 0.0F);
        read_phong_maps(from_blender);
        read_opacity(character);
        return material_;
    }

private:
    float number(const char* key, unsigned type, unsigned index, float fallback) const {
        float value = fallback;
        source_.Get(key, type, index, value);
        return std::isfinite(value) ? value : fallback;
    }

    glm::vec4 color(const char* key, unsigned type, unsigned index, const glm::vec4& fallback) const {
        aiColor4D value(fallback.r, fallback.g, fallback.b, fallback.a);
        source_.Get(key, type, index, value);
        return std::isfinite(value.r + value.g + value.b + value.a)
                   ? glm::vec4(value.r, value.g, value.b, value.a)
                   : fallback;
    }

    void read_phong_maps(bool from_blender) {
        if (read_map(MapRole::BaseColor, {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE})) {
            material_.base_color = glm::vec4(1.0F);
            material_.uses_vertex_colors = false;  // Beside a texture they are masks for a shader.
        }
        read_map(MapRole::Normal, {aiTextureType_NORMAL_CAMERA, aiTextureType_NORMALS});
        if (read_map(MapRole::Emissive, {aiTextureType_EMISSION_COLOR, aiTextureType_EMISSIVE})) {
            material_.emissive = glm::vec3(1.0F);
        }
        if (read_map(MapRole::Roughness,
                     {from_blender ? aiTextureType_SHININESS : aiTextureType_DIFFUSE_ROUGHNESS})) {
            material_.roughness = 1.0F;
        }
        if (read_map(MapRole::Metallic, {aiTextureType_METALNESS})) {
            material_.metallic = 1.0F;
        }
    }

    void read_opacity(Character& character) {
        float opacity = std::min(number(AI_MATKEY_OPACITY, 1.0F), 1.0F);
        const bool is_mapped = source_.GetTextureCount(aiTextureType_OPACITY) > 0;
        if (read_map(MapRole::Opacity, {aiTextureType_OPACITY})) {
            TextureMap& map = material_.map(MapRole::Opacity);
            map.channel = inspect_image(character.images[map.image])->has_alpha ? 3 : 0;
            // Maya wires a colour map to transparency whether it has alpha or not.
            if (map.channel == 0 && map.image == material_.map(MapRole::BaseColor).image) {
                map = {};
            }
        } else if (!is_mapped && opacity < 0.01F) {
            character.warn("invisible-material", "Material '" + material_.name +
                                                     "' is fully transparent, and is "
                                                     "shown opaque. Check its opacity.");
        }
        opacity = is_mapped || opacity < 0.01F ? 1.0F : opacity;
        material_.base_color.a = opacity;
        if (opacity < 0.999F || material_.map(MapRole::Opacity).image != kNoImage) {
            material_.alpha_mode = AlphaMode::Blend;
        }
    }

    /// Takes the first of `types` that the material has. Returns whether its image was found.
    bool read_map(MapRole role, std::initializer_list<aiTextureType> types, std::uint8_t channel = 0) {
        const auto* type =
            std::ranges::find_if(types, [&](auto each) { return source_.GetTextureCount(each) > 0; });
        if (type == types.end()) {
            return false;
        }
        TextureSource texture = describe(*type);
        TextureMap& map = material_.map(role);
        map = texture.map;
        map.channel = channel;
        map.image = loader_.load(std::move(texture));
        if (map.image == kNoImage) {
            fall_back(role);
        }
        return map.image != kNoImage;
    }

    /// A factor that was meant to be multiplied by a map is no use without it.
    void fall_back(MapRole role) {
        const Material neutral;
        if (role == MapRole::BaseColor) {
            material_.base_color = neutral.base_color;
        } else if (role == MapRole::Roughness) {
            material_.roughness = neutral.roughness;
        } else if (role == MapRole::Metallic) {
            material_.metallic = neutral.metallic;
        } else if (role == MapRole::Emissive) {
            material_.emissive = neutral.emissive;
        }
    }

    [[nodiscard]] TextureSource describe(aiTextureType type) const {
        aiString name;
        std::array<aiTextureMapMode, 3> modes = {aiTextureMapMode_Wrap, aiTextureMapMode_Wrap,
                                                 aiTextureMapMode_Wrap};
        source_.GetTexture(type, 0, &name, nullptr, nullptr, nullptr, nullptr, modes.data());
        if (resolve_) {
            return resolve_(name.C_Str());
        }
        TextureSource texture{.paths = {to_utf8(name.C_Str())},
                              .map = {.wrap_u = to_wrap(modes[0]), .wrap_v = to_wrap(modes[1])}};
        if (const aiTexture* embedded = scene_.GetEmbeddedTexture(name.C_Str())) {
            texture.embedded = bytes_of_texture(*embedded);
        }
        if (aiUVTransform uv; source_.Get(AI_MATKEY_UVTRANSFORM(type, 0), uv) == aiReturn_SUCCESS) {
            // Assimp turns UVs about the middle of the image.
            const glm::vec2 middle(0.5F);
            const glm::vec2 shift =
                middle - uv_transform_of({0, 0}, uv.mRotation, {1, 1}) * glm::vec3(middle, 0.0F);
            texture.map.uv_transform =
                uv_transform_of(glm::vec2(uv.mTranslation.x, uv.mTranslation.y) + shift, uv.mRotation,
                                {uv.mScaling.x, uv.mScaling.y});
        }
        return texture;
    }

    const aiScene& scene_;
    const aiMaterial& source_;
    const ResolveTexture& resolve_;
    TextureLoader& loader_;
    Material material_;
};

}  // namespace

void read_materials(const aiScene& scene, MaterialDialect dialect, const Path& model, Character& character,
                    const ResolveTexture& resolve) {
    TextureLoader loader(model, character);
    for (const aiMaterial* source : std::span(scene.mMaterials, scene.mNumMaterials)) {
        MaterialReader reader(scene, *source, resolve, loader);
        character.materials.push_back(
            dialect == MaterialDialect::Gltf
                ? reader.read_gltf()
                : reader.read_phong(dialect == MaterialDialect::BlenderFbx, character));
    }
}

}  // namespace sinew

#include "engine/import/assimp/materials.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include <assimp/GltfMaterial.h>
#include <fmt/core.h>

#include "engine/core/bytes.h"
#include "engine/core/encoding.h"
#include "engine/import/phong.h"
#include "engine/import/unread.h"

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

class AssimpMaterialReader {
public:
    AssimpMaterialReader(const aiScene& scene, const aiMaterial& source, const ResolveTexture& resolve,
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
            material_.roughness = roughness_of_shininess(shininess);
        }
        material_.metallic = from_blender ? number("$raw.ReflectionFactor", 0, 0, 0.0F)
                                          : number(AI_MATKEY_METALLIC_FACTOR, 0.0F);
        read_phong_maps(from_blender);
        read_detail_maps(character);
        return material_;
    }

    /// Call it last.
    void report_other_maps(Unread& unread) const {
        for (unsigned code = aiTextureType_DIFFUSE; code <= AI_TEXTURE_TYPE_MAX; ++code) {
            const auto type = static_cast<aiTextureType>(code);
            for (unsigned i = read_types_.count(type); i < source_.GetTextureCount(type); ++i) {
                aiString name;
                source_.GetTexture(type, i, &name);
                unread.add(fmt::format("the {} texture '{}'", aiTextureTypeToString(type), name.C_Str()),
                           material_.name, kBakeIntoMaps);
            }
        }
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
        }
        // Beside a texture, found or not, they are masks for a shader.
        material_.uses_vertex_colors = material_.map(MapRole::BaseColor).name.empty();
        read_map(MapRole::Specular, {aiTextureType_SPECULAR});
        read_map(MapRole::Occlusion, {aiTextureType_AMBIENT_OCCLUSION});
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

    void read_detail_maps(Character& character) {
        if (std::optional<TextureMap> map = load_map({aiTextureType_HEIGHT});
            map && !set_bump_or_normal_map(std::move(*map), number(AI_MATKEY_BUMPSCALING, 1.0F), character,
                                           material_)) {
            read_types_.erase(aiTextureType_HEIGHT);
        }
        const std::optional<TextureMap> opacity = load_map({aiTextureType_OPACITY});
        if (opacity) {
            set_opacity_map(*opacity, character, material_);
        }
        set_opacity(number(AI_MATKEY_OPACITY, 1.0F), opacity.has_value(), character, material_);
    }

    /// Takes the first of `types` that the material has.
    std::optional<TextureMap> load_map(std::initializer_list<aiTextureType> types) {
        const auto type =
            std::ranges::find_if(types, [&](auto each) { return source_.GetTextureCount(each) > 0; });
        if (type == types.end()) {
            return std::nullopt;
        }
        read_types_.insert(*type);
        return loader_.load_map(describe(*type));
    }

    /// Returns whether there is one, and its image was found.
    bool read_map(MapRole role, std::initializer_list<aiTextureType> types, std::uint8_t channel = 0) {
        std::optional<TextureMap> map = load_map(types);
        if (map) {
            map->channel = channel;
        }
        return map && set_map(role, std::move(*map), material_);
    }

    [[nodiscard]] TextureSource describe(aiTextureType type) const {
        aiString name;
        std::array<aiTextureMapMode, 3> modes = {aiTextureMapMode_Wrap, aiTextureMapMode_Wrap,
                                                 aiTextureMapMode_Wrap};
        unsigned uv_set = 0;
        source_.GetTexture(type, 0, &name, nullptr, &uv_set, nullptr, nullptr, modes.data());
        if (resolve_) {
            return resolve_(name.C_Str());
        }
        TextureSource texture{.paths = {to_utf8(name.C_Str())},
                              .map = {.wrap_u = to_wrap(modes[0]),
                                      .wrap_v = to_wrap(modes[1]),
                                      .uv_set = static_cast<std::uint8_t>(
                                          uv_set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? uv_set : 0)}};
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
    std::set<aiTextureType> read_types_;
};

void read_all(const aiScene& scene, MaterialDialect dialect, const SourceFile& file, Character& character,
              const ResolveTexture& resolve) {
    TextureLoader loader(file, character);
    Unread unread;
    for (const aiMaterial* source : std::span(scene.mMaterials, scene.mNumMaterials)) {
        AssimpMaterialReader reader(scene, *source, resolve, loader);
        if (dialect == MaterialDialect::Gltf) {
            character.materials.push_back(reader.read_gltf());
        } else {
            character.materials.push_back(
                reader.read_phong(dialect == MaterialDialect::BlenderFbx, character));
            reader.report_other_maps(unread);
        }
    }
    unread.warn(character);
}

}  // namespace

void read_materials(const aiScene& scene, MaterialDialect dialect, const Path& model, Character& character,
                    const ResolveTexture& resolve) {
    read_all(scene, dialect, {.path = model}, character, resolve);
}

void read_materials(const aiScene& scene, const SourceFile& file, Character& character) {
    read_all(scene, MaterialDialect::Phong, file, character, {});
}

}  // namespace sinew

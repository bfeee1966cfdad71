#include "engine/asset/character_file.h"

#include <array>
#include <concepts>

#include <fmt/core.h>
#include <libdeflate.h>

#include "engine/core/bytes.h"
#include "engine/platform/memory.h"

namespace sinew {
namespace {

constexpr std::string_view kMagic{"\x89SINEW\r\n", 8};

struct Header {
    std::uint32_t version;
    std::uint32_t checksum;
    std::uint64_t body_size;
};

std::uint32_t checksum_of(std::string_view body) {
    return libdeflate_crc32(0, body.data(), body.size());
}

// The format is these lists of fields. Writing and reading both walk them, so the two cannot disagree.

template <class T, class Struct>
concept Is = std::same_as<std::remove_const_t<T>, Struct>;

void fields(Is<Transform> auto& v, auto& visit) {
    visit(v.translation, v.rotation, v.scale);
}
void fields(Is<Skeleton> auto& v, auto& visit) {
    visit(v.names, v.parents, v.rest, v.inheritance, v.kinds);
}
void fields(Is<SkinBinding> auto& v, auto& visit) {
    visit(v.joint, v.joint_from_mesh);
}
void fields(Is<Skin> auto& v, auto& visit) {
    visit(v.authored, v.bindings, v.first_influence, v.influences, v.dual_quaternion_shares,
          v.model_from_mesh_at_bind);
}
void fields(Is<MorphTarget> auto& v, auto& visit) {
    visit(v.full_weight, v.deltas);
}
void fields(Is<Morph> auto& v, auto& visit) {
    visit(v.property, v.targets);
}
void fields(Is<Mesh> auto& v, auto& visit) {
    visit(v.name, v.joint, v.visibility, v.positions, v.normals, v.tangents, v.uvs, v.colors, v.indices,
          v.sections, v.skin, v.morphs);
    if (visit.version >= 4) {
        visit(v.more_uvs);
    }
    if (visit.version >= 5) {
        visit(v.authored_numbers);
    }
}
void fields(Is<TextureMap> auto& v, auto& visit) {
    visit(v.image, v.channel, v.wrap_u, v.wrap_v, v.uv_transform);
    if (visit.version >= 4) {
        visit(v.uv_set, v.magnify, v.minify, v.mipmaps, v.name);
    }
}
void fields(Is<ColorLayer> auto& v, auto& visit) {
    visit(v.map, v.blend, v.opacity);
}
void fields(Is<KeptExtension> auto& v, auto& visit) {
    visit(v.name, v.json, v.maps);
}
void fields(Is<Material> auto& v, auto& visit) {
    visit(v.name, v.base_color, v.emissive, v.roughness, v.metallic, v.normal_strength, v.alpha_mode,
          v.alpha_cutoff, v.uses_vertex_colors);
    static_assert(kMapRoleCount == 11, "A new role needs a new version of the format.");
    for (auto& map : std::span(v.maps).first(visit.version >= 4 ? kMapRoleCount : 6)) {
        visit(map);
    }
    if (visit.version >= 4) {
        visit(v.is_double_sided, v.is_unlit, v.is_flat_shaded, v.has_gloss_map, v.occlusion_strength,
              v.bump_height, v.specular_weight, v.specular_color, v.ior, v.transmission, v.color_layers,
              v.kept_extensions);
    }
}
void fields(Is<Image> auto& v, auto& visit) {
    visit(v.name, v.path, v.bytes);
    if (visit.version >= 6) {
        visit(v.origin);
    }
}
void fields(Is<Property> auto& v, auto& visit) {
    visit(v.kind, v.name, v.owner, v.rest);
}
template <class T>
requires Is<T, Track<float>> || Is<T, Track<glm::vec3>> || Is<T, Track<glm::quat>>
void fields(T& v, auto& visit) {
    visit(v.target, v.interpolation, v.times, v.values, v.in_tangents, v.out_tangents);
}
void fields(Is<Clip> auto& v, auto& visit) {
    visit(v.name, v.take, v.source, v.duration, v.fps, v.translations, v.rotations, v.scales, v.properties,
          v.key_marks);
    if (visit.version >= 2) {
        visit(v.packed);
    }
    if (visit.version >= 5) {
        visit(v.first_frame);
    }
}
void fields(Is<Warning> auto& v, auto& visit) {
    visit(v.rule, v.message);
    if (visit.version >= 3) {
        visit(v.mesh, v.vertices, v.weight_sum);
    }
}
void fields(Is<Extras> auto& v, auto& visit) {
    visit(v.owner, v.index, v.section, v.json);
}
void fields(Is<HumanBone> auto& v, auto& visit) {
    visit(v.part, v.joint);
}
void fields(Is<ExpressionPreset> auto& v, auto& visit) {
    visit(v.name, v.shapes, v.is_binary);
}
void fields(Is<SpringCollider> auto& v, auto& visit) {
    visit(v.joint, v.from, v.to, v.radius);
}
void fields(Is<SpringJoint> auto& v, auto& visit) {
    visit(v.joint, v.tail, v.stiffness, v.drag, v.gravity, v.gravity_direction, v.radius);
}
void fields(Is<Spring> auto& v, auto& visit) {
    visit(v.name, v.joints, v.colliders, v.centre);
}
void fields(Is<EulerAxes> auto& v, auto& visit) {
    visit(v.order[0], v.order[1], v.order[2], v.before, v.after, v.saved_degrees);
}
void fields(Is<Character> auto& v, auto& visit) {
    visit(v.skeleton, v.meshes, v.materials, v.images, v.properties, v.clips, v.warnings, v.file_unit);
    if (visit.version >= 4) {
        visit(v.metadata.copyright, v.metadata.extras);
    }
    if (visit.version >= 5) {
        visit(v.avatar.bones, v.avatar.expressions);
    }
    if (visit.version >= 6) {
        visit(v.file_axes.root_turn, v.file_axes.is_mirrored, v.file_axes.joints);
    }
    if (visit.version >= 7) {
        visit(v.avatar.springs, v.avatar.colliders);
    }
}

template <class T, class... Choices>
constexpr bool kIsOneOf = (std::same_as<T, Choices> || ...);

/// Stored as its bytes, which hold no padding.
template <class T>
concept Plain = std::is_arithmetic_v<T> || std::is_enum_v<T> ||
    kIsOneOf<T, glm::vec2, glm::vec3, glm::vec4, glm::quat, glm::mat4, glm::mat3x2, Influence, MorphDelta,
             MeshSection, ShapeWeight>;

/// Stored as a count and then its elements.
template <class T>
concept List = requires(T list) {
    list.resize(0);
};

/// Hands each run of bytes to `Sink`.
template <class Sink>
struct Writer {
    Sink sink;
    std::uint32_t version = kCharacterFileVersion;

    void operator()(const auto&... values) { (write(values), ...); }

    template <class T>
    void write(const T& value) {
        if constexpr (Plain<T>) {
            sink(bytes_of(&value, 1));
        } else if constexpr (List<T>) {
            write(static_cast<std::uint32_t>(value.size()));
            if constexpr (Plain<typename T::value_type>) {
                sink(bytes_of(value.data(), value.size()));
            } else {
                for (const auto& element : value) {
                    write(element);
                }
            }
        } else {
            fields(value, *this);
        }
    }
};

template <class Sink>
void write_body(const auto& value, Sink sink) {
    Writer<Sink>{sink}.write(value);
}

std::size_t size_of(const auto& value) {
    std::size_t size = 0;
    write_body(value, [&](std::string_view run) { size += run.size(); });
    return size;
}

struct Reader {
    ByteReader bytes;
    std::uint32_t version;

    void operator()(auto&... values) { (read(values), ...); }

    void read(bool& value) { value = bytes.read<std::uint8_t>() != 0; }

    template <class T>
    void read(T& value) {
        if constexpr (Plain<T>) {
            value = bytes.read<T>();
        } else if constexpr (List<T>) {
            // Memory is claimed only for what the file really holds, whatever its count says.
            using Element = typename T::value_type;
            const std::size_t count = bytes.read<std::uint32_t>();
            if constexpr (Plain<Element>) {
                const std::string_view source = bytes.take(count * sizeof(Element));
                resize_large(value, count);
                source.copy(reinterpret_cast<char*>(value.data()), source.size());
            } else {
                for (std::size_t i = 0; i < count; ++i) {
                    read(value.emplace_back());
                }
            }
        } else {
            fields(value, *this);
        }
    }
};

}  // namespace

bool is_character_file(std::string_view bytes) {
    return bytes.starts_with(kMagic);
}

std::size_t encoded_size(const Clip& clip) {
    return size_of(clip);
}

std::string encode_character(const Character& character) {
    constexpr std::size_t kBodyStart = kMagic.size() + sizeof(Header);
    const std::size_t body_size = size_of(character);
    std::string bytes(kMagic);
    bytes.reserve(kBodyStart + body_size);
    bytes.resize(kBodyStart);
    write_body(character, [&](std::string_view run) { bytes.append(run); });
    const std::uint32_t checksum = checksum_of(std::string_view(bytes).substr(kBodyStart));
    overwrite_bytes(bytes, kMagic.size(), Header{kCharacterFileVersion, checksum, body_size});
    return bytes;
}

Result<Character> decode_character(std::string_view bytes, const std::string& name) {
    return catching(name, [&] {
        ByteReader file(bytes);
        if (file.take(kMagic.size()) != kMagic) {
            fail("this is not a .sinew file", "Open the file that it was made from.");
        }
        const auto header = file.read<Header>();
        if (header.version > kCharacterFileVersion) {
            fail(fmt::format("the file has format version {}, and this Sinew reads up to {}", header.version,
                             kCharacterFileVersion),
                 "Update Sinew.");
        }
        const std::string_view body = file.take(header.body_size);
        if (checksum_of(body) != header.checksum) {
            fail("the file is damaged: its checksum is wrong", "Copy or write it again.");
        }
        Character character;
        Reader{ByteReader(body), header.version}.read(character);
        validate(character);
        if (character.skeleton.size() == 0) {
            fail("the file holds no meshes and no joints", "Write it again from the character.");
        }
        return character;
    });
}

}  // namespace sinew

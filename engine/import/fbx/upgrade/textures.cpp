// A mesh of FBX 6 has a layer element for each use of a texture, such as "LayerElementBumpTextures", which
// picks one of the model's textures for each polygon. Polygons of one material may differ in them.

#include <algorithm>
#include <array>
#include <map>

#include "engine/import/fbx/objects.h"
#include "engine/import/fbx/upgrade/steps.h"

namespace sinew::fbx {
namespace {

constexpr std::string_view kLayerElement = "LayerElement";

/// "Bump" for "LayerElementBumpUV" and the ending "UV". The diffuse colour's is empty.
std::optional<std::string_view> channel_of(const Record& element, std::string_view ending) {
    const std::size_t at = element.name.rfind(ending);
    if (!element.name.starts_with(kLayerElement) || at == std::string_view::npos ||
        at < kLayerElement.size()) {
        return std::nullopt;
    }
    const std::string_view channel = element.name.substr(kLayerElement.size(), at - kLayerElement.size());
    return channel.substr(0, channel.find('_'));
}

std::string property_of_channel(std::string_view channel) {
    if (channel.empty() || channel == "Shininess") {
        return channel.empty() ? "DiffuseColor" : "ShininessExponent";
    }
    return std::string(channel) +
           (channel.ends_with("Factor") || channel == "Bump" || channel == "NormalMap" ? "" : "Color");
}

/// The number of `FbxLayeredTexture::EBlendMode`.
double blend_mode_code(std::string_view name) {
    constexpr auto kModes = std::to_array<std::string_view>(
        {"Translucent", "Add",         "Modulate",    "Modulate2",    "Over",        "Normal",
         "Dissolve",    "Darken",      "ColorBurn",   "LinearBurn",   "DarkerColor", "Lighten",
         "Screen",      "ColorDodge",  "LinearDodge", "LighterColor", "SoftLight",   "HardLight",
         "VividLight",  "LinearLight", "PinLight",    "HardMix",      "Difference",  "Exclusion",
         "Subtract",    "Divide",      "Hue",         "Saturation",   "Color",       "Luminosity",
         "Overlay"});
    return name.empty() ? 0.0 : static_cast<double>(std::ranges::find(kModes, name) - kModes.begin());
}

/// One of a model's materials or textures for each polygon.
class PolygonChoice {
public:
    PolygonChoice(const Record& element, std::string_view list, std::vector<const Object*> offered)
        : offered_(std::move(offered)),
          indices_(element[list].array<std::int32_t>()),
          mapping_(element["MappingInformationType"].text()) {}

    /// Null for none.
    [[nodiscard]] const Object* of(std::size_t polygon) const {
        const std::size_t place = mapping_ == "ByPolygon" ? polygon : 0;
        const std::size_t index =
            indices_.empty() ? place
                             : static_cast<std::size_t>(indices_[std::min(place, indices_.size() - 1)]);
        return mapping_ != "NoMappingInformation" && index < offered_.size() ? offered_[index] : nullptr;
    }

private:
    std::vector<const Object*> offered_;
    std::vector<std::int32_t> indices_;
    std::string_view mapping_;
};

struct TextureUse {
    std::string property;
    const Object* texture = nullptr;
    double blend_mode = 0.0;
    double alpha = 1.0;
    std::string_view uv_set;

    [[nodiscard]] auto key() const { return std::tuple(property, texture->id, blend_mode, alpha); }
    bool operator<(const TextureUse& other) const { return key() < other.key(); }
};

/// What a polygon wears: a material, which may be null, and textures from the bottom up.
using Dress = std::pair<const Object*, std::vector<TextureUse>>;

class TextureUpgrader {
public:
    explicit TextureUpgrader(DocumentEditor& editor) : editor_(editor), graph_(editor.document()) {
        for (Record& object : child_of(editor.document().root, "Objects").children) {
            records_.emplace(id_of(object), &object);
        }
    }

    void upgrade() {
        for (const Object* model : graph_.all_of("Model")) {
            if (const Object* geometry = model->first_part("Geometry", "Mesh")) {
                Record& mesh = *records_.at(geometry->id);
                if (model->first_part("Texture") != nullptr) {
                    dress_polygons(*model, mesh);
                }
                merge_uv_sets(mesh);
            }
        }
        std::erase_if(
            child_of(editor_.document().root, "Connections").children, [&](const Record& connection) {
                return replaced_.contains({connection.value(1).integer, connection.value(2).integer});
            });
    }

private:
    using TextureLayer = std::pair<TextureUse, PolygonChoice>;

    static std::vector<TextureLayer> read_layers(const Object& model, const Record& mesh) {
        std::vector<TextureLayer> layers;
        for (const Record& element : mesh.children) {
            const std::optional<std::string_view> channel = channel_of(element, "Texture");
            if (!channel) {
                continue;
            }
            const auto uvs = std::ranges::find_if(mesh.children, [&](const Record& other) {
                return channel_of(other, "UV") == channel && other.value().integer == element.value().integer;
            });
            layers.emplace_back(
                TextureUse{property_of_channel(*channel), nullptr,
                           blend_mode_code(element["BlendMode"].text()),
                           element["TextureAlpha"] ? element["TextureAlpha"].value().real : 1.0,
                           uvs != mesh.children.end() ? (*uvs)["Name"].text() : ""},
                PolygonChoice(element, "TextureId", model.parts_of("Texture")));
        }
        return layers;
    }

    /// Gives the model a material for each dress, and its polygons the numbers of those.
    void dress_polygons(const Object& model, Record& mesh) {
        const PolygonChoice materials(mesh["LayerElementMaterial"], "Materials", model.parts_of("Material"));
        const std::vector<TextureLayer> layers = read_layers(model, mesh);
        const auto corners = mesh["PolygonVertexIndex"].array<std::int32_t>();
        std::vector<std::int32_t> numbers(
            std::ranges::count_if(corners, [](int corner) { return corner < 0; }));
        std::map<std::vector<const Object*>, std::int32_t> known;
        std::vector<const Object*> worn(layers.size() + 1);
        for (std::size_t polygon = 0; polygon < numbers.size(); ++polygon) {
            std::ranges::transform(layers, worn.begin(),
                                   [&](const auto& layer) { return layer.second.of(polygon); });
            worn.back() =
                materials.of(polygon) != nullptr ? materials.of(polygon) : model.first_part("Material");
            const auto [entry, is_new] = known.try_emplace(worn, known.size());
            if (is_new) {
                editor_.connect(material_for(make_dress(model, mesh, layers, worn)), model.id);
            }
            numbers[polygon] = entry->second;
        }
        for (const Object* material : model.parts_of("Material")) {
            replaced_.emplace(material->id, model.id);
        }
        child_of(mesh, "LayerElementMaterial").children = {
            {"MappingInformationType", {editor_.text("ByPolygon")}}, editor_.array("Materials", numbers)};
    }

    Dress make_dress(const Object& model, const Record& mesh, const std::vector<TextureLayer>& layers,
                     const std::vector<const Object*>& worn) {
        Dress dress{worn.back(), {}};
        for (std::size_t i = 0; i < layers.size(); ++i) {
            TextureUse use = layers[i].first;
            if ((use.texture = worn[i]) == nullptr) {
                continue;
            }
            replaced_.emplace(use.texture->id, model.id);
            name_uv_set(use, mesh);
            const bool is_wired = dress.first != nullptr &&
                                  std::ranges::count(dress.first->parts, use.property, &Link::property) > 0;
            if (!is_wired && std::ranges::count(dress.second, use.key(), &TextureUse::key) == 0) {
                dress.second.push_back(std::move(use));
            }
        }
        return dress;
    }

    /// A texture that names no UV set of the mesh is on that of its layer.
    void name_uv_set(const TextureUse& use, const Record& mesh) {
        const bool names_one = std::ranges::any_of(mesh.children, [&](const Record& element) {
            return channel_of(element, "UV") &&
                   element["Name"].text() == use.texture->properties.text("UVSet");
        });
        // The list is changed in place, so that the graph's pointer to it holds.
        if (Record& texture = *records_.at(use.texture->id); !names_one && texture["Properties70"]) {
            editor_.set_property(texture, "UVSet", editor_.text(use.uv_set));
        }
    }

    /// The first dress of a material is given to the material itself, and each further one to a copy.
    std::int64_t material_for(const Dress& dress) {
        const auto [entry, is_new] =
            materials_.try_emplace(dress, dress.first != nullptr ? dress.first->id : 0);
        if (!is_new) {
            return entry->second;
        }
        if (dress.first == nullptr || !dressed_.insert(dress.first).second) {
            entry->second = copy_material(dress);
        }
        std::map<std::string_view, std::vector<const TextureUse*>> stacks;
        for (const TextureUse& use : dress.second) {
            stacks[use.property].push_back(&use);
        }
        for (const auto& [property, stack] : stacks) {
            editor_.connect(stack.size() == 1 ? stack.front()->texture->id : add_layered_texture(stack),
                            entry->second, property);
        }
        return entry->second;
    }

    std::int64_t copy_material(const Dress& dress) {
        const std::string texture = dress.second.empty() ? "" : dress.second.front().texture->name;
        const std::string name = dress.first == nullptr
                                     ? texture
                                     : dress.first->name + " (" + (texture.empty() ? "bare" : texture) + ")";
        Record& copy = editor_.add_object("Material", name);
        if (dress.first != nullptr) {
            copy.children = dress.first->record->children;
            for (const Link& link : dress.first->parts) {
                editor_.connect(link.object->id, id_of(copy), link.property);
            }
        }
        return id_of(copy);
    }

    std::int64_t add_layered_texture(const std::vector<const TextureUse*>& stack) {
        Record& layered = editor_.add_object("LayeredTexture", stack.front()->texture->name);
        layered.children = {{"BlendModes"}, {"Alphas"}};
        for (const TextureUse* use : stack) {
            editor_.connect(use->texture->id, id_of(layered));
            layered.children[0].values.push_back(real_value(use->blend_mode));
            layered.children[1].values.push_back(real_value(use->alpha));
        }
        return id_of(layered);
    }

    /// Each channel repeats the UV sets that it uses. One of each is kept.
    static void merge_uv_sets(Record& mesh) {
        std::set<std::pair<std::string_view, std::string_view>> sets;
        for (Record& element : mesh.children) {
            const bool is_uv_set = channel_of(element, "UV").has_value();
            if (channel_of(element, "Texture") ||
                (is_uv_set && !sets.emplace(element["Name"].text(), element["UV"].text()).second)) {
                element.name = {};
            } else if (is_uv_set) {
                element.name = "LayerElementUV";
            }
        }
        std::erase_if(mesh.children, [](const Record& element) { return !element; });
    }

    DocumentEditor& editor_;
    ObjectGraph graph_;
    std::unordered_map<std::int64_t, Record*> records_;
    std::map<Dress, std::int64_t> materials_;
    std::set<const Object*> dressed_;
    std::set<std::pair<std::int64_t, std::int64_t>> replaced_;  ///< The part and the owner of connections.
};

}  // namespace

void upgrade_textures(DocumentEditor& editor) {
    TextureUpgrader(editor).upgrade();
}

}  // namespace sinew::fbx

#include "engine/import/fbx/assimp_input.h"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "engine/asset/limits.h"
#include "engine/core/error.h"
#include "engine/import/fbx/binary_writer.h"

namespace sinew::fbx {
namespace {

std::string tagged(std::string_view name, std::string_view type) {
    return std::string(name).append("\0\1", 2).append(type);
}

/// The UV set that the model's first texture asks for, or else the first one.
const Record& choose_uv_set(const Object& model, const Record& geometry) {
    for (const Object* material : model.parts_of("Material")) {
        const Object* texture = material->first_part("Texture");
        for (const Record& layer : geometry.children) {
            if (texture != nullptr && layer.name == "LayerElementUV" &&
                layer["Name"].text() == texture->properties.text("UVSet")) {
                return layer;
            }
        }
    }
    return geometry["LayerElementUV"];
}

class InputWriter {
public:
    std::string write(const ObjectGraph& graph, std::span<const Object* const> models) {
        for (const Object* material : graph.all_of("Material")) {
            material_numbers_.emplace(material, material_numbers_.size());
        }
        out_.open("FBXHeaderExtension");
        out_.leaf("FBXVersion", 7400);
        out_.close();
        write_templates(graph.document().root["Definitions"]);
        out_.open("Objects");
        for (std::size_t i = 0; i < models.size(); ++i) {
            write_model(*models[i], std::to_string(i));
        }
        out_.close();
        out_.open("Connections");
        for (const auto& [part, owner, property] : connections_) {
            out_.open("C", property.empty() ? "OO" : "OP", part, owner);
            if (!property.empty()) {
                out_.add(property);
            }
            out_.close();
        }
        out_.close();
        return std::move(out_).finish();
    }

    bool has_damage = false;

private:
    struct Connection {
        std::int64_t part;
        std::int64_t owner;
        std::string_view property;
    };

    void write_templates(const Record& definitions) {
        out_.open("Definitions");
        out_.leaf("Version", 100);
        for (const Record& definition : definitions.children) {
            if (const Record& defaults = definition["PropertyTemplate"];
                defaults && definition.text() == "Material") {
                out_.open("ObjectType", "Material");
                out_.open("PropertyTemplate", defaults.text());
                write_properties(defaults);
                out_.close();
                out_.close();
            }
        }
        out_.close();
    }

    /// Only numbers, each in the form in which Assimp expects its type.
    void write_properties(const Record& owner, std::int32_t number = 0) {
        out_.open("Properties70");
        for (const Record& property : owner["Properties70"].children) {
            const std::string_view type = property.text(1);
            const auto value = [&](std::size_t i) {
                return property.value(Properties::kFirstValue + i).real;
            };
            const std::size_t count =
                property.values.size() - std::min(property.values.size(), Properties::kFirstValue);
            if (count >= 3) {
                out_.leaf("P", property.text(), "Vector3D", "", "", value(0), value(1), value(2));
            } else if (type == "double" || type == "Number" || type == "Float" || type == "float") {
                out_.leaf("P", property.text(), "double", "", "", value(0));
            } else if (type == "Bool" || type == "bool") {
                out_.leaf("P", property.text(), "bool", "", "", value(0) != 0 ? 1 : 0);
            } else if (type == "Integer" || type == "int" || type == "enum") {
                out_.leaf("P", property.text(), "int", "", "",
                          static_cast<std::int32_t>(property.value(Properties::kFirstValue).integer));
            }
        }
        out_.leaf("P", "Number", "int", "", "", number);
        out_.close();
    }

    void write_model(const Object& model, const std::string& name) {
        out_.open("Model", model.id, tagged(name, "Model"), "Mesh");
        out_.leaf("Version", 232);
        out_.close();
        connections_.push_back({model.id, 0, {}});
        // Each instance gets a geometry of its own, since Assimp would give them all the first one's
        // materials.
        const std::int64_t geometry_id = next_geometry_id_++;
        write_geometry(model, *geometry_of(model)->record, geometry_id);
        connections_.push_back({geometry_id, model.id, {}});
        for (const Object* material : model.parts_of("Material")) {
            connections_.push_back({material->id, model.id, {}});
            if (written_.insert(material).second) {
                write_material(*material);
            }
        }
    }

    void write_material(const Object& material) {
        out_.open("Material", material.id, tagged(material.name, "Material"), "");
        out_.leaf("ShadingModel", (*material.record)["ShadingModel"].text());
        write_properties(*material.record, material_numbers_.at(&material));
        out_.close();
        for (const Link& link : material.parts) {
            // Of a layered texture, the first layer is shown.
            const Object* texture =
                link.object->type == "Texture" ? link.object : link.object->first_part("Texture");
            if (texture == nullptr || link.property.empty()) {
                continue;
            }
            connections_.push_back({texture->id, material.id, link.property});
            if (written_.insert(texture).second) {
                out_.open("Texture", texture->id, tagged("", "Texture"), "");
                out_.leaf("RelativeFilename", std::to_string(texture->id));
                out_.close();
            }
        }
    }

    template <class Element>
    void write_array(std::string_view name, const Record& array) {
        const Value& value = array.value();
        const bool is_real = value.element == 'd' || value.element == 'f';
        const bool suits_assimp = std::is_integral_v<Element> ? value.element == 'i' : is_real;
        if (suits_assimp && !value.deflated) {
            out_.leaf(name, value);
            return;
        }
        // Assimp inflates with zlib, which is slower, and takes what it can of a damaged array.
        Result<std::vector<Element>> elements = catching({}, [&] { return array.array<Element>(); });
        if (!elements && suits_assimp) {
            has_damage = true;
            out_.leaf(name, value);
        } else {
            const std::vector<Element> whole = std::move(elements).or_throw();
            out_.leaf(name, std::span(whole));
        }
    }

    /// `values` is the name of the layer's data; its indices bear the same name with "Index" added.
    void write_layer(const Record& layer, const std::string& values, std::int32_t slot) {
        if (layer[values].value().integer == 0) {
            return;
        }
        const std::string_view mapping = layer["MappingInformationType"].text();
        const std::string index_name = values == "Colors" ? "ColorIndex" : values + "Index";
        const bool is_indexed = layer["ReferenceInformationType"].text().starts_with("Index");
        const bool is_material = values == "Materials";
        out_.open(layer.name, slot);
        out_.leaf("MappingInformationType",
                  mapping == "ByVertex" || mapping == "ByControlPoint" ? "ByVertice" : mapping);
        out_.leaf("ReferenceInformationType",
                  is_material || (is_indexed && layer[index_name]) ? "IndexToDirect" : "Direct");
        if (is_material) {
            write_array<std::int32_t>(values, layer[values]);
        } else {
            write_array<float>(values, layer[values]);
        }
        if (is_indexed && layer[index_name]) {
            write_array<std::int32_t>(index_name, layer[index_name]);
        }
        out_.close();
        layers_.emplace_back(layer.name, slot);
    }

    /// A mesh that does not say which polygon has which material wears its first.
    void write_first_material_layer() {
        constexpr std::array<std::int32_t, 1> kFirst = {0};
        out_.open("LayerElementMaterial", 0);
        out_.leaf("MappingInformationType", "AllSame");
        out_.leaf("ReferenceInformationType", "IndexToDirect");
        out_.leaf("Materials", std::span<const std::int32_t>(kFirst));
        out_.close();
        layers_.emplace_back("LayerElementMaterial", 0);
    }

    void write_point_numbers(std::size_t count) {
        std::vector<float> numbers;
        numbers.reserve(2 * count);
        for (std::uint32_t point = 0; point < count; ++point) {
            const std::uint32_t row = point / kPointsPerRow;
            numbers.insert(numbers.end(),
                           {static_cast<float>(point % kPointsPerRow), static_cast<float>(row)});
        }
        out_.open("LayerElementUV", 0);
        out_.leaf("MappingInformationType", "ByVertice");
        out_.leaf("ReferenceInformationType", "Direct");
        out_.leaf("UV", std::span<const float>(numbers));
        out_.close();
        layers_.emplace_back("LayerElementUV", 0);
    }

    void write_geometry(const Object& model, const Record& geometry, std::int64_t id) {
        const std::size_t points = geometry["Vertices"].value().integer / 3;
        point_total_ += points;
        limits::require_at_most(point_total_, limits::kVertices, "vertices");
        out_.open("Geometry", id, tagged("", "Geometry"), "Mesh");
        write_array<float>("Vertices", geometry["Vertices"]);
        write_array<std::int32_t>("PolygonVertexIndex", geometry["PolygonVertexIndex"]);
        layers_.clear();
        write_point_numbers(points);
        for (std::int32_t slot = 1; const Record* set : uv_sets_of(model)) {
            write_layer(*set, "UV", slot++);
        }
        write_layer(geometry["LayerElementNormal"], "Normals", 0);
        write_layer(geometry["LayerElementColor"], "Colors", 0);
        write_layer(geometry["LayerElementMaterial"], "Materials", 0);
        if (layers_.back().first != "LayerElementMaterial") {
            write_first_material_layer();
        }
        if (geometry["LayerElementTangent"] && geometry["LayerElementBinormal"]) {
            write_layer(geometry["LayerElementTangent"], "Tangents", 0);
            write_layer(geometry["LayerElementBinormal"], "Binormals", 0);
        }
        out_.open("Layer", 0);
        for (const auto& [type, slot] : layers_) {
            out_.open("LayerElement");
            out_.leaf("Type", type);
            out_.leaf("TypedIndex", slot);
            out_.close();
        }
        out_.close();
        out_.close();
    }

    BinaryWriter out_;
    std::vector<Connection> connections_;
    std::vector<std::pair<std::string_view, std::int32_t>> layers_;
    std::unordered_set<const Object*> written_;
    std::unordered_map<const Object*, std::int32_t> material_numbers_;
    std::int64_t next_geometry_id_ = std::int64_t{0x51E3}
                                     << 48U;  ///< Far from the addresses that exporters use as ids.
    std::size_t point_total_ = 0;
};

}  // namespace

const Object* geometry_of(const Object& model) {
    const Object* geometry = model.first_part("Geometry", "Mesh");
    const auto has = [&](std::string_view array) {
        const Value& value = (*geometry->record)[array].value();
        return value.is_array() && value.integer > 0;
    };
    return geometry != nullptr && has("Vertices") && has("PolygonVertexIndex") ? geometry : nullptr;
}

std::vector<const Record*> uv_sets_of(const Object& model) {
    constexpr std::size_t kMostSets = 7;  // Assimp has eight channels.
    const Record& geometry = *geometry_of(model)->record;
    const Record& chosen = choose_uv_set(model, geometry);
    std::vector<const Record*> sets;
    for (const Record& layer : geometry.children) {
        if (layer.name == "LayerElementUV" && layer["UV"].value().integer > 0) {
            sets.insert(&layer == &chosen ? sets.begin() : sets.end(), &layer);
        }
    }
    sets.resize(std::min(sets.size(), kMostSets));
    return sets;
}

std::string write_assimp_input(const ObjectGraph& graph, std::span<const Object* const> models,
                               bool* has_damage) {
    InputWriter writer;
    std::string bytes = writer.write(graph, models);
    if (has_damage != nullptr) {
        *has_damage = writer.has_damage;
    }
    return bytes;
}

}  // namespace sinew::fbx

#include "engine/import/fbx/objects.h"

#include <algorithm>
#include <array>
#include <functional>
#include <map>

#include "engine/import/fbx/upgrade/steps.h"

namespace sinew::fbx {
namespace {

constexpr auto kRealLists =
    std::to_array<std::string_view>({"Binormals", "BlendWeights", "Colors", "Normals", "Tangents",
                                     "Transform", "TransformLink", "UV", "Vertices", "Weights"});
constexpr auto kIndexLists =
    std::to_array<std::string_view>({"BinormalsIndex", "ColorIndex", "Indexes", "Materials", "NormalsIndex",
                                     "PolygonVertexIndex", "TangentsIndex", "TextureId", "UVIndex"});

template <class T>
void pack(Record& list, DocumentEditor& editor) {
    if (!list.value().is_array()) {
        std::vector<T> elements(list.values.size());
        std::ranges::transform(list.values, elements.begin(), [](const Value& value) {
            return std::is_integral_v<T> ? static_cast<T>(value.integer) : static_cast<T>(value.real);
        });
        list = editor.array(list.name, elements);
    }
}

/// A property gains a label, between its type and its flags.
void upgrade_properties(Record& list) {
    list.name = "Properties70";
    for (Record& property : list.children) {
        property.name = "P";
        if (property.values.size() >= 2) {
            property.values.insert(property.values.begin() + 2, Value{.kind = Value::Kind::Text});
        }
    }
}

void upgrade_contents(Record& owner, DocumentEditor& editor) {
    for (Record& record : owner.children) {
        if (record.name == "Properties60") {
            upgrade_properties(record);
        } else if (std::ranges::count(kRealLists, record.name) > 0) {
            pack<double>(record, editor);
        } else if (std::ranges::count(kIndexLists, record.name) > 0) {
            pack<std::int32_t>(record, editor);
        } else {
            upgrade_contents(record, editor);
        }
    }
}

/// The first materials have only the products of each colour and its factor.
void upgrade_material(Record& material, DocumentEditor& editor) {
    for (const std::string_view color : {"DiffuseColor", "EmissiveColor", "SpecularColor"}) {
        const bool is_stated = Properties(material).sets(color);
        for (Record& property : child_of(material, "Properties70").children) {
            if (!is_stated && property.text() == color.substr(0, color.find("Color"))) {
                property.values.front() = editor.text(color);
            }
        }
    }
}

bool belongs_to_geometry(const Record& record) {
    return record.name == "Vertices" || record.name == "PolygonVertexIndex" || record.name == "Shape" ||
           record.name.starts_with("Layer");
}

void split_geometry(Record& model, LegacyObject& entry, DocumentEditor& editor) {
    const bool is_old_surface = model.text(2) == "Nurb" || model.text(2) == "Patch";
    if (!model["Vertices"] && !is_old_surface) {
        return;
    }
    Record& geometry = editor.add_object("Geometry", "", is_old_surface ? "Nurbs" : "Mesh");
    editor.connect(entry.geometry = id_of(geometry), id_of(model));
    const auto moved =
        std::stable_partition(model.children.begin(), model.children.end(), std::not_fn(belongs_to_geometry));
    std::move(moved, model.children.end(), std::back_inserter(geometry.children));
    model.children.erase(moved, model.children.end());
    for (const Record& record : geometry.children) {
        if (record.name == "Shape") {
            entry.shapes.insert(record.text());
        }
    }
    std::vector<Record>& weights = child_of(geometry, "Properties70").children;
    std::ranges::copy_if(
        model["Properties70"].children, std::back_inserter(weights),
        [&](const Record& property) { return entry.shapes.contains(without_shape_suffix(property.text())); });
}

class Connector {
public:
    Connector(const LegacyObjects& objects, DocumentEditor& editor) : objects_(objects), editor_(editor) {
        for (const Record& object : editor.document().root["Objects"].children) {
            records_.emplace(id_of(object), &object);
        }
    }

    void connect(const Record& connection) {
        const auto part = objects_.find(connection.text(1));
        const auto owner = objects_.find(connection.text(2));
        const bool is_scene = connection.text(2) == "Model::Scene" ||
                              connection.text(2) == std::string_view("Scene\0\1Model", 12);
        if (part == objects_.end() || (connection.text() != "OO" && connection.text() != "OP")) {
            return;
        }
        if (is_scene) {
            editor_.connect(part->second.id, 0);
        } else if (owner != objects_.end() && owner->second.geometry != 0 &&
                   records_.at(part->second.id)->name == "Deformer") {
            editor_.connect(part->second.id, owner->second.geometry);
            deformed_.insert(owner->second.id);
            deformers_.emplace(mesh_name(owner->second), part->second.id);
        } else if (owner != objects_.end()) {
            editor_.connect(part->second.id, owner->second.id, connection.text(3));
        }
    }

    /// Each instance repeats the mesh under one name, and only the first is connected to its deformers.
    void deform_instances() {
        for (const auto& entry : objects_) {
            const LegacyObject& model = entry.second;
            if (model.geometry != 0 && !deformed_.contains(model.id) && !mesh_name(model).empty()) {
                const auto [first, last] = deformers_.equal_range(mesh_name(model));
                std::for_each(first, last,
                              [&](const auto& one) { editor_.connect(one.second, model.geometry); });
            }
        }
    }

private:
    [[nodiscard]] std::string_view mesh_name(const LegacyObject& model) const {
        return (*records_.at(model.id))["NodeAttributeName"].text();
    }

    const LegacyObjects& objects_;
    DocumentEditor& editor_;
    std::unordered_map<std::int64_t, const Record*> records_;
    std::set<std::int64_t> deformed_;
    std::multimap<std::string_view, std::int64_t> deformers_;
};

}  // namespace

LegacyObjects upgrade_objects(DocumentEditor& editor) {
    Record& root = editor.document().root;
    LegacyObjects objects;
    for (Record& object : child_of(root, "Objects").children) {
        upgrade_contents(object, editor);
        object.values.insert(object.values.begin(), editor.new_id());
        LegacyObject entry{id_of(object)};
        if (object.name == "Model") {
            split_geometry(object, entry, editor);
        } else if (object.name == "Material") {
            upgrade_material(object, editor);
        }
        objects.emplace(object.text(1), std::move(entry));
    }
    Connector connector(objects, editor);
    for (const Record& connection : std::exchange(child_of(root, "Connections").children, {})) {
        connector.connect(connection);
    }
    connector.deform_instances();
    return objects;
}

}  // namespace sinew::fbx

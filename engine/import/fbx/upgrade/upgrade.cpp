#include "engine/import/fbx/upgrade/upgrade.h"

#include <algorithm>

#include "engine/core/text.h"
#include "engine/import/fbx/objects.h"
#include "engine/import/fbx/upgrade/steps.h"

namespace sinew::fbx {
namespace {

/// FBX 6 keeps its settings among the objects, and before 2010 its frame rate apart from them, as text.
void upgrade_settings(DocumentEditor& editor) {
    constexpr std::int64_t kCustomTimeMode = 14;
    Record& root = editor.document().root;
    Record settings{"GlobalSettings", {}, root["Objects"]["GlobalSettings"].children};
    const Value& stated = root["Version5"]["Settings"]["FrameRate"].value();
    const double rate = stated.is_number() ? stated.real : parse_number(stated.bytes).value_or(0.0);
    if (Properties(settings).integer("TimeMode", 0) == 0 && rate > 0.0) {
        const double ntsc = std::round(rate) * 1000.0 / 1001.0;
        editor.set_property(settings, "TimeMode", integer_value(kCustomTimeMode));
        editor.set_property(settings, "CustomFrameRate",
                            real_value(std::abs(rate - ntsc) < 2e-4 * rate ? ntsc : rate));
    }
    root.children.push_back(std::move(settings));
}

/// Up to FBX 7.1 a geometry holds its shapes, and has a property for the weight of each.
bool holds_shapes(const Record& object) {
    return object.name == "Geometry" && object["Shape"];
}

void lift_shapes(Record& geometry, DocumentEditor& editor) {
    std::unordered_map<std::string_view, Value> percents;
    for (const Record& property : geometry["Properties70"].children) {
        percents.emplace(without_shape_suffix(property.text()), property.value(Properties::kFirstValue));
    }
    const std::int64_t deformer = id_of(editor.add_object("Deformer", "", "BlendShape"));
    editor.connect(deformer, id_of(geometry));
    for (Record& inner : geometry.children) {
        if (inner.name == "Shape") {
            Record& channel = editor.add_object("Deformer", inner.text(), "BlendShapeChannel");
            editor.set_property(channel, "DeformPercent", percents[inner.text()]);
            editor.connect(id_of(channel), deformer);
            Record& shape = editor.add_object("Geometry", inner.text(), "Shape");
            shape.children = std::move(inner.children);
            editor.connect(id_of(shape), id_of(channel));
        }
    }
}

}  // namespace

void upgrade_document(Document& document, Unread& unread) {
    if (document.version != 0 && document.version < 7000) {
        DocumentEditor editor(document);
        const LegacyObjects objects = upgrade_objects(editor);
        upgrade_takes(objects, editor, unread);
        editor.finish();
        upgrade_textures(editor);
        editor.finish();
        upgrade_settings(editor);
    }
    if (std::ranges::none_of(document.root["Objects"].children, holds_shapes)) {
        return;
    }
    DocumentEditor editor(document);
    for (Record& object : child_of(document.root, "Objects").children) {
        if (holds_shapes(object)) {
            lift_shapes(object, editor);
        }
    }
    editor.finish();
}

}  // namespace sinew::fbx

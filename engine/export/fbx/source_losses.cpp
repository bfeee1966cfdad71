#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/export/fbx/parts.h"
#include "engine/import/fbx/upgrade/upgrade.h"

namespace sinew::fbx_export {
namespace {

/// The flags say "U" for a user's property, and "H" if it is hidden.
void add_custom_properties(const fbx::Record& model, std::vector<std::string>& names) {
    constexpr auto kOfExporters = std::to_array<std::string_view>(
        {"DefaultAttributeIndex", "currentUVSet", "lockInfluenceWeights", "liw"});
    for (const fbx::Record& property : model["Properties70"].children) {
        const std::string_view flags = property.text(3);
        const bool is_blank =
            property.value(4).kind == fbx::Value::Kind::Text && trim(property.text(4)).empty();
        const std::string name = to_utf8(property.text());
        if (flags.find('U') != std::string_view::npos && flags.find('H') == std::string_view::npos &&
            !is_blank && std::ranges::count(kOfExporters, name) + std::ranges::count(names, name) == 0) {
            names.push_back(name);
        }
    }
}

bool has_larger_faces(const fbx::Record& geometry) {
    const std::vector<std::int32_t> corners = geometry["PolygonVertexIndex"].array<std::int32_t>();
    return 3 * std::ranges::count_if(corners, [](std::int32_t corner) { return corner < 0; }) <
           std::ssize(corners);
}

void report_objects(const fbx::Record& objects, bool has_meshes, DocumentBuilder& document) {
    std::vector<std::string> custom;
    for (const fbx::Record& object : objects.children) {
        if (object.name == "Model") {
            add_custom_properties(object, custom);
        }
        if (has_meshes && has_larger_faces(object)) {
            document.report("Quads and larger faces are written as triangles.");
        }
        if (has_meshes && std::ranges::count(object.children, "LayerElementUV", &fbx::Record::name) > 1) {
            document.report(
                fmt::format("UV sets are named {} and so on, and the one that the textures use is first.",
                            uv_set_name(0)));
        }
    }
    if (!custom.empty()) {
        document.report(fmt::format("Custom properties are left out: {}.", list_names(custom)));
    }
}

}  // namespace

void report_source_losses(const Path& source, bool has_meshes, DocumentBuilder& document) {
    if (lower_extension(source) != ".fbx") {
        return;
    }
    const Status compared = catching(source.filename().string(), [&] {
        const std::string bytes = read_file(source, limits::kFileBytes).or_throw();
        fbx::Document parsed = fbx::parse_document(bytes);
        Unread known;
        fbx::upgrade_document(parsed, known);
        report_objects(parsed.root["Objects"], has_meshes, document);
        return Done{};
    });
    if (!compared) {
        document.report(
            "Any quads and custom properties are left out. The source cannot be read again to name them: " +
            compared.error().message());
    }
}

}  // namespace sinew::fbx_export

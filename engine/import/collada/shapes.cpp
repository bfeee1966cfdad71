#include "engine/import/collada/shapes.h"

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include <glm/gtc/type_ptr.hpp>

namespace sinew::collada {
namespace {

pugi::xml_node source_of(const Document& document, pugi::xml_node element) {
    return document.find(element.attribute("source").value());
}

std::vector<double> positions_of(const Document& document, pugi::xml_node geometry) {
    return numbers_of(document.input(geometry.child("mesh").child("vertices"), "POSITION"));
}

/// The geometry or the morph that a node shows.
pugi::xml_node under_skin(const Document& document, pugi::xml_node node) {
    const pugi::xml_node instance = node.child("instance_controller").empty()
                                        ? node.child("instance_geometry")
                                        : node.child("instance_controller");
    const pugi::xml_node used = document.find(instance.attribute("url").value());
    return used.child("skin").empty() ? used : source_of(document, used.child("skin"));
}

std::vector<std::uint32_t> corner_points_of(pugi::xml_node geometry) {
    std::vector<std::uint32_t> points;
    for (const pugi::xml_node polygons : geometry.child("mesh").children()) {
        std::size_t stride = 1;
        for (const pugi::xml_node input : polygons.children("input")) {
            stride = std::max(stride, std::size_t{input.attribute("offset").as_uint()} + 1);
        }
        const unsigned offset =
            polygons.find_child_by_attribute("input", "semantic", "VERTEX").attribute("offset").as_uint();
        for (const pugi::xml_node list : polygons.children("p")) {
            const std::vector<double> indices = numbers_of(list);
            for (std::size_t i = offset; i < indices.size(); i += stride) {
                points.push_back(indices[i] >= 0 && indices[i] < 1e9 ? static_cast<std::uint32_t>(indices[i])
                                                                     : 0);
            }
        }
    }
    return points;
}

}  // namespace

std::string without_morphs(std::string_view text) {
    Document document(text);
    return without_morphs(document);
}

std::string without_morphs(Document& document) {
    std::vector<std::pair<pugi::xml_attribute, std::string>> old_links;
    for (const auto& [element, link] : {std::pair("skin", "source"), {"instance_controller", "url"}}) {
        for (const pugi::xml_node user : descendants(document.root(), element)) {
            if (const pugi::xml_node morph = document.find(user.attribute(link).value()).child("morph")) {
                old_links.emplace_back(user.attribute(link), user.attribute(link).value());
                user.attribute(link) = morph.attribute("source").value();
            }
        }
    }
    std::map<pugi::xml_node, std::string> old_names;
    for (const pugi::xml_node morph : descendants(document.root(), "morph")) {
        old_names.emplace(morph.parent(), morph.parent().name());
        morph.parent().set_name("unused");
    }
    std::ostringstream edited;
    document.root().print(edited, "", pugi::format_raw);
    for (auto& [link, value] : old_links) {
        link = value.c_str();
    }
    for (const auto& [controller, name] : old_names) {
        pugi::xml_node(controller).set_name(name.c_str());
    }
    return std::move(edited).str();
}

/// By the format, a skin or an instance names the morph. Blender's name only the geometry that it is for.
pugi::xml_node morph_of(const Document& document, pugi::xml_node node) {
    const pugi::xml_node used = under_skin(document, node);
    if (used.empty() || !used.child("morph").empty()) {
        return used.child("morph");
    }
    return document.root()
        .child("library_controllers")
        .find_child(
            [&](pugi::xml_node controller) { return source_of(document, controller.child("morph")) == used; })
        .child("morph");
}

std::vector<std::uint32_t> corner_points(const Document& document, pugi::xml_node morph) {
    return corner_points_of(source_of(document, morph));
}

pugi::xml_node geometry_shown_by(const Document& document, pugi::xml_node node) {
    const pugi::xml_node morph = morph_of(document, node);
    return morph.empty() ? under_skin(document, node) : source_of(document, morph);
}

std::vector<std::uint32_t> node_corner_points(const Document& document, pugi::xml_node node) {
    return corner_points_of(geometry_shown_by(document, node));
}

void read_shapes(const Document& document, pugi::xml_node morph, std::span<const std::uint32_t> points,
                 Mesh& mesh, Character& character) {
    const std::vector<double> base = positions_of(document, source_of(document, morph));
    const bool is_relative = std::string_view(morph.attribute("method").value()) == "RELATIVE";
    const std::vector<std::string_view> ids =
        words_of(document.input(morph.child("targets"), "MORPH_TARGET"));
    std::vector<double> weights = numbers_of(document.input(morph.child("targets"), "MORPH_WEIGHT"));
    weights.resize(ids.size());
    for (std::size_t shape = 0; shape < ids.size(); ++shape) {
        const pugi::xml_node geometry = document.find(ids[shape]);
        const std::vector<double> shaped = positions_of(document, geometry);
        MorphTarget target;
        for (std::uint32_t vertex = 0; vertex < points.size(); ++vertex) {
            const std::size_t at = 3 * std::size_t{points[vertex]};
            if (at + 3 > std::min(base.size(), shaped.size())) {
                continue;
            }
            const glm::vec3 moved =
                glm::make_vec3(&shaped[at]) - (is_relative ? glm::dvec3(0.0) : glm::make_vec3(&base[at]));
            if (moved != glm::vec3(0.0F)) {
                target.deltas.push_back({vertex, moved});
            }
        }
        const std::string_view name = geometry.attribute("name").value();
        mesh.morphs.push_back({character.add({.kind = PropertyKind::MorphWeight,
                                              .name = std::string(name.empty() ? ids[shape] : name),
                                              .owner = mesh.name,
                                              .rest = static_cast<float>(weights[shape])}),
                               {std::move(target)}});
    }
}

}  // namespace sinew::collada

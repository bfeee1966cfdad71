#include "engine/import/gltf/extensions.h"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

namespace sinew::gltf {
namespace {

/// Each that Sinew reads, with the list in whose objects it does so. An empty one stands for any.
constexpr auto kUnderstood = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"EXT_meshopt_compression", ""},
     {"EXT_texture_webp", "textures"},
     {"KHR_animation_pointer", "animations"},
     {"KHR_draco_mesh_compression", "meshes"},
     {"KHR_lights_punctual", ""},  // Its lights are counted as not shown.
     {"KHR_materials_emissive_strength", "materials"},
     {"KHR_materials_ior", "materials"},
     {"KHR_materials_pbrSpecularGlossiness", "materials"},
     {"KHR_materials_specular", "materials"},
     {"KHR_materials_transmission", "materials"},
     {"KHR_materials_unlit", "materials"},
     {"KHR_mesh_quantization", ""},
     {"KHR_node_visibility", "nodes"},
     {"KHR_texture_transform", "materials"},
     {"MSFT_texture_dds", "textures"},
     {"VRM", "extensions"},
     {"VRMC_springBone", "extensions"},
     {"VRMC_vrm", "extensions"},
     {"VRMC_vrm_animation", "extensions"}});

std::string_view remedy_for(const std::string& name) {
    if (name == "KHR_texture_basisu") {
        return "Sinew does not read KTX2 images, and shows their fallbacks if there are any. Export them as "
               "PNG, JPEG or WebP.";
    }
    if (name == "VRMC_materials_mtoon") {
        return kMtoonIsUnlit;
    }
    return "The rest is shown as core glTF describes it.";
}

/// The names under every "extensions" within `top`, but for what an unknown one or an "extras" holds.
std::set<std::string> extensions_within(const Json& top) {
    std::set<std::string> names;
    for (std::vector<const Json*> pending = {&top}; !pending.empty();) {
        const Json& value = *pending.back();
        pending.pop_back();
        for (const auto& child : value.items()) {
            if (child.key() == "extensions" && child.value().is_object()) {
                for (const auto& entry : child.value().items()) {
                    names.insert(entry.key());
                    if (is_understood(entry.key())) {
                        pending.push_back(&entry.value());
                    }
                }
            } else if (child.key() != "extras" && child.value().is_structured()) {
                pending.push_back(&child.value());
            }
        }
    }
    return names;
}

/// Whether anything within the object has extras, but for what an export passes on whole.
bool has_inner_extras(const Json& top) {
    for (std::vector<const Json*> pending = {&top}; !pending.empty();) {
        const Json& value = *pending.back();
        pending.pop_back();
        if (&value != &top && value.contains("extras")) {
            return true;
        }
        for (const auto& child : value.items()) {
            if (child.value().is_structured() && child.key() != "extras" &&
                !is_kept_for_export(child.key())) {
                pending.push_back(&child.value());
            }
        }
    }
    return false;
}

void note_unused_materials(const Json& root, Character& character) {
    std::set<int> used;
    for (const Json& mesh : member(root, "meshes")) {
        for (const Json& primitive : member(mesh, "primitives")) {
            used.insert(index_in(member(primitive, "material")));
        }
    }
    const Json& materials = member(root, "materials");
    for (int i = 0; i < std::ssize(materials); ++i) {
        if (!used.contains(i)) {
            character.metadata.extras.push_back({.owner = Extras::Owner::UnusedMaterial,
                                                 .json = text_in(member(element(materials, i), "name"))});
        }
    }
}

}  // namespace

bool is_understood(std::string_view name, std::string_view list) {
    return std::ranges::any_of(kUnderstood, [&](const auto& known) {
        return known.first == name && (list.empty() || known.second.empty() || known.second == list);
    });
}

void report_extensions(const Json& root, Unread& unread, Character& character) {
    std::set<std::string> required;
    for (const Json& name : member(root, "extensionsRequired")) {
        if (!is_understood(text_in(name)) && required.insert(text_in(name)).second) {
            character.warn(
                "required-extension",
                fmt::format("The file requires the extension {}, which Sinew does not read, so it may "
                            "look wrong. {}",
                            text_in(name), remedy_for(text_in(name))));
        }
    }
    const auto report = [&](const std::string& name, std::string_view list, const std::string& owner) {
        if (!is_understood(name, list) && !required.contains(name)) {
            unread.add("the extension " + name, owner, remedy_for(name));
        }
    };
    for (const auto& list : root.items()) {
        if (list.key() == "extensions" && list.value().is_object()) {
            for (const auto& entry : list.value().items()) {
                report(entry.key(), "extensions", "");
            }
        } else if (list.key() != "extras") {
            for (const Json& object : list.value().is_array()
                                          ? std::span(list.value().get_ref<const Json::array_t&>())
                                          : std::span(&list.value(), 1)) {
                for (const std::string& name : extensions_within(object)) {
                    report(name, list.key(), text_in(member(object, "name")));
                }
            }
        }
    }
    for (const Json& name : member(root, "extensionsUsed")) {
        report(text_in(name), "", "");
    }
}

bool is_kept_for_export(const std::string& name) {
    return (name.starts_with("KHR_materials_") || name == "VRMC_materials_mtoon") && !is_understood(name);
}

void keep_extras(const Json& object, Extras entry, Character& character) {
    if (const Json& extras = member(object, "extras"); !extras.is_null()) {
        entry.json = extras.dump();
        character.metadata.extras.push_back(std::move(entry));
    }
}

void read_metadata(const Json& root, Character& character) {
    character.metadata.copyright = text_in(member(member(root, "asset"), "copyright"));
    keep_extras(root, {Extras::Owner::Document}, character);
    keep_extras(member(root, "asset"), {Extras::Owner::Asset}, character);
    keep_extras(element(member(root, "scenes"), std::max(index_in(member(root, "scene")), 0)),
                {Extras::Owner::Scene}, character);
    for (int clip = 0; clip < std::ssize(character.clips); ++clip) {
        keep_extras(element(member(root, "animations"), clip),
                    {Extras::Owner::Clip, static_cast<std::uint32_t>(clip)}, character);
    }
    for (const char* list : {"accessors", "buffers", "bufferViews", "images", "samplers", "textures"}) {
        if (std::ranges::any_of(member(root, list),
                                [](const Json& object) { return object.contains("extras"); })) {
            character.metadata.extras.push_back({.owner = Extras::Owner::Other, .json = list});
        }
    }
    for (const std::string list : {"animations", "materials"}) {
        if (std::ranges::any_of(member(root, list), has_inner_extras)) {
            character.metadata.extras.push_back({.owner = Extras::Owner::Other, .json = "parts of " + list});
        }
    }
    note_unused_materials(root, character);
}

}  // namespace sinew::gltf

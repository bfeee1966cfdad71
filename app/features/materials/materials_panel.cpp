#include <fmt/core.h>

#include "app/features/materials/materials.h"
#include "engine/math/srgb.h"

namespace sinew {
namespace {

constexpr int kThumbnailSide = 128;

void color_row(std::string_view name, const glm::vec3& linear) {
    const glm::ivec3 bytes(srgb_byte(linear.r), srgb_byte(linear.g), srgb_byte(linear.b));
    const float strength = std::max({linear.r, linear.g, linear.b});
    const std::string text = strength > 1.0F
                                 ? fmt::format("{:.3g}, {:.3g}, {:.3g}", linear.r, linear.g, linear.b)
                                 : fmt::format("#{:02X}{:02X}{:02X}", bytes.r, bytes.g, bytes.b);
    const ImVec2 chip = ImGui::GetCursorScreenPos() +
                        ImVec2(ImGui::GetContentRegionAvail().x - text_size(text).x - points(22), points(1));
    ImGui::GetWindowDrawList()->AddRectFilled(chip, chip + ImVec2(points(14), points(14)),
                                              IM_COL32(bytes.r, bytes.g, bytes.b, 255), points(3));
    figure_row(name, text);
}

/// Those that are seldom set are listed only if they are.
void draw_factors(const Material& material) {
    const Material usual;
    const auto number = [](std::string_view name, float value, bool is_listed = true) {
        if (is_listed) {
            figure_row(name, fmt::format("{:.3g}", value));
        }
    };
    color_row("Base colour", material.base_color);
    number("Roughness", material.roughness);
    number("Metal", material.metallic);
    if (material.emissive != usual.emissive) {
        color_row("Emissive", material.emissive);
    }
    if (material.specular_color != usual.specular_color) {
        color_row("Specular colour", material.specular_color);
    }
    number("Specular weight", material.specular_weight, material.specular_weight != usual.specular_weight);
    number("Index of refraction", material.ior, material.ior != usual.ior);
    number("Transmission", material.transmission, material.transmission > 0.0F);
    number("Normal strength", material.normal_strength, material.has_map(MapRole::Normal));
    number("Bump height", material.bump_height, material.has_map(MapRole::Bump));
    number("Occlusion strength", material.occlusion_strength, material.has_map(MapRole::Occlusion));
    number("Opacity", material.base_color.a, material.alpha_mode != AlphaMode::Opaque);
    figure_row("Alpha", material.alpha_mode == AlphaMode::Mask
                            ? fmt::format("cut at {:.2g}", material.alpha_cutoff)
                            : (material.alpha_mode == AlphaMode::Blend ? "blended" : "opaque"));
    figure_row("Drawn",
               fmt::format("{}{}{}", material.is_double_sided ? "on both sides" : "on the front",
                           material.is_unlit ? ", unlit" : "", material.is_flat_shaded ? ", flat" : ""));
}

void draw_users(Document& document, std::uint32_t material) {
    const Character& character = document.scene.character();
    bool is_used = false;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    for (std::size_t index = 0; index < character.meshes.size(); ++index) {
        const Mesh& mesh = character.meshes[index];
        std::size_t triangles = 0;
        for (const MeshSection& section : mesh.sections) {
            triangles += section.material == material ? section.index_count / 3 : 0;
        }
        is_used = is_used || triangles > 0;
        const bool is_selected = document.selection.mesh == index;
        if (triangles > 0 && list_row("user", static_cast<int>(index),
                                      {icon::kMesh, mesh.name, counted(triangles, "tri"), is_selected})) {
            document.select_joint(is_selected ? std::nullopt : std::optional(mesh.joint));
            document.selection.mesh = is_selected ? std::nullopt : std::optional(index);
            document.selection.material = material;
        }
    }
    ImGui::PopStyleVar();
    if (!is_used) {
        small_hint("No mesh uses it.");
    }
}

void draw_material_list(Document& document, std::uint32_t& chosen) {
    const Character& character = document.scene.character();
    const auto count = static_cast<int>(character.materials.size());
    int& revealed = *ImGui::GetStateStorage()->GetIntRef(ImGui::GetID("revealed"), -1);
    const int reveal =
        std::exchange(revealed, static_cast<int>(chosen)) != static_cast<int>(chosen) ? revealed : -1;
    const auto draw_row = [&](int index) {
        const Material& material = character.materials[index];
        const std::vector<MaterialMap> maps = maps_of(material);
        const auto lacking =
            std::ranges::count(maps, kNoImage, [](const MaterialMap& one) { return one.map->image; });
        const std::string detail = counted(maps.size(), "map");
        if (list_row("material", index,
                     {lacking > 0 ? icon::kWarning : icon::kPicture,
                      material.name.empty() ? "(no name)" : material.name, detail,
                      index == static_cast<int>(chosen)})) {
            document.selection.material = chosen = index;
        }
    };
    scrolling_rows("materials", count, reveal, draw_row,
                   row_height() * std::min(static_cast<float>(count), 5.5F));
}

/// A DirectX map is one in every material that uses it.
void toggle_green(Scene& scene, const Material& material) {
    const bool is_flipped = scene.flipped_normals.contains(material.name);
    for (const Material& other : scene.character().materials) {
        if (other.map(MapRole::Normal).image != material.map(MapRole::Normal).image) {
            continue;
        }
        scene.flipped_normals.erase(other.name);
        if (!is_flipped) {
            scene.flipped_normals.insert(other.name);
        }
    }
}

void draw_map_buttons(Workspace& workspace, const Material& material, const MaterialMap& one) {
    Scene& scene = workspace.document.scene;
    const std::string name = texture_name(scene.character(), *one.map);
    const bool has_image = one.map->image != kNoImage;
    ImGui::BeginDisabled(has_image && scene.character().images[one.map->image].origin == ImageOrigin::Merged);
    if (button({"relink", fmt::format("{} Relink…", icon::kLink),
                "Use another image for it. Dropping one on the window does so too"})) {
        ask_to_relink(workspace, name);
    }
    ImGui::EndDisabled();
    if (workspace.document.sources().relinks.contains(name) &&
        end_button("unlink", icon::kReset, "Go back to what the model names")) {
        relink(workspace, {{name, {}}});
    }
    if (one.is_normal && has_image) {
        join_next();
        if (button({"flip_green", "Flip green",
                    "For a map that was baked for DirectX, whose bumps look like dents from above"},
                   scene.flipped_normals.contains(material.name))) {
            toggle_green(scene, material);
        }
    }
}

}  // namespace

void MaterialsPanel::forget() {
    viewer.close();
    thumbnails_.clear();
    drop_target.clear();
}

void MaterialsPanel::draw_missing(Workspace& workspace) {
    const std::vector<std::string> names = missing_textures(workspace.document);
    if (names.empty() ||
        !section("section.missing", "Missing textures", true, with_thousands(names.size()))) {
        return;
    }
    small_hint("Drop their images or their folder on the window, or relink each.");
    for (const std::string& name : names) {
        const Scope scope("missing/" + name);
        if (button({"name", fmt::format("{} {}", icon::kWarning, name),
                    "Click it, and the next image that you drop takes its place"},
                   drop_target == name, begin_row({"", "", "", 76.0F}))) {
            drop_target = drop_target == name ? "" : name;
        }
        join_next();
        if (button({"relink", "Relink…", "Pick the image for it"}, false, points(74))) {
            ask_to_relink(workspace, name);
        }
    }
}

void MaterialsPanel::draw_map(Workspace& workspace, std::uint32_t material, std::size_t index,
                              const MaterialMap& map) {
    const Scope scope(map.title);
    const Character& character = workspace.document.scene.character();
    const Image* image = map.map->image != kNoImage ? &character.images[map.map->image] : nullptr;
    const std::string& name = texture_name(character, *map.map);
    if (ImGui::InvisibleButton("thumbnail", {points(64), points(64)})) {
        image != nullptr ? viewer.open(material, index, map.channel) : ask_to_relink(workspace, name);
    }
    mark("thumbnail");
    tooltip(image != nullptr ? "See it large, by channel, with the UV layout" : "Pick the image for it");
    const ImRect frame(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(frame.Min, frame.Max, color::kField, points(3));
    if (const Thumbnails* all = thumbnails_.value();
        all != nullptr && thumbnails_.key().second == material && all->contains(index)) {
        const glm::vec2 size = all->at(index)->size;
        const ImVec2 half = ImVec2(size.x, size.y) * (frame.GetWidth() / 2 / std::max(size.x, size.y));
        list.AddImage(Interface::current().pictures.texture_of(all->at(index)), frame.GetCenter() - half,
                      frame.GetCenter() + half);
    } else if (image == nullptr) {
        draw_text(list, frame.GetCenter() - text_size(icon::kWarning) / 2, icon::kWarning, {color::kWarning});
    }
    list.AddRect(frame.Min, frame.Max, ImGui::IsItemHovered() ? color::kAccent : color::kHovered, points(3));
    ImGui::SameLine(0.0F, points(8));
    ImGui::BeginGroup();
    heading(map.title, fmt::format("{}{}", map.channel ? fmt::format("from {}", "RGBA"[*map.channel]) : "",
                                   map.map->uv_set > 0 ? fmt::format("  UV set {}", map.map->uv_set) : ""));
    paragraph(name, {.font = Font::Small});
    draw_map_buttons(workspace, character.materials[material], map);
    ImGui::EndGroup();
    if (image == nullptr) {
        const bool is_missing = std::ranges::count(missing_textures(workspace.document), name) > 0;
        warning_text(is_missing ? "It was not found."
                                : "It is not shown: the file switches it off, or it cannot be read.");
    } else {
        small_hint(describe_format(*image));
        small_hint(describe_memory(*image));
        small_hint(fmt::format("{}{}{}", describe_origin(image->origin), image->path.empty() ? "." : ": ",
                               image->path));
    }
    ImGui::Spacing();
}

void MaterialsPanel::draw(Workspace& workspace) {
    Document& document = workspace.document;
    const std::shared_ptr<const Actor> actor = original_of(document.scene.actor);
    const std::vector<Material>& materials = document.scene.character().materials;
    if (materials.empty()) {
        hint("This file has no meshes, and so no materials.");
        return;
    }
    draw_missing(workspace);
    std::uint32_t chosen =
        std::min<std::uint32_t>(document.selection.material.value_or(0), materials.size() - 1);
    if (section("section.materials", "Materials", true, with_thousands(materials.size()))) {
        draw_material_list(document, chosen);
    }
    thumbnails_.update(workspace.jobs, {actor, chosen}, [](const auto& key, const KeepGoing& keep_going) {
        const Character& character = key.first->character;
        const std::vector<MaterialMap> maps = maps_of(character.materials[key.second]);
        Thumbnails all;
        for (std::size_t i = 0; i < maps.size() && keep_going(0.0F); ++i) {
            const auto decode = [&] {
                return pixels_of(character.images[maps[i].map->image], maps[i].channel.value_or(kAllChannels),
                                 kThumbnailSide);
            };
            if (const auto pixels = maps[i].map->image != kNoImage ? catching({}, decode) : Error()) {
                all[i] = *pixels;
            }
        }
        return all;
    });
    const std::vector<MaterialMap> maps = maps_of(materials[chosen]);
    if (section("section.maps", "Maps", true, maps.empty() ? "none" : with_thousands(maps.size()))) {
        for (std::size_t index = 0; index < maps.size(); ++index) {
            ImGui::PushID(static_cast<int>(index));
            draw_map(workspace, chosen, index, maps[index]);
            ImGui::PopID();
        }
    }
    if (section("section.factors", "Factors", true, "a map multiplies its factor")) {
        draw_factors(materials[chosen]);
    }
    if (section("section.meshes", "Meshes", true)) {
        draw_users(document, chosen);
    }
    viewer.draw(workspace);
}

}  // namespace sinew

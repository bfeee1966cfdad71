#include <fmt/core.h>

#include "app/features/materials/materials.h"

namespace sinew {
namespace {

constexpr int kLargestShown = 8192;
/// With more than these in view, only the borders of the islands are drawn.
constexpr std::size_t kMostEdges = 40'000;

void draw_channel_buttons(int& channel) {
    constexpr std::array kNames = {"R", "G", "B", "A", "Colour"};
    constexpr std::array kHelps = {"Red alone", "Green alone", "Blue alone", "Alpha alone",
                                   "Red, green and blue"};
    for (const int own : {kAllChannels, 0, 1, 2, 3}) {
        channel = button({fmt::format("channel/{}", kNames[own]), kNames[own], kHelps[own]}, channel == own)
                      ? own
                      : channel;
        join_next();
    }
}

}  // namespace

void MapViewer::open(std::uint32_t material, std::size_t map, std::optional<int> channel) {
    shown_ = {material, map};
    channel_ = channel.value_or(kAllChannels);
    canvas_.fit();
}

std::string MapViewer::texture(const Character& character) const {
    return shown_ ? texture_name(character, *maps_of(character.materials[shown_->first])[shown_->second].map)
                  : "";
}

void MapViewer::draw_layout(ImVec2 size) {
    const auto ends_of = [&](const glm::vec4& edge) {
        return std::pair(canvas_.on_screen(ImVec2(edge.x, edge.y) * size),
                         canvas_.on_screen(ImVec2(edge.z, edge.w) * size));
    };
    const auto is_in_view = [&](const glm::vec4& edge) {
        const auto [from, to] = ends_of(edge);
        return ImRect(ImMin(from, to), ImMax(from, to)).Overlaps(canvas_.area());
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const auto& [edges, tint] : {std::pair(&layout_.value()->inner, color::faded(color::kText, 0.6F)),
                                      {&layout_.value()->borders, color::kAccent}}) {
        if (static_cast<std::size_t>(std::ranges::count_if(*edges, is_in_view)) > kMostEdges) {
            draw_plated_text(list, canvas_.area().Max - ImVec2(points(8), points(8)), {1.0F, 1.0F},
                             "Zoom in to see all the edges", {.font = Font::Small});
            continue;
        }
        for (const glm::vec4& edge : *edges) {
            if (is_in_view(edge)) {
                // Its shadow shows on a light picture.
                const auto [from, to] = ends_of(edge);
                list.AddLine(from + ImVec2(1.0F, 1.0F), to + ImVec2(1.0F, 1.0F),
                             color::faded(color::kSeam, 0.4F));
                list.AddLine(from, to, tint);
            }
        }
    }
}

void MapViewer::draw_picture(const Pixels* pixels, ImVec2 size) {
    canvas_.begin("canvas", {}, {{0.0F, 0.0F}, size});
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImRect area = canvas_.on_screen(ImRect({0.0F, 0.0F}, size));
    if (pixels != nullptr) {
        list.AddImage(Interface::current().pictures.texture_of(*pixels_.value()), area.Min, area.Max);
        Interface::current().controls["map/image"] = area;
    } else {
        draw_plated_text(list, area.GetCenter(), {0.5F, 0.5F},
                         pixels_.error() ? pixels_.error()->message() : "Decoding…");
    }
    if (shows_layout_ && layout_.value() != nullptr) {
        draw_layout(size);
    }
    const ImVec2 place = canvas_.point_at(ImGui::GetMousePos()) / size;
    if (pixels != nullptr && ImGui::IsWindowHovered() && ImRect(0, 0, 1, 1).Contains(place)) {
        const glm::ivec2 texel =
            glm::min(glm::ivec2(glm::vec2(place.x, place.y) * glm::vec2(pixels->size)), pixels->size - 1);
        const std::uint8_t* bytes =
            &pixels->rgba[4 * (static_cast<std::size_t>(texel.y) * pixels->size.x + texel.x)];
        const std::string value = channel_ == kAllChannels
                                      ? fmt::format("{}, {}, {}", bytes[0], bytes[1], bytes[2])
                                      : fmt::format("{}", bytes[0]);
        draw_plated_text(list, canvas_.area().GetBL() + ImVec2(points(8), -points(8)), {0.0F, 1.0F},
                         fmt::format("U {:.3f}  V {:.3f}  ·  {}", place.x, 1 - place.y, value),
                         {.font = Font::Small});
    }
    canvas_.end();
}

void MapViewer::draw(Workspace& workspace) {
    const std::shared_ptr<const Actor>& actor = original_of(workspace.document.scene.actor);
    const Character& character = actor->character;
    const std::optional<MaterialMap> shown =
        shown_ ? std::optional(maps_of(character.materials[shown_->first])[shown_->second]) : std::nullopt;
    bool is_open = shown.has_value();
    if (!begin_dialog("map", shown ? fmt::format("{}: {}", shown->title, texture(character)) : "",
                      {1000, 820}, is_open)) {
        return;
    }
    if (is_open) {
        const Scope scope("map");
        const Image& image = character.images[shown->map->image];
        pixels_.update(workspace.jobs, {actor, shown->map->image, channel_},
                       [](const auto& key, const KeepGoing&) {
                           return pixels_of(std::get<0>(key)->character.images[std::get<1>(key)],
                                            std::get<2>(key), kLargestShown);
                       });
        layout_.update(workspace.jobs, {actor, shown_->first, shown_->second},
                       [](const auto& key, const KeepGoing&) {
                           const auto& [owner, material, map] = key;
                           return uv_layout_of(owner->character, material,
                                               *maps_of(owner->character.materials[material])[map].map);
                       });
        draw_channel_buttons(channel_);
        divider();
        shows_layout_ =
            shows_layout_ !=
            button({"uvs", "UV layout", "The edges of the triangles that this map lies on"}, shows_layout_);
        join_next();
        if (button({"fit", icon::kFit, "Fit it in. Drag to pan, and use the wheel to zoom"})) {
            canvas_.fit();
        }
        ImGui::SameLine(0.0F, points(12));
        ImGui::AlignTextToFramePadding();
        label(describe_format(image) + "  ·  " + describe_memory(image), {color::kDimText, Font::Small});
        const Result<ImageHeader> header = inspect_image(image);
        draw_picture(pixels_.value() != nullptr ? pixels_.value()->get() : nullptr,
                     header ? ImVec2(static_cast<float>(header->width), static_cast<float>(header->height))
                            : ImVec2(1.0F, 1.0F));
    } else {
        close();
        pixels_.clear();
        layout_.clear();
    }
    ImGui::EndPopup();
}

}  // namespace sinew

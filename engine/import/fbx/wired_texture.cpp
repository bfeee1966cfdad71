#include "engine/import/fbx/wired_texture.h"

#include <algorithm>

#include <fmt/core.h>

namespace sinew::fbx {
namespace {

constexpr std::string_view kMergeLayers = "Merge the layers into one image before the export.";

/// By the numbers of `FbxLayeredTexture::EBlendMode`. Those that work on hue, or need noise, have none.
std::optional<BlendMode> to_blend_mode(double code) {
    using enum BlendMode;
    constexpr auto kModes = std::to_array<std::pair<int, BlendMode>>(
        {{0, Over},        {1, Add},         {2, Multiply},  {3, MultiplyTwice}, {4, Over},
         {5, Over},        {7, Darken},      {8, ColorBurn}, {9, LinearBurn},    {11, Lighten},
         {12, Screen},     {13, ColorDodge}, {14, Add},      {16, SoftLight},    {17, HardLight},
         {22, Difference}, {23, Exclusion},  {24, Subtract}, {25, Divide},       {30, Overlay}});
    const auto found = std::ranges::find_if(kModes, [&](const auto& mode) { return mode.first == code; });
    return found != kModes.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<LayerBlend> to_layer_blend(BlendMode mode) {
    if (mode == BlendMode::Add || mode == BlendMode::Multiply) {
        return mode == BlendMode::Add ? LayerBlend::Add : LayerBlend::Multiply;
    }
    return mode == BlendMode::Over ? std::optional(LayerBlend::Over) : std::nullopt;
}

/// Exporters write them as an array, or as the record's own values.
std::vector<double> numbers_of(const Record& record) {
    std::vector<double> numbers = record.array<double>();
    for (const Value& value : record.values) {
        if (value.is_number()) {
            numbers.push_back(value.real);
        }
    }
    return numbers;
}

}  // namespace

std::string WiredTextureReader::name_of(const Object& texture) const {
    const std::optional<FileTexture> file = find_file_texture(graph_, texture);
    const std::string name = file ? file_name_of(file->source) : "";
    return name.empty() ? texture.name : name;
}

TextureMap WiredTextureReader::read_plain(const Object& texture, const Object& material,
                                          std::span<const Record* const> uv_sets) {
    std::optional<FileTexture> file = find_file_texture(graph_, texture);
    if (!file) {
        unread_.add(fmt::format("the texture '{}', which is procedural or has no file", texture.name),
                    material.name, "Bake it into an image.");
        return {.name = texture.name};
    }
    if (texture.properties.integer("CurrentMappingType", 0) != 0) {
        unread_.add(fmt::format("the projection of texture '{}'", name_of(texture)), material.name,
                    "It is placed by the UVs. Bake it to them.");
    }
    const auto set =
        std::ranges::find(uv_sets, file->uv_set, [](const Record* layer) { return (*layer)["Name"].text(); });
    file->source.map.uv_set = set != uv_sets.end() ? set - uv_sets.begin() : 0;
    return loader_.load_map(std::move(file->source));
}

/// From the bottom up, and only those that have an image.
std::vector<TextureLayer> WiredTextureReader::read_layers(const Object& layered, const Object& material,
                                                          std::span<const Record* const> uv_sets) {
    const std::vector<double> modes = numbers_of((*layered.record)["BlendModes"]);
    const std::vector<double> alphas = numbers_of((*layered.record)["Alphas"]);
    std::vector<TextureLayer> layers;
    std::size_t place = 0;
    for (const Link& link : layered.parts) {
        if (!is_texture(link)) {
            continue;
        }
        const std::size_t i = place++;
        const std::optional<BlendMode> mode = to_blend_mode(i > 0 && i < modes.size() ? modes[i] : 0.0);
        if (!mode || link.object->type != "Texture") {
            unread_.add(
                fmt::format("the layer '{}', which {}", name_of(*link.object),
                            mode ? "has layers of its own" : fmt::format("has blend mode {}", modes[i])),
                material.name, kMergeLayers);
        } else if (TextureMap map = read_plain(*link.object, material, uv_sets); map.image != kNoImage) {
            const double opacity = i < alphas.size() && alphas[i] < 1 ? std::max(alphas[i], 0.0) : 1.0;
            layers.push_back({std::move(map), *mode, static_cast<float>(opacity)});
        }
    }
    return layers;
}

std::int32_t WiredTextureReader::merge(const Object& layered, std::span<const TextureLayer> layers,
                                       bool is_color) {
    const auto [entry, is_new] =
        merged_.emplace(std::tuple(&layered, layers.size(), is_color), layers[0].map.image);
    if (is_new && layers.size() > 1) {
        Result<Image> image =
            catching(layered.name, [&] { return merge_layers(layers, is_color, character_.images); });
        if (image) {
            entry->second = static_cast<std::int32_t>(character_.images.size());
            image->origin = ImageOrigin::Merged;
            character_.images.push_back(std::move(*image));
        } else {
            character_.warn("unreadable-texture", "Texture " + image.error().message());
        }
    }
    return entry->second;
}

WiredTexture WiredTextureReader::read(const Object& texture, MapRole role, const Object& material,
                                      std::span<const Record* const> uv_sets) {
    if (texture.type == "Texture") {
        return {read_plain(texture, material, uv_sets)};
    }
    const std::vector<TextureLayer> layers = read_layers(texture, material, uv_sets);
    if (layers.empty()) {
        return {{.name = texture.name}};
    }
    // One image can stand for the layers only as far up as they repeat together.
    WiredTexture wired{layers.front().map};
    const auto apart = std::find_if(layers.begin() + 1, layers.end(), [&](const TextureLayer& layer) {
        return layer.map.uv_set != wired.map.uv_set || layer.map.uv_transform != wired.map.uv_transform ||
               layer.map.wrap_u != wired.map.wrap_u || layer.map.wrap_v != wired.map.wrap_v;
    });
    wired.map.image = merge(texture, {layers.begin(), apart}, holds_color(role));
    wired.map.name = character_.images[wired.map.image].name;
    for (const TextureLayer& layer : std::span(apart, layers.end())) {
        const std::optional<LayerBlend> blend = to_layer_blend(layer.mode);
        if (blend && role == MapRole::BaseColor && wired.layers.size() < kMostColorLayers) {
            wired.layers.push_back({layer.map, *blend, layer.opacity});
        } else {
            unread_.add(fmt::format("the layer '{}', which is placed unlike the one below", layer.map.name),
                        material.name, kMergeLayers);
        }
    }
    return wired;
}

}  // namespace sinew::fbx

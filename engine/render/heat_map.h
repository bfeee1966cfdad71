#pragma once

#include <array>

#include "engine/render/view.h"
#include "engine/scene/skin_comparison.h"

namespace sinew {

/// sRGB, evenly spaced from zero to the end of the range.
inline const std::array<glm::vec3, 5> kHeatColors = {{{0.50F, 0.56F, 0.66F},
                                                      {0.16F, 0.62F, 0.85F},
                                                      {0.35F, 0.82F, 0.40F},
                                                      {1.0F, 0.80F, 0.15F},
                                                      {0.95F, 0.16F, 0.12F}}};

enum class HeatKind : std::uint8_t {
    None,
    Weight,
    Mask,
    InfluenceCount,
    InfluenceCost,
    SkinningDistance,
    CompressionError,
    ShapeMotion,  ///< How far the blend shape that is shown alone moves each vertex.
};

/// The number at each vertex that a view shows as colour.
class HeatMap {
public:
    /// The character must outlive it.
    explicit HeatMap(const Character& character)
        : character_(&character), own_values_(character.meshes.size()) {}

    /// `raw` is the same frame before compression.
    void update(const Scene& scene, const Frame& frame, const Frame& raw, const ViewSettings& view);

    [[nodiscard]] HeatKind kind() const { return kind_; }
    void forget() { kind_ = HeatKind::None; }
    [[nodiscard]] std::span<const float> values(std::size_t mesh) const;
    /// The value with the last colour. For distances it only grows while a clip plays, so colours hold still.
    [[nodiscard]] float range() const { return range_; }
    /// The largest value in this frame.
    [[nodiscard]] float largest() const { return largest_; }
    /// The fractions of the volume that LBS and DQS preserve. Zero unless the scene compares them.
    [[nodiscard]] glm::dvec2 volumes() const { return volumes_; }

private:
    SkinComparison& comparison();
    /// The scene's character may have a root joint more than ours.
    void read_weights(const Character& shown, const ViewSettings& view);
    void measure_shapes(const Frame& frame);

    const Character* character_;
    std::optional<SkinComparison> comparison_;
    const SkinDifference* difference_ = nullptr;
    std::vector<std::vector<float>> own_values_;
    HeatKind kind_ = HeatKind::None;
    std::tuple<HeatKind, std::optional<std::size_t>, std::uint32_t, float> range_belongs_to_;
    float range_ = 1.0F;
    float largest_ = 0.0F;
    glm::dvec2 volumes_{0.0};
};

}  // namespace sinew

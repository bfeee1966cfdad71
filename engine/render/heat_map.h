#pragma once

#include <array>

#include "engine/render/lagging.h"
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

/// The number at each vertex that a view shows as colour. It is worked out again only when it may have
/// changed.
class HeatMap {
public:
    /// The character must outlive it.
    explicit HeatMap(const Character& character) : character_(&character) {}

    /// `raw` is the same frame before compression. With `may_lag`, distances may be those of an earlier
    /// frame.
    void update(const Scene& scene, const Frame& frame, const Frame& raw, const ViewSettings& view,
                bool may_lag = false);

    [[nodiscard]] HeatKind kind() const { return kind_; }
    void forget() { kind_ = HeatKind::None; }
    [[nodiscard]] std::span<const float> values(std::size_t mesh) const { return shown_.meshes[mesh]; }
    /// It differs whenever the values do, also between two maps.
    [[nodiscard]] std::uint64_t version() const { return version_; }
    /// The value with the last colour. For distances it only grows while a clip plays, so colours hold still.
    [[nodiscard]] float range() const { return range_; }
    /// The largest value in this frame.
    [[nodiscard]] float largest() const { return shown_.largest; }
    /// The fractions of the volume that LBS and DQS preserve. Zero unless the scene compares them.
    [[nodiscard]] glm::dvec2 volumes() const { return volumes_; }

private:
    struct Values {
        std::vector<std::vector<float>> meshes;
        float largest = 0.0F;
    };

    /// All that the distances and the volumes depend on.
    struct Subject {
        HeatKind kind = HeatKind::None;
        bool compares = false;
        SkinningOptions skinning;
        std::vector<MeshPose> poses;
        std::vector<MeshPose> raw;  ///< Only for the error of compression.
    };

    struct Measured {
        Values distances;
        glm::dvec2 volumes{0.0};
    };

    static Measured measure(const Subject& subject, const Character& character, SkinComparison* comparison);
    static Values measure_shapes(const Character& character, std::span<const MeshPose> poses);
    void update_measures(const Scene& scene, const Frame& frame, const Frame& raw, bool may_lag);
    /// The scene's character may have a root joint more than ours.
    void read_weights(const Character& shown, const ViewSettings& view);
    void show(Values values);

    const Character* character_;
    HeatKind kind_ = HeatKind::None;
    Values shown_;
    std::uint64_t version_ = 0;
    std::optional<std::tuple<HeatKind, std::size_t, std::optional<std::uint32_t>, std::vector<float>>>
        weights_of_;
    std::tuple<HeatKind, std::optional<std::size_t>, std::uint32_t, float> range_belongs_to_;
    float range_ = 1.0F;
    glm::dvec2 volumes_{0.0};

    std::unique_ptr<SkinComparison> comparison_;  ///< Only one measurement at a time uses it.
    std::shared_ptr<const Subject> subject_;      ///< That of the newest measurement, which may be under way.
    bool lags_ = false;
    Lagging<Measured> measuring_;
};

}  // namespace sinew

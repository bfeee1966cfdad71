#pragma once

#include "engine/crowd/member_poser.h"

namespace sinew {

/// What a crowd needs to know of the camera and of its mesh, for frustum culling and LOD selection.
struct CrowdView {
    glm::mat4 clip_from_world{1.0F};
    float pixels_per_metre = 1000.0F;  ///< At a distance of one metre.
    /// Each LOD's geometric error in metres, the finest first. Empty draws all at the finest.
    std::span<const float> lod_errors;
    bool culls = false;
    bool slows_distant = false;
};

struct PaletteKinds {
    bool linear = true;
    bool dual = false;

    bool operator==(const PaletteKinds&) const = default;
};

/// Updates the skinning palettes of a crowd's instances, on all cores. The result depends neither on the
/// number of cores nor on earlier frames, and no frame after the first allocates.
class Crowd {
public:
    /// With neither kind of palette it does only frustum culling and LOD selection.
    Crowd(Troupe troupe, PaletteKinds kinds);

    void update(double time, const CrowdView& view = {});

    [[nodiscard]] const Troupe& troupe() const { return troupe_; }
    [[nodiscard]] PaletteKinds kinds() const { return kinds_; }
    /// The LOD to draw a member at. It is unset if the member is culled, and then its palettes are stale.
    [[nodiscard]] std::optional<std::uint8_t> level_of(std::size_t member) const {
        return states_[member].level;
    }
    [[nodiscard]] MemberPalettes palettes(std::size_t member);

    // Statistics of the last update. The seconds are summed over the cores, and estimated from one member in
    // seventeen.
    [[nodiscard]] std::size_t posed_count() const;
    [[nodiscard]] StageSeconds seconds() const;

    [[nodiscard]] std::size_t bytes_per_member() const;

private:
    struct State {
        double posed_at = NAN;
        bool is_planted = false;
        std::optional<std::uint8_t> level;
        glm::vec3 centre{0.0F};  ///< The world-space centre of a bounding sphere of all its poses.
        float radius = 0.0F;
    };

    struct Worker {
        MemberPoser poser;
        std::size_t posed = 0;
        std::size_t timed = 0;
        StageSeconds spent{};
    };

    void update_member(std::size_t index, double time, const CrowdView& view, Worker& worker);

    Troupe troupe_;
    PaletteKinds kinds_;
    std::vector<State> states_;
    AlignedVector<AffineRows> linear_;
    AlignedVector<DualEntry> dual_;
    std::vector<Worker> workers_;
    /// The frustum's four side planes and the one through the eye, facing in.
    std::array<glm::vec4, 5> planes_{};
};

}  // namespace sinew

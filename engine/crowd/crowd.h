#pragma once

#include "engine/crowd/member_poser.h"

namespace sinew {

/// What a crowd needs to know of the camera and of its own mesh, to save work on what is small or out of
/// sight.
struct CrowdView {
    glm::mat4 clip_from_world{1.0F};
    float pixels_per_metre = 1000.0F;  ///< At a distance of one metre.
    std::span<const float>
        lod_errors;  ///< In metres, from the finest level on. Empty draws all at the finest.
    bool culls = false;
    bool slows_distant = false;
};

struct PaletteKinds {
    bool linear = true;
    bool dual = false;

    bool operator==(const PaletteKinds&) const = default;
};

/// Keeps the palettes of a troupe up to date, on all cores. The result depends neither on their number nor on
/// earlier frames, and no frame after the first allocates.
class Crowd {
public:
    /// With neither kind of palette it only finds who is seen, and how large.
    Crowd(Troupe troupe, PaletteKinds kinds);

    void update(double time, const CrowdView& view = {});

    [[nodiscard]] const Troupe& troupe() const { return troupe_; }
    [[nodiscard]] PaletteKinds kinds() const { return kinds_; }
    /// The level of detail to draw a member at; unset if it is out of sight, and then its palettes are stale.
    [[nodiscard]] std::optional<std::uint8_t> level_of(std::size_t member) const {
        return states_[member].level;
    }
    [[nodiscard]] MemberPalettes palettes(std::size_t member);

    // Of the last update. The seconds are summed over the cores, and estimated from one member in seventeen.
    [[nodiscard]] std::size_t posed_count() const;
    [[nodiscard]] StageSeconds seconds() const;

    [[nodiscard]] std::size_t bytes_per_member() const;

private:
    struct State {
        double posed_at = NAN;
        bool is_planted = false;
        std::optional<std::uint8_t> level;
        glm::vec3 centre{0.0F};  ///< Of a sphere around all its poses, in the world.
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
    std::array<glm::vec4, 5>
        planes_{};  ///< The four sides of the view and the one through the eye, facing in.
};

}  // namespace sinew

#pragma once

#include <span>
#include <vector>

#include <glm/vec3.hpp>

namespace sinew {

/// A foot contact: an interval in seconds in which a foot is on the ground. One that spans the loop seam ends
/// after the clip does.
struct Contact {
    double landing = 0.0;
    double lift = 0.0;
};

/// Finds where a foot is low and at rest on the ground, which moves under a clip that plays in place. `path`
/// is evenly spaced over the clip, both ends included. A foot that never lifts has no contacts.
std::vector<Contact> find_contacts(std::span<const glm::vec3> path, double duration, float body_size);

/// Maps between a looping clip's time and its phase, which counts steps: it is even in the middle of the
/// first foot's contact, and odd in the middle of the other's. Clips at one phase have the same foot down.
/// Times run on from loop to loop.
class Gait {
public:
    /// A clip whose first foot has no contacts is cut into two equal halves.
    Gait(std::span<const Contact> first_foot, std::span<const Contact> second_foot, double duration);

    [[nodiscard]] bool has_steps() const { return has_steps_; }
    [[nodiscard]] double time_at(double phase) const;
    [[nodiscard]] double phase_at(double time) const;
    /// The seconds that the step at this phase takes.
    [[nodiscard]] double step_length(double phase) const;

private:
    [[nodiscard]] double mark(double whole_phase) const;

    std::vector<double> marks_;
    double duration_;
    bool has_steps_;
};

}  // namespace sinew

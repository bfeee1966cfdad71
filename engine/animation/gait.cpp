#include "engine/animation/gait.h"

#include <algorithm>
#include <cmath>

#include "engine/animation/body.h"
#include "engine/animation/ground_velocity.h"

namespace sinew {
namespace {

/// For each span between two points of the path, whether the foot is down.
std::vector<bool> find_down(std::span<const glm::vec3> path, float body_size) {
    const float lowest = std::ranges::min(path, {}, [](const glm::vec3& p) { return p.y; }).y;
    const float lift = std::ranges::max(path, {}, [](const glm::vec3& p) { return p.y; }).y - lowest;
    std::vector<glm::vec3> velocities;
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        velocities.push_back(path[i + 1] - path[i]);
    }
    const glm::vec3 ground = ground_velocity(path, velocities, lowest + 0.15F * lift);
    float fastest = 0.0F;
    for (const glm::vec3& velocity : velocities) {
        fastest = std::max(fastest, glm::length(along_ground(velocity - ground)));
    }
    std::vector<bool> is_down(velocities.size());
    for (std::size_t i = 0; i < is_down.size() && lift > 0.01F * body_size; ++i) {
        const bool is_still =
            glm::length(along_ground(velocities[i] - ground)) <= 0.2F * fastest + 1e-4F * body_size;
        is_down[i] = is_still && std::max(path[i].y, path[i + 1].y) <= lowest + 0.3F * lift;
    }
    return is_down;
}

double middle_of(const Contact& contact, double duration) {
    return std::fmod((contact.landing + contact.lift) / 2, duration);
}

}  // namespace

std::vector<Contact> find_contacts(std::span<const glm::vec3> path, double duration, float body_size) {
    if (path.size() < 3 ||
        !std::ranges::all_of(path, [](const glm::vec3& p) { return std::isfinite(glm::length(p)); })) {
        return {};
    }
    const std::vector<bool> is_down = find_down(path, body_size);
    const double span = duration / static_cast<double>(is_down.size());
    const double flicker = std::min(0.1, 0.15 * duration);
    std::vector<Contact> contacts;
    for (std::size_t i = 0; i < is_down.size(); ++i) {
        const double time = span * static_cast<double>(i);
        if (is_down[i] && (contacts.empty() || time - contacts.back().lift > flicker)) {
            contacts.push_back({time, time + span});
        } else if (is_down[i]) {
            contacts.back().lift = time + span;
        }
    }
    if (contacts.size() > 1 && contacts.front().landing + duration - contacts.back().lift <= flicker) {
        contacts.back().lift = contacts.front().lift + duration;
        contacts.erase(contacts.begin());
    }
    std::erase_if(contacts, [&](const Contact& one) { return one.lift - one.landing < 0.3 * flicker; });
    return contacts;
}

Gait::Gait(std::span<const Contact> first_foot, std::span<const Contact> second_foot, double duration)
    : duration_(std::max(duration, 1e-3)), has_steps_(!first_foot.empty()) {
    std::vector<double> strides(has_steps_ ? 0 : 1);
    for (const Contact& contact : first_foot) {
        strides.push_back(middle_of(contact, duration_));
    }
    std::ranges::sort(strides);
    for (std::size_t i = 0; i < strides.size(); ++i) {
        const double length =
            (i + 1 < strides.size() ? strides[i + 1] : strides.front() + duration_) - strides[i];
        // Where the other foot does not land well inside the stride, as in a hop, the stride is halved.
        double between = length / 2;
        for (const Contact& contact : second_foot) {
            const double after = std::fmod(middle_of(contact, duration_) - strides[i] + duration_, duration_);
            between = after > 0.25 * length && after < 0.75 * length ? after : between;
        }
        marks_.insert(marks_.end(), {strides[i], strides[i] + between});
    }
}

double Gait::mark(double whole_phase) const {
    const auto count = static_cast<double>(marks_.size());
    const double loops = std::floor(whole_phase / count);
    return marks_[static_cast<std::size_t>(whole_phase - loops * count)] + loops * duration_;
}

double Gait::step_length(double phase) const {
    return mark(std::floor(phase) + 1) - mark(std::floor(phase));
}

double Gait::time_at(double phase) const {
    return mark(std::floor(phase)) + (phase - std::floor(phase)) * step_length(phase);
}

double Gait::phase_at(double time) const {
    double step = std::floor((time - marks_.front()) / duration_) * static_cast<double>(marks_.size());
    while (mark(step + 1) <= time) {
        ++step;
    }
    return step + (time - mark(step)) / step_length(step);
}

}  // namespace sinew

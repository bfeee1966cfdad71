#include "engine/animation/root_motion.h"

#include <algorithm>
#include <cmath>

namespace sinew {

RootTrack::RootTrack(const ClipLibrary& library, std::size_t clip, const RootMotionOptions& options)
    : study_(&library.study(clip)),
      duration_(library.character().clips[clip].duration),
      options_(options),
      path_(options.path) {
    const Body& body = library.body();
    if (study_->carrier) {
        // Motion capture often starts far from the origin. A step of sway is left as it is.
        const glm::vec3 offset =
            along_ground(glm::vec3(study_->path.front().position) - body.home[*study_->carrier]);
        start_.position = glm::length(offset) > kTravelShare * body.size ? offset * glm::vec3(options.axes)
                                                                         : glm::vec3(0.0F);
        whole_ = inverse(start_) * carrier_at(1.0);
    }
    if (path_ == RootPath::Automatic) {
        path_ = std::abs(whole_.heading) < glm::radians(5.0) ? RootPath::Line : RootPath::LineAndTurn;
        path_ = stays_under_carrier(0.5F * kTravelShare * body.size) || !study_->travels ? path_
                                                                                         : RootPath::Frames;
    }
    if (path_ == RootPath::Line) {
        options_.turns = false;
        whole_ = study_->carrier ? inverse(start_) * carrier_at(1.0) : Placement();
    }
}

/// The root placement that holds the root motion joint where it is at the start.
Placement RootTrack::carrier_at(double share) const {
    const std::vector<Placement>& path = study_->path;
    const double place = share * static_cast<double>(path.size() - 1);
    const std::size_t before = std::min(static_cast<std::size_t>(place), path.size() - 2);
    const Placement carrier = mix(path[before], path[before + 1], place - static_cast<double>(before));
    const double heading = options_.turns ? carrier.heading : 0.0;
    const glm::dvec3 position =
        carrier.position - apply({.heading = heading}, path.front().position - start_.position);
    return {position * glm::dvec3(options_.axes), heading};
}

bool RootTrack::stays_under_carrier(float reach) const {
    for (std::size_t i = 0; i < study_->path.size(); ++i) {
        const double share = static_cast<double>(i) / static_cast<double>(study_->path.size() - 1);
        if (glm::distance(at(share * duration_).position, carrier_at(share).position) > reach) {
            return false;
        }
    }
    return true;
}

Placement RootTrack::at(double time) const {
    const double share = duration_ > 0.0 ? std::clamp(time / duration_, 0.0, 1.0) : 0.0;
    if (path_ == RootPath::Frames && study_->carrier) {
        return carrier_at(share);
    }
    return start_ * (path_ == RootPath::Line ? mix({}, whole_, share) : along_arc(whole_, share));
}

Placement RootTrack::between(double from, double to, LoopMode mode) const {
    const ClipTime first = read_clock(from, duration_, mode);
    const ClipTime second = read_clock(to, duration_, mode);
    const Placement loops = start_ * repeat(whole_, second.loops - first.loops) * inverse(start_);
    return inverse(at(first.time)) * loops * at(second.time);
}

void RootTrack::move(const Placement& by, Pose& pose) const {
    if (by == Placement()) {
        return;
    }
    for (const ClipStudy::Mover& mover : study_->movers) {
        const Transform local = pose.transform(mover.joint);
        const glm::vec3 moved = apply(by, transform_point(mover.model_from_parent, local.translation));
        // Under a mirror a turn goes the other way.
        const glm::vec3 up = glm::normalize(glm::vec3(mover.parent_from_model[1])) *
                             glm::sign(glm::determinant(mover.model_from_parent));
        pose.set_translation(mover.joint, transform_point(mover.parent_from_model, moved));
        pose.set_rotation(mover.joint, glm::angleAxis(static_cast<float>(by.heading), up) * local.rotation);
    }
}

}  // namespace sinew

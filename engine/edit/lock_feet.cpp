#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/animation/root_motion.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/edit/legs.h"
#include "engine/edit/plants.h"
#include "engine/edit/steps.h"

// Each planted ball is held at its mean place. While the heel or the toes all but stand still, they are held
// too. The legs bend to follow, and where one would be too short the hips sink.
namespace sinew::edits {
namespace {

// In lengths of the leg.
constexpr float kLongestSkim = 0.4F;
constexpr float kLongestSlide = 0.8F;
constexpr float kMostHeightChange = 0.012F;

/// The time over which the feet are locked. A loop lies between two copies of itself, so that a contact
/// across its seam is one contact.
struct Timeline {
    SampleGrid clip;
    std::optional<Placement> loop;  ///< What each loop adds to the root.
    glm::vec3 ground{0.0F};         ///< Its velocity. It moves under a clip that plays in place.

    [[nodiscard]] std::size_t period() const { return clip.count() - 1; }
    [[nodiscard]] std::size_t start() const { return loop ? period() : 0; }
    [[nodiscard]] SampleGrid whole() const { return {clip.duration * (loop ? 3 : 1), clip.rate}; }

    /// The path over the whole timeline, as seen from the ground.
    [[nodiscard]] Points spread(const Points& path) const {
        Points all;
        for (std::size_t i = 0; i < whole().count(); ++i) {
            const std::size_t copy = std::min<std::size_t>(i / period(), loop ? 2 : 0);
            const Placement place = loop ? repeat(*loop, static_cast<long long>(copy) - 1) : Placement();
            all.push_back(glm::vec3(apply(place, path[i - copy * period()])) -
                          ground * static_cast<float>(whole().time_of(i)));
        }
        return all;
    }

    [[nodiscard]] std::vector<bool> spread(const std::vector<bool>& flags) const {
        std::vector<bool> all(whole().count());
        for (std::size_t i = 0; i < all.size(); ++i) {
            all[i] = loop ? flags[i % period()] || (i % period() == 0 && flags.back()) : flags[i];
        }
        return all;
    }
};

/// The mean velocity of the planted feet, unless that is only drift.
glm::vec3 velocity_of_ground(const std::vector<LegPath>& paths, const std::vector<std::vector<bool>>& planted,
                             const SampleGrid& grid, float size) {
    glm::vec3 way(0.0F);
    double seconds = 0.0;
    for (std::size_t leg = 0; leg < paths.size(); ++leg) {
        for (const auto& [first, last] : runs_of(planted[leg])) {
            way += along_ground(paths[leg].ball[last] - paths[leg].ball[first]);
            seconds += grid.time_of(last) - grid.time_of(first);
        }
    }
    return glm::length(way) > 0.05 * size * seconds ? way / static_cast<float>(seconds) : glm::vec3(0.0F);
}

std::vector<glm::quat> hold_direction(const Points& point, const Points& ball,
                                      std::span<const SampleRun> plants, const SampleGrid& grid, float size) {
    Points offsets(ball.size());
    std::ranges::transform(point, ball, offsets.begin(), std::minus());
    const Points turns =
        hold(offsets, find_still(offsets, plants, grid, size), grid.rate,
             [](const glm::vec3& from, const glm::vec3& to) {
                 return log_of(rotation_between(normalize_or(from, {0, 1, 0}), normalize_or(to, {0, 1, 0})));
             });
    std::vector<glm::quat> rotations(turns.size());
    std::ranges::transform(turns, rotations.begin(), exp_of);
    return rotations;
}

class FootLock {
public:
    FootLock(const EditedBody& subject, const Clip& clip) : subject_(subject), legs_(find_legs(subject)) {
        if (legs_.all.empty()) {
            fail("the skeleton has no legs that end in feet",
                 "If it is a humanoid, map them in the Retarget panel.");
        }
        const std::vector<LegPath> paths = record_legs(subject.character, clip, legs_);
        time_.clip = {clip.duration, static_cast<double>(paths.front().ball.size() - 1) / clip.duration};
        const LoneClip lone(subject.character, clip);
        std::vector<std::vector<bool>> planted;
        for (std::size_t i = 0; i < paths.size(); ++i) {
            // In place, a planted foot goes back by a whole stride.
            const float longest =
                lone.library.study(0).travels ? kLongestSkim * legs_.all[i].length : HUGE_VALF;
            planted.push_back(find_planted(paths[i].ball, paths[std::min(i ^ 1U, paths.size() - 1)].ball,
                                           time_.clip, subject.body.size, longest));
        }
        find_ground(lone, paths, planted);
        drops_.resize(time_.whole().count());
        for (std::size_t i = 0; i < paths.size(); ++i) {
            plan_leg(legs_.all[i], paths[i], runs_of(time_.spread(planted[i])));
        }
        drops_ = smooth_drops(drops_, time_.clip.rate, false);
    }

    void apply_to(Clip& clip) const {
        const auto change_at = [&](std::size_t leg, std::size_t frame) {
            return changes_[leg][time_.start() + frame];
        };
        change_feet(subject_.character, legs_, change_at, std::span(drops_).subspan(time_.start()), clip);
    }

    /// The worst slide of the planned contacts in this clip, and how many those are.
    [[nodiscard]] std::pair<float, std::size_t> measure(const Clip& clip) const {
        const std::vector<LegPath> paths = record_legs(subject_.character, clip, legs_);
        std::pair<float, std::size_t> result;
        for (std::size_t i = 0; i < paths.size(); ++i) {
            const Points ball = time_.spread(paths[i].ball);
            for (const SampleRun& plant : plants_[i]) {
                if (is_counted(plant)) {
                    result = {std::max(result.first, slide_in(ball, plant)), result.second + 1};
                }
            }
        }
        return result;
    }

    std::size_t skids = 0;  ///< The contacts that slide too far to be locked.

private:
    /// Of the copies of a contact, the one that ends within the clip.
    [[nodiscard]] bool is_counted(const SampleRun& run) const {
        return !time_.loop ||
               (run.last >= time_.period() && (run.last < 2 * time_.period() || run.first == 0));
    }

    void find_ground(const LoneClip& lone, const std::vector<LegPath>& paths,
                     const std::vector<std::vector<bool>>& planted) {
        const Clip& clip = lone.character.clips.front();
        if (measure_seam(subject_.character, clip) < 0.01F * subject_.body.size) {
            const RootTrack root(lone.library, 0, {});
            time_.loop = root.at(clip.duration) * inverse(root.at(0.0));
        }
        if (!lone.library.study(0).travels) {
            time_.ground = velocity_of_ground(paths, planted, time_.clip, subject_.body.size);
        }
    }

    void plan_leg(const Leg& leg, const LegPath& path, std::vector<SampleRun> plants) {
        const LegPath all{time_.spread(path.hip), time_.spread(path.knee), time_.spread(path.ankle),
                          time_.spread(path.ball), time_.spread(path.tip)};
        std::erase_if(plants, [&](const SampleRun& run) {
            const bool is_skid = slide_in(all.ball, run) > kLongestSlide * leg.length;
            skids += is_skid && is_counted(run) ? 1 : 0;
            return is_skid;
        });
        const SampleGrid grid = time_.whole();
        Points moves = hold(all.ball, plants, grid.rate,
                            [](const glm::vec3& from, const glm::vec3& to) { return to - from; });
        // A ball that rises further is rolling onto the toes, which would be pushed into the ground.
        for (const float most = kMostHeightChange * leg.length; glm::vec3 & move : moves) {
            move.y = std::clamp(move.y, -most, most);
        }
        const std::vector<glm::quat> turns =
            hold_direction(all.ankle, all.ball, plants, grid, subject_.body.size);
        const std::vector<glm::quat> toe_turns =
            hold_direction(all.tip, all.ball, plants, grid, subject_.body.size);
        std::vector<FootChange>& changes = changes_.emplace_back();
        for (std::size_t i = 0; i < moves.size(); ++i) {
            const glm::vec3 target = changes.emplace_back(FootChange{moves[i], turns[i], toe_turns[i]})
                                         .ankle_at(all.ankle[i], all.ball[i]);
            drops_[i] = std::max(drops_[i], drop_for(all, i, target));
        }
        plants_.push_back(std::move(plants));
    }

    const EditedBody& subject_;
    Legs legs_;
    Timeline time_;
    // For each leg, over the whole timeline.
    std::vector<std::vector<SampleRun>> plants_;
    std::vector<std::vector<FootChange>> changes_;
    std::vector<float> drops_;
};

}  // namespace

EditReport::Feet lock_feet(const EditedBody& subject, Clip& clip, std::vector<std::string>& problems) {
    const FootLock lock(subject, clip);
    const auto [before, contacts] = lock.measure(clip);
    if (contacts > 0) {
        lock.apply_to(clip);
    }
    if (lock.skids > 0) {
        problems.push_back(
            fmt::format("In clip '{}' a foot slides nearly a leg's length in {}. That is taken to be meant, "
                        "and is not locked.",
                        clip.name, counted(lock.skids, "contact")));
    }
    const float after = lock.measure(clip).first;
    if (after > 1e-3F * subject.body.size) {
        problems.push_back(
            fmt::format("In clip '{}' a leg is too short to hold its foot, which still slides {:.0f} mm. "
                        "Match the root's speed to the stride.",
                        clip.name, 1000 * after));
    }
    return {{before, after}, contacts};
}

}  // namespace sinew::edits

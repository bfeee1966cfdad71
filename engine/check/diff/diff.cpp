#include "engine/check/diff/diff.h"

#include <unordered_map>

#include <fmt/core.h>

#include "engine/check/diff/comparison.h"

namespace sinew {
namespace diffing {

Version::Version(std::shared_ptr<const Actor> shown, bool in_bind_pose)
    : actor(std::move(shown)), character(actor->character) {
    evaluate({.actor = actor, .shows_bind_pose = in_bind_pose, .skinning = {SkinningMethod::Linear}}, 0.0,
             bound);
    for (std::size_t i = 0; i < character.meshes.size(); ++i) {
        bound.meshes[i].targets.clear();
        skin_positions(character.meshes[i], bound.meshes[i], {SkinningMethod::Linear, kAllInfluences},
                       points.emplace_back());
    }
}

namespace {

/// The new things that have no old one yet. Comparing each with each would be quadratic.
class Candidates {
public:
    Candidates(const Lists& lists, const Comparison& comparison, const std::set<std::size_t>& added)
        : lists_(lists), comparison_(comparison) {
        for (const std::size_t index : added) {
            by_short_name_.emplace(without_namespace(lists.new_names[index]), index);
            places_[index] = by_fingerprint_.emplace(fingerprint(comparison.after, index), index);
        }
    }

    /// The one that an old thing has become.
    std::optional<std::size_t> take(std::size_t old_index, const Matches& matches) {
        for (const std::size_t index : likeliest(old_index)) {
            if (places_.contains(index) && lists_.is_same(old_index, index, matches)) {
                by_fingerprint_.erase(places_.extract(index).mapped());
                return index;
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] double fingerprint(const Version& version, std::size_t index) const {
        const double number = lists_.fingerprint ? lists_.fingerprint(version, index) : 0.0;
        return std::isfinite(number) ? number : 0.0;
    }

    [[nodiscard]] std::vector<std::size_t> likeliest(std::size_t old_index) const {
        constexpr std::size_t kMostTries = 24;
        std::vector<std::size_t> indices;
        const auto [first, last] = by_short_name_.equal_range(without_namespace(lists_.old_names[old_index]));
        for (auto entry = first; entry != last && indices.size() < kMostTries; ++entry) {
            indices.push_back(entry->second);
        }
        const double own = by_fingerprint_.empty() ? 0.0 : fingerprint(comparison_.before, old_index);
        auto above = by_fingerprint_.lower_bound(own);
        auto below = std::make_reverse_iterator(above);
        for (std::size_t tries = 0; tries < std::min(kMostTries, by_fingerprint_.size()); ++tries) {
            const bool goes_up = below == by_fingerprint_.rend() ||
                                 (above != by_fingerprint_.end() && above->first - own <= own - below->first);
            indices.push_back(goes_up ? (above++)->second : (below++)->second);
        }
        return indices;
    }

    const Lists& lists_;
    const Comparison& comparison_;
    std::unordered_multimap<std::string_view, std::size_t> by_short_name_;
    std::multimap<double, std::size_t> by_fingerprint_;
    std::unordered_map<std::size_t, std::multimap<double, std::size_t>::iterator> places_;
};

}  // namespace

Matches match(const Lists& lists, Comparison& comparison) {
    const auto& [subject, old_names, new_names, is_same, place_of, fingerprint] = lists;
    std::multimap<std::string_view, std::size_t> unmatched;
    for (std::size_t i = 0; i < new_names.size(); ++i) {
        unmatched.emplace(new_names[i], i);
    }
    unmatched.erase("");
    Matches matches(old_names.size());
    for (std::size_t i = 0; i < old_names.size(); ++i) {
        if (const auto found = unmatched.lower_bound(old_names[i]);
            found != unmatched.end() && found->first == old_names[i]) {
            matches[i] = unmatched.extract(found).mapped();
        }
    }
    std::set<std::size_t> added;
    std::ranges::for_each(unmatched, [&](const auto& entry) { added.insert(entry.second); });
    Candidates candidates(lists, comparison, added);
    const std::string title = static_cast<char>(std::toupper(subject.front())) + subject.substr(1);
    for (std::size_t i = 0; i < old_names.size() && comparison.goes_on(); ++i) {
        if (matches[i] || old_names[i].empty()) {
            continue;
        }
        matches[i] = candidates.take(i, matches);
        if (!matches[i]) {
            comparison.changes.push_back({ChangeKind::Removed, subject, old_names[i],
                                          fmt::format("{} '{}' was removed.", title, old_names[i])});
            continue;
        }
        const std::size_t other = added.extract(*matches[i]).value();
        comparison.changes.push_back(
            {ChangeKind::Renamed, subject, new_names[other],
             fmt::format("{} '{}' is now '{}'.", title, old_names[i], new_names[other]), 0.0F,
             place_of(other)});
    }
    for (const std::size_t index : added) {
        comparison.changes.push_back({ChangeKind::Added, subject, new_names[index],
                                      fmt::format("{} '{}' was added.", title, new_names[index]), 0.0F,
                                      place_of(index)});
    }
    return matches;
}

}  // namespace diffing

namespace {

/// Formats name their images differently, so only those that have kept their names are compared.
void compare_textures(diffing::Comparison& comparison) {
    for (const Image& image : comparison.after.character.images) {
        const std::vector<Image>& olds = comparison.before.character.images;
        const auto old = std::ranges::find(olds, image.name, &Image::name);
        if (old == olds.end() || std::ranges::count(olds, image.bytes, &Image::bytes) > 0) {
            continue;
        }
        const Result<Picture> first = decode_image(*old);
        const Result<Picture> second = decode_image(image);
        if (!first || !second || first->pixels != second->pixels) {
            comparison.add_change("texture", image.name,
                                  fmt::format("Texture '{}' has other pixels.", image.name));
        }
    }
}

std::vector<Change> diff_in(bool bind_pose, const std::shared_ptr<const Actor>& old_actor,
                            const std::shared_ptr<const Actor>& new_actor,
                            const std::function<bool()>& goes_on) {
    diffing::Comparison comparison{
        {old_actor, bind_pose}, {new_actor, bind_pose}, goes_on ? goes_on : [] { return true; }};
    comparison.size = std::max(
        skinned_bounds({.actor = new_actor, .skinning = {SkinningMethod::Linear}}, comparison.after.bound)
            .diagonal(),
        1e-3F);
    comparison.tolerance = 2e-4F * comparison.size;
    diffing::compare_joints(comparison);
    diffing::compare_meshes(comparison);
    diffing::compare_clips(comparison);
    compare_textures(comparison);
    return std::move(comparison.changes);
}

}  // namespace

/// The saved pose depends on the frame that an artist was at. But glTF does not say where a mesh stood when
/// it was bound, so one bind pose can come out in two places. Whichever shows the two more alike is the right
/// one.
std::vector<Change> diff(const std::shared_ptr<const Actor>& old_actor,
                         const std::shared_ptr<const Actor>& new_actor,
                         const std::function<bool()>& goes_on) {
    const auto moves_joint = [](const Change& change) {
        return change.subject == "joint" && change.movement > 0.0F;
    };
    std::vector<Change> as_bound = diff_in(true, old_actor, new_actor, goes_on);
    if (std::ranges::none_of(as_bound, moves_joint)) {
        return as_bound;
    }
    std::vector<Change> as_saved = diff_in(false, old_actor, new_actor, goes_on);
    const bool is_alike = std::ranges::none_of(as_saved, moves_joint);
    return is_alike && as_saved.size() < as_bound.size() ? as_saved : as_bound;
}

}  // namespace sinew

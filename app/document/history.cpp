#include "app/document/history.h"

namespace sinew {

void History::start(Version first) {
    versions_.clear();
    versions_.push_back(std::move(first));
    at_ = 0;
}

void History::record(Version next) {
    constexpr std::size_t kMostVersions = 500;
    versions_.resize(at_ + 1);
    versions_.push_back(std::move(next));
    if (versions_.size() > kMostVersions) {
        versions_.pop_front();
    }
    at_ = versions_.size() - 1;
}

void History::carry_over(Version now, const std::function<void(Version&)>& update) {
    const auto is_of_another = [actor = current().scene.actor](const Version& version) {
        return version.scene.actor != actor;
    };
    versions_.erase(
        std::find_if(versions_.begin() + static_cast<std::ptrdiff_t>(at_), versions_.end(), is_of_another),
        versions_.end());
    const auto first = std::find_if(versions_.rbegin(), versions_.rend(), is_of_another).base();
    at_ -= first - versions_.begin();
    versions_.erase(versions_.begin(), first);
    std::ranges::for_each(versions_, update);
    versions_[at_] = std::move(now);
}

void History::withdraw_retargeting(const Retargeting& done) {
    const auto last = std::find_if(versions_.rbegin(), versions_.rend(),
                                   [&](const Version& version) { return version.scene.retargeting == done; });
    if (can_step(1) || last == versions_.rend()) {
        return;
    }
    std::for_each(last.base(), versions_.end(), [&](Version& version) { version.scene.retargeting = done; });
    const auto are_alike = [](const Version& one, const Version& other) {
        return one.scene == other.scene && one.sources == other.sources;
    };
    versions_.erase(std::unique(last.base() - 1, versions_.end(), are_alike), versions_.end());
    at_ = versions_.size() - 1;
}

const History::Version& History::step(int direction) {
    at_ += can_step(direction) ? direction : 0;
    return current();
}

void erase_warnings_of(const Actor& actor, std::vector<Warning>& warnings) {
    std::erase_if(warnings, [&](const Warning& warning) {
        return std::ranges::count(actor.character.warnings, warning.message, &Warning::message) > 0;
    });
}

}  // namespace sinew

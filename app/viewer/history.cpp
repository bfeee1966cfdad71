#include "app/viewer/history.h"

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

const History::Version& History::step(int direction) {
    at_ += can_step(direction) ? direction : 0;
    return current();
}

}  // namespace sinew

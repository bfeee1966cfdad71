#include "app/shell/workspace/clip_filter.h"

#include "engine/core/text.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

std::size_t shared_prefix(const std::vector<Clip>& clips, const Clip& clip) {
    const std::size_t bar = clip.name.rfind('|');
    if (bar == std::string::npos || bar + 1 == clip.name.size()) {
        return 0;
    }
    const auto agrees = [&](const Clip& other) {
        return other.source != clip.source ||
               other.name.starts_with(std::string_view(clip.name).substr(0, bar + 1));
    };
    return std::ranges::all_of(clips, agrees) ? bar + 1 : 0;
}

}  // namespace

void ClipFilter::update(const Scene& scene) {
    const std::vector<Clip>& clips = scene.character().clips;
    if (actor_.lock() != scene.actor) {
        actor_ = scene.actor;
        made_for_.reset();
        is_empty_.clear();
        is_still_.clear();
        prefixes_.clear();
        for (std::size_t clip = 0; clip < clips.size(); ++clip) {
            is_empty_.push_back(is_empty_take(*scene.actor, clip));
            is_still_.push_back(!animates_anything(clips[clip]));
            prefixes_.push_back(shared_prefix(clips, clips[clip]));
        }
    }
    const auto now = std::tie(search, shows_hidden, scene.clip, scene.removed_clips);
    if (made_for_ && *made_for_ == now) {
        return;
    }
    made_for_ = now;
    ++version_;
    offered_.clear();
    listed_.clear();
    hidden_ = 0;
    for (std::size_t clip = 0; clip < clips.size(); ++clip) {
        const bool is_hidden = is_empty_[clip] || scene.is_removed(clip);
        hidden_ += is_hidden ? 1 : 0;
        if (is_hidden && !shows_hidden && scene.clip != clip) {
            continue;
        }
        offered_.push_back(clip);
        if (search.empty() || contains_ignoring_case(clips[clip].name, search) ||
            contains_ignoring_case(clips[clip].source, search)) {
            listed_.push_back(clip);
        }
    }
}

const std::vector<std::size_t>& ClipFilter::offered(const Scene& scene) {
    update(scene);
    return offered_;
}

const std::vector<std::size_t>& ClipFilter::listed(const Scene& scene) {
    update(scene);
    return listed_;
}

std::size_t ClipFilter::count_hidden(const Scene& scene) {
    update(scene);
    return hidden_;
}

bool ClipFilter::is_still(const Scene& scene, std::size_t clip) {
    update(scene);
    return is_still_[clip];
}

std::size_t ClipFilter::version(const Scene& scene) {
    update(scene);
    return version_;
}

std::string_view ClipFilter::short_name(const Scene& scene, std::size_t clip) {
    update(scene);
    return std::string_view(scene.character().clips[clip].name).substr(prefixes_[clip]);
}

}  // namespace sinew

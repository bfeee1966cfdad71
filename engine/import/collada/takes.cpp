#include "engine/import/collada/takes.h"

#include <algorithm>
#include <map>

namespace sinew::collada {
namespace {

Take take_of_clip(const Document& document, pugi::xml_node clip) {
    Take take{.name = clip.attribute("name").as_string(clip.attribute("id").value())};
    for (const pugi::xml_node instance : clip.children("instance_animation")) {
        std::ranges::copy(descendants(document.find(instance.attribute("url").value()), "channel"),
                          std::back_inserter(take.channels));
    }
    // An end that is left out, or written as 0, means that of the animations.
    const double start = clip.attribute("start").as_double();
    const double stop = clip.attribute("end").as_double();
    take.start = std::isfinite(start) ? start : take.start;
    take.stop = stop > start ? stop : take.stop;
    return take;
}

/// That of the innermost <animation> around all the channels, if there is one.
std::string shared_name(const std::vector<pugi::xml_node>& channels) {
    const auto holds_last = [&](pugi::xml_node animation) {
        pugi::xml_node around = channels.back();
        while (!around.empty() && around != animation) {
            around = around.parent();
        }
        return around == animation;
    };
    pugi::xml_node animation = channels.front().parent();
    while (!holds_last(animation)) {
        animation = animation.parent();
    }
    return std::string_view(animation.name()) == "animation" ? animation.attribute("name").value() : "";
}

}  // namespace

std::vector<Take> find_takes(const Document& document) {
    std::vector<Take> takes;
    for (const pugi::xml_node clip : descendants(document.root(), "animation_clip")) {
        takes.push_back(take_of_clip(document, clip));
    }
    if (!takes.empty()) {
        return takes;
    }
    std::map<std::string_view, std::size_t> uses;
    for (const pugi::xml_node channel : descendants(document.root(), "channel")) {
        const std::size_t take = uses[channel.attribute("target").value()]++;
        takes.resize(std::max(takes.size(), take + 1));
        takes[take].channels.push_back(channel);
    }
    for (Take& take : takes) {
        take.name = shared_name(take.channels);
    }
    return takes;
}

}  // namespace sinew::collada

#include "engine/import/collada/clips.h"

#include <algorithm>

#include "engine/asset/limits.h"
#include "engine/import/collada/node_motion.h"
#include "engine/import/collada/shapes.h"
#include "engine/import/collada/takes.h"
#include "engine/import/fit_track.h"
#include "engine/import/keyed_clip.h"
#include "engine/import/not_shown.h"

namespace sinew::collada {
namespace {

/// The properties of the shapes of one <morph>, in its order, on one mesh.
struct MorphUse {
    pugi::xml_node morph;
    std::vector<std::uint32_t> properties;
};

class ClipReader {
public:
    ClipReader(const Document& document, const JointsById& joints, Character& character)
        : document_(document), joints_(joints), character_(character) {
        for (const Mesh& mesh : character.meshes) {
            const auto entry = std::ranges::find(joints, mesh.joint, &JointsById::value_type::second);
            if (!mesh.morphs.empty() && entry != joints.end()) {
                MorphUse& use =
                    morph_uses_.emplace_back(MorphUse{morph_of(document, document.find(entry->first))});
                std::ranges::transform(mesh.morphs, std::back_inserter(use.properties), &Morph::property);
            }
        }
    }

    void read(const Take& take) {
        const std::vector<Channel> channels = read_channels(take);
        if (channels.empty()) {
            empty_ += take.name.empty() ? 0 : 1;
            return;
        }
        clip_ = {.take = take.name, .duration = stop_ - start_, .fps = 0.0};
        clip_.key_marks.resize(character_.skeleton.size());
        std::map<pugi::xml_node, NodeMotion> motions;
        for (const Channel& channel : channels) {
            const bool is_shown =
                motions.try_emplace(channel.owner, channel.owner).first->second.drive_by(channel) ||
                add_visibility(channel) || add_shapes(channel);
            unshown_ += is_shown || std::ranges::all_of(channel.curves, curves::is_constant) ? 0 : 1;
        }
        for (const auto& [id, joint] : joints_) {
            if (const auto found = motions.find(document_.find(id));
                found != motions.end() && !found->second.channels().empty()) {
                add_joint(joint, found->second);
            }
        }
        add_keyed_clip(std::move(clip_), character_);
        set_start(start_, character_.clips.back());
    }

    void finish() {
        warn_not_shown({{"animated setting", unshown_},
                        {"B-spline or cardinal curve", splines_},
                        {"keyless clip", empty_}},
                       character_);
    }

private:
    /// Those that have keys. It also narrows the take's range to them.
    std::vector<Channel> read_channels(const Take& take) {
        std::vector<Channel> channels;
        bool lost_keys = false;
        double first = HUGE_VAL;
        double last = -HUGE_VAL;
        for (const pugi::xml_node element : take.channels) {
            Channel channel = read_channel(document_, element);
            lost_keys = lost_keys || channel.lost_keys;
            splines_ += channel.lost_shape ? 1 : 0;
            if (!channel.curves.empty()) {
                const std::vector<curves::Key>& keys = channel.curves.front().keys;
                limits::require_at_most(keys_ += keys.size(), limits::kKeys, "keys");
                first = std::min(first, keys.front().time);
                last = std::max(last, keys.back().time);
                channels.push_back(std::move(channel));
            }
        }
        if (lost_keys) {
            warn_of_bad_keys(take.name, character_);
        }
        start_ = std::min(std::max(take.start, first), last);
        stop_ = std::max(std::min(take.stop, last), start_);
        return channels;
    }

    [[nodiscard]] std::vector<const Mesh*> meshes_of(pugi::xml_node node) const {
        std::vector<const Mesh*> meshes;
        const auto [first, end] = joints_.equal_range(node.attribute("id").value());
        for (auto entry = first; entry != end; ++entry) {
            if (const auto mesh = std::ranges::find(character_.meshes, entry->second, &Mesh::joint);
                mesh != character_.meshes.end()) {
                meshes.push_back(&*mesh);
            }
        }
        return meshes;
    }

    /// The take's two ends, and the keys between them.
    [[nodiscard]] std::vector<double> corners_of(std::span<const Channel* const> channels) const {
        std::vector<double> times = {start_, stop_};
        for (const Channel* channel : channels) {
            append_key_times(channel->curves.front(), start_, stop_, times);
        }
        std::ranges::sort(times);
        times.erase(std::unique(times.begin(), times.end()), times.end());
        return times;
    }

    void add_joint(std::uint32_t joint, const NodeMotion& motion) {
        character_.file_axes.set(joint, motion.euler_axes());
        const std::vector<double> corners = corners_of(motion.channels());
        const bool jumps = std::ranges::any_of(
            motion.channels(), [](const Channel* one) { return may_jump(one->curves.front()); });
        std::vector<NodeMotion::Parts> baked(motion.is_baked() ? corners.size() : 0);
        for (std::size_t key = 0; key < baked.size(); ++key) {
            baked[key] = motion.at(corners[key]);
        }
        const auto add = [&]<class Value, class Precise>(std::vector<Track<Value>>& tracks,
                                                         Precise NodeMotion::Parts::*part) {
            Track<Value>& track = tracks.emplace_back();
            if (baked.empty()) {
                track = fit_track(
                    Motion<Precise>{[&](double time) { return motion.at(time).*part; }, corners, jumps});
            }
            for (std::size_t key = 0; key < baked.size(); ++key) {
                track.times.push_back(corners[key] - start_);
                track.values.push_back(Value(baked[key].*part));
            }
            track.target = joint;
        };
        add(clip_.translations, &NodeMotion::Parts::translation);
        add(clip_.rotations, &NodeMotion::Parts::rotation);
        add(clip_.scales, &NodeMotion::Parts::scale);
        for (const double time : corners) {
            clip_.key_marks[joint].push_back(static_cast<float>(time - start_));
        }
    }

    void add_property(std::uint32_t property, const Channel& channel, const curves::Curve& curve) {
        const std::vector<double> corners = corners_of(std::array{&channel});
        clip_.properties
            .emplace_back(fit_track(
                Motion<double>{[&](double time) { return evaluate(curve, time); }, corners, may_jump(curve)}))
            .target = property;
    }

    bool add_visibility(const Channel& channel) {
        const std::vector<const Mesh*> meshes =
            channel.member == "visibility" ? meshes_of(channel.owner) : std::vector<const Mesh*>();
        for (const Mesh* mesh : meshes) {
            add_property(mesh->visibility, channel, channel.curves.front());
        }
        return !meshes.empty();
    }

    /// The target is the <source> of a morph's weights, or its array.
    bool add_shapes(const Channel& channel) {
        const std::size_t before = clip_.properties.size();
        for (const MorphUse& use : morph_uses_) {
            const pugi::xml_node weights = document_.input(use.morph.child("targets"), "MORPH_WEIGHT");
            const bool is_target =
                !weights.empty() && (channel.owner == weights || channel.owner == weights.parent());
            for (std::size_t i = 0;
                 is_target && i < channel.curves.size() && channel.first + i < use.properties.size(); ++i) {
                add_property(use.properties[channel.first + i], channel, channel.curves[i]);
            }
        }
        return clip_.properties.size() > before;
    }

    const Document& document_;
    const JointsById& joints_;
    Character& character_;
    std::vector<MorphUse> morph_uses_;
    std::size_t keys_ = 0;
    std::size_t unshown_ = 0;
    std::size_t splines_ = 0;
    std::size_t empty_ = 0;

    // This belongs to the take that is being read.
    Clip clip_;
    double start_ = 0.0;
    double stop_ = 0.0;
};

}  // namespace

void read_clips(const Document& document, const JointsById& joints, Character& character) {
    ClipReader reader(document, joints, character);
    for (const Take& take : find_takes(document)) {
        reader.read(take);
    }
    reader.finish();
}

}  // namespace sinew::collada

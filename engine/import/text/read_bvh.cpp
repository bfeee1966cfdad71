#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/formats.h"
#include "engine/import/keyed_clip.h"
#include "engine/import/text/line_reader.h"
#include "engine/math/euler.h"

namespace sinew {
namespace {

struct Channel {
    enum Kind { Position, Rotation, Scale } kind;
    int axis;
};

/// The last channel turns a point first. An axis that has no channel comes last.
RotationOrder rotation_order_of(const std::vector<Channel>& channels) {
    RotationOrder order = kOrderXyz;
    for (const Channel& channel : channels) {
        if (channel.kind == Channel::Rotation) {
            std::stable_partition(order.begin(), order.end(), [&](int axis) { return axis == channel.axis; });
        }
    }
    return order;
}

class BvhParser {
public:
    BvhParser(std::string_view text, Character& character) : lines_(text), character_(character) {}

    void parse() {
        if (!lines_.next_line() || !lines_.accept("HIERARCHY")) {
            fail("this is not a BVH file: it does not begin with HIERARCHY", "Export it again as BVH.");
        }
        if (read_hierarchy()) {
            read_motion();
        } else {
            character_.warn("cut-short",
                            "The file ends before its MOTION section, so it has no clip. Export it again.");
        }
    }

private:
    /// Brings up more text when the line is used up, since line breaks mean nothing in the hierarchy.
    bool has_more() { return !lines_.rest().empty() || lines_.next_line(); }

    /// Returns whether the motion follows.
    bool read_hierarchy() {
        while (has_more()) {
            if (lines_.accept("ROOT") || lines_.accept("JOINT")) {
                open_joint(std::string(trim(lines_.take(lines_.rest().find('{')))));
            } else if (!open_.empty() && lines_.accept("End")) {
                lines_.take(lines_.rest().find('{'));
                open_joint(character_.skeleton.names[open_.back()] + "_end");
            } else if (!open_.empty() && lines_.accept("OFFSET")) {
                for (int axis = 0; axis < 3; ++axis) {
                    character_.skeleton.rest[open_.back()].translation[axis] =
                        static_cast<float>(lines_.number());
                }
            } else if (!open_.empty() && lines_.accept("CHANNELS")) {
                read_channels();
            } else if (!open_.empty() && lines_.accept("}")) {
                open_.pop_back();
            } else if (open_.empty() && lines_.accept("MOTION")) {
                return true;
            } else if (!lines_.accept("{")) {
                lines_.fail_here(fmt::format("has '{}', which does not belong there",
                                             printable(lines_.word().substr(0, 30))));
            }
        }
        if (!open_.empty()) {
            fail("the file is cut short inside its hierarchy", "Copy or export it again.");
        }
        return false;
    }

    void open_joint(std::string name) {
        const std::int32_t parent = open_.empty() ? kNoJoint : static_cast<std::int32_t>(open_.back());
        open_.push_back(character_.skeleton.add({.name = std::move(name), .parent = parent}));
        limits::require_at_most(character_.skeleton.size(), limits::kJoints, "joints");
    }

    void read_channels() {
        std::vector<Channel>& channels = layout_.emplace_back(open_.back(), std::vector<Channel>()).second;
        for (std::size_t left = lines_.index(10, "the number of channels"); left > 0; --left) {
            const std::string name = has_more() ? fold_case(lines_.word()) : "";
            const std::string_view kind = std::string_view(name).substr(name.empty() ? 0 : 1);
            if ((kind != "position" && kind != "rotation" && kind != "scale") || name[0] < 'x' ||
                name[0] > 'z') {
                lines_.fail_here(fmt::format("has the unknown channel '{}'", printable(name.substr(0, 30))));
            }
            channels.push_back({kind == "position" ? Channel::Position
                                                   : (kind == "scale" ? Channel::Scale : Channel::Rotation),
                                name[0] - 'x'});
            ++width_;
        }
        character_.file_axes.set(open_.back(), {.order = rotation_order_of(channels)});
    }

    double read_header_value(std::initializer_list<std::string_view> label) {
        for (const std::string_view word : label) {
            if (!has_more() || !lines_.accept(word)) {
                lines_.fail_here("should give 'Frames:' and then 'Frame Time:'");
            }
        }
        lines_.accept(":");
        return lines_.number();
    }

    /// A frame may be wrapped over several lines, but no line holds parts of two.
    std::vector<double> read_numbers() {
        std::vector<double> numbers;
        while (width_ > 0 && has_more()) {
            const std::size_t frame_end = (numbers.size() / width_ + 1) * width_;
            while (!lines_.rest().empty()) {
                if (lines_.rest() == "-" && lines_.is_last_line()) {
                    return numbers;
                }
                numbers.push_back(lines_.number());
            }
            if (numbers.size() > frame_end) {
                lines_.fail_here(
                    fmt::format("does not end a frame of {} values, or the line before it is short", width_));
            }
            limits::require_at_most(numbers.size(), limits::kKeys, "keys");
        }
        return numbers;
    }

    void read_motion() {
        const double declared = read_header_value({"Frames"});
        double frame_time = read_header_value({"Frame", "Time"});
        if (!(frame_time > 1e-5 && frame_time < 1e3)) {
            character_.warn(
                "bad-frame-time",
                "The frame time is not usable, so 30 fps is assumed. Mend the 'Frame Time' line.");
            frame_time = 1.0 / 30;
        }
        const std::vector<double> numbers = read_numbers();
        const std::size_t frames = width_ > 0 ? numbers.size() / width_ : 0;
        if (static_cast<double>(frames) != declared) {
            character_.warn("frame-count",
                            fmt::format("The file declares {} frames and holds {}, which are shown. If "
                                        "some are missing, export it again.",
                                        declared, frames));
        }
        // The frame time is rounded to a few digits. Keys at its multiples would drift off the frames.
        const double fps = 1.0 / frame_time;
        Clip clip{.fps = std::abs(fps / std::round(fps) - 1) < 5e-4 ? std::round(fps) : fps};
        std::size_t column = 0;
        for (const auto& [joint, channels] : layout_) {
            std::vector<Transform> poses;
            for (std::size_t frame = 0; frame < frames; ++frame) {
                poses.push_back(pose_of(joint, channels, numbers.data() + frame * width_ + column));
            }
            add_frames(joint, poses, 1.0 / clip.fps, clip);
            column += channels.size();
        }
        if (frames > 0) {
            add_keyed_clip(std::move(clip), character_);
        }
    }

    /// A position channel replaces the offset. Rotations apply to a point from the last channel to the first.
    Transform pose_of(std::uint32_t joint, const std::vector<Channel>& channels, const double* values) const {
        Transform pose = character_.skeleton.rest[joint];
        for (const Channel& channel : channels) {
            const double value = *values++;
            if (channel.kind == Channel::Rotation) {
                pose.rotation *= glm::quat(turn_about_axis(channel.axis, value));
            } else {
                (channel.kind == Channel::Position ? pose.translation : pose.scale)[channel.axis] =
                    static_cast<float>(value);
            }
        }
        return pose;
    }

    LineReader lines_;
    Character& character_;
    std::vector<std::uint32_t> open_;
    std::vector<std::pair<std::uint32_t, std::vector<Channel>>>
        layout_;  ///< In the order of a frame's values.
    std::size_t width_ = 0;
};

}  // namespace

Draft read_bvh(const SourceFile& file) {
    DecodedText decoded = decode_text(file.bytes);
    blank_no_break_spaces(decoded.text);
    Draft draft{.guessed_code_page = decoded.guessed_code_page};
    BvhParser(decoded.text, draft.character).parse();
    return draft;
}

}  // namespace sinew

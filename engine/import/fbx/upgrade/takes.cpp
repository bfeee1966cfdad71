#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "engine/core/encoding.h"
#include "engine/import/fbx/upgrade/keys.h"
#include "engine/import/fbx/upgrade/steps.h"

namespace sinew::fbx {
namespace {

constexpr std::string_view kConvertIt = "Convert the file to FBX 2013 with Autodesk's FBX Converter.";

std::string_view property_of_part(std::string_view channel) {
    if (channel == "T" || channel == "R") {
        return channel == "T" ? "Lcl Translation" : "Lcl Rotation";
    }
    return channel == "S" ? "Lcl Scaling" : channel;
}

class TakeUpgrader {
public:
    TakeUpgrader(const Record& take, DocumentEditor& editor, Unread& unread)
        : name_(to_utf8(take.text())), editor_(editor), unread_(unread) {
        Record& stack = editor.add_object("AnimationStack", take.text());
        for (const std::string kind : {"Local", "Reference"}) {
            editor.set_property(stack, kind + "Start", take[kind + "Time"].value(0));
            editor.set_property(stack, kind + "Stop", take[kind + "Time"].value(1));
        }
        layer_ = id_of(editor.add_object("AnimationLayer", ""));
        editor.connect(layer_, id_of(stack));
    }

    void add_channel(Record& channel, const LegacyObject& object) {
        if (channel.text() == "Transform") {
            for_each_channel(channel, [&](Record& part) {
                add_curve_node(part, object.id, property_of_part(part.text()));
            });
        } else if (const std::string_view shape = without_shape_suffix(channel.text());
                   object.shapes.contains(shape)) {
            add_curve_node(channel, object.geometry, shape);
        } else {
            add_curve_node(channel, object.id, channel.text());
        }
    }

    /// Visits the channels within a record, and reports all else that may change the motion.
    template <class Visit>
    void for_each_channel(Record& owner, const Visit& visit) {
        constexpr auto kUnderstood =
            std::to_array<std::string_view>({"Color", "Default", "Key", "KeyCount", "KeyVer", "LayerType",
                                             "Post-Extrapolation", "Pre-Extrapolation", "Version"});
        for (Record& record : owner.children) {
            if (record.name == "Channel") {
                visit(record);
            } else if (std::ranges::count(kUnderstood, record.name) == 0) {
                unread_.add(fmt::format("the record {} of an FBX 6 take", record.name), name_, kConvertIt);
            }
        }
    }

private:
    /// A vector's channel holds one for each axis, and a number's holds its keys itself.
    void add_curve_node(Record& channel, std::int64_t target, std::string_view property) {
        Record& node = editor_.add_object("AnimationCurveNode", "");
        editor_.connect(id_of(node), layer_);
        editor_.connect(id_of(node), target, property);
        for_each_channel(channel, [&](Record& axis) {
            add_curve(axis, node);
            for_each_channel(axis, [&](const Record&) {
                unread_.add("a channel within an axis of an FBX 6 take", name_, kConvertIt);
            });
        });
        if (!channel["Channel"]) {
            add_curve(channel, node);
        }
    }

    void add_curve(Record& channel, Record& node) {
        const std::string property = "d|" + std::string(channel.text());
        if (const Record& fixed = channel["Default"]) {
            editor_.set_property(node, property, fixed.value());
        }
        if (channel["Key"].values.empty()) {
            return;
        }
        Record& curve = editor_.add_object("AnimationCurve", "");
        editor_.connect(id_of(curve), id_of(node), property);
        curve.children = {channel["Pre-Extrapolation"], channel["Post-Extrapolation"]};
        if (!upgrade_keys(std::exchange(child_of(channel, "Key"), {"Key"}), editor_, curve)) {
            unread_.add("keys of an unknown kind, and those after them", name_, kConvertIt);
        }
    }

    std::string name_;
    DocumentEditor& editor_;
    Unread& unread_;
    std::int64_t layer_ = 0;
};

}  // namespace

void upgrade_takes(const LegacyObjects& objects, DocumentEditor& editor, Unread& unread) {
    for (Record& take : child_of(editor.document().root, "Takes").children) {
        if (take.name != "Take") {
            continue;
        }
        TakeUpgrader upgrader(take, editor, unread);
        for (Record& animated : take.children) {
            if (const auto object = objects.find(animated.text()); object != objects.end()) {
                upgrader.for_each_channel(
                    animated, [&](Record& channel) { upgrader.add_channel(channel, object->second); });
            } else if (animated["Channel"]) {
                unread.add("the keys of an object that the file does not hold", to_utf8(take.text()),
                           "Export the take together with its skeleton.");
            }
        }
    }
}

}  // namespace sinew::fbx

#include "engine/import/gltf/whole_numbers.h"

#include <set>

#include "engine/import/gltf/document.h"

namespace sinew::gltf {
namespace {

/// The members that hold integers, or lists or maps of them.
const std::set<std::string_view> kIntegerMembers = {"attributes",    "buffer",
                                                    "bufferView",    "byteLength",
                                                    "byteOffset",    "byteStride",
                                                    "camera",        "children",
                                                    "componentType", "count",
                                                    "index",         "indices",
                                                    "input",         "inverseBindMatrices",
                                                    "joints",        "light",
                                                    "magFilter",     "material",
                                                    "mesh",          "minFilter",
                                                    "mode",          "node",
                                                    "nodes",         "output",
                                                    "sampler",       "scene",
                                                    "skeleton",      "skin",
                                                    "source",        "target",
                                                    "targets",       "texCoord",
                                                    "wrapS",         "wrapT"};

bool make_integers(Json& root) {
    bool has_changed = false;
    for (std::vector<std::pair<Json*, bool>> pending = {{&root, false}}; !pending.empty();) {
        const auto [value, holds_integers] = pending.back();
        pending.pop_back();
        if (value->is_number_float() && holds_integers) {
            const auto number = value->get<double>();
            if (number >= 0 && number < 0x1p53 && number == std::floor(number)) {
                *value = static_cast<std::uint64_t>(number);
                has_changed = true;
            }
        }
        for (auto child = value->begin(); value->is_structured() && child != value->end(); ++child) {
            // An attribute's name is in capitals.
            const bool inherits = value->is_array() || (!child.key().empty() && child.key().front() < 'a');
            if (inherits || child.key() != "extras") {
                pending.emplace_back(&*child,
                                     inherits ? holds_integers : kIntegerMembers.contains(child.key()));
            }
        }
    }
    return has_changed;
}

}  // namespace

std::optional<std::string> rewrite_whole_numbers(std::string_view bytes, Json& root) {
    if (!make_integers(root)) {
        return std::nullopt;
    }
    return is_glb(bytes) ? make_glb(root.dump(), chunks_of(bytes).binary) : root.dump();
}

}  // namespace sinew::gltf

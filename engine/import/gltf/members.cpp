#include "engine/import/gltf/members.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "engine/import/gltf/extensions.h"

namespace sinew::gltf {
namespace {

struct Kind {
    std::string_view name;
    bool (Json::*matches)() const noexcept;
    std::set<std::string_view> members;
};

const std::vector<Kind> kKinds = {
    {"a number",
     &Json::is_number,
     {"alphaCutoff",
      "bufferView",
      "emissiveStrength",
      "glossinessFactor",
      "index",
      "indices",
      "ior",
      "magFilter",
      "material",
      "metallicFactor",
      "minFilter",
      "mode",
      "rotation",
      "roughnessFactor",
      "sampler",
      "scale",
      "source",
      "specularFactor",
      "strength",
      "texCoord",
      "transmissionFactor",
      "wrapS",
      "wrapT"}},
    {"text", &Json::is_string, {"alphaMode", "mimeType", "name", "uri"}},
    {"true or false", &Json::is_boolean, {"doubleSided"}},
    {"a list",
     &Json::is_array,
     {"baseColorFactor", "diffuseFactor", "emissiveFactor", "offset", "primitives", "scale",
      "specularColorFactor", "specularFactor", "targets", "weights"}},
    {"an object",
     &Json::is_object,
     {"attributes", "baseColorTexture", "diffuseTexture", "emissiveTexture", "extensions",
      "metallicRoughnessTexture", "normalTexture", "occlusionTexture", "pbrMetallicRoughness",
      "specularColorTexture", "specularGlossinessTexture", "specularTexture", "transmissionTexture"}}};

/// Empty if the member is read.
std::string fault_of(const std::string& name, const Json& value) {
    if (is_understood(name)) {
        return value.is_object() ? "" : fmt::format("the member {}, which is not an object", name);
    }
    std::string_view expected;
    for (const Kind& kind : kKinds) {
        if (kind.members.contains(name)) {
            if ((value.*kind.matches)()) {
                const bool is_unknown_mode =
                    name == "alphaMode" && value != "OPAQUE" && value != "MASK" && value != "BLEND";
                return is_unknown_mode ? "the alphaMode " + text_in(value) : "";
            }
            expected = expected.empty() ? kind.name : expected;
        }
    }
    return expected.empty() ? fmt::format("the member {}, which glTF 2 does not have", name)
                            : fmt::format("the member {}, which is not {}", name, expected);
}

void report_within(const Json& top, const std::string& owner, Unread& unread) {
    for (std::vector<const Json*> pending = {&top}; !pending.empty();) {
        const Json& object = *pending.back();
        pending.pop_back();
        const auto visit = [&](const std::string& name, const Json& value) {
            if (const std::string fault = fault_of(name, value); !fault.empty()) {
                unread.add(fault, owner, "Run a glTF validator on the file, or export it again.");
            } else if (name == "primitives") {
                std::ranges::for_each(value, [&](const Json& primitive) { pending.push_back(&primitive); });
            } else if (value.is_object() && name != "attributes" && name != "extensions") {
                pending.push_back(&value);
            }
        };
        for (const auto& entry : object.items()) {
            if (object.is_object() && entry.key() != "extras" && !entry.value().is_null()) {
                visit(entry.key(), entry.value());
            }
        }
        // The others are reported as extensions. Compression has been undone by now.
        for (const auto& entry : member(object, "extensions").items()) {
            if (is_understood(entry.key())) {
                visit(entry.key(), entry.value());
            }
        }
    }
}

}  // namespace

void report_members(const Json& root, Unread& unread) {
    for (const char* list : {"meshes", "materials", "textures", "samplers", "images"}) {
        for (const Json& object : member(root, list)) {
            report_within(object, text_in(member(object, "name")), unread);
        }
    }
}

}  // namespace sinew::gltf

#include "engine/export/write_metadata.h"

#include <algorithm>
#include <tuple>

#include <fmt/core.h>

#include "engine/core/encoding.h"

namespace sinew::gltf {
namespace {

bool names_a_kept_extension(const std::string& message, const Character& character) {
    return std::ranges::any_of(character.materials, [&](const Material& material) {
        return std::ranges::any_of(material.kept_extensions, [&](const KeptExtension& kept) {
            const std::size_t at = message.find("extension " + kept.name);
            return at != std::string::npos && message.find_first_of(",.", at) == at + 10 + kept.name.size();
        });
    });
}

}  // namespace

void write_extras(const Character& character, const Extras& owner, const std::string& object,
                  GlbBuilder& glb) {
    for (const Extras& extras : character.metadata.extras) {
        if (std::tie(extras.owner, extras.index, extras.section) ==
            std::tie(owner.owner, owner.index, owner.section)) {
            glb.set_member(object, "extras", extras.json);
        }
    }
}

void write_metadata(const Character& character, bool is_main, GlbBuilder& glb) {
    std::string& copyright = glb.model.asset.copyright;
    if (const std::string own = to_utf8(character.metadata.copyright);
        copyright.find(own) == std::string::npos) {
        copyright += (copyright.empty() ? "" : "; ") + own;
    }
    for (const Extras& extras : character.metadata.extras) {
        if (extras.owner == Extras::Owner::Other) {
            glb.report(
                fmt::format("The extras of {} are left out, since those are written anew.", extras.json));
        } else if (extras.owner == Extras::Owner::UnusedMaterial) {
            glb.report(fmt::format("Material '{}' is left out, since no mesh uses it.", extras.json));
        } else if (extras.owner <= Extras::Owner::Scene && !is_main) {
            glb.report("The extras of an attachment's asset and scene are left out.");
        } else if (extras.owner <= Extras::Owner::Scene) {
            glb.set_member(std::array{"", "/asset", "/scenes/0"}[static_cast<std::size_t>(extras.owner)],
                           "extras", extras.json);
        }
    }
    if (!character.avatar.bones.empty() || !character.avatar.expressions.empty()) {
        glb.report("This is plain glTF: VRM's humanoid map, expressions and terms of use are left out.");
    }
    for (const Warning& warning : character.warnings) {
        if ((warning.rule == "not-shown" || warning.rule == "required-extension") &&
            !names_a_kept_extension(warning.message, character)) {
            glb.report("Left out, as it was on import. " + warning.message);
        }
    }
}

}  // namespace sinew::gltf

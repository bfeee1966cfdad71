#include "app/features/face/face.h"

namespace sinew {
namespace {

/// `draw_row` leaves room for the button that takes the entry out.
template <class Map, class Draw>
void edit_entries(const char* id, Map& entries, const Draw& draw_row) {
    const Scope outer(id);
    for (auto entry = entries.begin(); entry != entries.end();) {
        const Scope scope(entry->first);
        draw_row(entry->first, entry->second);
        entry = end_button("remove", icon::kClose, "Take it out") ? entries.erase(entry) : std::next(entry);
    }
}

bool is_under(const Skeleton& skeleton, std::int32_t joint, std::int32_t top) {
    while (joint > top) {
        joint = skeleton.parents[joint];
    }
    return joint == top;
}

}  // namespace

void edit_face_pose(Document& document, FacePose& pose) {
    const Actor& actor = *document.scene.actor;
    edit_entries("shapes", pose.shapes, [&](const std::string& name, float& weight) {
        const FaceShape* shape = find_shape(actor.shapes, name);
        slider_row({"weight", shape != nullptr ? shape->label : name, name, kEndButton}, weight, 0.0F, 1.0F);
    });
    edit_entries("turns", pose.turns, [](const std::string& name, glm::vec3& degrees) {
        vector_row({"turn", without_namespace(name), name + ": degrees about its own X, Y and Z", kEndButton},
                   degrees, 0.2F, "%.1f°");
    });
    edit_entries("moves", pose.moves, [](const std::string& name, glm::vec3& offset) {
        vector_row({"move", without_namespace(name), name + ": its offset, in metres", kEndButton}, offset,
                   1e-4F, "%.3f");
    });
    if (std::string name; !actor.shapes.empty() &&
                          name_choice_row({"add_shape", "", "Add a blend shape to it"}, name,
                                          names_of(actor.shapes), "Add a shape") &&
                          !name.empty()) {
        pose.shapes.emplace(name, 1.0F);
    }
    if (std::string name; name_choice_row({"add_joint", "", "Add a joint to it, such as the jaw"}, name,
                                          actor.character.skeleton.names, "Add a joint") &&
                          !name.empty()) {
        pose.turns.emplace(name, glm::vec3(0.0F));
    }
}

FacePose take_posed_face(Scene& scene) {
    FacePose pose;
    for (const FaceShape& shape : scene.actor->shapes) {
        for (const std::uint32_t property : shape.properties) {
            const auto set = scene.property_overrides.extract(property);
            if (const float rest = scene.character().properties[property].rest; set && set.mapped() != rest) {
                pose.shapes[shape.name] = set.mapped() - rest;
            }
        }
    }
    const Skeleton& skeleton = scene.character().skeleton;
    const std::optional<std::uint32_t> head = scene.actor->humanoid.head;
    std::erase_if(scene.rigging.tweaks, [&](const Tweak& tweak) {
        const auto joint = find_joint(skeleton, tweak.joint);
        if (!joint || (head && !is_under(skeleton, static_cast<std::int32_t>(*joint),
                                         static_cast<std::int32_t>(*head)))) {
            return false;
        }
        pose.turns[tweak.joint] = tweak.rotation;
        if (tweak.translation != glm::vec3(0.0F)) {
            pose.moves[tweak.joint] = tweak.translation;
        }
        return true;
    });
    return pose;
}

}  // namespace sinew

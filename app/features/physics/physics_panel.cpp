// The sections of the panel for springs, cloth, colliders and wind.

#include "app/features/physics/physics.h"
#include "engine/physics/fit_bodies.h"

namespace sinew {
namespace {

float usual_scale(Document& document) {
    return document.frame.physics.rig_of(document.scene).usual_scale();
}

std::string count_or_nothing(std::size_t count, std::string_view noun) {
    return count == 0 ? "" : counted(count, noun);
}

/// Picks one of a list, with a button that deletes it. Returns the one to edit, or null.
template <class Item>
Item* pick_row(const char* label, std::vector<Item>& items, const std::string Item::*name,
               std::size_t& index) {
    if (items.empty()) {
        return nullptr;
    }
    std::vector<std::string_view> names(items.size());
    std::ranges::transform(items, names.begin(),
                           [&](const Item& item) { return without_namespace(item.*name); });
    index = std::min(index, items.size() - 1);
    choice_row({"pick", label, "The one that is edited below", kEndButton}, index, names);
    if (end_button("delete", icon::kDelete, "Delete it")) {
        items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
        return nullptr;
    }
    return &items[index];
}

/// A button that needs a selected joint. Returns that joint when it is pressed.
std::optional<std::uint32_t> joint_button(const Document& document, const Button& words) {
    ImGui::BeginDisabled(!document.selection.joint);
    const bool is_pressed = button(words, false, shared_width(1));
    ImGui::EndDisabled();
    return is_pressed ? document.selection.joint : std::nullopt;
}

void draw_chain_rows(SpringChain& chain, float scale) {
    slider_row({"stiffness", "Stiffness", "How fast it returns to the animated pose"}, chain.stiffness, 0.0F,
               4 * scale);
    slider_row({"drag", "Drag", "The share of its speed that it loses in each step"}, chain.drag, 0.0F, 1.0F);
    slider_row({"gravity", "Gravity", "How hard it is pulled down, against its stiffness"}, chain.gravity,
               0.0F, 2 * scale);
    number_row({"radius", "Radius", "The gap that its joints keep from colliders"}, chain.radius, 0.0F, scale,
               "%.3f m", 0.0005F * scale);
}

void draw_cloth_rows(Cloth& cloth, float scale) {
    check_row({"whole", "Whole mesh", "All but where it meets the body hangs. Otherwise only what you paint"},
              cloth.is_whole);
    slider_row({"stretch", "Stretch", "From canvas to rubber"}, cloth.stretch, 0.0F, 1.0F);
    slider_row({"stiffness", "Stiffness", "Against bending: from silk to leather"}, cloth.stiffness, 0.0F,
               1.0F);
    slider_row({"drag", "Air drag", "How much the air holds it back, and the wind takes it"}, cloth.drag,
               0.0F, 1.0F);
    number_row({"reach", "Reach", "The largest distance from where the skin would have it"},
               cloth.max_distance, 0.0F, 10 * scale, "%.2f m", 0.005F * scale);
    number_row({"thickness", "Thickness", "The gap that it keeps from colliders and the ground"},
               cloth.thickness, 0.0F, 0.2F * scale, "%.3f m", 0.0002F * scale);
}

void draw_brush(Document& document, MouseTools& tools) {
    using enum MouseTools::Tool;
    const float half = shared_width(2);
    const auto tool_button = [&](const Button& words, MouseTools::Tool tool) {
        if (button(words, tools.tool() == tool, half)) {
            tools.take(tools.tool() == tool ? Select : tool, document);
        }
    };
    tool_button({"loosen", "Paint loose", "Paint the part of any mesh that hangs"}, Loosen);
    join_next();
    tool_button({"pin", "Paint pins", "Paint where cloth is held to the skin"}, Pin);
    if (tools.paints()) {
        slider_row({"brush", "Brush", "Its radius"}, tools.brush, 0.01F, 0.4F);
        small_hint("Drag on the character. The marked vertices hang. Escape ends it, and plays.");
    }
}

}  // namespace

void draw_capsule_rows(Capsule& capsule, float scale) {
    vector_row({"from", "From", "From the joint, along the world's axes in the bind pose"}, capsule.from,
               0.001F * scale, "%.3f");
    vector_row({"to", "To", "With both ends in one place it is a sphere"}, capsule.to, 0.001F * scale,
               "%.3f");
    number_row({"radius", "Radius", "Around the line between its ends"}, capsule.radius, 0.001F * scale,
               2 * scale, "%.3f m", 0.001F * scale);
}

void find_springs(Document& document) {
    const std::size_t count = add_likely_chains(document.scene, document.frame.physics);
    if (count > 0) {
        supply_colliders(document.scene, document.frame.physics);
    }
    document.notice = Notice{
        count > 0 ? fmt::format("Found {}.{}", counted(count, "chain"), kUndoHint)
                  : "Found no hair, tail, skirt, ears or rope to add. Select a joint, and make it swing."};
}

void draw_springs(Workspace& workspace, PhysicsPanel& panel) {
    Document& document = workspace.document;
    Physics& physics = document.scene.physics;
    const std::size_t own = document.scene.character().avatar.springs.size();
    if (!section("section.springs", "Springs", true,
                 count_or_nothing(physics.springs.size() + (physics.uses_file_springs ? own : 0), "chain"))) {
        return;
    }
    const Scope scope("spring");
    if (own > 0) {
        check_row(
            {"file", fmt::format("The file's {}", own), "The springs and colliders that the VRM file has"},
            physics.uses_file_springs);
    }
    if (button({"find", "Find hair, tails and the like",
                "Makes the likely chains swing, and fits colliders to the skin"},
               false, shared_width(1))) {
        find_springs(document);
    }
    if (const auto joint =
            joint_button(document, {"add", "Swing the selected joint", "It swings, with all below it"})) {
        panel.chain = add_chain(*joint, document.scene, document.frame.physics);
        supply_colliders(document.scene, document.frame.physics);
    }
    SpringChain* chain = pick_row("Chain", physics.springs, &SpringChain::joint, panel.chain);
    if (chain == nullptr) {
        return;
    }
    draw_chain_rows(*chain, usual_scale(document));
    if (physics.springs.size() > 1 &&
        button({"to_all", "Give all chains these numbers", "As for the strands of a skirt"}, false,
               shared_width(1))) {
        for (SpringChain& other : physics.springs) {
            other = {other.joint, chain->stiffness, chain->drag, chain->gravity, chain->radius};
        }
    }
}

void draw_cloth(Workspace& workspace, PhysicsPanel& panel) {
    Document& document = workspace.document;
    std::vector<Cloth>& cloths = document.scene.physics.cloths;
    const std::vector<Mesh>& meshes = document.scene.character().meshes;
    if (!section("section.cloth", "Cloth", false, cloths.empty() ? "" : std::to_string(cloths.size()))) {
        return;
    }
    if (meshes.empty()) {
        hint("The character has no mesh to be cloth.");
        return;
    }
    const Scope scope("cloth");
    std::vector<std::string_view> names(meshes.size());
    std::ranges::transform(meshes, names.begin(), &Mesh::name);
    if (const int mesh = menu_button("add", "Make a mesh cloth", names,
                                     "It is pinned where it meets the body", shared_width(1));
        mesh >= 0) {
        panel.cloth = add_cloth(meshes[mesh].name, document.scene, document.frame.physics);
        supply_colliders(document.scene, document.frame.physics);
    }
    draw_brush(document, panel.tools);
    if (Cloth* cloth = pick_row("Mesh", cloths, &Cloth::mesh, panel.cloth)) {
        draw_cloth_rows(*cloth, usual_scale(document));
        if (!cloth->paint.empty() && button({"clear", fmt::format("{} Clear the paint", icon::kReset),
                                             "Takes all dabs off this mesh"})) {
            cloth->paint.clear();
        }
    }
}

void draw_colliders(Workspace& workspace, PhysicsPanel& panel) {
    Document& document = workspace.document;
    Scene& scene = document.scene;
    std::vector<Collider>& colliders = scene.physics.colliders;
    const std::size_t count = colliders.size() + scene.character().avatar.colliders.size();
    if (!section("section.colliders", "Colliders", false, count == 0 ? "" : std::to_string(count))) {
        return;
    }
    const Scope scope("collider");
    PhysicsPlayer& player = document.frame.physics;
    const auto before = std::pair(colliders, panel.collider);
    if (button({"fit", "Fit them to the skin", "Replaces the scene's colliders"}, false, shared_width(1))) {
        refit_colliders(scene, player);
    }
    if (const auto joint = joint_button(
            document, {"add", "Add one at the selected joint", "It is fitted to that joint's skin"})) {
        const RagdollBody body = fit_body(player.rig_of(scene), player.plan_of(scene).loose_parts(), *joint);
        panel.collider = colliders.size();
        colliders.push_back({body.joint, body.shape});
    }
    if (Collider* collider = pick_row("On", colliders, &Collider::joint, panel.collider)) {
        draw_capsule_rows(collider->shape, usual_scale(document));
        if (panel.collider != before.second) {
            document.selection.joint = find_joint(scene.character().skeleton, collider->joint);
        }
    }
    bool& is_drawn = workspace.view.settings.physics;
    is_drawn = is_drawn || before != std::pair(colliders, panel.collider);
}

void draw_wind(Physics& physics) {
    Wind& wind = physics.wind;
    if (!section("section.wind", "Wind", false,
                 wind.speed > 0.0F ? fmt::format("{:.1f} m/s", wind.speed) : "")) {
        return;
    }
    const Scope scope("wind");
    slider_row({"speed", "Speed, m/s", "On average. It blows on springs and cloth"}, wind.speed, 0.0F, 15.0F);
    slider_row({"heading", "Toward, °", "0 is ahead, and 90 to the character's left"}, wind.heading, -180.0F,
               180.0F);
    slider_row({"gusts", "Gusts", "From steady to lulls and twice the speed"}, wind.gusts, 0.0F, 1.0F);
}

}  // namespace sinew

#include "tests/support/humanoids.h"

#include <random>

#include <fmt/core.h>

#include "engine/import/import.h"
#include "engine/scene/assemble.h"
#include "engine/scene/lookup.h"

namespace sinew::test {
namespace {

std::int32_t add(Skeleton& skeleton, const std::string& name, std::int32_t parent, const glm::vec3& offset) {
    return static_cast<std::int32_t>(skeleton.add({name, parent, {offset}}));
}

std::int32_t add_chain(Skeleton& skeleton, const std::string& name, std::int32_t parent, int count,
                       const glm::vec3& whole) {
    for (int i = 0; i < count; ++i) {
        parent =
            add(skeleton, i > 0 ? name + std::to_string(i) : name, parent, whole / static_cast<float>(count));
    }
    return parent;
}

void add_limbs(const BodyPlan& plan, int side, std::int32_t chest, Skeleton& skeleton) {
    const auto name = [&](int part) {
        return fmt::format(fmt::runtime(plan.naming.parts[part]), plan.naming.sides[side]);
    };
    const glm::vec3 out(side == 0 ? 1.0F : -1.0F, 0, 0);
    const glm::vec3 along = glm::angleAxis(glm::radians(plan.arm_droop), glm::vec3(0, 0, -out.x)) * out;
    const std::int32_t shoulder = add(skeleton, name(4), chest, 0.04F * out + glm::vec3(0, 0.08F, 0));
    const std::int32_t forearm =
        add(skeleton, name(6), add(skeleton, name(5), shoulder, 0.14F * out), 0.29F * along);
    const std::int32_t hand = add(skeleton, name(7), forearm, 0.26F * along);
    if (plan.has_twist_joints) {
        add(skeleton, plan.naming.sides[side] + "Twist", forearm, 0.13F * along);
    }
    for (const auto& [finger, far, forward] :
         {std::tuple("Thumb", 0.03F, 0.04F), {"Index", 0.09F, 0.02F}, {"Middle", 0.09F, -0.01F}}) {
        const std::string base = plan.naming.sides[side] + finger;
        add_chain(skeleton, base + "Next", add(skeleton, base, hand, far * along + glm::vec3(0, 0, forward)),
                  2, 0.05F * along);
    }
    const std::int32_t thigh =
        add(skeleton, name(8), 0, out * plan.hip_width / 2.0F - glm::vec3(0, 0.05F, 0));
    const std::int32_t foot =
        add(skeleton, name(10), add(skeleton, name(9), thigh, {0, -plan.thigh, 0}), {0, -plan.shin, 0});
    add(skeleton, name(11), foot, {0, 0.02F - plan.ankle_height, plan.foot});
}

}  // namespace

const Character& demo_character() {
    static const Character kDemo =
        import_files(std::array{Path(SINEW_SOURCE_DIR "/assets/demo.fbx")}).or_throw();
    return kDemo;
}

Character make_humanoid(const BodyPlan& plan) {
    Skeleton skeleton;
    add(skeleton, plan.naming.parts[0], kNoJoint, {0, plan.ankle_height + plan.shin + plan.thigh + 0.05F, 0});
    skeleton.rest[0].rotation = glm::angleAxis(glm::radians(plan.heading), glm::vec3(0, 1, 0));
    const std::int32_t chest = add_chain(skeleton, plan.naming.parts[1], 0, plan.spine_joints, {0, 0.36F, 0});
    const std::int32_t neck =
        add_chain(skeleton, plan.naming.parts[2], chest, plan.neck_joints, {0, 0.15F, 0});
    add(skeleton, "Top", add(skeleton, plan.naming.parts[3], neck, {0, 0.08F, 0}), {0, 0.18F, 0});
    for (const int side : {0, 1}) {
        add_limbs(plan, side, chest, skeleton);
    }
    return {skeleton};
}

Character renamed_and_rerolled(const Character& character, unsigned seed) {
    std::mt19937 engine(seed);
    std::normal_distribution<float> any;
    std::vector<glm::mat4> model = saved_pose(character);
    Character copy;
    for (std::size_t joint = 0; joint < model.size(); ++joint) {
        const std::int32_t parent = character.skeleton.parents[joint];
        model[joint] *=
            glm::mat4_cast(glm::normalize(glm::quat(any(engine), any(engine), any(engine), any(engine))));
        copy.skeleton.add(
            {.name = 'n' + std::to_string(joint),
             .parent = parent,
             .rest =
                 to_transform(parent == kNoJoint ? model[joint] : glm::inverse(model[parent]) * model[joint]),
             .kind = character.skeleton.kinds[joint]});
    }
    return copy;
}

Scene with_clips_of(Character character, Character source, const Retargeting& settings,
                    std::string_view clip) {
    if (!clip.empty()) {
        source.clips = {Clip(source.clips[look_up_clip(source, clip).or_throw()])};
    }
    Scene scene{
        .actor = assemble(std::move(character), {make_clip_file("clips.fbx", std::move(source))}, settings),
        .retargeting = settings};
    scene.clip = scene.character().clips.size() - 1;
    return scene;
}

std::string joint_in(const Character& character, std::string_view slot, const RigMap& by_hand) {
    const std::int32_t joint = make_body_rig(character, by_hand).map.joints[find_slot(slot).value()];
    return joint != kNoJoint ? character.skeleton.names[joint] : "";
}

Binding binding_of(const Scene& scene) {
    return scene.actor->assembly.files.front().binding;
}

}  // namespace sinew::test

#include "app/features/physics/physics.h"
#include "engine/physics/simulation.h"

namespace sinew {
namespace {

constexpr const char* kRagdollForm = "SECONDS[,strength=S][,recover=SECONDS]";
constexpr const char* kPushForm = "JOINT=X,Y,Z[,at=SECONDS]";
constexpr const char* kWindForm = "SPEED[,heading=DEGREES][,gusts=G]";
constexpr const char* kSeconds = "a time from 0 to 3600 seconds";
constexpr double kAsItGoesLimp = -1.0;

std::optional<double> time_option(const ValueOptions& options, std::string_view name) {
    const std::optional<std::string> text = options.text(name);
    return text ? std::optional(parse_within(*text, 0, Simulation::kLongest, kSeconds)) : std::nullopt;
}

Ragdoll parse_ragdoll(std::string_view text) {
    const ValueOptions options(text, {"strength", "recover"});
    Ragdoll ragdoll{.start = parse_within(text, 0, Simulation::kLongest,
                                          fmt::format("{}, with {}", kRagdollForm, kSeconds)),
                    .strength = options.number("strength", 0, 1, "a strength from 0 to 1", 0.0F),
                    .recover = time_option(options, "recover")};
    if (ragdoll.recover && ragdoll.recover <= ragdoll.start) {
        refuse_value("a time to recover that is after the fall");
    }
    return ragdoll;
}

Push parse_push(std::string_view text) {
    const std::string expected =
        fmt::format("{}, with a velocity of at most {} m/s", kPushForm, kHardestPush);
    const ValueOptions options(text, {"at"});
    const auto [joint, velocity] = split_last(text, "=", expected);
    Push push{time_option(options, "at").value_or(kAsItGoesLimp), std::string(joint),
              parse_point(velocity, ",", expected)};
    if (glm::length(push.velocity) > kHardestPush) {
        refuse_value(expected);
    }
    return push;
}

Wind parse_wind(std::string_view text) {
    const ValueOptions options(text, {"heading", "gusts"});
    const std::string expected = fmt::format("{}, with a speed from 0 to {} m/s", kWindForm, kFastestWind);
    return {static_cast<float>(parse_within(text, 0, kFastestWind, expected)),
            options.number("heading", -360, 360, "a heading from -360 to 360", Wind().heading),
            options.number("gusts", 0, 1, "gusts from 0 to 1", Wind().gusts)};
}

/// What a scene file gets wrong is a warning, but what a flag gets wrong is refused.
void edit_physics(Setup& setup, const std::function<void(Scene&, PhysicsPlayer&)>& edit) {
    PhysicsPlayer player;
    const std::vector<std::string> known = player.plan_of(setup.scene).problems;
    edit(setup.scene, player);
    for (const std::string& problem : player.plan_of(setup.scene).problems) {
        if (std::ranges::count(known, problem) == 0) {
            refuse(problem.substr(0, problem.size() - 1), {});
        }
    }
    setup.tab = kPhysicsTab;
}

void swing(Setup& setup, const std::string& joint) {
    edit_physics(setup, [&](Scene& scene, PhysicsPlayer& player) {
        add_chain(look_up_joint(scene.character(), joint).or_throw(), scene, player);
    });
}

void swing_what_is_likely(Setup& setup) {
    edit_physics(setup, [&](Scene& scene, PhysicsPlayer& player) {
        scene.physics.is_on = true;
        if (add_likely_chains(scene, player) == 0) {
            setup.remarks.push_back(
                {"physics", "Found no hair, tail or the like to add. Name a joint with --spring."});
        }
    });
}

void hang(Setup& setup, const std::string& mesh) {
    edit_physics(setup, [&](Scene& scene, PhysicsPlayer& player) {
        add_cloth(
            require_named(scene.character().meshes, mesh, "mesh", "Open the character with its meshes.").name,
            scene, player);
    });
}

void fall(Setup& setup, const Ragdoll& given) {
    edit_physics(setup, [&](Scene& scene, PhysicsPlayer&) {
        Ragdoll& ragdoll = scene.physics.ragdoll;
        std::tie(ragdoll.start, ragdoll.strength, ragdoll.recover) =
            std::tie(given.start, given.strength, given.recover);
    });
}

void hit(Setup& setup, Push push) {
    edit_physics(setup, [&](Scene& scene, PhysicsPlayer&) {
        if (!scene.physics.ragdoll.start) {
            refuse("only a ragdoll can be pushed", "Add --ragdoll SECONDS.");
        }
        push.time = push.time == kAsItGoesLimp ? *scene.physics.ragdoll.start : push.time;
        if (push.time < *scene.physics.ragdoll.start) {
            refuse("the push comes before the character goes limp",
                   "Give it a later time, or --ragdoll an earlier one.");
        }
        push.joint =
            scene.character().skeleton.names[look_up_joint(scene.character(), push.joint).or_throw()];
        scene.physics.ragdoll.pushes.push_back(push);
    });
}

/// Colliders are fitted last, to the skin that no flag has made loose.
void finish(Setup& setup) {
    Scene& scene = setup.scene;
    const Physics& opened = setup.opened.scene.physics;
    PhysicsPlayer player;
    if (scene.physics.springs != opened.springs || scene.physics.cloths != opened.cloths) {
        supply_colliders(scene, player);
    }
    if (scene.crowd.count > 1 && scene.physics != opened && scene.physics.is_on != false) {
        setup.remarks.push_back({"physics", "A crowd has no physics. Leave out --crowd to see that."});
    }
    if (scene.physics.ragdoll.start && player.rig_of(scene).size > kGiantSize) {
        setup.remarks.push_back({"physics", giant_warning(player.rig_of(scene))});
    }
    if (scene.physics.is_on == true && scene.physics != opened && !has_springs_or_cloth(scene)) {
        setup.remarks.push_back(
            {"physics",
             "The scene has no springs or cloth. Add some with --find-springs, --spring or --cloth."});
    }
}

}  // namespace

void add_physics_flags(CommandLine& line) {
    line.pose.add("--physics", "Runs the springs and cloth of the file and the scene, as the window does",
                  [](Setup& setup) { setup.scene.physics.is_on = true; });
    line.pose.add("--spring", any_text("JOINT"), "It swings, with all below it. Repeatable", swing);
    line.pose.add("--find-springs", "Swings what looks like hair, a tail, a skirt, ears or a rope",
                  swing_what_is_likely);
    line.pose.add("--cloth", any_text("MESH"), "It hangs as cloth. Repeatable", hang);
    line.pose.add("--wind", FlagValue<Wind>{kWindForm, parse_wind}, "Blows on springs and cloth, in m/s",
                  [](Setup& setup, const Wind& wind) {
                      setup.scene.physics.wind = wind;
                      setup.scene.physics.is_on = true;
                  });
    line.pose.add(
        "--no-physics", "Turns springs and cloth off",
        [](Setup& setup) { setup.scene.physics.is_on = false; }, SetupStage::Last);
    line.pose.add("--run-up", whole_number("LOOPS", 0, kLongestRunUp, "0 to 20 loops"),
                  "Springs and cloth have swung for these loops before time 0",
                  [](Setup& setup, int loops) { setup.scene.physics.run_up = loops; });
    line.pose.add("--ragdoll", FlagValue<Ragdoll>{kRagdollForm, parse_ragdoll},
                  "The character goes limp at that time", fall);
    line.pose.add("--push", FlagValue<Push>{kPushForm, parse_push}, "Hits a ragdoll, in m/s. Repeatable",
                  hit);
    line.picture.add("--show-physics", "Draws springs, colliders and a ragdoll's bodies",
                     [](Setup& setup) { setup.view.physics = true; });
    line.after_parsing.emplace_back([](Request& request) {
        request.effects.emplace_hint(request.effects.lower_bound(SetupStage::Last), SetupStage::Last, finish);
    });
}

}  // namespace sinew

#include "app/features/ik/ik.h"
#include "engine/platform/file_system.h"
#include "engine/scene/rig_plan.h"

namespace sinew {
namespace {

constexpr const char* kGoalForm = "JOINT=X,Y,Z[,solver=two-bone|ccd|aim][,chain=N][,weight=W][,pole=X:Y:Z]";
constexpr const char* kGroundForm = "flat|slope|steps|bumps[,tilt=DEGREES][,heading=DEGREES][,size=METRES]";
constexpr const char* kAttachForm =
    "FILE@JOINT[,pin=JOINT][,clip=CLIP][,offset=X:Y:Z][,turn=X:Y:Z][,upright][,scale=S]";

struct AttachFlag {
    Path file;
    Socket socket;  ///< It has no name yet.
    std::string pin;
    std::string clip;
    float scale = 1.0F;
};

Goal parse_goal(std::string_view text) {
    const std::string expected = fmt::format("{}, with a weight from 0 to 1", kGoalForm);
    const ValueOptions options(text, {"solver", "chain", "weight", "pole"});
    const auto [joint, point] = split_last(text, "=", expected);
    const std::string solver = options.text("solver").value_or("two-bone");
    const std::optional<std::string> chain = options.text("chain");
    return {.joint = std::string(joint),
            .solver = static_cast<Solver>(parse_word(solver, std::span(kSolverWords).first(3))),
            .chain = chain ? parse_whole(*chain, 1, 256, "a chain of 1 to 256 joints") : 0,
            .weight = options.number("weight", 0, 1, expected, 1.0F),
            .target = parse_point(point, ",", expected),
            .pole = options.point("pole", expected)};
}

AttachFlag parse_attachment(std::string_view text) {
    const ValueOptions options(text, {"pin", "clip", "offset", "turn", "upright", "scale"});
    const auto [file, joint] = split_last(text, "@", kAttachForm);
    const auto point = [&](const char* name) {
        return options.point(name, kAttachForm).value_or(glm::vec3(0));
    };
    const Socket socket{"", std::string(joint), point("offset"), point("turn"),
                        options.text("upright").has_value()};
    return {file, socket, options.text("pin").value_or(""), options.text("clip").value_or(""),
            options.number("scale", 1e-3, 1e3, "a scale from 0.001 to 1000", 1.0F)};
}

Ground parse_ground(std::string_view text) {
    const ValueOptions options(text, {"tilt", "heading", "size"});
    Ground ground{static_cast<GroundKind>(parse_word(text, kGroundWords))};
    ground.tilt = options.number("tilt", -60, 60, "a tilt from -60 to 60", ground.tilt);
    ground.heading = options.number("heading", -360, 360, "a heading from -360 to 360", ground.heading);
    ground.size = options.number("size", 0.01, 1000, "a size from 0.01 to 1000", ground.size);
    return ground;
}

/// What a scene file gets wrong is a warning, but what a flag gets wrong is refused.
void edit_rigging(Scene& scene, const std::function<void(Rigging&)>& edit) {
    const std::vector<std::string> known = plan_rigging(scene).problems;
    edit(scene.rigging);
    for (const std::string& problem : plan_rigging(scene).problems) {
        if (std::ranges::count(known, problem) == 0) {
            refuse(problem.substr(0, problem.size() - 1), {});
        }
    }
}

void add_goal(Setup& setup, const Goal& goal) {
    edit_rigging(setup.scene, [&](Rigging& rigging) { rigging.goals.push_back(goal); });
    setup.tab = kIkTab;
}

void attach(Setup& setup, const AttachFlag& given) {
    const auto scene = open_attachment(given.file, setup.options, setup.opened.warnings).or_throw();
    edit_rigging(setup.scene, [&](Rigging& rigging) {
        const std::string socket = free_name(rigging.sockets, given.socket.joint + " socket");
        rigging.sockets.emplace_back(given.socket).name = socket;
        rigging.attachments.push_back({free_name(rigging.attachments, given.file.stem().string()),
                                       absolute_path(given.file), socket, given.pin, given.clip, scene,
                                       given.scale});
    });
}

}  // namespace

void add_ik_flags(CommandLine& line) {
    line.pose.add("--ik", FlagValue<Goal>{kGoalForm, parse_goal}, "A target in world space. Repeatable",
                  add_goal);
    line.pose.add("--attach", FlagValue<AttachFlag>{kAttachForm, parse_attachment},
                  "Hangs a prop, a character or a scene on a joint. Repeatable", attach);
    line.pose.add("--ground", FlagValue<Ground>{kGroundForm, parse_ground}, "Plants the feet on it",
                  [](Setup& setup, const Ground& ground) { setup.scene.rigging.ground = ground; });
    line.picture.add("--limits", "Draws the limits of the joints",
                     [](Setup& setup) { setup.view.limits = true; });
    line.picture.add("--boxes", "Draws the boxes that picking tests",
                     [](Setup& setup) { setup.view.boxes = true; });
}

}  // namespace sinew

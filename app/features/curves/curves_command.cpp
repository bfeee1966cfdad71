#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/features/curves/curves.h"
#include "engine/curves/file_channels.h"
#include "engine/scene/scene_length.h"

namespace sinew {
namespace {

struct CurvesOptions {
    CurveRequest request;
    bool takes_source = false;
};

/// The timeline that is sampled, for its frame numbers.
Clip timeline_of(const Scene& scene) {
    if (!scene.plays_graph && !scene.clip) {
        refuse("nothing moves in these files, so there are no curves", "Add a file with a clip.");
    }
    const SceneLength length = length_of(scene);
    return {.duration = length.duration,
            .fps = length.fps,
            .first_frame = scene.plays_graph ? 0 : scene.current_clip()->first_frame};
}

std::string full_name(const Character& character, const CurveId& id) {
    return id.part == CurvePart::Shape ? character.properties[id.target].name
                                       : character.skeleton.names[id.target];
}

std::string curves_as_json(const Character& character, const std::vector<MotionCurve>& curves) {
    std::vector<std::string> items;
    items.reserve(curves.size());
    for (const auto& [id, unit, series, moves] : curves) {
        items.push_back(fmt::format(
            R"({{"name":{},"part":"{}","axis":{},"unit":{},"values":[{}]}})",
            json_string(full_name(character, id)), kCurvePartWords[static_cast<std::size_t>(id.part)],
            id.axis == CurveId::kLength ? "null" : fmt::format(R"("{}")", "xyzw"[id.axis]), json_string(unit),
            fmt::join(series.values(), ",")));
    }
    return fmt::format(R"("curves":[{}])", fmt::join(items, ","));
}

/// Columns between tabs, as a spreadsheet takes them.
std::string curves_as_text(const Character& character, const Clip& timeline, const SampleGrid& grid,
                           const std::vector<MotionCurve>& curves) {
    std::string text = "frame";
    for (const MotionCurve& curve : curves) {
        text += fmt::format("\t{} {} ({})", printable(subject_name(character, curve.id)),
                            channel_name(curve.id), curve.unit);
    }
    for (std::size_t i = 0; i < grid.count(); ++i) {
        text += fmt::format("\n{}", timeline.first_frame + static_cast<long>(i));
        for (const MotionCurve& curve : curves) {
            text += fmt::format("\t{:.6g}", curve.series.values()[i]);
        }
    }
    return text + "\n";
}

std::string pops_as_json(const Character& character, const Clip& timeline, const std::vector<Pop>& pops) {
    std::vector<std::string> items;
    for (const Pop& pop : pops) {
        const bool turns = pop.part == CurvePart::Rotation;
        items.push_back(fmt::format(R"({{"joint":{},"part":"{}","frame":{},"size":{},"unit":"{}"}})",
                                    json_string(character.skeleton.names[pop.joint]),
                                    kCurvePartWords[static_cast<std::size_t>(pop.part)],
                                    frame_number(timeline, pop.time),
                                    turns ? pop.size : static_cast<float>(pop.size / character.file_unit),
                                    turns ? "°" : unit_name(character.file_unit)));
    }
    return fmt::format(R"("pops":[{}])", fmt::join(items, ","));
}

std::string pops_as_text(const Character& character, const Clip& timeline, const std::vector<Pop>& pops) {
    std::string text = pops.empty() ? "Every joint moves smoothly.\n"
                                    : "How far each joint stands off a smooth curve, on its worst frame:\n";
    for (const Pop& pop : pops) {
        text += fmt::format("  {:<32} {:>12} at frame {}\n", printable(character.skeleton.names[pop.joint]),
                            size_text(pop, character), frame_number(timeline, pop.time));
    }
    return text;
}

int run_curves(const Request& request, const CurvesOptions& options) {
    Setup setup = set_up_for_command(request, SceneUse::Picture);
    Scene& scene = setup.scene;
    const Character& character = scene.character();
    const Clip timeline = timeline_of(scene);
    const SampleGrid grid{timeline.duration, timeline.fps};
    const bool lists_pops = options.request.joints.empty() && options.request.shapes.empty();
    if (options.takes_source && (scene.plays_graph || lists_pops)) {
        refuse("--source gives the curves of one clip",
               "Name the clip with --clip, and a joint with --joint.");
    }
    compress_clips_in_use(scene);
    std::string result;
    if (lists_pops) {
        result = (request.as_json ? pops_as_json : pops_as_text)(character, timeline, find_pops(scene, grid));
    } else {
        const std::vector<MotionCurve> curves =
            options.takes_source ? sample_source_curves(*scene.actor, *scene.clip, options.request, grid)
                                 : sample_curves(scene, options.request, grid);
        result = request.as_json ? curves_as_json(character, curves)
                                 : curves_as_text(character, timeline, grid, curves);
    }
    print_result(request.as_json
                     ? fmt::format("{{\"fps\":{},\"first_frame\":{},\"file_unit\":{},{}}}\n", timeline.fps,
                                   timeline.first_frame, character.file_unit, result)
                     : result);
    return kSuccess;
}

}  // namespace

void add_curves_command(CommandLine& line) {
    const auto options = std::make_shared<CurvesOptions>();
    FlagList& own = line.add_command(
        "curves", "Prints the curves of joints and shapes; with none named, each joint's worst pop",
        {&line.files, &line.numbers},
        [options](const Request& request) { return run_curves(request, *options); });
    own.add("--joint", any_text("JOINT"), "Its position, rotation and scale. Repeatable",
            [options](Setup& setup, const std::string& name) {
                options->request.joints.push_back(look_up_joint(setup.scene.character(), name).or_throw());
            });
    own.add("--shape", any_text("SHAPE"), "Its weight. Repeatable",
            [options](Setup& setup, const std::string& name) {
                options->request.shapes.push_back(
                    look_up_morph(setup.scene.character(), name).or_throw().front());
            });
    own.add("--world", "In the world, with Y up. Default: local, along the file's axes",
            &options->request.is_in_world);
    own.add("--quaternion", "In place of the file's Euler angles", &options->request.has_quaternions);
    own.add("--show", one_of<Derivative>(kDerivativeWords), "Default: value", &options->request.derivative);
    own.add("--source", "The clip as its own file has it, on its own rig", &options->takes_source);
}

}  // namespace sinew

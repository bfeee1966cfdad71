#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/document/input_files.h"
#include "app/features/share/share.h"
#include "engine/core/text.h"
#include "engine/render/context.h"

namespace sinew {
namespace {

int run_render(const Request& request, ShareOptions options) {
    const bool as_json = request.as_json;
    if (options.named_format.empty()) {
        catching("--output " + options.output.string(), [&] {
            return output_path("", ".png|.gif|.mp4").parse(options.output.string());
        }).or_throw();
    }
    require_output(options.output, request.files);
    const bool moves = options.kind != ShareKind::Still || options.format() != ".png";
    Setup setup = set_up_for_command(request, moves ? SceneUse::Movie : SceneUse::Picture);
    const ViewSettings& view = setup.view;
    if (!view.selected_joint && (view.mode == ViewMode::Weights || view.guides.joint_trail)) {
        refuse("--view weights and --trail are about one joint", "Name it with --joint.");
    }
    if (view.needs_raw_pose() && !setup.scene.compression.is_on) {
        refuse("--view compression-error and --raw-ghost show what compression changes",
               "Give a bound with --error-mm.");
    }
    compress_clips_in_use(setup.scene);
    options.time = request.time.value_or(moves ? 0.0 : setup.opened.scene_file.time);
    options.framed = setup.framed;
    options.inputs = setup.inputs();
    Camera camera = setup.camera;
    camera.yaw = options.kind == ShareKind::SpriteSheet && !setup.turns_camera ? 0.0F : camera.yaw;

    const auto context = HeadlessContext::create().or_throw();
    PictureWriter writer({setup.scene, view, setup.former_version}, camera, options, true);
    print_warnings(writer.warnings());
    for (ProgressLine progress; writer.step();) {
        progress.show(writer.progress(), "Drawing");
    }
    std::vector<std::string> files(writer.written().size());
    std::ranges::transform(writer.written(), files.begin(), [&](const Path& path) {
        return (as_json ? json_string : printable)(path.string());
    });
    print_result(as_json ? fmt::format("{{\"output\":{},\"width\":{},\"height\":{},\"files\":[{}]}}\n",
                                       files.front(), writer.size().x, writer.size().y, fmt::join(files, ","))
                         : fmt::format("Wrote {}{}{}\n", files.front(),
                                       files.size() > 2 ? " to " : (files.size() > 1 ? " and " : ""),
                                       files.size() > 1 ? files.back() : ""));
    return kSuccess;
}

glm::ivec2 parse_size(std::string_view text) {
    constexpr std::string_view kExpected = "a width and a height of 1 to 8192 pixels, such as 1280x720";
    const auto [width, height] = split_last(text, "xX", kExpected);
    return {parse_whole(width, 1, 8192, kExpected), parse_whole(height, 1, 8192, kExpected)};
}

}  // namespace

void add_render_command(CommandLine& line) {
    static constexpr std::array<std::string_view, 3> kFormats = {"png", "gif", "mp4"};
    const auto options = std::make_shared<ShareOptions>();
    FlagList& own = line.add_command(
        "render", "Draws a picture, a movie or a sheet, with no display", {&line.files, &line.picture},
        [options](const Request& request) { return run_render(request, *options); });
    own.add("-o,--output", any_text("OUT.png|.gif|.mp4"), "What to write. A GIF or an MP4 plays the clip",
            &options->output)
        .require();
    own.add("--format", one_of<std::size_t>(kFormats), "What the output is, whatever it is named",
            [options](std::size_t word) { options->named_format = fmt::format(".{}", kFormats[word]); });
    own.add("--size", FlagValue<glm::ivec2>{"WxH", parse_size},
            "In pixels. Default: 1280x720, and 256x256 for a cell of a sheet", &options->size);
    own.add("--transparent", "Leaves out the backdrop and the ground", &options->is_transparent);
    const auto add_kind = [&](const char* name, ShareKind kind, const char* help) {
        own.add(name, help, [options, kind] { options->kind = kind; }).is_exclusive = true;
    };
    add_kind("--movie", ShareKind::Clip, "Plays the clip; into numbered pictures for a .png");
    add_kind("--turntable", ShareKind::Turntable, "Goes once round the character as it plays");
    add_kind("--contact-sheet", ShareKind::ContactSheet,
             "Frames of the clip on one picture, with their numbers");
    add_kind("--sprite-sheet", ShareKind::SpriteSheet,
             "A row of frames for each direction, with a JSON atlas");
    own.add("--seconds", length_in_seconds(), "How much to show, from --time on", &options->seconds);
    own.add("--fps", number("RATE", 1, 240, "a rate from 1 to 240"), "Frames a second", &options->fps);
    own.add("--frames", whole_number("N", 1, 10'000, "a whole number from 1 to 10000"),
            "This many frames, in place of a rate", &options->frames);
    own.add("--directions", whole_number("N", 1, 64, "a whole number from 1 to 64"),
            "Of a sprite sheet. Default: 8", &options->directions);
}

}  // namespace sinew

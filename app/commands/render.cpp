#include <fmt/format.h>

#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "app/commands/flag_values.h"
#include "app/commands/inputs.h"
#include "app/share/share_job.h"
#include "engine/core/text.h"
#include "engine/render/context.h"

namespace sinew {

void run_render(const SceneFlags& flags, const PictureFlags& picture, ShareOptions options, bool as_json) {
    if (!picture.joint && (picture.view.mode == ViewMode::Weights || picture.view.guides.joint_trail)) {
        throw Failure({{},
                       "--view weights and --trail are about one joint",
                       "Name it with --joint.",
                       ErrorKind::Usage});
    }
    if (options.named_format.empty()) {
        catching("--output " + options.output.string(), [&] {
            return parse_output_path(options.output.string(), ".png|.gif|.mp4");
        }).or_throw();
    }
    require_output(options.output, flags.files);
    const Opened opened = open_for_command(flags);
    const bool moves = options.kind != ShareKind::Still || options.format() != ".png";
    const Scene scene = scene_for_command(opened, flags, moves ? SceneUse::Movie : SceneUse::Picture);
    if (picture.view.needs_raw_pose() && !scene.compression.is_on) {
        throw Failure({{},
                       "--view compression-error and --raw-ghost show what compression changes",
                       "Give a bound with --error-mm.",
                       ErrorKind::Usage});
    }
    options.time = flags.time.value_or(moves ? 0.0 : opened.time);
    options.frames_face = picture.frames_face;
    Camera camera = make_camera(opened, picture);
    camera.yaw = options.kind == ShareKind::SpriteSheet && !picture.camera ? 0.0F : camera.yaw;
    Subject subject{scene, make_view(scene.character(), picture).or_throw(),
                    picture.against.empty()
                        ? nullptr
                        : open_for_command(flags.with_character(picture.against)).scene.actor};
    options.inputs = inputs_of(opened, flags);
    if (subject.former) {
        options.inputs.push_back(picture.against);
        add_files_of({.actor = subject.former}, options.inputs);
    }

    const auto context = HeadlessContext::create().or_throw();
    ShareJob job(std::move(subject), camera, options, true);
    print_warnings(job.warnings());
    for (ProgressLine progress; job.step();) {
        progress.show(job.progress(), "Drawing");
    }
    std::vector<std::string> files(job.written().size());
    std::ranges::transform(job.written(), files.begin(), [&](const Path& path) {
        return (as_json ? json_string : printable)(path.string());
    });
    print_result(as_json ? fmt::format("{{\"output\":{},\"width\":{},\"height\":{},\"files\":[{}]}}\n",
                                       files.front(), job.size().x, job.size().y, fmt::join(files, ","))
                         : fmt::format("Wrote {}{}{}\n", files.front(),
                                       files.size() > 2 ? " to " : (files.size() > 1 ? " and " : ""),
                                       files.size() > 1 ? files.back() : ""));
}

}  // namespace sinew

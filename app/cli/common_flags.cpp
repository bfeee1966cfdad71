#include "app/cli/command_line.h"
#include "app/cli/console.h"
#include "app/document/folders.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

Path parse_folder(std::string_view text) {
    if (!is_folder(text)) {
        refuse_value("a folder that exists");
    }
    return real_path(text);
}

glm::vec2 parse_camera(std::string_view text) {
    constexpr std::string_view kExpected =
        "a yaw from -360 to 360 and a pitch from -90 to 90 degrees, such as 30,10";
    const auto [yaw, pitch] = split_last(text, ",", kExpected);
    return glm::radians(
        glm::dvec2(parse_within(yaw, -360, 360, kExpected), parse_within(pitch, -90, 90, kExpected)));
}

std::pair<std::string, Path> parse_relink(std::string_view text) {
    constexpr std::string_view kExpected =
        "a texture's name, '=' and a file that exists, such as skin.tga=art/skin.png";
    const std::size_t sign = text.find('=');
    if (sign == 0 || sign == std::string_view::npos || !is_file(text.substr(sign + 1))) {
        refuse_value(kExpected);
    }
    return {std::string(text.substr(0, sign)), absolute_path(text.substr(sign + 1))};
}

CameraLock parse_lock(std::string_view text) {
    const ValueOptions options(text, {"turn"});
    return {std::string(text), options.text("turn").has_value()};
}

/// `check` reads folders in a way of its own.
void list_folders_of_clips(Request& request) {
    std::vector<Path> files;
    for (const Path& path : request.files) {
        if (files.empty() || !is_folder(path) || request.command == "check") {
            files.push_back(path);
            continue;
        }
        std::vector<Warning> warnings;
        const std::size_t count = files.size();
        for (const Path& file : files_below(path, warnings)) {
            if (stands_for_character(file) && !is_same_file(file, files.front())) {
                files.push_back(file);
            }
        }
        print_warnings(warnings);
        if (files.size() == count) {
            throw Failure({path.string(), "there are no files of clips in this folder",
                           "For a folder of textures, use --textures."});
        }
    }
    request.files = std::move(files);
}

void add_file_flags(CommandLine& line) {
    line.import.add("--unit",
                    number("METRES", 1e-6, 1e6, "a length in metres, such as 0.01 for a file in centimetres"),
                    "The length of one unit of the file",
                    [](Request& request, double unit) { request.import.unit = unit; });
    line.import.add(
        "--textures", FlagValue<Path>{"FOLDER", parse_folder},
        "Looks for textures there and below it too. Repeatable",
        [](Request& request, const Path& folder) { request.import.texture_folders.push_back(folder); });
    line.import.add("--relink", FlagValue<std::pair<std::string, Path>>{"TEXTURE=FILE", parse_relink},
                    "Reads this file in place of the texture of that name. Repeatable",
                    [](Request& request, const std::pair<std::string, Path>& link) {
                        request.import.relinks[link.first] = link.second;
                    });
    line.import.add("--take-range", one_of<TakeRange>(kTakeRangeWords),
                    "What a clip of an FBX file spans. Default: take",
                    [](Request& request, TakeRange range) { request.import.choices.take_range = range; });
    line.import.add("--up", one_of<UpAxis>(kUpAxisWords),
                    "The up axis of a format that states none. Default: a guess",
                    [](Request& request, UpAxis up) { request.import.choices.up = up; });
    line.binding.add("--bone-lengths", one_of<BoneLengths>(kBoneLengthWords),
                     "Whose offsets the joints have. Default: clip",
                     [](Request& request, BoneLengths whose) { request.retarget.bone_lengths = whose; });
    line.files.add_files("FILE", "A character or a scene, and then files or folders of clips");
    line.after_parsing.emplace_back(list_folders_of_clips);
}

std::string full_joint_name(const Setup& setup, const std::string& name) {
    return setup.scene.character().skeleton.names[look_up_joint(setup.scene.character(), name).or_throw()];
}

void add_view_flags(CommandLine& line) {
    line.picture.add("--view", FlagValue<ViewMode>{"VIEW", one_of<ViewMode>(kViewNames).parse},
                     fmt::format("One of {}", fmt::join(kViewNames, ", ")),
                     [](Setup& setup, ViewMode mode) { setup.view.mode = mode; });
    line.picture.add("--joint", any_text("JOINT"), "Selects a joint, whose weights the weights view shows",
                     [](Setup& setup, const std::string& name) {
                         setup.view.selected_joint = look_up_joint(setup.scene.character(), name).or_throw();
                     });
    line.picture.add("--camera", FlagValue<glm::vec2>{"YAW,PITCH", parse_camera},
                     "In degrees; 0,0 looks at the front", [](Setup& setup, glm::vec2 angles) {
                         setup.camera.yaw = angles.x;
                         setup.camera.pitch = angles.y;
                         setup.turns_camera = true;
                     });
    line.picture.add("--ortho", "An orthographic camera, as a flat character has",
                     [](Setup& setup) { setup.camera.is_orthographic = true; });
    line.picture.add("--perspective", "A perspective camera, even for a flat character",
                     [](Setup& setup) { setup.camera.is_orthographic = false; });
    line.picture.add(
        "--fov", number("DEGREES", kNarrowestView, kWidestView, "a field of view from 5 to 120 degrees"),
        "From the top of the picture to its bottom. Default: 30", [](Setup& setup, double degrees) {
            setup.camera.vertical_fov = glm::radians(static_cast<float>(degrees));
        });
    line.picture.add("--lock-camera", FlagValue<CameraLock>{"JOINT[,turn]", parse_lock},
                     "The camera moves with the joint, and may turn with it",
                     [](Setup& setup, CameraLock lock) {
                         lock.joint = full_joint_name(setup, lock.joint);
                         setup.view.camera_lock = lock;
                     });
    line.picture.add("--bones", "Draws the bones through the mesh",
                     [](Setup& setup) { setup.view.bones = true; });
    line.picture.add("--hide-bones", any_text("JOINT"), "Draws no bones from this joint down. Repeatable",
                     [](Setup& setup, const std::string& name) {
                         setup.view.hidden_branches.insert(full_joint_name(setup, name));
                     });
    line.picture.add("--skin-bones", "Draws only the bones that move skin",
                     [](Setup& setup) { setup.view.skin_bones_only = true; });
    line.picture.add("--axes", "Draws the axes of the joints", [](Setup& setup) { setup.view.axes = true; });
    line.picture.add("--names", "Writes the names of the joints",
                     [](Setup& setup) { setup.view.names = true; });
    line.picture.add("--no-grid", "Leaves out the grid", [](Setup& setup) { setup.view.grid = false; });
}

}  // namespace

void add_common_flags(CommandLine& line) {
    add_file_flags(line);
    line.pose.add("--clip", any_text("CLIP"), "A clip's name, its file's stem, or its index",
                  [](Request& request, const std::string& clip) { request.clip = clip; });
    line.pose.add("--time", number("SECONDS", 0.0, HUGE_VAL, "the seconds from the clip's start, 0 or more"),
                  "From the clip's start", [](Request& request, double time) { request.time = time; });
    add_view_flags(line);
}

}  // namespace sinew

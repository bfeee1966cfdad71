#include "app/flag_options.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "app/commands/flag_values.h"

namespace sinew {

CLI::Option* add_value(CLI::App& command, const std::string& name, const std::string& value_name,
                       const std::string& help, std::function<void(const std::string&)> store) {
    const auto store_all = [name, store = std::move(store)](const CLI::results_t& values) {
        for (const std::string& word : values) {
            const std::string value = word.substr(word.starts_with(kOperandMark) ? 1 : 0);
            catching(fmt::format("{} {}", name.substr(name.rfind(',') + 1), value), [&] {
                store(value);
                return Done{};
            }).or_throw();
        }
        return true;
    };
    return command.add_option(name, store_all, help)
        ->type_name(value_name)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void add_text(CLI::App& command, SpeechRequest& speech) {
    add_value(command, "--text", "WORDS", "What is said in the speech. Without it, the words are recognised",
              [&](auto& text) { speech.text = text; });
}

void add_import_flags(CLI::App& command, SceneFlags& flags) {
    add_value(command, "--unit", "METRES", "The length of one unit of the file",
              [&](auto& text) { flags.unit = parse_unit(text); });
    add_value(command, "--textures", "FOLDER", "Looks for textures there and below it too. Repeatable",
              [&](auto& text) { flags.texture_folders.push_back(parse_folder(text)); });
    add_value(command, "--take-range", "take|keys", "What a clip of an FBX file spans. Default: take",
              [&](auto& text) { flags.choices.take_range = parse_take_range(text); });
    add_value(command, "--up", "y|z", "The up axis of a format that states none. Default: a guess",
              [&](auto& text) { flags.choices.up = parse_up_axis(text); });
}

void add_bone_lengths(CLI::App& command, SceneFlags& flags) {
    add_value(command, "--bone-lengths", "clip|skeleton", "Whose offsets the joints have. Default: clip",
              [&](auto& text) { flags.retarget.bone_lengths = parse_bone_lengths(text); });
}

CLI::Option* add_files(CLI::App& command, SceneFlags& flags) {
    add_import_flags(command, flags);
    add_bone_lengths(command, flags);
    add_value(command, "--retarget", "auto|always|never",
              "Default: auto, for all clips but those of an identical skeleton",
              [&](auto& text) { flags.retarget.mode = parse_retarget_mode(text); });
    add_value(command, "--map", "FILE.sinewmap", "A retargeting map. Repeatable",
              [&](auto& text) { flags.retarget.maps.emplace_back(text); });
    command.add_flag_callback(
        "--no-foot-planting", [&] { flags.retarget.plants_feet = false; },
        "Retargets without IK on the feet");
    add_value(command, "--mirror", "CLIP", "Swaps left and right in it. Repeatable",
              [&](auto& text) { flags.mirrored.push_back(text); });
    add_value(command, "--speech", "SPEECH.wav", "Lip sync from time 0, as a clip and on top of what plays",
              [&](auto& text) { flags.speech.file = text; });
    add_text(command, flags.speech);
    add_value(command, "--mouth", "auto|visemes|arkit|jaw",
              "What speech moves. Default: auto, the first that the face has",
              [&](auto& text) { flags.mouth = parse_mouth_driver(text); });
    return add_value(command, "FILE", "", "A character or a scene, and then files of clips",
                     [&](auto& text) { flags.files.emplace_back(text); })
        ->expected(0, -1)
        ->allow_extra_args();
}

void add_output(CLI::App& command, const std::string& extension, const std::string& help, Path& output) {
    add_value(command, "-o,--output", "OUT" + extension, help, [&output, extension](auto& text) {
        output = parse_output_path(text, extension);
    })->required();
}

void add_motion_flags(CLI::App& command, SceneFlags& flags) {
    add_value(command, "--blend", "CLIP=WEIGHT", "Mixes clips; the weights are normalized. Repeatable",
              [&](auto& text) { flags.blends.push_back(parse_setting(text, 0, "Walk=0.7")); });
    command.add_flag("--sync", flags.syncs, "Keeps the clips of the blend in step, by their footfalls");
    add_value(command, "--layer", "CLIP[,weight=W][,mask=JOINT][,additive]",
              "Plays a clip on top. Repeatable",
              [&](auto& text) { flags.layers.push_back(parse_layer(text)); });
    add_value(command, "--rotation-blend", "nlerp|slerp|log", "Default: nlerp",
              [&](auto& text) { flags.rotation_blend = parse_rotation_blend(text); });
    add_value(command, "--parameter", "NAME=VALUE", "Holds a parameter of a scene's graph. Repeatable",
              [&](auto& text) { flags.parameters.push_back(parse_setting(text, -1e6, "speed=2")); });
    add_value(command, "--root-motion", "keep|in-place|travel", "Default: keep",
              [&](auto& text) { flags.root_motion = parse_root_motion(text); });
    add_value(command, "--root-path", "automatic|line|line-and-turn|frames",
              "The path that is taken out as root motion",
              [&](auto& text) { flags.root_path = parse_root_path(text); });
    add_value(command, "--smooth-seam", "SECONDS", "Spreads the jump at each loop's seam",
              [&](auto& text) { flags.seam_seconds = parse_seconds(text); });
}

void add_rigging_flags(CLI::App& command, SceneFlags& flags) {
    add_value(command, "--ik", "JOINT=X,Y,Z[,solver=two-bone|ccd|aim][,chain=N][,weight=W][,pole=X:Y:Z]",
              "A target in world space. Repeatable",
              [&](auto& text) { flags.goals.push_back(parse_goal(text)); });
    add_value(command, "--attach",
              "FILE@JOINT[,pin=JOINT][,clip=CLIP][,offset=X:Y:Z][,turn=X:Y:Z][,upright][,scale=S]",
              "Hangs a prop, a character or a scene on a joint. Repeatable",
              [&](auto& text) { flags.attachments.push_back(parse_attachment(text)); });
    add_value(command, "--ground", "flat|slope|steps|bumps[,tilt=DEGREES][,heading=DEGREES][,size=METRES]",
              "Plants the feet on it", [&](auto& text) { flags.ground = parse_ground(text); });
}

void add_compression_flags(CLI::App& command, CompressionFlags& flags) {
    add_value(command, "--error-mm", "BOUND",
              "Compresses the clips, so that no point strays further. Default: 0.1",
              [&](auto& text) { flags.error_mm = parse_error_bound(text); });
    add_value(command, "--stages", "LIST",
              "What compression may use: none, or of constants,linear,spline,16-bit,variable,waves",
              [&](auto& text) { flags.stages = parse_stages(text); });
    add_value(command, "--distance-mm", "MM|skin|JOINT=MM",
              "How far from a joint its error is measured. Repeatable. Default: 30",
              [&](auto& text) { parse_distance(text, flags); });
}

void add_scene_flags(CLI::App& command, SceneFlags& flags, bool can_compare) {
    add_value(command, "--clip", "CLIP", "A clip's name, its file's stem, or its index",
              [&](auto& text) { flags.clip = text; });
    add_value(command, "--time", "SECONDS", "From the clip's start",
              [&](auto& text) { flags.time = parse_time(text); });
    add_value(command, "--skinning", can_compare ? "authored|lbs|dqs|compare" : "authored|lbs|dqs",
              "Default: authored, as the file says",
              [&flags, can_compare](auto& text) { parse_skinning(text, can_compare, flags); });
    add_value(command, "--influences", "1|2|4|all", "Weights a vertex. Default: 4",
              [&](auto& text) { flags.influences = parse_influences(text); });
    add_value(command, "--morph", "NAME=WEIGHT", "Sets a blend shape; 1 is fully on. Repeatable",
              [&](auto& text) { flags.morphs.push_back(parse_setting(text, -1e6, "Smile=0.5")); });
    add_value(command, "--expression", "NAME=WEIGHT", "Sets an expression of a scene. Repeatable",
              [&](auto& text) { flags.expressions.push_back(parse_setting(text, -10, "Smile=0.5")); });
    command.add_flag("--blink", flags.blinks, "Blinks now and then");
    add_value(command, "--solo", "SHAPE", "Shows this shape alone, with a heat map of what it moves",
              [&](auto& text) { flags.solo = text; });
    command.add_flag("--bind-pose", flags.shows_bind_pose, "The pose that the skins were bound in");
    add_value(command, "--crowd", "N", "The character and copies of it, N in all",
              [&](auto& text) { flags.crowd = parse_crowd(text); });
    command.add_flag("--baked", flags.bakes_crowd, "Plays the crowd from a vertex animation texture");
    add_motion_flags(command, flags);
    add_rigging_flags(command, flags);
    add_compression_flags(command, flags.compression);
}

void add_picture_flags(CLI::App& command, PictureFlags& flags) {
    add_value(command, "--view", "VIEW", fmt::format("One of {}", fmt::join(kViewNames, ", ")),
              [&](auto& text) { flags.view.mode = parse_view(text); });
    add_value(command, "--joint", "JOINT", "Selects a joint, whose weights the weights view shows",
              [&](auto& text) { flags.joint = text; });
    add_value(command, "--camera", "YAW,PITCH", "In degrees; 0,0 looks at the front",
              [&](auto& text) { flags.camera = parse_camera(text); });
    command.add_flag_callback(
        "--ortho", [&] { flags.is_orthographic = true; }, "An orthographic camera, as a flat character has");
    command.add_flag_callback(
        "--perspective", [&] { flags.is_orthographic = false; },
        "A perspective camera, even for a flat character");
    add_value(command, "--onion-skins", "COUNT", "Ghosts on each side of the present",
              [&](auto& text) { flags.view.guides.onion_skins = parse_onion_skins(text); });
    add_value(command, "--against", "OLD", "Shows an earlier version of the character as a ghost",
              [&](auto& text) { flags.against = text; });
    command.add_flag("--face", flags.frames_face, "Frames the face");
    command.add_flag("--trail", flags.view.guides.joint_trail, "Draws the path of the selected joint");
    command.add_flag("--raw-ghost", flags.view.guides.raw_ghost, "Draws the pose before compression");
    command.add_flag("--source", flags.view.guides.source, "Draws a retargeted clip on its own rig too");
    command.add_flag("--reference-pose", flags.view.guides.reference_pose,
                     "Draws the pose that retargeting starts from");
    command.add_flag("--limits", flags.view.limits, "Draws the limits of the joints");
    command.add_flag("--boxes", flags.view.boxes, "Draws the boxes that picking tests");
    command.add_flag("--bones", flags.view.bones, "Draws the bones through the mesh");
    command.add_flag("--axes", flags.view.axes, "Draws the axes of the joints");
    command.add_flag("--names", flags.view.names, "Writes the names of the joints");
    command.add_flag_callback(
        "--no-grid", [&] { flags.view.grid = false; }, "Leaves out the grid");
    command.add_flag_callback(
        "--no-heat-map", [&] { flags.view.heat_map = false; }, "Compares skinning without the heat map");
}

void add_look_flags(CLI::App& command, LookFlags& flags) {
    add_value(command, "--environment", "NAME|FILE",
              fmt::format("What lights it: {}, or an .hdr or .exr file", fmt::join(kEnvironmentWords, ", ")),
              [&](auto& text) { parse_environment(text, flags); });
    add_value(command, "--light", "TURN[,HEIGHT]",
              "Turns the environment, and raises its key light. Default: 0,45",
              [&](auto& text) { parse_light(text, flags); });
    add_value(command, "--exposure", "STOPS", "Each doubles the light. Default: 0",
              [&](auto& text) { flags.exposure = parse_exposure(text); });
    add_value(command, "--tone-mapping", "neutral|aces|none",
              "Default: neutral, which is Khronos PBR Neutral",
              [&](auto& text) { flags.tone_mapping = parse_tone_mapping(text); });
    add_value(command, "--background", "auto|backdrop|environment|RRGGBB",
              "Default: auto, the environment if that is a file",
              [&](auto& text) { parse_background(text, flags); });
    add_value(command, "--cull", "authored|back|none",
              "Back faces. Default: authored, where the file says so",
              [&](auto& text) { flags.culling = parse_culling(text); });
    add_value(command, "--lighting", "auto|lit|unlit", "Default: auto, which is unlit for a flat character",
              [&](auto& text) { flags.lighting = parse_lighting(text); });
}

void add_window_flags(CLI::App& command, WindowFlags& flags) {
    add_value(command, "--rules", "FILE.json", "A studio's budgets and severities, for the Check panel",
              [&](auto& text) { flags.rules = text; });
    command.add_flag("--tour", flags.tours, "Plays the demo's tour");
    command.add_flag_callback(
        "--no-watch", [&] { flags.watches = false; }, "Does not reload files when they are saved again");
    add_value(command, "--quit-after", "FRAMES", "Closes the window this many frames after loading",
              [&](auto& text) { flags.quit_after = parse_frame_count(text); });
    add_value(command, "--screenshot", "OUT.png", "Saves the whole window as it closes",
              [&](auto& text) { flags.screenshot = parse_output_path(text, ".png"); });
    add_value(command, "--ui-report", "OUT.json",
              "Keeps the window's state and the places of its controls in a file",
              [&](auto& text) { flags.ui_report = text; });
}

void add_bench_flags(CLI::App& command, BenchFlags& flags) {
    add_value(command, "--crowd", "N", "Measures this many characters. Repeatable. Default: 1 and 1000",
              [&](auto& text) { flags.characters.push_back(parse_crowd(text)); });
    add_value(command, "--seconds", "SECONDS", "For each figure. Default: 0.2",
              [&](auto& text) { flags.seconds = parse_seconds(text); });
    add_value(command, "--simd", "TARGET", "An instruction set other than the best, such as AVX2",
              [&](auto& text) { flags.simd = text; });
}

void add_share_flags(CLI::App& command, ShareOptions& options) {
    add_value(command, "-o,--output", "OUT.png|.gif|.mp4", "What to write. A GIF or an MP4 plays the clip",
              [&](auto& text) { options.output = text; })
        ->required();
    add_value(command, "--format", "png|gif|mp4", "What the output is, whatever it is named",
              [&](auto& text) { options.named_format = parse_picture_format(text); });
    add_value(command, "--size", "WxH", "In pixels. Default: 1280x720, and 256x256 for a cell of a sheet",
              [&](auto& text) { options.size = parse_size(text); });
    command.add_flag("--transparent", options.is_transparent, "Leaves out the backdrop and the ground");
    std::vector<CLI::Option*> kinds;
    const auto add_kind = [&](const char* name, ShareKind kind, const char* help) {
        CLI::Option* option = command.add_flag_callback(
            name, [&options, kind] { options.kind = kind; }, help);
        std::ranges::for_each(kinds, [&](CLI::Option* other) { option->excludes(other); });
        kinds.push_back(option);
    };
    add_kind("--movie", ShareKind::Clip, "Plays the clip; into numbered pictures for a .png");
    add_kind("--turntable", ShareKind::Turntable, "Goes once round the character as it plays");
    add_kind("--contact-sheet", ShareKind::ContactSheet,
             "Frames of the clip on one picture, with their numbers");
    add_kind("--sprite-sheet", ShareKind::SpriteSheet,
             "A row of frames for each direction, with a JSON atlas");
    add_value(command, "--seconds", "SECONDS", "How much to show, from --time on",
              [&](auto& text) { options.seconds = parse_length(text); });
    add_value(command, "--fps", "RATE", "Frames a second",
              [&](auto& text) { options.fps = parse_fps(text); });
    add_value(command, "--frames", "N", "This many frames, in place of a rate",
              [&](auto& text) { options.frames = parse_count(text, 10'000); });
    add_value(command, "--directions", "N", "Of a sprite sheet. Default: 8",
              [&](auto& text) { options.directions = parse_count(text, 64); });
}

void add_check_flags(CLI::App& command, CheckFlags& flags) {
    add_value(command, "--rules", "FILE.json", "A studio's budgets and severities",
              [&](auto& text) { flags.rules = text; });
    add_value(command, "--fail-on", "error|warning|note|never",
              "The least severity that gives exit status 1. Default: error",
              [&](auto& text) { flags.fails_on = parse_fail_on(text); });
    add_value(command, "-o,--html", "OUT.html", "Writes one page with pictures too",
              [&](auto& text) { flags.report = parse_output_path(text, ".html|.htm"); });
    add_value(command, "FILE", "", "Files and folders. Files of clips are held against the first character",
              [&](auto& text) { flags.paths.emplace_back(text); })
        ->expected(1, -1)
        ->allow_extra_args()
        ->required();
}

}  // namespace sinew

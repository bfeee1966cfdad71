#include "engine/export/export.h"

#include <algorithm>
#include <list>
#include <numeric>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/export/bake_physics.h"
#include "engine/export/file_names.h"
#include "engine/export/formats.h"
#include "engine/export/page/export_page.h"
#include "engine/platform/draft_file.h"
#include "engine/platform/file_system.h"
#include "engine/scene/assemble.h"
#include "engine/scene/scene_length.h"

namespace sinew {
namespace {

constexpr std::size_t kMostJointFrames = 10'000'000;

using Encode = EncodedFile (*)(const FileContents&);

std::vector<Take> list_takes(const Scene& scene, const ExportOptions& options) {
    std::vector<Take> takes;
    const bool plays = !scene.shows_bind_pose;
    for (std::size_t i = 0; i < scene.character().clips.size(); ++i) {
        const bool is_shown = plays && !scene.plays_graph && scene.clip == i;
        const bool is_listed = options.clips.empty() ? !scene.is_removed(i) || is_shown
                                                     : std::ranges::count(options.clips, i) > 0;
        if (options.takes_all_clips ? is_listed : is_shown) {
            const Clip& clip = scene.character().clips[i];
            if (const EditedClip* edited = edit_of(*scene.actor, i);
                edited != nullptr && edited->report.lacks_frames) {
                fail(fmt::format("the frames of '{}' are no longer in its take", clip.name),
                     "Pick its range again, or leave it out with --remove-clip.");
            }
            Scene& own = takes.emplace_back(Take{clip.name, scene, clip.duration, clip.fps}).scene;
            own.clip = i;
            own.plays_graph = own.shows_bind_pose = false;
            takes.back().duration = length_of(own).duration;
        }
    }
    if (plays && scene.plays_graph && !options.takes_all_clips) {
        const SceneLength length = length_of(scene);
        takes.push_back({"Blend", scene, length.duration, length.fps});
    } else if (takes.empty() && !scene.clip && !scene.plays_graph && simulates(scene)) {
        takes.push_back({"Physics", scene, physics_duration(scene)});
    }
    for (Take& take : takes) {
        take.scene.crowd.count = 1;  // A crowd has no physics.
        take.duration = options.seconds.value_or(take.duration);
        if (take.duration * take.fps * static_cast<double>(scene.character().skeleton.size()) >
            kMostJointFrames) {
            fail(fmt::format("'{}' has more than the limit of {} joint poses to bake", take.name,
                             with_thousands(kMostJointFrames)),
                 "Export its beginning with --seconds, or another clip with --clip.");
        }
    }
    return takes;
}

/// Under animations the nodes stand as the file was saved, with the attachments in their places.
Scene rest_scene(Scene scene, bool is_animated) {
    if (is_animated) {
        scene.clip.reset();
        scene.physics = {};
        scene.plays_graph = scene.shows_bind_pose = false;
        scene.rigging = {.sockets = scene.rigging.sockets, .attachments = scene.rigging.attachments};
    }
    return scene;
}

/// Exporters leave takes that hold nothing, and those are worth no file of their own.
void leave_out_empty(std::vector<Take>& takes, std::vector<Warning>& warnings) {
    std::vector<std::string> names;
    std::erase_if(takes, [&](const Take& take) {
        const bool is_empty = take.scene.clip && is_empty_take(*take.scene.actor, *take.scene.clip);
        if (is_empty) {
            names.push_back(take.name);
        }
        return is_empty;
    });
    if (!names.empty()) {
        report_loss(fmt::format("Empty takes are left out: {}.", list_names(names)), warnings);
    }
}

/// Writes each file as a draft, and puts them all in place at the end.
class FileSet {
public:
    FileSet(const Scene& rest, const ExportOptions& options, Encode encode, const Path& main)
        : rest_(rest), options_(options), encode_(encode), folder_(Path(main).replace_extension(".fbm")) {}

    /// `all` are the takes of the whole export, of which `takes` is a range.
    void add(const Path& path, std::span<const Take> takes, std::span<const Take> all) {
        DraftFile& draft = begin(path);
        options_.begins_file(path);
        const auto report = [&](std::size_t take, float done) {
            const auto length = [](std::span<const Take> some) {
                return std::transform_reduce(some.begin(), some.end(), 0.0, std::plus(),
                                             [](const Take& one) { return one.duration * one.fps + 1; });
            };
            const double frames =
                length(all.first(&takes[take] - all.data())) + done * length({&takes[take], 1});
            report_progress(options_, static_cast<float>(frames / length(all)));
        };
        EncodedFile file = encode_({rest_, takes, options_, folder_.filename(), report});
        draft.write(file.bytes);
        for (std::size_t i = 0; i < takes.size(); ++i) {
            exported.animations.push_back({takes[i].name, takes[i].duration, file.keys[i], path});
        }
        for (Warning& warning : file.warnings) {
            report_loss(std::move(warning.message), exported.warnings);
        }
        textures_.merge(file.textures);
    }

    void commit() {
        for (const auto& [name, bytes] : textures_) {
            make_folders(folder_);
            const Result<std::string> present = read_file(folder_ / name, bytes.size());
            if (!present || *present != bytes) {
                begin(folder_ / name).write(bytes);
            }
        }
        std::ranges::for_each(drafts_, &DraftFile::commit);
    }

    Exported exported;

private:
    DraftFile& begin(const Path& path) {
        refuse_input_as_output(options_, path);
        exported.files.push_back(path);
        return drafts_.emplace_back(path);
    }

    const Scene& rest_;
    const ExportOptions& options_;
    Encode encode_;
    Path folder_;
    std::list<DraftFile> drafts_;
    std::map<std::string, std::string> textures_;
};

/// The files of an export, each with its range of the takes.
struct Plan {
    struct File {
        Path path;
        std::size_t first_take;
        std::size_t take_count;
    };

    std::vector<Take> takes;
    std::vector<File> files;
    std::vector<Warning> warnings;
};

/// Blender's "Armature|" is no part of a clip's name.
void add_split_files(const Path& path, Plan& plan) {
    FileNames names;
    for (std::size_t i = 0; i < plan.takes.size(); ++i) {
        const std::string& name = plan.takes[i].name;
        const std::string stem = path.stem().string() + "@" + name.substr(name.rfind('|') + 1);
        const std::string own = names.take(stem, path.extension().string());
        if (own != stem + path.extension().string()) {
            report_loss(
                fmt::format("No file can be named after '{}' as it is, so that goes to {}.", name, own),
                plan.warnings);
        }
        plan.files.push_back({Path(path).replace_filename(own), i, 1});
    }
}

Plan plan_files(const Scene& scene, const ExportOptions& options, Encode encode, const Path& path) {
    const bool is_bvh = encode == &encode_bvh;
    Plan plan{list_takes(scene, options)};
    if (options.takes_all_clips && (options.splits || is_bvh)) {
        leave_out_empty(plan.takes, plan.warnings);
    }
    if (is_bvh && !options.splits && plan.takes.size() > 1) {
        throw Failure({{},
                       fmt::format("a BVH file holds one clip, and there are {}", plan.takes.size()),
                       "Name one with --clip, or write a file for each with --split.",
                       ErrorKind::Usage});
    }
    if (!options.splits || plan.takes.empty() ||
        (options.has_meshes && !is_bvh && !scene.character().meshes.empty())) {
        plan.files.push_back({path, 0, options.splits ? 0 : plan.takes.size()});
    }
    if (options.splits) {
        add_split_files(path, plan);
    }
    return plan;
}

Exported write_files(const Scene& scene, const ExportOptions& options, Encode encode, const Path& path) {
    Plan plan = plan_files(scene, options, encode, path);
    Scene rest = rest_scene(scene, !plan.takes.empty());
    bake_physics(
        options.has_meshes && encode != &encode_bvh, rest, plan.takes,
        [&] { report_progress(options, 0.0F); }, plan.warnings);
    FileSet files(rest, options, encode, path);
    std::vector<Warning>& warnings = files.exported.warnings = plan.warnings;
    if (const std::optional<std::string> root = added_root_of(*scene.actor)) {
        report_loss(
            fmt::format(
                "The rig had no root joint, so '{}' was added. An engine needs the character with it, {}.",
                *root, options.has_meshes ? "from this export" : "from an export with meshes"),
            warnings);
    }
    for (const Plan::File& file : plan.files) {
        files.add(file.path, std::span(plan.takes).subspan(file.first_take, file.take_count), plan.takes);
    }
    if (scene.crowd.count > 1) {
        report_loss("The crowd is left out: the file holds the one character.", warnings);
    }
    files.commit();
    return std::move(files.exported);
}

Encode encoder_for(const Path& path) {
    const std::string extension = lower_extension(path);
    return extension == ".fbx" ? encode_fbx : (extension == ".bvh" ? encode_bvh : encode_glb);
}

}  // namespace

Result<Exported> export_scene(const Scene& scene, const ExportOptions& options, const Path& path) {
    return catching(path.string(), [&] {
        return is_page(path) ? export_page(scene, options, path)
                             : write_files(scene, options, encoder_for(path), path);
    });
}

Result<std::vector<Path>> list_export_files(const Scene& scene, const ExportOptions& options,
                                            const Path& path) {
    return catching(path.string(), [&] {
        if (is_page(path)) {
            return std::vector{path};
        }
        std::vector<Path> paths;
        std::ranges::transform(plan_files(scene, options, encoder_for(path), path).files,
                               std::back_inserter(paths), &Plan::File::path);
        return paths;
    });
}

Result<Exported> export_glb(const Scene& scene, const ExportOptions& options, const Path& path) {
    return catching(path.string(), [&] { return write_files(scene, options, encode_glb, path); });
}

}  // namespace sinew

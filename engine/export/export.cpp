#include "engine/export/export.h"

#include <algorithm>
#include <list>
#include <numeric>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/export/file_names.h"
#include "engine/export/formats.h"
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
            Scene& own = takes.emplace_back(Take{clip.name, scene, clip.duration, clip.fps}).scene;
            own.clip = i;
            own.plays_graph = own.shows_bind_pose = false;
        }
    }
    if (plays && scene.plays_graph && !options.takes_all_clips) {
        const SceneLength length = length_of(scene);
        takes.push_back({"Blend", scene, length.duration, length.fps});
    }
    for (Take& take : takes) {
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
        scene.plays_graph = scene.shows_bind_pose = false;
        scene.rigging = {.sockets = scene.rigging.sockets, .attachments = scene.rigging.attachments};
    }
    return scene;
}

/// Exporters leave takes that hold nothing, and those are worth no file of their own.
void leave_out_empty(std::vector<Take>& takes, std::vector<Warning>& warnings) {
    std::vector<std::string> names;
    std::erase_if(takes, [&](const Take& take) {
        const bool is_empty = is_empty_take(*take.scene.actor, *take.scene.clip);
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
        const auto report = [&](std::size_t take, float done) {
            const auto length = [](std::span<const Take> some) {
                return std::transform_reduce(some.begin(), some.end(), 0.0, std::plus(),
                                             [](const Take& one) { return one.duration * one.fps + 1; });
            };
            const double frames =
                length(all.first(&takes[take] - all.data())) + done * length({&takes[take], 1});
            if (!options_.report(static_cast<float>(frames / length(all)))) {
                throw Failure({{}, "the export was cancelled", {}, ErrorKind::Cancelled});
            }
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
        if (path_exists(path) && std::ranges::any_of(options_.inputs, [&](const Path& input) {
                return is_same_file(input, path);
            })) {
            throw Failure({path.string(), "it is one of the files that are being read",
                           "Write to another name or folder.", ErrorKind::Usage});
        }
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

Exported write_files(const Scene& scene, const ExportOptions& options, Encode encode, const Path& path) {
    const bool is_bvh = encode == &encode_bvh;
    std::vector<Take> takes = list_takes(scene, options);
    const Scene rest = rest_scene(scene, !takes.empty());
    FileSet files(rest, options, encode, path);
    if (options.takes_all_clips && (options.splits || is_bvh)) {
        leave_out_empty(takes, files.exported.warnings);
    }
    if (is_bvh && !options.splits && takes.size() > 1) {
        throw Failure({{},
                       fmt::format("a BVH file holds one clip, and there are {}", takes.size()),
                       "Name one with --clip, or write a file for each with --split.",
                       ErrorKind::Usage});
    }
    if (!options.splits) {
        files.add(path, takes, takes);
    } else if ((options.has_meshes && !is_bvh && !scene.character().meshes.empty()) || takes.empty()) {
        files.add(path, {}, takes);
    }
    FileNames names;
    for (std::size_t i = 0; options.splits && i < takes.size(); ++i) {
        const std::string stem = path.stem().string() + "@" + std::string(without_namespace(takes[i].name));
        files.add(Path(path).replace_filename(names.take(stem, path.extension().string())), {&takes[i], 1},
                  takes);
    }
    if (scene.crowd.count > 1) {
        report_loss("The crowd is left out: the file holds the one character.", files.exported.warnings);
    }
    files.commit();
    return std::move(files.exported);
}

}  // namespace

Result<Exported> export_scene(const Scene& scene, const ExportOptions& options, const Path& path) {
    const std::string extension = lower_extension(path);
    const Encode encode = extension == ".fbx" ? encode_fbx : (extension == ".bvh" ? encode_bvh : encode_glb);
    return catching(path.string(), [&] { return write_files(scene, options, encode, path); });
}

Result<Exported> export_glb(const Scene& scene, const ExportOptions& options, const Path& path) {
    return catching(path.string(), [&] { return write_files(scene, options, encode_glb, path); });
}

}  // namespace sinew

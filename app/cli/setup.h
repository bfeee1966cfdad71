#pragma once

#include <map>

#include "app/document/notice.h"
#include "engine/animation/graph_edit.h"
#include "engine/core/text.h"
#include "engine/open/open_files.h"
#include "engine/render/camera.h"
#include "engine/render/view.h"
#include "engine/scene/evaluate.h"
#include "engine/scene/lookup.h"

namespace sinew {

struct Setup;

/// The order in which flags take effect. Within a stage it is the order in which they were declared.
enum class SetupStage : std::uint8_t {
    Clips,   ///< It adds or changes clips, so that other flags can name them.
    Choice,  ///< It overrides the choice of the clip.
    Graph,   ///< It builds a blend graph around that clip.
    Scene,   ///< It edits anything else. Most flags do.
    Last,    ///< It needs the finished scene.
};

/// What a command line asks for, before any file is opened.
struct Request {
    std::string command;  ///< Empty for the window.
    std::vector<Path> files;
    ImportOptions import;
    RetargetOverrides retarget;
    std::optional<std::string> clip;
    std::optional<double> time;
    bool as_json = false;
    std::vector<Path> other_inputs;  ///< Files that flags name, and that must not be written over.
    std::multimap<SetupStage, std::function<void(Setup&)>> effects;
};

/// What a scene is set up for decides what it shows when the flags do not say.
enum class SceneUse : std::uint8_t {
    Numbers,  ///< With neither a clip nor a time, it shows the saved pose.
    Picture,  ///< It then shows the first clip that a further file adds, or else the character's own first.
    Movie,    ///< Like a picture, but the clips of a blend loop, where otherwise they hold their last frames.
    Window,   ///< Like a movie.
};

/// What flags have their effect on, once the files are open. An effect may be slow, and in the window it runs
/// on the thread of the first load. It throws `Failure` at a name that the files do not have.
struct Setup {
    const Request& request;
    SceneUse use;
    Opened opened;          ///< As the files had it. Effects add their warnings here.
    ImportOptions options;  ///< For effects that read files: it reports progress, and can be cancelled.
    ViewSettings view;
    Scene scene = opened.scene;
    Camera camera;
    bool turns_camera = false;  ///< Whether a flag gave its direction.
    std::function<Bounds(const Scene&, const Frame&)>
        framed;                                   ///< What a picture frames. Unset is everything.
    std::shared_ptr<const Actor> former_version;  ///< It is drawn as a ghost.

    std::vector<Warning> remarks;  ///< Warnings about the command line, for the terminal only.

    // Only the window uses these.
    std::string tab;     ///< The id of the tab to open.
    std::string page;    ///< The id of the page to open in the bottom area.
    std::string action;  ///< The id of an action to run.
    std::optional<Notice> notice;

    /// Chooses the clip and the camera, and runs the request's effects.
    void apply_flags();
    /// Gives the scene `actor_for` itself, and adds the warnings that are new in it.
    void update_actor();
    /// All the files that were read for it.
    [[nodiscard]] std::vector<Path> inputs() const;
};

/// The first clip that moves among those that further files add, or else among all.
std::optional<std::size_t> likeliest_clip(const Character& character, const Path& own_file);

/// The scene file's camera, if it has one. Otherwise a flat character gets an orthographic one, in front of
/// it.
Camera default_camera(const Character& character, const std::optional<SceneDocument::View>& saved = {});

/// Throws a usage `Failure`.
[[noreturn]] void refuse(std::string cause, std::string remedy, std::string where = {});

/// Finds the item of this name, or refuses with the nearest names. `owner` says where such things come from.
template <class List>
auto& require_named(List& list, const std::string& name, const char* noun, std::string_view owner) {
    auto* found = find_named(list, name);
    if (found == nullptr) {
        std::vector<std::string> names(list.size());
        std::ranges::transform(list, names.begin(), [](const auto& item) { return item.name; });
        refuse(std::string("there is no ") + noun + " named '" + name + "'",
               names.empty() ? std::string(owner)
                             : "The nearest: " + list_names(nearest_names(name, names)) + ".");
    }
    return *found;
}

}  // namespace sinew

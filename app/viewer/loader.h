#pragma once

#include <atomic>
#include <future>
#include <mutex>

#include "app/commands/open_files.h"
#include "engine/render/draw_data.h"

namespace sinew {

enum class LoadIntent : std::uint8_t {
    Open,            ///< The first file is the new character, or a scene.
    OpenInAnyOrder,  ///< The file that looks most like a character is the new one.
    AddClips,        ///< The files add their clips to the open character.
    Dropped,  ///< `AddClips` if the files look like clips for the open character, or else `OpenInAnyOrder`.
    Reread,   ///< The open scene, with its files read again.
    Attach,   ///< The file goes on a socket of the open character.
    Speak,    ///< The one file is the speech, for the open character.
    Light,    ///< The one file is the environment, for the open scene.
};

struct LoadRequest {
    std::vector<Path> files;
    LoadIntent intent = LoadIntent::Open;
    std::optional<double> unit;
    RetargetFlags retarget;
    std::shared_ptr<const Actor> open_actor;  ///< What clips may be added to, and where it came from.
    Sources open_sources;
    SceneDocument document;          ///< What is to be read again.
    std::vector<Path> attachable;    ///< Opened beside the others, for the flags to attach.
    std::string socket;              ///< What is attached goes here.
    SpeechRequest speech;            ///< Listened to after the rest.
    std::vector<Path> former_files;  ///< An earlier version, to compare with.
    std::vector<Path> texture_folders;
    Path environment;  ///< Read after the rest.
    ReadChoices choices;
};

struct Loaded {
    Opened opened;
    DrawData draw_data;
    LoadIntent intent = LoadIntent::Open;  ///< What came of it: never `OpenInAnyOrder` or `Dropped`.
    std::size_t first_added_clip = 0;
    std::string socket;
    std::vector<Path> saved;  ///< The files that a `Reread` was for.
    std::shared_ptr<const Actor> former;
    Path environment;
    std::shared_ptr<const Panorama> panorama;

    [[nodiscard]] bool brings_character() const {
        return intent != LoadIntent::Attach && intent != LoadIntent::Speak && intent != LoadIntent::Light;
    }
};

/// All the slow work of opening files. It needs no OpenGL context. A good file whose clips cannot be added is
/// a usage error.
Result<Loaded> load(const LoadRequest& request, ImportOptions options = {});

/// Runs one `load` on a thread of its own. Destroying it cancels the load.
class BackgroundLoad {
public:
    struct Progress {
        float fraction = 0.0F;
        std::string stage;
    };

    /// `wake` is called from that thread whenever there is news.
    BackgroundLoad(LoadRequest request, std::function<void()> wake);
    ~BackgroundLoad() { is_cancelled_ = true; }
    BackgroundLoad(const BackgroundLoad&) = delete;
    BackgroundLoad& operator=(const BackgroundLoad&) = delete;

    [[nodiscard]] const LoadRequest& request() const { return request_; }
    [[nodiscard]] Progress progress() const;
    /// See `ImportOptions::on_needed`.
    [[nodiscard]] std::vector<MissingFile> needed_files() const;
    void cancel() { is_cancelled_ = true; }
    /// The outcome, once.
    std::optional<Result<Loaded>> take_result();

private:
    LoadRequest request_;
    std::atomic<bool> is_cancelled_ = false;
    mutable std::mutex mutex_;
    Progress progress_;
    std::vector<MissingFile> needed_files_;
    std::optional<Result<Loaded>> result_;
    std::future<void> thread_;  ///< Last, so that it is joined before the rest is destroyed.
};

}  // namespace sinew

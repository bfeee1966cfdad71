#pragma once

#include <optional>

#include "app/document/document.h"
#include "engine/platform/crash.h"

// What a run of Sinew leaves beside the settings when it ends badly. Each file is named after its run:
// RUN.txt is the report, RUN.scene.json the unsaved scene, RUN.lock is held while that run lives, and
// RUN.seen says that the user has been told.
namespace sinew {

Path crash_folder();

/// Keeps a copy of unsaved work on the disk. A crashed process cannot be trusted to write one, and a process
/// that is killed, or loses its power, has no chance to.
class SceneBackup {
public:
    explicit SceneBackup(Path folder = crash_folder(), std::string run = run_name())
        : folder_(std::move(folder)), run_(std::move(run)) {}

    /// Writes the copy if the scene has changed, or removes it if there is no unsaved work. A failure is
    /// returned once for each change.
    Status update(const Document& document, const SceneDocument::View& camera);
    /// Call it when the program quits as the user meant it to. The destructor leaves the copy.
    void discard();

private:
    Path folder_;
    std::string run_;
    std::optional<RunLock> lock_;
    std::optional<std::pair<Scene, Sources>> kept_;
};

/// Either may be empty.
struct PastCrash {
    Path report;
    Path scene;

    bool operator==(const PastCrash&) const = default;
};

/// The latest run that has ended badly and has not been told of, one with a scene first. It then counts as
/// told of. The files of all but the last twenty of those are removed.
std::optional<PastCrash> take_past_crash(const Path& folder = crash_folder());

Notice notice_of(const PastCrash& crash);

}  // namespace sinew

#pragma once

#include <fmt/format.h>

#include "app/cli/command_line.h"
#include "app/cli/console.h"
#include "app/shell/workspace/workspace.h"
#include "engine/check/check.h"
#include "engine/check/diff/diff.h"
#include "engine/check/show_place.h"
#include "engine/render/context.h"

namespace sinew {

void add_check_command(CommandLine& line);
void add_diff_command(CommandLine& line);

/// Writes a place as further members of a JSON object, each after a comma.
inline std::string place_members(const Place& place, const Character& character) {
    std::string text = place.joint ? ",\"joint\":" + json_string(character.skeleton.names[*place.joint]) : "";
    if (place.mesh) {
        text += fmt::format(R"(,"mesh":{},"vertices":[{}],"authored_vertices":[{}])",
                            json_string(character.meshes[*place.mesh].name), fmt::join(place.vertices, ","),
                            fmt::join(authored_vertices(place, character), ","));
    }
    if (place.clip) {
        const Clip& clip = character.clips[*place.clip];
        text += fmt::format(R"(,"clip":{},"time":{},"frame":{})", json_string(clip.name), place.time,
                            frame_number(clip, place.time));
    }
    return text;
}

/// One HTML page that needs no other file: each checked file, with a picture of it and of its findings.
class HtmlReport {
public:
    /// Without OpenGL it has no pictures, and says so.
    HtmlReport();

    /// `actor` is null for a file that could not be read.
    void add(const Path& file, const std::shared_ptr<const Actor>& actor,
             const std::vector<Finding>& findings);

    [[nodiscard]] std::string html(std::string_view summary) const;

private:
    Result<std::unique_ptr<HeadlessContext>> context_;
    std::string contents_;
    std::string sections_;
    int files_ = 0;
};

constexpr std::string_view kCheckTab = "check";

/// What the Check panel shows. Each list is made by a job when it is wanted, and is unset until then.
class CheckResults {
public:
    Policy policy;
    std::optional<std::vector<Finding>> findings;
    std::optional<std::vector<Change>> changes;  ///< From the document's former version.
    bool shows_ghost = true;
    /// It is false after a reload of what `diff` does not see, such as an attachment or a scene file.
    bool compares_all_that_was_read = true;

    /// Drops the cached lists if the character or the policy has changed. Returns whether it did.
    bool drop_if_stale(const Document& document);
    /// Starts the job for a list that is wanted.
    void update(Workspace& workspace);

private:
    void start_diff(Workspace& workspace);
    void start_check(Workspace& workspace);
    void announce_changes(Workspace& workspace) const;

    JobHandle job_;
    // What the lists are made of.
    std::weak_ptr<const Actor> actor_;
    std::weak_ptr<const Actor> former_;
    Policy checked_policy_;
};

void draw_check_panel(Workspace& workspace, CheckResults& results);

}  // namespace sinew

#pragma once

#include "app/cli/command_line.h"
#include "app/document/job_result.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/panels/time_plot.h"
#include "engine/curves/peer_distances.h"

// Side by side: other characters and clips that play in step with the scene's own.
namespace sinew {

constexpr std::string_view kBesideTab = "beside";
constexpr std::string_view kDifferencePage = "difference";

void add_beside_flags(CommandLine& line);

/// Adds it and opens the panel; or if there is no room, the notice says so.
void add_peer(Workspace& workspace, Peer peer);
/// Reads the peer's files, and then adds it.
LoadStep peer_step(Workspace& workspace, Peer peer);
void ask_for_peers(Workspace& workspace);

void draw_beside_panel(Workspace& workspace);

/// A page with a plot of how far each peer's joints are from the character's.
class DifferencePage {
public:
    struct Key {
        PlayedMotion motion;
        std::vector<std::uint32_t> joints;

        bool operator==(const Key&) const = default;
    };

    void draw_list(Workspace& workspace);
    void draw(Workspace& workspace);

    JobResult<Key, std::vector<PeerDistances>> distances;

private:
    TimePlot plot_;
};

}  // namespace sinew

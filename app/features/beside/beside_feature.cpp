#include <nlohmann/json.hpp>

#include "app/features/beside/beside.h"
#include "app/shell/view/lineup_labels.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

std::string reference_to_playing(const Scene& scene) {
    return scene.current_clip() != nullptr ? clip_reference(scene.character(), *scene.clip) : "";
}

class BesideFeature : public Feature {
    void declare(CommandLine& line) override { add_beside_flags(line); }

    void offer(Workspace& workspace) override {
        const Scene& scene = workspace.document.scene;
        Offers& offers = workspace.offers;
        offers.add_tab({kBesideTab, "Beside", "Takes and characters side by side, to compare them",
                        [&] { draw_beside_panel(workspace); }},
                       icon::kBeside);
        offers.pages.push_back({kDifferencePage, "Difference", icon::kDifference,
                                "How far those side by side differ", 0, [&] { page_.draw_list(workspace); },
                                [&] { page_.draw(workspace); }, true,
                                [&] { return !scene.lineup.peers.empty(); }});
        offers.clip_actions.push_back({"compare", "Compare side by side", [&](std::size_t clip) {
                                           add_peer(workspace,
                                                    {.clip = clip_reference(scene.character(), clip)});
                                       }});
        offers.menu("File", "find_textures").add("add_peer", "Add a character side by side…", 0, [&] {
            ask_for_peers(workspace);
        });
        offers.group("General").add("compare_with_last", "Show the last drop beside what was open", 0,
                                    [&] { take_offer(workspace); });
        Lineup& lineup = workspace.document.scene.lineup;
        offers.group("General")
            .add("peer_ghosts", "Overlay those side by side, as ghosts", 0,
                 [&] {
                     const bool is_on = lineup.arrangement == Arrangement::Overlaid;
                     lineup.arrangement = is_on ? Arrangement::Beside : Arrangement::Overlaid;
                 })
            .is_on = [&] { return lineup.arrangement == Arrangement::Overlaid; };
        offers.group("General")
            .add("peer_phase", "Keep those side by side in step by phase", 0,
                 [&] {
                     lineup.in_step = lineup.in_step == InStep::ByPhase ? InStep::ByTime : InStep::ByPhase;
                 })
            .is_on = [&] { return lineup.in_step == InStep::ByPhase; };
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        const Lineup& lineup = workspace.document.scene.lineup;
        const std::pair shape(lineup.peers.size(), lineup.arrangement);
        if (std::exchange(framed_, shape).value_or(shape) != shape) {
            workspace.view.settings.camera_lock = {};
            workspace.view.framing = frame_character;
        }
        if (workspace.page == kDifferencePage && lineup.peers.empty()) {
            workspace.page.clear();
        }
        if (workspace.page != kDifferencePage) {
            page_.distances.clear();
        }
        // A list of files only grows, shrinks or is replaced along with the actor.
        if (const Document& document = workspace.document; files_are_of_.lock() != document.scene.actor) {
            files_are_of_ = document.scene.actor;
            open_files_ = document.is_demo() ? std::vector<Path>() : document.sources().files;
        }
    }

    /// While the panel is open, a file that is dropped joins the others.
    std::optional<LoadStep> take_dropped(Workspace& workspace, std::vector<Path>& paths) override {
        const bool joins = workspace.tab == kBesideTab && workspace.document.is_open() && paths.size() == 1 &&
                           !is_folder(paths.front());
        return joins ? std::optional(peer_step(workspace, {std::exchange(paths, {})})) : std::nullopt;
    }

    /// A drop that has replaced a character, or added clips to it, offers to show both.
    void on_load(Workspace& workspace, const Loaded& loaded, const Scene& before) override {
        Document& document = workspace.document;
        page_.distances.clear();
        offered_.reset();
        if (loaded.intent == LoadIntent::Open) {
            framed_.reset();
        }
        if (!loaded.was_dropped || loaded.is_library || open_files_.empty() ||
            (document.notice && document.notice->is_error)) {
            return;
        }
        if (loaded.intent == LoadIntent::Open && document.sources().files.front() != open_files_.front()) {
            offered_ = {open_files_, reference_to_playing(before)};
            document.notice = document.notice.value_or(Notice{
                fmt::format("Opened {} in place of {}.", document.sources().files.front().filename().string(),
                            open_files_.front().filename().string())});
        } else if (loaded.intent == LoadIntent::AddClips) {
            const bool is_character =
                !document.scene.actor->assembly.files.back().source->character.meshes.empty();
            offered_ = is_character ? Peer{{document.sources().files.back()}}
                                    : Peer{.clip = reference_to_playing(before)};
        }
        if (offered_ && document.notice && (!offered_->files.empty() || !offered_->clip.empty())) {
            document.notice->offers.emplace_back("compare_with_last", "Side by side");
        }
    }

    void take_offer(Workspace& workspace) {
        if (!offered_) {
            workspace.document.notice = Notice{"Drop a second character or take on the window first."};
            return;
        }
        workspace.document.notice.reset();
        if (const Peer peer = *std::exchange(offered_, std::nullopt); peer.files.empty()) {
            add_peer(workspace, peer);
        } else {
            workspace.next_load = {.steps = {peer_step(workspace, peer)}};
        }
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        const Document& document = workspace.document;
        json["peers"] = nlohmann::json::array();
        for (const Frame& posed : document.frame.attached) {
            if (posed.peer && *posed.peer < document.scene.lineup.peers.size()) {
                json["peers"].push_back(title_of_peer(document.scene, posed));
            }
        }
        for (std::size_t i = 0; page_.distances.value() != nullptr && i < page_.distances.value()->size();
             ++i) {
            const PeerDistances& one = (*page_.distances.value())[i];
            json["difference"].push_back(one.pairs > 0 ? one.largest.at(page_.distances.key().motion.grid,
                                                                        document.transport.head.time)
                                                       : 0.0F);
        }
    }

    DifferencePage page_;
    std::optional<std::pair<std::size_t, Arrangement>>
        framed_;                    ///< The number of peers, and where they stood.
    std::vector<Path> open_files_;  ///< Those of the last frame, which a load may have replaced since.
    std::weak_ptr<const Actor> files_are_of_;
    std::optional<Peer> offered_;
};

}  // namespace

std::unique_ptr<Feature> make_beside_feature() {
    return std::make_unique<BesideFeature>();
}

}  // namespace sinew

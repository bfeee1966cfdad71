#include "app/features/beside/beside.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

constexpr const char* kPeerForm = "FILE[,clip=CLIP][,skinning=authored|lbs|dqs]";

Peer parse_peer(std::string_view text) {
    static constexpr std::array<std::string_view, 3> kMethods = {"authored", "lbs", "dqs"};
    const ValueOptions options(text, {"clip", "skinning"});
    if (text.empty()) {
        refuse_value(kPeerForm);
    }
    const std::optional<std::string> method = options.text("skinning");
    return {
        {text},
        options.text("clip").value_or(""),
        method ? std::optional(static_cast<SkinningMethod>(parse_word(*method, kMethods))) : std::nullopt};
}

/// The character's own file stands for the character with all its clips, and is not read again.
void add_named_peer(Setup& setup, Peer peer) {
    Scene& scene = setup.scene;
    if (scene.lineup.peers.size() == kMostPeers) {
        refuse(fmt::format("at most {} can stand beside the character", kMostPeers),
               "Give --beside less often.");
    }
    if (is_same_file(peer.files.front(), setup.opened.sources.files.front())) {
        peer.files.clear();
    } else {
        peer.scene = open_peer(peer.files, setup.options, setup.opened.warnings).or_throw();
        peer.files.front() = absolute_path(peer.files.front());
    }
    check_clip_of(peer, scene).or_throw();
    scene.lineup.peers.push_back(std::move(peer));
    setup.tab = kBesideTab;
}

}  // namespace

void add_beside_flags(CommandLine& line) {
    line.pose.add("--beside", FlagValue<Peer>{kPeerForm, parse_peer},
                  "Another character, or the same with another clip, in step. Up to three", add_named_peer);
    line.pose.add(
        "--arrange", one_of<Arrangement>(kArrangementWords), "Where those stand. Default: beside",
        [](Setup& setup, Arrangement arrangement) { setup.scene.lineup.arrangement = arrangement; });
    line.pose.add("--in-step", one_of<InStep>(kInStepWords), "How those keep in step. Default: time",
                  [](Setup& setup, InStep in_step) { setup.scene.lineup.in_step = in_step; });
    line.pose.add("--own-travel", "Each of those travels as its own clip does",
                  [](Setup& setup) { setup.scene.lineup.stays_together = false; });
    line.window.add("--difference", "Opens the plot of how far their joints differ",
                    [](Setup& setup) { setup.page = kDifferencePage; });
}

}  // namespace sinew

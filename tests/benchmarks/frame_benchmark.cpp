// frame_benchmark CORPUS [WORD] [KEEP.sinew]: what a frame of the window costs the CPU with a production
// character, for each panel, view and overlay, or for those whose name has the word in it. The character is
// generated, and kept if a file is named. Mesa's driver that draws nothing stands in for a GPU.

#include <thread>

#include <fmt/core.h>

#include "app/shell/file_loader.h"
#include "app/shell/layout.h"
#include "app/shell/shell_offer.h"
#include "app/ui/interface.h"
#include "engine/asset/character_file.h"
#include "engine/platform/file_system.h"
#include "engine/render/context.h"
#include "engine/scene/lookup.h"
#include "tests/benchmarks/baseline_time.h"
#include "tests/support/production_character.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

constexpr double kBudget = 200.0;

/// The main loop, without a window.
class Frames {
public:
    explicit Frames(const Path& file) : request_{.files = {file}} {
        gather_offers(workspace);
        settle();
    }
    ~Frames() { workspace.jobs.stop(); }
    Frames(const Frames&) = delete;
    Frames& operator=(const Frames&) = delete;

    void draw() {
        workspace.jobs.update();
        has_new_texture_ = loader_.update(true);
        if (workspace.document.is_animating()) {
            workspace.document.advance_by(1.0 / 60);
        }
        ImGui::GetIO().MousePos = {700, 400};
        workspace.update_features(1.0 / 60);
        interface_.begin_frame({1400, 900}, 1.0F / 60);
        layout_.draw(workspace);
        if (workspace.document.is_open()) {
            workspace.document.commit();
            std::ignore = workspace.document.has_unsaved_work();
        }
        interface_.end_frame(false);
    }

    void settle() {
        for (int quiet = 0; quiet < 4;) {
            draw();
            quiet = workspace.is_loading() || workspace.jobs.is_busy() || has_new_texture_ ? 0 : quiet + 1;
            std::this_thread::sleep_for(std::chrono::milliseconds(quiet == 0 ? 20 : 0));
        }
    }

    /// The mean of half a second of frames at 60 Hz, in the best of four such runs.
    double seconds_of_a_frame() {
        using Clock = std::chrono::steady_clock;
        constexpr int kFrames = 30;
        std::array<std::chrono::duration<double>, 4> runs{};
        for (int frame = 0; frame < kFrames * std::ssize(runs); ++frame) {
            const Clock::time_point start = Clock::now();
            draw();
            runs[frame / kFrames] += Clock::now() - start;
            while (Clock::now() < start + std::chrono::microseconds(16'667)) {
            }
        }
        return std::ranges::min(runs).count() / kFrames;
    }

    Features features = make_features();
    Workspace workspace{features};

private:
    Request request_;
    Interface interface_{1.0F, glsl_version()};
    Layout layout_;
    FileLoader loader_{workspace,
                       request_,
                       true,
                       {[this](const std::shared_ptr<const Actor>& actor, DrawData data) {
                            layout_.viewport.load(actor, std::move(data), workspace.document.sources());
                        },
                        std::bind_front(&Viewport::add_texture, &layout_.viewport),
                        std::bind_front(&Viewport::share_with, &layout_.viewport)}};
    bool has_new_texture_ = false;
};

using Case = std::pair<std::string, std::function<void()>>;

std::vector<Case> list_cases(Workspace& workspace) {
    Document& document = workspace.document;
    std::vector<Case> cases;
    for (const Tab& tab : workspace.offers.tabs) {
        cases.emplace_back(fmt::format("panel {}", tab.id), [&] { workspace.tab = tab.id; });
    }
    for (const Page& page : workspace.offers.pages) {
        cases.emplace_back(fmt::format("page {}", page.id), [&] {
            if (page.id == "difference") {
                document.scene.lineup.peers = {{.clip = "clip_1"}};
            } else if (page.id == "graph") {
                document.layer_clip(1);
            }
            workspace.page = page.id;
        });
    }
    for (std::size_t mode = 1; mode < kViewNames.size(); ++mode) {
        cases.emplace_back(fmt::format("view {}", kViewNames[mode]),
                           [&, mode] { workspace.view.settings.mode = static_cast<ViewMode>(mode); });
    }
    for (const char* action : {"bones", "skin_bones", "axes", "names", "limits", "boxes", "onion", "trail",
                               "show_physics", "pose_joint", "bind_pose", "compare"}) {
        cases.emplace_back(fmt::format("overlay {}", action), [&, action] { workspace.run(action); });
    }
    cases.emplace_back("overlay picked vertex", [&] {
        document.selection.vertex = MeshHit{};
        document.selection.mesh = document.selection.material = 0;
    });
    cases.emplace_back("overlay ghost", [&] { workspace.view.ghost = document.scene.actor; });
    cases.emplace_back("overlay solo shape", [&] { document.scene.face.solo = "shape_0"; });
    cases.emplace_back("skinning dqs",
                       [&] { document.scene.skinning.method = SkinningMethod::DualQuaternion; });
    cases.emplace_back("skinning all weights", [&] { document.scene.skinning.influences = kAllInfluences; });
    cases.emplace_back("compressed", [&] { document.scene.compression.is_on = true; });
    cases.emplace_back("dialog palette", [&] { workspace.run("search"); });
    return cases;
}

int run(const Path& corpus, std::string_view word, Path file) {
    const TempFolder folder;
    file = file.empty() ? folder.path() / "production.sinew" : file;
    if (!is_file(file)) {
        write_file_atomically(file, encode_character(make_production_character())).or_throw();
    }
    const Character walker = import_files(std::array{corpus / "pab/walk.fbx"}).or_throw();
    setenv("GALLIUM_NOOP", "true", 1);
    const std::unique_ptr<HeadlessContext> context = HeadlessContext::create().or_throw();
    Frames frames(file);
    Workspace& workspace = frames.workspace;
    Document& document = workspace.document;
    const Scene scene = document.scene;
    const ViewSettings view = workspace.view.settings;
    fmt::print("A frame, in times what the baseline takes to play one pab character:\n");
    fmt::print("{:28} {:>9} {:>9} {:>12}\n", "", "unchanged", "playing", "baseline, µs");
    int over = 0;
    for (const auto& [name, set_up] : list_cases(workspace)) {
        if (name.find(word) == std::string::npos) {
            continue;
        }
        document.scene = scene;
        document.select_joint(find_joint(scene.character().skeleton, "LeftArm"));
        workspace.view.settings = view;
        workspace.view.ghost.reset();
        workspace.tab = kWarningsTab;
        workspace.page.clear();
        workspace.dialog = {};
        set_up();
        document.pause_at(0.5);
        frames.settle();
        const double unit = baseline_seconds(walker);
        const double unchanged = frames.seconds_of_a_frame() / unit;
        document.transport.head.is_playing = true;
        const double playing = frames.seconds_of_a_frame() / unit;
        over += playing > kBudget ? 1 : 0;
        fmt::print("{:28} {:9.0f} {:9.0f} {:12.1f}{}\n", name, unchanged, playing, 1e6 * unit,
                   playing > kBudget ? "  over" : "");
        std::fflush(stdout);
    }
    return over > 0 ? 1 : 0;
}

}  // namespace
}  // namespace sinew::test

int main(int argc, char** argv) try {
    if (argc < 2) {
        std::puts("Usage: frame_benchmark CORPUS [WORD] [KEEP.sinew]");
        return 2;
    }
    return sinew::test::run(argv[1], argc > 2 ? argv[2] : "", argc > 3 ? argv[3] : "");
} catch (const std::exception& error) {
    std::puts(error.what());
    return 3;
}

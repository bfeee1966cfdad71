#include <nlohmann/json.hpp>

#include "app/shell/panels/action_widgets.h"

namespace sinew {
namespace {

/// In the order of `SkinningMethod`, and then both side by side.
constexpr std::array<std::string_view, 4> kMethodWords = {"authored", "lbs", "dqs", "compare"};
constexpr std::size_t kCompare = 3;
constexpr std::array<std::string_view, 4> kLimitWords = {"1", "2", "4", "all"};
constexpr std::array kLimits = {1U, 2U, 4U, kAllInfluences};

void add_method_flag(FlagList& flags, std::span<const std::string_view> words) {
    flags.add("--skinning", one_of<std::size_t>(words), "Default: authored, as the file says",
              [](Setup& setup, std::size_t word) {
                  setup.scene.compares_skinning = word == kCompare && setup.use != SceneUse::Numbers;
                  setup.scene.skinning.method =
                      word == kCompare ? SkinningMethod::Authored : static_cast<SkinningMethod>(word);
              });
}

void add_method(const Menu& menu, Scene& scene, const char* label, int key, SkinningMethod method) {
    const auto run = [&scene, method] {
        scene.skinning.method = method;
        scene.compares_skinning = false;
    };
    menu.add(kMethodWords[static_cast<std::size_t>(method)].data(), label, key, run).is_on =
        [&scene, method] { return !scene.compares_skinning && scene.skinning.method == method; };
}

int limit_index(const Scene& scene) {
    return static_cast<int>(std::ranges::find(kLimits, scene.skinning.influences) - kLimits.begin());
}

void draw_choices(Workspace& workspace) {
    constexpr std::array<std::string_view, 4> kNames = {"1 weight", "2 weights", "4 weights", "All weights"};
    Scene& scene = workspace.document.scene;
    action_buttons(workspace,
                   {{"authored", "Authored"}, {"lbs", "LBS"}, {"dqs", "DQS"}, {"compare", "Compare"}});
    if (scene.compares_skinning) {
        join_next();
        action_button(workspace, "heat_map", icon::kHeat);
    }
    divider();
    ImGui::BeginDisabled(!workspace.document.is_open());
    const int picked = dropdown("influences", "", kNames, limit_index(scene),
                                "The most joints that may move one vertex. Game engines take 4",
                                shortcut_of(workspace, "influences"));
    scene.skinning.influences = picked >= 0 ? kLimits[picked] : scene.skinning.influences;
    ImGui::EndDisabled();
    join_next();
}

class SkinningFeature : public Feature {
    void declare(CommandLine& line) override {
        line.pose.add(
            "--influences", one_of<std::size_t>(kLimitWords), "Weights a vertex. Default: 4",
            [](Setup& setup, std::size_t word) { setup.scene.skinning.influences = kLimits[word]; });
        line.pose.add("--bind-pose", "The pose that the skins were bound in",
                      [](Setup& setup) { setup.scene.shows_bind_pose = true; });
        add_method_flag(line.numbers, std::span(kMethodWords).first(kCompare));
        add_method_flag(line.picture, kMethodWords);
        line.picture.add("--no-heat-map", "Compares skinning without the heat map",
                         [](Setup& setup) { setup.view.heat_map = false; });
    }

    void offer(Workspace& workspace) override {
        Scene& scene = workspace.document.scene;
        const auto next_limit = [&] {
            scene.skinning.influences = kLimits[(limit_index(scene) + 1) % kLimits.size()];
        };
        const auto bind_pose_button = [&] {
            join_next();
            action_button(workspace, "bind_pose",
                          ImGui::GetWindowWidth() < points(1000) ? "Bind" : "Bind pose");
        };
        const Menu menu = workspace.offers.menu("Skinning");
        add_method(menu, scene, "Skinning as authored", '0', SkinningMethod::Authored);
        add_method(menu, scene, "Linear blend skinning", '1', SkinningMethod::Linear);
        add_method(menu, scene, "Dual quaternion skinning", '2', SkinningMethod::DualQuaternion);
        menu.add_toggle("compare", "LBS beside DQS", '3', scene.compares_skinning);
        menu.add_line();
        menu.add_toggle("heat_map", "Heat map when comparing", 'H', workspace.view.settings.heat_map);
        menu.add("influences", "1, 2, 4 or all weights", 'W', next_limit);
        menu.add_toggle("bind_pose", "Bind pose", 'T', scene.shows_bind_pose);
        workspace.offers.add_to_toolbar({"skinning", [&] { draw_choices(workspace); }}, "surface");
        workspace.offers.add_to_toolbar({"bind_pose", bind_pose_button}, "camera");
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        const Scene& scene = workspace.document.scene;
        json["skinning"] =
            kMethodWords[scene.compares_skinning ? kCompare
                                                 : static_cast<std::size_t>(scene.skinning.method)];
        json["influences"] = scene.skinning.influences == kAllInfluences
                                 ? nlohmann::json("all")
                                 : nlohmann::json(scene.skinning.influences);
    }
};

}  // namespace

std::unique_ptr<Feature> make_skinning_feature() {
    return std::make_unique<SkinningFeature>();
}

}  // namespace sinew

#include <nlohmann/json.hpp>

#include "app/features/crowd/crowd.h"
#include "engine/render/renderer.h"

namespace sinew {
namespace {

constexpr std::string_view kCrowdTab = "crowd";

class CrowdFeature : public Feature {
    void declare(CommandLine& line) override {
        const auto set_size = [](Setup& setup, int count) {
            setup.scene.crowd.count = count;
            setup.tab = kCrowdTab;
        };
        line.pose.add("--crowd", crowd_size(), "The character and copies of it, N in all", set_size);
        line.pose.add("--baked", "Plays the crowd from a vertex animation texture",
                      [](Setup& setup) { setup.scene.crowd.is_baked = true; });
    }

    void offer(Workspace& workspace) override {
        workspace.offers.add_tab({kCrowdTab, "Crowd", "Up to 10,000 of the character, and what they cost",
                                  [&] { draw_crowd_panel(workspace, log_); }, Tab::Yields::ToJoint},
                                 icon::kCrowd);
    }

    void on_load(Workspace& /*workspace*/, const Loaded& /*loaded*/, const Scene& /*before*/) override {
        log_ = {};
    }

    void draw_overlay(Workspace& workspace, const ViewportFrame& viewport) override {
        if (viewport.is_redrawn && workspace.document.scene.crowd.count > 1) {
            log_.add(viewport.renderer.crowd_report());
            log_.is_software = is_software_rasteriser();
            log_.shader_costs = log_.shader_costs ? log_.shader_costs : viewport.renderer.measure_shaders();
        }
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        json["crowd"] = {{"count", workspace.document.scene.crowd.count},
                         {"baked", log_.latest.is_baked},
                         {"posed", log_.latest.posed}};
    }

    CrowdLog log_;
};

}  // namespace

std::unique_ptr<Feature> make_crowd_feature() {
    return std::make_unique<CrowdFeature>();
}

}  // namespace sinew

#include <nlohmann/json.hpp>

#include "app/features/curves/curves.h"

namespace sinew {
namespace {

class CurvesFeature : public Feature {
    void declare(CommandLine& line) override {
        add_curves_command(line);
        line.window.add("--curves", "Opens the curves of --joint",
                        [](Setup& setup) { setup.page = kCurvesPage; });
    }

    void offer(Workspace& workspace) override {
        workspace.offers.pages.push_back({kCurvesPage, "Curves", icon::kCurves,
                                          "Curves of the selected joints, and a list of pops", kShift | 'C',
                                          [&] { list_.draw(workspace, curves_); },
                                          [&] { plots_.draw(workspace, curves_); }, true});
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        if (workspace.page != kCurvesPage || workspace.document.timeline() == nullptr) {
            forget();
        }
    }

    void on_load(Workspace& /*workspace*/, const Loaded& loaded, const Scene& /*before*/) override {
        forget();
        if (loaded.intent == LoadIntent::Open) {
            curves_.picked_shapes.clear();
            curves_.isolated.clear();
        }
    }

    bool use_input(Workspace& workspace, const InputEvent& event) override {
        const auto* key = std::get_if<KeyChange>(&event);
        const bool frames = key != nullptr && key->is_down && key->key == GLFW_KEY_F && key->modifiers == 0 &&
                            plots_.is_hovered && !ImGui::GetIO().WantTextInput;
        if (frames) {
            plots_.frame(workspace.document);
        }
        return frames;
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        const double time = workspace.document.transport.head.time;
        json["curves"] = json["source_curves"] = json["plots"] = nlohmann::json::object();
        for (const MotionCurve* curve : curves_.shown()) {
            const CurveSet::Sampled& sampled = *curves_.sampled.value();
            json["curves"][curves_.name_of(curve->id)] = {{"value", curve->series.at(sampled.grid, time)},
                                                          {"unit", curve->unit}};
            if (const auto source = std::ranges::find(sampled.source, curve->id, &MotionCurve::id);
                source != sampled.source.end()) {
                json["source_curves"][curves_.name_of(curve->id)] = source->series.at(sampled.grid, time);
            }
        }
        for (const auto& [unit, plot] : plots_.plots) {
            json["plots"][unit] = {{"range", {plot.range().least, plot.range().most}},
                                   {"readout", plot.readout}};
        }
    }

    void forget() {
        curves_.sampled.clear();
        list_.pops.clear();
        plots_ = {};
    }

    CurveSet curves_;
    CurveList list_;
    CurvePlots plots_;
};

}  // namespace

std::unique_ptr<Feature> make_curves_feature() {
    return std::make_unique<CurvesFeature>();
}

}  // namespace sinew

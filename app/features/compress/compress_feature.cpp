#include <nlohmann/json.hpp>

#include "app/features/compress/compress.h"

namespace sinew {
namespace {

class CompressFeature : public Feature {
    void declare(CommandLine& line) override {
        add_compress_command(line);
        line.after_parsing.emplace_back([](Request& request) {
            request.effects.emplace(SetupStage::Graph, [](Setup& setup) {
                setup.tab = setup.scene.compression.is_on ? kCompressTab : setup.tab;
            });
        });
    }

    void offer(Workspace& workspace) override {
        workspace.offers.add_tab({kCompressTab, "Compress", "What the clips cost under an error bound",
                                  [&] { panel_.draw(workspace, compression_.progress()); }},
                                 icon::kCompress);
    }

    void update(Workspace& workspace, double /*seconds*/) override { compression_.update(workspace); }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        if (const CompressedActor* compressed = workspace.document.scene.compressed()) {
            const CompressionTotals totals = totals_of(compressed->clips);
            json["compression"] = {{"error_mm", compressed->options.error_mm},
                                   {"bytes", totals.bytes},
                                   {"max_error_mm", totals.max_error_mm}};
        }
    }

    CompressPanel panel_;
    BackgroundCompression compression_;
};

}  // namespace

std::unique_ptr<Feature> make_compress_feature() {
    return std::make_unique<CompressFeature>();
}

}  // namespace sinew

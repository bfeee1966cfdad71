#include <nlohmann/json.hpp>

#include "app/features/look/look.h"
#include "app/ui/interface.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

LoadStep environment_step(Document& document, const Path& file) {
    return {file, [&document, file](const ImportOptions& options) {
                options.report(1.0F, "Reading the environment");
                return [&document, file, panorama = read_panorama(file).or_throw()] {
                    document.scene.look.environment_file = file;
                    document.scene.look.panorama = panorama;
                    document.commit();
                    document.notice =
                        Notice{fmt::format("Lit by {}. Ctrl+Z takes that back.", file.filename().string())};
                };
            }};
}

class LookFeature : public Feature {
    void declare(CommandLine& line) override { add_look_flags(line); }

    void offer(Workspace& workspace) override {
        add_look_menus(workspace);
        workspace.offers.menu("Mouse").add("turn_light", "Turn the light").gesture = "Ctrl+drag";
    }

    /// Of several HDR images, the last is taken.
    std::optional<LoadStep> take_files(Workspace& workspace, std::vector<Path>& paths) override {
        const auto last = std::find_if(paths.rbegin(), paths.rend(), is_panorama_file);
        const Path file = last != paths.rend() ? absolute_path(*last) : Path();
        std::erase_if(paths, is_panorama_file);
        return file.empty() ? std::nullopt : std::optional(environment_step(workspace.document, file));
    }

    bool use_mouse(Workspace& workspace, const ViewportFrame& viewport) override {
        const ImGuiIO& io = ImGui::GetIO();
        const bool turns = ImGui::IsItemActive() && io.KeyCtrl && !io.KeyShift &&
                           !io.MouseDown[ImGuiMouseButton_Right] && !io.MouseDown[ImGuiMouseButton_Middle] &&
                           ImGui::IsMouseDragging(ImGuiMouseButton_Left, points(3));
        if (float& turn = workspace.document.scene.look.light_turn; turns) {
            turn = std::remainder(turn + 260.0F * (io.MouseDelta.x / viewport.area.GetHeight()), 360.0F);
        }
        return turns;
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        const Look& look = workspace.document.scene.look;
        json["environment"] =
            look.panorama ? look.environment_file.filename().string()
                          : std::string(kEnvironmentWords[static_cast<std::size_t>(look.environment)]);
        json["exposure"] = look.exposure;
        json["light_turn"] = look.light_turn;
    }
};

}  // namespace

std::unique_ptr<Feature> make_look_feature() {
    return std::make_unique<LookFeature>();
}

}  // namespace sinew

#include <nlohmann/json.hpp>

#include "app/features/tour/tour.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/workspace/file_requests.h"
#include "engine/render/renderer.h"

namespace sinew {
namespace {

void draw_tour_caption(std::string_view caption, const ImRect& area, bool has_legend) {
    constexpr std::string_view kHint = "Any key or click takes over";
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float width = std::min(text_size(caption, Font::Bold).x, area.GetWidth() - points(48));
    const ImVec2 pen(ImFloor(area.GetCenter().x - width / 2), area.Max.y - points(has_legend ? 130 : 54));
    list.AddRectFilled(pen - ImVec2(points(14), points(9)), pen + ImVec2(width + points(14), points(44)),
                       color::kPlate, points(6));
    draw_text(list, pen, caption, {color::kText, Font::Bold}, width + 1);
    draw_text(list, {ImFloor(area.GetCenter().x - text_size(kHint, Font::Small).x / 2), pen.y + points(22)},
              kHint, {color::kDimText, Font::Small});
}

/// Shows what Sinew does, on the demo. At its end the demo is as it was.
class TourFeature : public Feature {
    struct Home {
        Scene scene;
        Camera camera;
        bool had_unsaved_work;
    };

    void declare(CommandLine& line) override {
        line.window.add("--tour", "Plays the demo's tour", &is_wanted_);
        line.after_parsing.emplace_back([this](const Request& request) {
            if (is_wanted_ && !request.files.empty() && request.command.empty()) {
                refuse("the tour is of the demo", "Leave out the files, or --tour.");
            }
        });
    }

    void offer(Workspace& workspace) override {
        const auto start = [&] {
            if (!workspace.document.is_demo()) {
                request_load(workspace, {demo_scene()}, LoadIntent::Open);
            }
            is_wanted_ = true;
        };
        const auto button = [&] {
            if (workspace.document.is_demo() && !home_) {
                const std::string title = fmt::format("{}  Take the tour", icon::kPlay);
                const float left = ImGui::GetContentRegionMax().x - text_size(title).x -
                                   2 * ImGui::GetStyle().FramePadding.x;
                ImGui::SameLine();
                ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), left));
                action_button(workspace, "tour", title, true);
            }
        };
        workspace.offers.menu("Help", "shortcuts").add("tour", "Take the tour", 0, start, Needs::Nothing);
        workspace.offers.add_to_toolbar({"tour", button});
    }

    void update(Workspace& workspace, double seconds) override {
        Document& document = workspace.document;
        if (workspace.is_loading()) {
            hand_over(workspace);
        } else if (!home_ && is_wanted_ && document.is_demo()) {
            is_wanted_ = false;
            document.notice.reset();
            home_ = {document.scene, workspace.view.camera, document.has_unsaved_work()};
            go_to_stop(workspace, 0);
        } else if (home_ && (time_ += seconds) > tour_stops()[stop_].seconds) {
            go_to_stop(workspace, stop_ + 1);
        }
        if (home_ && tour_stops()[stop_].move != nullptr) {
            tour_stops()[stop_].move(workspace, static_cast<float>(time_));
        }
        workspace.activity = home_ ? Activity::Script : workspace.activity;
    }

    void on_load(Workspace& workspace, const Loaded& /*loaded*/, const Scene& /*before*/) override {
        is_wanted_ = is_wanted_ && workspace.document.is_demo();
    }

    bool use_input(Workspace& workspace, const InputEvent& event) override {
        const auto* button = std::get_if<MouseButton>(&event);
        const auto* key = std::get_if<KeyChange>(&event);
        if ((button == nullptr || button->is_down) && (key == nullptr || key->is_down)) {
            hand_over(workspace);
        }
        return false;
    }

    void draw_overlay(Workspace& /*workspace*/, const ViewportFrame& viewport) override {
        if (home_) {
            draw_tour_caption(caption(), viewport.area,
                              viewport.renderer.heat_map().kind() != HeatKind::None);
        }
    }

    void report(const Workspace& /*workspace*/, nlohmann::json& json) const override {
        json["caption"] = caption();
    }

    [[nodiscard]] std::string caption() const {
        return home_ ? fmt::format("{} of {}  ·  {}", stop_ + 1, tour_stops().size(),
                                   tour_stops()[stop_].caption)
                     : "";
    }

    /// Each stop starts from the demo as it was. After the last, the tour is over.
    void go_to_stop(Workspace& workspace, std::size_t stop) {
        View& view = workspace.view;
        workspace.document.scene = home_->scene;
        workspace.document.selection.handle.reset();
        workspace.document.rewind();
        workspace.tab = "blend";
        workspace.page.clear();
        view.camera = home_->camera;
        view.settings.mode = ViewMode::Shaded;
        view.follower = {};
        view.settings.camera_lock = {};
        view.framing = frame_character;
        stop_ = stop;
        time_ = 0.0;
        if (stop == tour_stops().size()) {
            home_.reset();
            return;
        }
        workspace.document.scene.physics.ragdoll.forget_fall();
        tour_stops()[stop].begin(workspace);
    }

    /// Ends the tour, if it is on, and leaves the scene as it is now, one step of undo from the demo.
    void hand_over(Workspace& workspace) {
        if (const std::optional<Home> home = std::exchange(home_, std::nullopt)) {
            workspace.view.settings.mode = ViewMode::Shaded;
            workspace.document.commit();
            if (!home->had_unsaved_work) {
                workspace.document.disown_edits();
            }
            workspace.document.notice = Notice{"It is all yours. Ctrl+Z goes back to the demo."};
        }
    }

    bool is_wanted_ = false;
    std::optional<Home> home_;  ///< It is set while the tour is on.
    std::size_t stop_ = 0;
    double time_ = 0.0;
};

}  // namespace

std::unique_ptr<Feature> make_tour_feature() {
    return std::make_unique<TourFeature>();
}

}  // namespace sinew

#include <numeric>

#include <fmt/format.h>

#include "app/features/crowd/crowd.h"
#include "app/ui/form.h"
#include "engine/core/text.h"
#include "engine/render/gpu_timer.h"

namespace sinew {
namespace {

constexpr std::array<ImU32, kStageNames.size()> kStageColors = {
    color::kAccent,
    IM_COL32(240, 205, 100, 255),
    IM_COL32(130, 205, 130, 255),
    IM_COL32(95, 175, 240, 255),
    IM_COL32(185, 140, 240, 255),
    IM_COL32(110, 118, 132, 255),
};
constexpr std::size_t kCpuStages = static_cast<std::size_t>(Stage::Gpu);

double cpu_seconds(const StageSeconds& seconds) {
    return std::accumulate(seconds.begin(), seconds.begin() + kCpuStages, 0.0);
}

std::string milliseconds(double seconds) {
    return fmt::format("{:.{}f} ms", 1000 * seconds, seconds < 0.01 ? 2 : 0);
}

void draw_size(Workspace& workspace) {
    int& count = workspace.document.scene.crowd.count;
    const float width = shared_width(5);
    for (const int size : {1, 10, 100, 1000, kLargestCrowd}) {
        if (button({fmt::format("size/{}", size), size == 1 ? "Off" : with_thousands(size),
                    size == 1 ? "The character alone" : "This many in all, and frame them"},
                   count == size, width)) {
            count = size;
            workspace.view.framing = frame_character;
        }
        join_next();
    }
    ImGui::NewLine();
    whole_row({"count", "Characters", "With the one in the middle"}, count, 1, kLargestCrowd, "%.0f",
              0.2F + 0.01F * static_cast<float>(count));
}

void draw_options(CrowdOptions& options) {
    if (section("section.cast", "Variety", false)) {
        slider_row({"spacing", "Spacing", "Times the usual distance between them"}, options.spacing, 0.3F,
                   4.0F);
        check_row({"mix", "All clips",
                   "Each plays one of the character's clips. Otherwise all play the chosen one"},
                  options.mixes_clips);
        slider_row({"blending", "Blending", "The share of them who blend two clips"}, options.blending_share,
                   0.0F, 1.0F);
        slider_row({"tint", "Tint", "How much their colours differ"}, options.tint, 0.0F, 1.0F);
    }
    if (section("section.savings", "Savings", false)) {
        check_row({"cull", "Cull", "Those out of sight are neither posed nor drawn"}, options.culls);
        check_row({"lods", "Fewer triangles",
                   "Distant ones take a coarser mesh, within 1.5 pixels of the full one"},
                  options.uses_lods);
        check_row({"slow", "Fewer poses", "Distant ones are posed 30, 15 or 8 times a second"},
                  options.slows_distant);
    }
}

/// Stacked bars of some of the stages, one for each frame, and their legend.
void draw_plot(const CrowdLog& log, std::size_t first_stage, std::size_t end_stage, float height) {
    const std::size_t shown = std::min(log.count, CrowdLog::kFrames);
    const auto frame = [&](std::size_t age) -> const StageSeconds& {
        return log.frames[(log.count - 1 - age) % CrowdLog::kFrames];
    };
    double top = 1e-5;
    for (std::size_t age = 0; age < shown; ++age) {
        top = std::max(top, std::accumulate(&frame(age)[first_stage], frame(age).data() + end_stage, 0.0));
    }
    ImGui::Dummy({ImGui::GetContentRegionAvail().x, points(height)});
    const ImRect area(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(area.Min, area.Max, color::kField, points(3));
    const float bar = area.GetWidth() / CrowdLog::kFrames;
    for (std::size_t age = 0; age < shown; ++age) {
        ImVec2 corner(area.Max.x - bar * static_cast<float>(age), area.Max.y);
        for (std::size_t stage = first_stage; stage < end_stage; ++stage) {
            const float rise = 0.9F * area.GetHeight() * static_cast<float>(frame(age)[stage] / top);
            list.AddRectFilled(corner - ImVec2(bar, rise), corner, kStageColors[stage]);
            corner.y -= rise;
        }
    }
    draw_text(list, area.Min + ImVec2(points(4), points(1)), milliseconds(top), {color::kText, Font::Small});
    const std::size_t recent = std::min<std::size_t>(shown, 15);
    for (std::size_t stage = first_stage; stage < end_stage; ++stage) {
        double mean = 0.0;
        for (std::size_t age = 0; age < recent; ++age) {
            mean += frame(age)[stage] / static_cast<double>(recent);
        }
        if ((stage - first_stage) % 2 == 1) {
            ImGui::SameLine(area.GetWidth() / 2);
        }
        const bool is_software = stage == kCpuStages && log.is_software;
        label(fmt::format("{} {}", is_software ? "Software rasteriser, not a GPU:" : kStageNames[stage],
                          milliseconds(mean)),
              {stage == kCpuStages ? color::kDimText : kStageColors[stage], Font::Small});
    }
}

void draw_frame_costs(const CrowdLog& log) {
    const CrowdReport& report = log.latest;
    if (!section("section.frame", "Frame", true, "CPU time, of all cores")) {
        return;
    }
    draw_plot(log, 0, kCpuStages, 52);
    can_time_gpu() ? draw_plot(log, kCpuStages, kStageNames.size(), 28)
                   : hint("A browser does not time the GPU.");
    const std::size_t drawn = std::reduce(report.drawn_by_level.begin(), report.drawn_by_level.end());
    figure_row("Drawn, posed", fmt::format("{}, {}", with_thousands(drawn), with_thousands(report.posed)));
    figure_row("By detail", fmt::format("{}", fmt::join(report.drawn_by_level, " ")));
    figure_row("Triangles", with_thousands(report.triangles));
}

void draw_ways(CrowdOptions& options, const CrowdLog& log) {
    if (!section("section.ways", "Skinned or baked", true, log.is_software ? "in software" : "")) {
        return;
    }
    check_row(
        {"baked", "Baked", "Play from a vertex animation texture: no skeleton, and so no blends and no IK"},
        options.is_baked);
    for (const bool is_baked : {false, true}) {
        const std::optional<CrowdReport>& report = log.by_way[is_baked ? 1 : 0];
        const char* name = is_baked ? "Baked" : "Skinned";
        paragraph(report ? fmt::format("{}: {:.1f} MB, CPU {}{}", name,
                                       1e-6 * static_cast<double>(report->memory_bytes),
                                       milliseconds(cpu_seconds(report->seconds)),
                                       can_time_gpu() ? ", GPU " + milliseconds(report->seconds.back()) : "")
                         : fmt::format("{}: switch to it to measure it", name),
                  {report ? color::kText : color::kDimText, Font::Small});
    }
    if (const auto costs = log.shader_costs) {
        paragraph(fmt::format("A vertex: LBS {:.3g} ns, DQS {:.3g} ns ({:.2f}×)", costs->linear, costs->dual,
                              costs->dual / costs->linear),
                  {color::kText, Font::Small});
    }
}

}  // namespace

void draw_crowd_panel(Workspace& workspace, const CrowdLog& log) {
    Document& document = workspace.document;
    const Scope scope("crowd");
    draw_size(workspace);
    if (document.scene.crowd.count > 1) {
        if (const std::size_t held = log.latest.members + 1;
            held < static_cast<std::size_t>(document.scene.crowd.count)) {
            warning_text(fmt::format("With so many joints, {} is the most.", with_thousands(held)));
        }
        draw_options(document.scene.crowd);
        draw_frame_costs(log);
        draw_ways(document.scene.crowd, log);
    } else {
        hint("Pick a size, to see what a crowd of this character costs.");
    }
}

}  // namespace sinew

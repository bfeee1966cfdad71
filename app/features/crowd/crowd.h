#pragma once

#include "app/shell/workspace/workspace.h"
#include "engine/render/crowd_report.h"

namespace sinew {

/// The last few seconds of a crowd's frames, for its panel.
struct CrowdLog {
    static constexpr std::size_t kFrames = 120;

    std::array<StageSeconds, kFrames> frames{};  ///< It is a ring buffer.
    std::size_t count = 0;
    CrowdReport latest;
    std::array<std::optional<CrowdReport>, 2>
        by_way;  ///< The latest that was skinned, and the latest that was baked.
    std::optional<ShaderCosts> shader_costs;
    bool is_software = false;

    void add(const CrowdReport& report) {
        // Skinned and baked frames are compared only if they show the same crowd.
        if (report.members != latest.members || report.triangles != latest.triangles) {
            by_way = {};
        }
        by_way[report.is_baked ? 1 : 0] = latest = report;
        frames[count++ % kFrames] = report.seconds;
    }
};

/// The crowd's options, and what its frames cost.
void draw_crowd_panel(Workspace& workspace, const CrowdLog& log);

}  // namespace sinew

#include <fmt/core.h>

#include "app/features/curves/curves.h"
#include "engine/curves/file_channels.h"

namespace sinew {
namespace {

/// A subject's heading if it has no curve.
struct ChannelRow {
    CurveId subject;
    const MotionCurve* curve = nullptr;
};

/// Each joint has a heading, and all shapes one. Under it, what moves comes first.
std::vector<ChannelRow> list_channels(const std::vector<MotionCurve>& curves) {
    std::vector<ChannelRow> rows;
    for (auto first = curves.begin(); first != curves.end();) {
        const auto end = std::find_if(first, curves.end(), [&](const MotionCurve& curve) {
            const bool is_shape = curve.id.part == CurvePart::Shape;
            return is_shape != (first->id.part == CurvePart::Shape) ||
                   (!is_shape && curve.id.target != first->id.target);
        });
        rows.push_back({first->id});
        const auto start = std::ssize(rows);
        for (; first != end; ++first) {
            rows.push_back({first->id, &*first});
        }
        std::stable_partition(rows.begin() + start, rows.end(),
                              [](const ChannelRow& row) { return row.curve->moves; });
    }
    return rows;
}

void isolate(const std::vector<CurveId>& ids, CurveSet& curves) {
    const bool was_on = std::ranges::all_of(ids, [&](const CurveId& id) { return curves.is_isolated(id); });
    if (!ImGui::GetIO().KeyCtrl) {
        curves.isolated = was_on && curves.shown().size() == ids.size() ? std::vector<CurveId>() : ids;
        return;
    }
    for (const CurveId& id : ids) {
        std::erase(curves.isolated, id);
        if (!was_on) {
            curves.isolated.push_back(id);
        }
    }
}

void draw_subject_row(const std::vector<ChannelRow>& rows, int index, CurveSet& curves) {
    const CurveId& id = rows[index].subject;
    const Character& character = curves.sampled.key().motion.scene.character();
    const bool is_shape = id.part == CurvePart::Shape;
    const CurveRequest& request = curves.sampled.key().request;
    const bool has_angles = !is_shape && !request.has_quaternions && request.derivative == Derivative::Value;
    const std::string order =
        has_angles ? order_name(character.file_axes.of(id.target).order) + " order" : "";
    if (list_row("subject", index,
                 {is_shape ? icon::kFace : icon::kJoint, is_shape ? "Shapes" : subject_name(character, id),
                  order})) {
        std::vector<CurveId> ids;
        for (auto row = rows.begin() + index + 1;
             row != rows.end() && row->curve != nullptr && row->curve->moves; ++row) {
            ids.push_back(row->curve->id);
        }
        isolate(ids, curves);
    }
    tooltip("Click to see only its curves");
}

void draw_channels(const Document& document, CurveSet& curves) {
    const CurveSet::Sampled& sampled = *curves.sampled.value();
    const std::vector<ChannelRow> rows = list_channels(sampled.played);
    const std::vector<const MotionCurve*> shown = curves.shown();
    scrolling_rows("channels", static_cast<int>(rows.size()), -1, [&](int index) {
        const MotionCurve* curve = rows[index].curve;
        if (curve == nullptr) {
            draw_subject_row(rows, index, curves);
            return;
        }
        const bool is_shape = curve->id.part == CurvePart::Shape;
        const bool is_shown = std::ranges::count(shown, curve) > 0;
        const std::string name = is_shape ? curves.name_of(curve->id) : channel_name(curve->id);
        const std::string value = value_text(curve->series.at(sampled.grid, document.transport.head.time));
        const ImVec2 chip = ImGui::GetCursorScreenPos() + ImVec2(points(12), row_height() / 2 - points(1));
        if (list_row("channel", index,
                     {.name = name,
                      .detail = value,
                      .is_selected = curves.is_isolated(curve->id),
                      .is_dim = !is_shown,
                      .indent = points(24)})) {
            isolate({curve->id}, curves);
        }
        tooltip(curve->moves ? "Click to isolate it, and Ctrl-click to add it"
                             : "It does not move. Click to see it all the same");
        ImGui::GetWindowDrawList()->AddRectFilled(
            chip, chip + ImVec2(points(12), points(3)),
            color::faded(curves.color_of(curve->id), is_shown ? 1.0F : 0.3F));
    });
}

void draw_shape_picker(const Character& character, CurveSet& curves) {
    const std::vector<std::string> names = morph_names(character);
    if (names.empty()) {
        return;
    }
    std::vector<std::string> titles(names.size());
    std::ranges::transform(names, titles.begin(), [&](const std::string& name) {
        return std::string(without_deformer(name)) +
               (std::ranges::count(curves.picked_shapes, name) > 0 ? std::string("  ") + icon::kCheck : "");
    });
    ImGui::SameLine();
    const int picked = menu_button(
        "shapes", "Shape", std::vector<std::string_view>(titles.begin(), titles.end()),
        "Adds a blend shape's curve, or takes it away", ImGui::GetContentRegionAvail().x, Search::Always);
    if (picked >= 0 && std::erase(curves.picked_shapes, names[picked]) == 0) {
        curves.picked_shapes.push_back(names[picked]);
    }
}

}  // namespace

void CurveList::draw_pops(Workspace& workspace, CurveSet& curves) {
    constexpr double kFramesAround = 60;
    Document& document = workspace.document;
    PlayedMotion motion = document.played_motion();
    motion.scene.lineup = {};
    pops.update(workspace.jobs, motion, [](const PlayedMotion& key, const KeepGoing& keep_going) {
        return find_pops(key.scene, key.grid, keep_going);
    });
    if (pops.value() == nullptr || pops.value()->empty() ||
        pops.key().grid.duration != motion.grid.duration) {
        hint(pops.error() ? pops.error()->message()
                          : (pops.progress() ? fmt::format("Looking… {:.0f} %", 100 * *pops.progress())
                                             : "Every joint moves smoothly."));
        return;
    }
    const Clip& clip = *document.timeline();
    scrolling_rows("pops", static_cast<int>(pops.value()->size()), -1, [&](int index) {
        const Pop& pop = (*pops.value())[index];
        const Character& character = pops.key().scene.character();
        const std::string detail = fmt::format("{} at {}", size_text(pop, character),
                                               time_text(clip, pop.time, workspace.settings.time_unit));
        if (list_row("pop", index,
                     {.name = subject_name(character, {pop.joint, pop.part}),
                      .detail = detail,
                      .is_selected = document.selection.joint == pop.joint})) {
            lists_pops_ = true;
            curves.isolated = {{pop.joint, pop.part}};
            document.select_joint(pop.joint);
            document.transport.go_to_frame(clip, frame_at(clip, pop.time));
            document.time_view.show(
                clip, {pop.time - kFramesAround / clip.fps, pop.time + kFramesAround / clip.fps});
        }
        tooltip(
            pop.time > 0.0
                ? "How far the joint stands off a smooth curve, on its worst frame. Click to go there"
                : "The first frame stands apart from the rest, as a T-pose does; most of all in this joint");
    });
}

void CurveList::draw(Workspace& workspace, CurveSet& curves) {
    Document& document = workspace.document;
    if (document.timeline() == nullptr) {
        heading("Curves");
        return;
    }
    curves.update(workspace);
    if (bool shows_pops = lists_pops_ || !curves.has_subjects();
        segmented("list", shows_pops,
                  {{"Channels", "The curves of what is selected"},
                   {"Pops", "The joints whose motion is the least smooth, and where"}})) {
        lists_pops_ = shows_pops;
    }
    draw_shape_picker(document.scene.character(), curves);
    if (lists_pops_ || !curves.has_subjects()) {
        draw_pops(workspace, curves);
    } else if (curves.sampled.value() != nullptr) {
        draw_channels(document, curves);
    }
}

}  // namespace sinew

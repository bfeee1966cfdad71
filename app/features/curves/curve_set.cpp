#include <fmt/core.h>

#include "app/features/curves/curves.h"
#include "engine/curves/file_channels.h"

namespace sinew {
namespace {

/// A mesh that was picked in the outliner stands for its shapes. A shape on several meshes is taken once.
std::vector<std::uint32_t> selected_shapes(const Document& document, std::vector<std::string> names) {
    const Character& character = document.scene.character();
    names.push_back(document.scene.face.solo);
    std::vector<std::uint32_t> shapes;
    for (const std::string& name : names) {
        if (const auto found = name.empty() ? Error() : look_up_morph(character, name)) {
            shapes.push_back(found->front());
        }
    }
    if (document.selection.mesh && !document.selection.vertex) {
        std::ranges::transform(character.meshes[*document.selection.mesh].morphs, std::back_inserter(shapes),
                               &Morph::property);
    }
    std::ranges::sort(shapes);
    shapes.erase(std::unique(shapes.begin(), shapes.end()), shapes.end());
    return shapes;
}

CurveSet::Sampled sample_key(const CurveSet::Key& key, const KeepGoing& keep_going) {
    // A short clip is sampled between its frames too, where a spline or a flip does what its keys do not
    // show.
    constexpr double kEnoughSamples = 2400;
    const Scene& scene = key.motion.scene;
    CurveSet::Sampled sampled{key.motion.grid};
    if (key.request.derivative == Derivative::Value) {
        sampled.grid.rate *=
            std::clamp(std::floor(kEnoughSamples / static_cast<double>(sampled.grid.count())), 1.0, 8.0);
    }
    sampled.played = sample_curves(scene, key.request, sampled.grid, keep_going);
    if (key.source_clip) {
        sampled.source =
            sample_source_curves(*scene.actor, *key.source_clip, key.request, sampled.grid, keep_going);
    }
    if (const Clip* clip =
            key.source_clip ? &scene.character().clips[*key.source_clip] : scene.current_clip()) {
        for (const Track<float>& track : clip->properties) {
            if (!track.is_constant() && std::ranges::binary_search(key.request.shapes, track.target)) {
                sampled.shape_keys[track.target].assign(track.times.begin(), track.times.end());
            }
        }
    }
    return sampled;
}

}  // namespace

std::string_view subject_name(const Character& character, const CurveId& id) {
    return id.part == CurvePart::Shape ? without_deformer(character.properties[id.target].name)
                                       : without_namespace(character.skeleton.names[id.target]);
}

std::string channel_name(const CurveId& id) {
    constexpr std::array kParts = {"Position", "Rotation", "Scale", "Weight"};
    const char* part = kParts[static_cast<std::size_t>(id.part)];
    return id.axis == CurveId::kLength ? part : fmt::format("{} {}", part, "XYZW"[id.axis]);
}

std::string size_text(const Pop& pop, const Character& character) {
    return pop.part == CurvePart::Rotation
               ? fmt::format("{:.1f}°", pop.size)
               : fmt::format("{:.3g} {}", pop.size / character.file_unit, unit_name(character.file_unit));
}

std::optional<std::size_t> CurveSet::source_clip(const Scene& scene) const {
    if (!scene.plays_graph) {
        return scene.clip;
    }
    if (graph_source < scene.character().clips.size() && graph_source && scene.names_clip(*graph_source)) {
        return graph_source;
    }
    for (const Node& node : scene.graph.nodes) {
        if (const auto clip =
                node.kind == NodeKind::Clip ? look_up_clip(scene.character(), node.clip) : Error()) {
            return *clip;
        }
    }
    return std::nullopt;
}

void CurveSet::update(Workspace& workspace) {
    const Document& document = workspace.document;
    request.joints = document.selection.joints();
    request.shapes = selected_shapes(document, picked_shapes);
    if (!has_subjects()) {
        sampled.clear();
        return;
    }
    Key key{document.played_motion(), request, shows_source ? source_clip(document.scene) : std::nullopt};
    key.motion.scene.lineup = {};
    // The curves of another timeline would lie under the wrong frames until the new ones are ready.
    if (sampled.value() != nullptr && sampled.key().motion.grid.duration != key.motion.grid.duration &&
        !document.is_recording()) {
        sampled.clear();
    }
    sampled.update(workspace.jobs, key, sample_key);
}

bool CurveSet::is_isolated(const CurveId& id) const {
    // A speed has no axes, and stands for them all.
    return std::ranges::any_of(isolated, [&](const CurveId& one) {
        return one.target == id.target && one.part == id.part &&
               (one.axis == id.axis || one.axis == CurveId::kLength || id.axis == CurveId::kLength);
    });
}

std::vector<const MotionCurve*> CurveSet::shown() const {
    std::vector<const MotionCurve*> curves;
    for (int pass = 0; pass < 3 && curves.empty() && sampled.value() != nullptr; ++pass) {
        const std::vector<MotionCurve>& source = sampled.value()->source;
        for (const MotionCurve& curve : sampled.value()->played) {
            const auto below = std::ranges::find(source, curve.id, &MotionCurve::id);
            const bool moves = curve.moves || (below != source.end() && below->moves);
            if (pass == 0 ? is_isolated(curve.id) : (pass == 2 || moves)) {
                curves.push_back(&curve);
            }
        }
    }
    return curves;
}

ImU32 CurveSet::color_of(const CurveId& id) const {
    const CurveRequest& made_for = sampled.key().request;
    const std::vector<std::uint32_t>& subjects =
        id.part == CurvePart::Shape ? made_for.shapes : made_for.joints;
    const auto place = static_cast<float>(std::ranges::find(subjects, id.target) - subjects.begin());
    if (id.axis != CurveId::kLength) {
        // Each further joint is paler or darker, and keeps the colours of the axes.
        const ImVec4 other =
            std::fmod(place, 2.0F) == 1.0F ? ImVec4(1, 1, 1, 1) : ImVec4(0.3F, 0.3F, 0.3F, 1);
        return ImColor(ImLerp(ImColor(color::kAxes[id.axis]).Value, other, 0.7F * place / (place + 0.5F)));
    }
    constexpr float kGoldenTurn = 0.382F;
    return ImColor::HSV(std::fmod(0.52F + kGoldenTurn * place, 1.0F), 0.55F, 0.95F);
}

std::string CurveSet::name_of(const CurveId& id) const {
    const std::string_view subject = subject_name(sampled.key().motion.scene.character(), id);
    return id.part == CurvePart::Shape ? std::string(subject)
                                       : fmt::format("{} {}", subject, channel_name(id));
}

}  // namespace sinew

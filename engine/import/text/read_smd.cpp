#include <algorithm>
#include <map>
#include <unordered_map>

#include "engine/asset/limits.h"
#include "engine/core/bytes.h"
#include "engine/core/encoding.h"
#include "engine/core/grouping.h"
#include "engine/import/file_lookups.h"
#include "engine/import/formats.h"
#include "engine/import/keyed_clip.h"
#include "engine/import/skin_builder.h"
#include "engine/import/text/line_reader.h"
#include "engine/import/textures.h"
#include "engine/import/weld.h"
#include "engine/math/euler.h"

namespace sinew {
namespace {

constexpr double kFrameRate = 30.0;  ///< SMD has none of its own; this is the default of Valve's compiler.

class SmdParser {
public:
    SmdParser(std::string_view text, const SourceFile& file, Character& character)
        : lines_(text), file_(file), character_(character) {}

    void parse() {
        if (!lines_.next_line() || !lines_.accept("version")) {
            fail("this is not an SMD file: it does not begin with its version", "Export it again as SMD.");
        }
        while (lines_.next_line()) {
            if (lines_.accept("nodes") && joint_of_id_.empty()) {
                read_nodes();
            } else if (lines_.accept("skeleton") && frames_.empty()) {
                read_frames();
            } else if (lines_.accept("triangles") && character_.meshes.empty()) {
                read_triangles();
            } else if (lines_.accept("vertexanimation")) {
                character_.warn("not-shown", "Not shown: vertex animation. Export shapes as FBX or glTF.");
                return;
            } else {
                lines_.fail_here("does not begin a section");
            }
        }
    }

private:
    /// Moves to the section's next line; false at its end.
    bool next_in_section() {
        if (!lines_.next_line()) {
            fail("the file is cut short: a section has no 'end'", "Copy or export it again.");
        }
        return lines_.rest().size() != 3 || !lines_.accept("end");
    }

    glm::dvec3 read_vector() { return glm::dvec3{lines_.number(), lines_.number(), lines_.number()}; }

    std::uint32_t read_joint() {
        const auto found = joint_of_id_.find(lines_.index(limits::kJoints, "a node"));
        if (found == joint_of_id_.end()) {
            lines_.fail_here("names a node that the file does not list");
        }
        return found->second;
    }

    /// Nodes may be listed before their parents.
    void read_nodes() {
        std::multimap<double, std::pair<std::size_t, std::string>> by_parent;
        while (next_in_section()) {
            const std::size_t id = lines_.index(limits::kJoints, "a node");
            const std::string name(lines_.word());
            const double parent = lines_.number();
            by_parent.emplace(parent >= 0 ? parent : -1.0, std::pair(id, name));
        }
        for (std::vector<std::pair<double, std::int32_t>> pending = {{-1.0, kNoJoint}}; !pending.empty();) {
            const auto [parent_id, parent] = pending.back();
            pending.pop_back();
            while (auto node = by_parent.extract(parent_id)) {
                const std::uint32_t joint =
                    character_.skeleton.add({.name = node.mapped().second, .parent = parent});
                joint_of_id_[node.mapped().first] = joint;
                pending.emplace_back(node.mapped().first, joint);
            }
        }
        if (!by_parent.empty()) {
            fail("node '" + by_parent.begin()->second.second +
                     "' has no parent in the file, or is its own ancestor",
                 "Mend the list of nodes, or export the file again.");
        }
    }

    /// A joint that a frame leaves out stays as it was. The first frame is the rest pose, and the bind pose.
    void read_frames() {
        Skeleton& skeleton = character_.skeleton;
        frames_.resize(skeleton.size());
        std::size_t count = 0;
        double first_frame = 0.0;
        while (next_in_section()) {
            if (lines_.accept("time")) {
                first_frame = count == 0 ? lines_.accept_number().value_or(0.0) : first_frame;
                limits::require_at_most(++count * frames_.size(), limits::kKeys / 3, "keys");
                for (std::vector<Transform>& poses : frames_) {
                    poses.push_back(poses.empty() ? Transform() : poses.back());
                }
            } else if (count == 0) {
                lines_.fail_here("comes before the first 'time'");
            } else {
                Transform& pose = frames_[read_joint()].back();
                pose.translation = read_vector();
                pose.rotation = from_euler(glm::degrees(read_vector()), kOrderXyz);
            }
        }
        Clip clip{.fps = kFrameRate};
        for (std::uint32_t joint = 0; joint < skeleton.size() && count > 0; ++joint) {
            skeleton.rest[joint] = frames_[joint].front();
            add_frames(joint, frames_[joint], 1.0 / kFrameRate, clip);
        }
        if (count > 1 || (count == 1 && lines_.is_last_line())) {
            add_keyed_clip(std::move(clip), character_);
            set_start(std::isfinite(first_frame) ? first_frame / kFrameRate : 0.0, character_.clips.back());
        }
    }

    /// The weight that a vertex's links leave over belongs to its own joint.
    std::uint32_t read_vertex(Mesh& mesh, RawSkin& raw) {
        const std::uint32_t own_joint = read_joint();
        mesh.positions.emplace_back(read_vector());
        mesh.normals.emplace_back(read_vector());
        mesh.uvs.emplace_back(glm::dvec2{lines_.number(), lines_.number()});
        std::vector<Influence> influences;
        float left_over = 1.0F;
        for (std::size_t links = lines_.rest().empty() ? 0 : lines_.index(256, "the number of links");
             links > 0; --links) {
            influences.push_back({read_joint(), static_cast<float>(lines_.number())});
            left_over -= influences.back().weight;
        }
        if (left_over > 1e-3F) {
            influences.push_back({own_joint, left_over});
        }
        const std::string identity = std::string(bytes_of(&mesh.positions.back(), 1))
                                         .append(bytes_of(influences.data(), influences.size()));
        const auto [point, is_new] = points_.emplace(identity, points_.size());
        for (std::size_t i = 0; is_new && i < influences.size(); ++i) {
            raw.weights.push_back({point->second, influences[i]});
        }
        return point->second;
    }

    void read_triangles() {
        Mesh mesh{.name = to_utf8(file_.path.stem().string())};
        RawSkin raw;
        std::vector<std::uint32_t> points;
        std::map<std::string, std::vector<std::uint32_t>> corners_by_material;
        while (next_in_section()) {
            std::vector<std::uint32_t>& corners = corners_by_material[std::string(lines_.rest())];
            for (int corner = 0; corner < 3; ++corner) {
                if (!next_in_section()) {
                    lines_.fail_here("ends the section in the middle of a triangle");
                }
                corners.push_back(static_cast<std::uint32_t>(points.size()));
                points.push_back(read_vertex(mesh, raw));
            }
            limits::require_at_most(points.size(), limits::kVertices, "vertices");
        }
        if (points.empty()) {
            return;
        }
        TextureLoader loader(file_, character_);
        for (const auto& [name, corners] : corners_by_material) {
            mesh.sections.push_back({static_cast<std::uint32_t>(mesh.indices.size()),
                                     static_cast<std::uint32_t>(corners.size()),
                                     static_cast<std::uint32_t>(character_.materials.size())});
            mesh.indices.insert(mesh.indices.end(), corners.begin(), corners.end());
            Material& material = character_.materials.emplace_back(Material{.name = name});
            material.map(MapRole::BaseColor).image = loader.load({.paths = {name}});
            material.base_color =
                material.map(MapRole::BaseColor).image != kNoImage ? glm::vec4(1.0F) : material.base_color;
        }
        for (const glm::mat4& model_from_joint : plain_rest_matrices(character_.skeleton)) {
            raw.bindings.push_back(
                {static_cast<std::uint32_t>(raw.bindings.size()), glm::inverse(model_from_joint)});
        }
        raw.holder = raw.bindings.front();
        raw.point_count = points_.size();
        build_skin(raw, gather(points, weld_vertices(points, mesh)), mesh, character_);
        mesh.visibility =
            character_.add({.kind = PropertyKind::Visibility, .owner = mesh.name, .rest = 1.0F});
        character_.meshes.push_back(std::move(mesh));
    }

    LineReader lines_;
    const SourceFile& file_;
    Character& character_;
    std::map<std::size_t, std::uint32_t> joint_of_id_;
    std::vector<std::vector<Transform>> frames_;  ///< For each joint.
    std::unordered_map<std::string, std::uint32_t> points_;
};

Draft read_smd_file(const SourceFile& file) {
    DecodedText decoded = decode_text(file.bytes);
    blank_no_break_spaces(decoded.text);
    Draft draft{.space = {.engine_from_file = kFromZUp}, .guessed_code_page = decoded.guessed_code_page};
    SmdParser(decoded.text, file, draft.character).parse();
    return draft;
}

}  // namespace

Draft read_smd(const SourceFile& file) {
    return recording_lookups(file, read_smd_file);
}

}  // namespace sinew

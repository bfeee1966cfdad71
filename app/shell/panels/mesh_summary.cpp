#include "app/shell/panels/panels.h"
#include "engine/core/text.h"

namespace sinew {

void draw_mesh_summary(Workspace& workspace) {
    Selection& selection = workspace.document.selection;
    const Character& character = workspace.document.scene.character();
    const Mesh& mesh = character.meshes[*selection.mesh];
    paragraph(mesh.name, {color::kAccent, Font::Bold});
    const auto uv_sets =
        static_cast<std::size_t>(std::ranges::count(mesh.more_uvs, false, &std::vector<glm::vec2>::empty)) +
        (mesh.uvs.empty() ? 0 : 1);
    const bool is_rigid = mesh.skin.authored == AuthoredSkinning::Rigid;
    small_hint(counted(mesh.triangle_count(), "triangle") + "  ·  " +
               counted(mesh.positions.size(), "vertex", "vertices") + "  ·  " +
               (is_rigid ? "rigid" : counted(mesh.skin.bindings.size(), "joint")) + "  ·  " +
               counted(mesh.morphs.size(), "shape") + "  ·  " + counted(uv_sets, "UV set"));
    std::map<std::uint32_t, std::size_t> triangles;
    for (const MeshSection& section : mesh.sections) {
        triangles[section.material] += section.index_count / 3;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    for (const auto& [material, count] : triangles) {
        if (list_row("mesh_material", static_cast<int>(material),
                     {icon::kPicture, character.materials[material].name, counted(count, "tri")})) {
            selection.material = material;
            workspace.tab = kMaterialsTab;
        }
        tooltip("Show this material");
    }
    ImGui::PopStyleVar();
    ImGui::Spacing();
    ImGui::Separator();
}

}  // namespace sinew

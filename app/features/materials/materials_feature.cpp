#include <nlohmann/json.hpp>

#include "app/document/input_files.h"
#include "app/features/materials/materials.h"

namespace sinew {
namespace {

void flip_green(Setup& setup, const std::string& name) {
    const Material& material =
        require_named(setup.scene.character().materials, name, "material", "These files have no meshes.");
    if (!material.has_map(MapRole::Normal)) {
        refuse(fmt::format("material '{}' shows no normal map", name),
               "'sinew info' lists the maps of each material.");
    }
    setup.scene.flipped_normals.insert(material.name);
}

class MaterialsFeature : public Feature {
    void declare(CommandLine& line) override {
        line.pose.add("--flip-green", any_text("MATERIAL"), "Inverts the green of its normal map. Repeatable",
                      flip_green);
    }

    void offer(Workspace& workspace) override {
        workspace.offers.add_tab(
            {kMaterialsTab, "Materials", "Materials and their textures, and relinking those that are missing",
             [&] { panel_.draw(workspace); }},
            icon::kPicture);
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        if (workspace.tab != kMaterialsTab) {
            panel_.forget();
        }
    }

    /// A character that opens with textures missing says where to mend that.
    void on_load(Workspace& workspace, const Loaded& loaded, const Scene& /*before*/) override {
        panel_.forget();
        Document& document = workspace.document;
        const std::size_t missing = missing_textures(document).size();
        if (loaded.intent == LoadIntent::Open && missing > 0 && workspace.tab == kJointTab) {
            workspace.tab = kMaterialsTab;
        }
    }

    /// Images that come with a character are its own, and it finds them by itself.
    std::optional<LoadStep> take_dropped(Workspace& workspace, std::vector<Path>& paths) override {
        const bool are_all_images = !paths.empty() && std::ranges::all_of(paths, is_image_file);
        if (are_all_images && workspace.document.is_open()) {
            const std::string shown = panel_.viewer.texture(workspace.document.scene.character());
            relink_dropped(workspace, std::exchange(paths, {}), shown.empty() ? panel_.drop_target : shown);
        } else if (!are_all_images) {
            std::erase_if(paths, is_image_file);
        }
        return std::nullopt;
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        const Document& document = workspace.document;
        json["missing_textures"] = missing_textures(document);
        json["flipped_normals"] = document.scene.flipped_normals;
        json["map"] = panel_.viewer.texture(document.scene.character());
        for (const Image& image : document.scene.character().images) {
            json["images"][image.name] = {describe_format(image), describe_memory(image),
                                          describe_origin(image.origin)};
        }
    }

    MaterialsPanel panel_;
};

}  // namespace

std::unique_ptr<Feature> make_materials_feature() {
    return std::make_unique<MaterialsFeature>();
}

}  // namespace sinew

#include "app/web/site/browser_dialog.h"

#include "app/document/input_files.h"
#include "app/shell/panels/panels.h"
#include "app/shell/workspace/file_requests.h"
#include "app/web/page.h"
#include "app/web/site/given_files.h"
#include "engine/platform/file_system.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

/// worker.js offers what is written below the home folder as a download. A scene goes beside its character,
/// so that it names its files as it will when it is put there. All else goes where it replaces no file of the
/// user's.
Path prepare_folder(const Document& document, const FilePrompt& prompt) {
    if (prompt.ending.ends_with(".json")) {
        const Path& file = document.scene_file().path.empty() ? document.sources().files.front()
                                                              : document.scene_file().path;
        return file.string().starts_with((home_folder() / "").string()) ? file.parent_path() : home_folder();
    }
    Path folder = home_folder() / ".downloads";
    make_folders(folder);
    const std::vector<Path> inputs = document.input_files();
    const std::vector<FolderEntry> entries = list_folder(folder).or_throw();
    for (const FolderEntry& earlier : entries) {
        if (!earlier.name.starts_with('.') &&
            std::ranges::count(inputs, folder / earlier.name) == 0) {  // Drafts are hidden.
            remove_file(folder / earlier.name);
        }
    }
    return folder;
}

}  // namespace

void BrowserDialog::draw(Workspace& workspace) {
    FilePrompt* prompt = std::get_if<FilePrompt>(&workspace.dialog);
    if (prompt != nullptr && !prompt->saves()) {
        picking_ = std::get<FilePrompt>(std::exchange(workspace.dialog, {}));
        tell_page({{"kind", "pickFiles"}});
        prompt = nullptr;
    }
    if (prompt != nullptr && std::exchange(prompt->is_new, false)) {
        name_ = proposed_name(workspace, *prompt);
        problem_.clear();
        wants_focus_ = true;
    }
    bool is_open = prompt != nullptr;
    const float rows =
        is_open && prompt->draw_options ? (ImGui::GetIO().DisplaySize.x < points(640) ? 3 : 1) : 0;
    if (!begin_dialog("download", is_open ? prompt->title : "", {620, 166 + 32 * rows}, is_open)) {
        return;
    }
    const bool is_confirmed = is_open && draw_name_and_options(*prompt, is_open);
    ImGui::EndPopup();
    if (prompt != nullptr && !is_open) {
        workspace.dialog = {};
    } else if (is_confirmed) {
        save(workspace, FilePrompt(*prompt));
    }
}

bool BrowserDialog::draw_name_and_options(FilePrompt& prompt, bool& is_open) {
    if (const std::string ending = prompt.ending; prompt.draw_options) {
        prompt.draw_options(prompt.ending);
        name_ = prompt.ending != ending ? Path(name_).replace_extension(prompt.ending).string() : name_;
    }
    ImGui::SetNextItemWidth(-1.0F);
    bool is_confirmed =
        text_field("dialog.name", "The file's name", name_, std::exchange(wants_focus_, false));
    paragraph(problem_.empty() ? prompt.hint : problem_,
              {problem_.empty() ? color::kDimText : color::kError, Font::Small});
    ImGui::SetCursorPos(ImGui::GetWindowContentRegionMax() - ImVec2(points(186), ImGui::GetFrameHeight()));
    is_open = !button({"dialog.cancel", "Cancel", "Close", "Esc"}, false, points(80));
    ImGui::SameLine();
    is_confirmed |=
        button({"dialog.confirm", "Download", "The browser saves it", "Enter"}, true, points(100));
    return is_confirmed || is_key_pressed(ImGuiKey_Enter);
}

void BrowserDialog::save(Workspace& workspace, const FilePrompt& prompt) {
    const Path file = prompt.with_ending(prepare_folder(workspace.document, prompt) / name_);
    if (name_.empty() || name_.find_first_of("/\\") != std::string::npos) {
        problem_ = "Type a name with no folder in it. The browser decides where it goes.";
    } else if (!check_output(file, workspace.document.input_files())) {
        problem_ = "One of the open files has that name. Choose another.";
    } else {
        workspace.dialog = {};
        prompt.on_answer({file});
    }
    wants_focus_ = true;
}

void BrowserDialog::take_picked(Workspace& workspace, std::vector<Path> paths) {
    const std::optional<FilePrompt> prompt = std::exchange(picking_, std::nullopt);
    if (!prompt || paths.empty()) {
        return;
    }
    paths = prompt->listed == endings_that_open() ? files_to_open(std::move(paths)) : std::move(paths);
    const auto is_listed = [&](const Path& path) { return prompt->lists(path); };
    if (std::ranges::any_of(paths, is_listed)) {
        std::erase_if(paths, std::not_fn(is_listed));  // They are textures and the like, which those name.
    }
    workspace.dialog = {};
    prompt->on_answer(paths);
}

}  // namespace sinew

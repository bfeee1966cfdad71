#include "app/shell/panels/file_dialog.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/document/input_files.h"
#include "app/shell/panels/panels.h"
#include "app/shell/workspace/file_requests.h"
#include "engine/core/text.h"
#include "engine/platform/file_system.h"
#include "engine/platform/locations.h"
#include "engine/platform/paths.h"

namespace sinew {
namespace {

std::string size_text(std::uintmax_t bytes) {
    return bytes < 1'000'000 ? fmt::format("{} kB", (bytes + 999) / 1000)
                             : fmt::format("{:.1f} MB", static_cast<double>(bytes) / 1e6);
}

}  // namespace

void FileDialog::draw(Workspace& workspace) {
    FilePrompt* wanted = std::get_if<FilePrompt>(&workspace.dialog);
    if (wanted != nullptr && std::exchange(wanted->is_new, false)) {
        prompt_ = *wanted;
        has_prompt_ = true;
        begin(workspace);
    }
    has_prompt_ = has_prompt_ && wanted != nullptr;
    bool is_open = has_prompt_;
    if (!begin_dialog("files", prompt_.title, {680, 500}, is_open)) {
        return;
    }
    draw_place_bar();
    const float rows_below = prompt_.draw_options ? 3.0F : 2.0F;
    bool is_confirmed =
        draw_entries(ImGui::GetContentRegionAvail().y - rows_below * ImGui::GetFrameHeightWithSpacing());
    if (const std::string ending = prompt_.ending; prompt_.draw_options) {
        prompt_.draw_options(prompt_.ending);
        if (prompt_.ending != ending && !typed_.empty()) {
            typed_ = Path(typed_).replace_extension(prompt_.ending).string();
        }
    }
    ImGui::SetNextItemWidth(-1.0F);
    is_confirmed |= text_field("dialog.name", "Type a part of a name, or a path", typed_,
                               std::exchange(wants_focus_, false));
    if (ImGui::IsItemEdited()) {
        std::ranges::for_each(entries_, [](Entry& entry) { entry.is_chosen = false; });
        problem_.clear();
    }

    ImGui::AlignTextToFramePadding();
    label(problem_.empty() ? prompt_.hint : problem_,
          {problem_.empty() ? color::kDimText : color::kError, Font::Small});
    ImGui::SameLine(ImGui::GetContentRegionMax().x - points(166));
    is_open = !button({"dialog.cancel", "Cancel", "Close", "Esc"}, false, points(80)) && is_open;
    ImGui::SameLine();
    is_confirmed |= button({"dialog.confirm", prompt_.verb, "Go ahead", "Enter"}, true, points(80));
    is_confirmed |= is_key_pressed(ImGuiKey_Enter);
    std::vector<Path> files = is_confirmed && is_open ? take_answer() : std::vector<Path>();
    if (prompt_.saves() && !files.empty()) {
        files = {confirm_saving(workspace.document, files.front())};
        std::erase(files, Path());
    }
    if (has_prompt_ && (!is_open || !files.empty())) {
        workspace.dialog = {};
        ImGui::CloseCurrentPopup();
        if (!files.empty()) {
            prompt_.on_answer(files);
        }
    }
    ImGui::EndPopup();
}

void FileDialog::begin(const Workspace& workspace) {
    typed_.clear();
    to_replace_.clear();
    enter(first_folder(workspace, prompt_));
    typed_ = proposed_name(workspace, prompt_);
}

Path FileDialog::confirm_saving(const Document& document, Path path) {
    path = prompt_.with_ending(path);
    const Status is_free = check_output(path, document.input_files());
    if (!is_free) {
        problem_ = notice_of(is_free.error()).text;
        wants_focus_ = true;
        return {};
    }
    if (path_exists(path) && std::exchange(to_replace_, path) != path) {
        problem_ = "That file exists. Press Save again to replace it.";
        wants_focus_ = true;
        return {};
    }
    return path;
}

std::vector<std::size_t> FileDialog::listed() const {
    const bool filters = !prompt_.saves() && typed_.find_first_of("/\\~") == std::string::npos;
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        if (!filters || typed_.empty() || contains_ignoring_case(entries_[index].name, typed_)) {
            indices.push_back(index);
        }
    }
    return indices;
}

void FileDialog::enter(const Path& folder) {
    wants_focus_ = true;
    const Result<std::vector<FolderEntry>> all = list_folder(folder);
    problem_ = all ? "" : "That folder cannot be read: " + all.error().cause + ".";
    if (!all) {
        return;
    }
    folder_ = real_path(folder);
    typed_ = prompt_.has_ending(typed_) ? Path(typed_).filename().string() : "";
    entries_.clear();
    last_clicked_ = 0;
    for (const FolderEntry& entry : *all) {
        const bool is_subfolder = entry.kind == FileKind::Folder;
        if (shows_all_files_ ||
            (!entry.name.starts_with('.') && (is_subfolder || prompt_.lists(entry.name)))) {
            entries_.push_back(
                {entry.name, is_subfolder, is_subfolder ? 0 : file_status(folder_ / entry.name).size});
        }
    }
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::pair(!entry.is_folder, fold_case(entry.name)); });
}

void FileDialog::draw_place_bar() {
    if (button({"dialog.up", icon::kUp, "The folder above"})) {
        enter(folder_.parent_path());
    }
    join_next();
    if (button({"dialog.home", icon::kHome, "Your home folder"})) {
        enter(home_folder());
    }
    ImGui::SameLine();
    const float room = ImGui::GetContentRegionAvail().x - points(80);
    draw_text(*ImGui::GetWindowDrawList(), ImGui::GetCursorScreenPos() + ImVec2(points(4), points(5)),
              folder_.string(), {color::kDimText}, room - points(10));
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + room);
    if (button({"dialog.all", "All files", "List files of every kind, and hidden ones"}, shows_all_files_,
               points(80))) {
        shows_all_files_ = !shows_all_files_;
        enter(folder_);
    }
}

bool FileDialog::draw_entries(float height) {
    std::optional<std::size_t> opened;
    const std::vector<std::size_t> rows = listed();
    const int step =
        (is_key_pressed(ImGuiKey_DownArrow) ? 1 : 0) - (is_key_pressed(ImGuiKey_UpArrow) ? 1 : 0);
    int reveal = -1;
    if (step != 0 && !rows.empty()) {
        const auto chosen =
            std::ranges::find_if(rows, [&](std::size_t index) { return entries_[index].is_chosen; });
        reveal = chosen == rows.end() ? 0
                                      : std::clamp(static_cast<int>(chosen - rows.begin()) + step, 0,
                                                   static_cast<int>(rows.size()) - 1);
        choose(rows[reveal]);
    }
    ImGui::PushStyleColor(ImGuiCol_ChildBg, color::kField);
    ImGui::PushID(folder_.string().c_str());  // Each folder keeps its own scroll position.
    const auto draw_row = [&](int row) {
        const std::size_t index = rows[row];
        const Entry& entry = entries_[index];
        const std::string detail = entry.is_folder ? "" : size_text(entry.bytes);
        if (list_row("file", row,
                     {.icon = entry.is_folder ? icon::kFolder : icon::kFile,
                      .name = entry.name,
                      .detail = detail,
                      .is_selected = entry.is_chosen})) {
            choose(index);
        }
        if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
            opened = index;
        }
    };
    scrolling_rows("entries", static_cast<int>(rows.size()), reveal, draw_row, height);
    ImGui::PopID();
    ImGui::PopStyleColor();
    if (rows.empty()) {
        draw_text(*ImGui::GetForegroundDrawList(), ImGui::GetItemRectMin() + ImVec2(points(12), points(10)),
                  entries_.empty() ? "There are no files of that kind in this folder."
                                   : "No name here has that in it.",
                  {color::kDimText});
    }
    if (opened && entries_[*opened].is_folder) {
        enter(folder_ / entries_[*opened].name);
        return false;
    }
    return opened.has_value();
}

void FileDialog::choose(std::size_t index) {
    const ImGuiIO& io = ImGui::GetIO();
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const bool is_between = i >= std::min(index, last_clicked_) && i <= std::max(index, last_clicked_);
        entries_[i].is_chosen =
            io.KeyShift ? is_between : (io.KeyCtrl ? entries_[i].is_chosen != (i == index) : i == index);
    }
    last_clicked_ = io.KeyShift ? last_clicked_ : index;
}

std::vector<Path> FileDialog::take_answer() {
    std::vector<Path> paths;
    for (const Entry& entry : entries_) {
        if (entry.is_chosen) {
            paths.push_back(folder_ / entry.name);
        }
    }
    if (paths.empty() && !typed_.empty()) {
        paths = {typed_ == "~" || typed_.starts_with("~/") ? Path(home_folder().string() + typed_.substr(1))
                                                           : joined_path(folder_, typed_)};
    }
    if (const std::vector<std::size_t> rows = listed();
        paths.size() == 1 && !path_exists(paths.front()) && rows.size() == 1 && !prompt_.saves() &&
        contains_ignoring_case(entries_[rows.front()].name, typed_)) {
        paths = {folder_ / entries_[rows.front()].name};
    }
    if (paths.size() == 1 && is_folder(paths.front())) {
        enter(paths.front());
    } else if (paths.empty() || (!prompt_.saves() && !path_exists(paths.front()))) {
        problem_ = paths.empty() ? "Pick a file first." : "There is no such file or folder.";
        wants_focus_ = true;
        return {};
    }
    std::erase_if(paths, is_folder);
    return paths;
}

}  // namespace sinew

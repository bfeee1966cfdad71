#include "app/shell/panels/file_dialog.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/document/input_files.h"
#include "app/shell/panels/panels.h"
#include "engine/core/text.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

std::string size_text(std::uintmax_t bytes) {
    return bytes < 1'000'000 ? fmt::format("{} kB", (bytes + 999) / 1000)
                             : fmt::format("{:.1f} MB", static_cast<double>(bytes) / 1e6);
}

Path first_folder(const Workspace& workspace, bool is_for_character) {
    std::error_code ignored;
    const std::vector<std::vector<Path>>& recent = workspace.settings.recent;
    const Path last = recent.empty()
                          ? Path()
                          : (is_for_character ? recent.front().front() : recent.front().back()).parent_path();
    return is_directory(last, ignored) ? last : std::filesystem::current_path(ignored);
}

}  // namespace

void FileDialog::draw(Workspace& workspace) {
    FilePrompt* wanted = std::get_if<FilePrompt>(&workspace.dialog);
    if (wanted != nullptr && std::exchange(wanted->is_new, false)) {
        prompt_ = *wanted;
        begin(workspace);
    }
    bool is_open = wanted != nullptr;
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
    is_confirmed |= ImGui::IsKeyPressedMap(ImGuiKey_Enter, false);
    std::vector<Path> files = is_confirmed && is_open ? take_answer() : std::vector<Path>();
    if (saves() && !files.empty()) {
        files = {confirm_saving(workspace.document, files.front())};
        std::erase(files, Path());
    }
    if (wanted != nullptr && (!is_open || !files.empty())) {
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
    const Document& document = workspace.document;
    const Path& scene_file = document.scene_file().path;
    enter(scene_file.empty() ? first_folder(workspace, saves()) : scene_file.parent_path());
    if (saves()) {
        typed_ = prompt_.name.empty() ? document.sources().files.front().stem().string() + prompt_.ending
                                      : prompt_.name;
    }
}

bool FileDialog::has_ending(const Path& path) const {
    if (prompt_.draw_options && prompt_.lists(path)) {
        return true;
    }
    return saves() && !lower_extension(path).empty() && prompt_.ending.ends_with(lower_extension(path));
}

Path FileDialog::confirm_saving(const Document& document, Path path) {
    const std::string typed_ending = lower_extension(path);
    const bool has_first_half = prompt_.ending.starts_with(typed_ending + ".");  // As in "walk.scene".
    path += has_ending(path) ? "" : prompt_.ending.substr(has_first_half ? typed_ending.size() : 0);
    const Status is_free = catching({}, [&] {
        require_output(path, document.input_files());
        return Done{};
    });
    if (!is_free) {
        problem_ = notice_of(is_free.error()).text;
        wants_focus_ = true;
        return {};
    }
    if (std::error_code ignored; exists(path, ignored) && std::exchange(to_replace_, path) != path) {
        problem_ = "That file exists. Press Save again to replace it.";
        wants_focus_ = true;
        return {};
    }
    return path;
}

std::vector<std::size_t> FileDialog::listed() const {
    const bool filters = !saves() && typed_.find_first_of("/~") == std::string::npos;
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
    std::error_code error;
    std::filesystem::directory_iterator item(folder, error);
    problem_ = error ? "That folder cannot be read: " + error.message() + "." : "";
    if (error) {
        return;
    }
    folder_ = weakly_canonical(folder, error);
    typed_ = has_ending(typed_) ? Path(typed_).filename() : "";
    entries_.clear();
    last_clicked_ = 0;
    for (; item != std::filesystem::directory_iterator(); item.increment(error)) {
        const std::string name = item->path().filename().string();
        const bool is_folder = item->is_directory(error);
        if (shows_all_files_ || (!name.starts_with('.') && (is_folder || prompt_.lists(name)))) {
            const std::uintmax_t bytes = is_folder ? 0 : item->file_size(error);
            entries_.push_back({name, is_folder, error ? 0 : bytes});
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
    const int step = (ImGui::IsKeyPressedMap(ImGuiKey_DownArrow) ? 1 : 0) -
                     (ImGui::IsKeyPressedMap(ImGuiKey_UpArrow) ? 1 : 0);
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
    ImGui::PushID(folder_.c_str());  // Each folder keeps its own scroll position.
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
                                                           : folder_ / typed_};
    }
    std::error_code ignored;
    if (const std::vector<std::size_t> rows = listed();
        paths.size() == 1 && !exists(paths.front(), ignored) && rows.size() == 1 && !saves() &&
        contains_ignoring_case(entries_[rows.front()].name, typed_)) {
        paths = {folder_ / entries_[rows.front()].name};
    }
    if (paths.size() == 1 && is_directory(paths.front(), ignored)) {
        enter(paths.front());
    } else if (paths.empty() || (!saves() && !exists(paths.front(), ignored))) {
        problem_ = paths.empty() ? "Pick a file first." : "There is no such file or folder.";
        wants_focus_ = true;
        return {};
    }
    std::erase_if(paths, [&](const Path& path) { return is_directory(path, ignored); });
    return paths;
}

}  // namespace sinew

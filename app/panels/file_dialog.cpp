#include "app/panels/file_dialog.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/panels/panels.h"
#include "engine/core/text.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

bool is_character_format(const Path& path) {
    constexpr std::array<std::string_view, 10> kExtensions = {
        ".fbx", ".gltf", ".glb", ".bvh", ".smd", ".dae", ".md5mesh", ".md5anim", ".obj", ".sinew"};
    return std::ranges::find(kExtensions, lower_extension(path)) != kExtensions.end();
}

std::string size_text(std::uintmax_t bytes) {
    return bytes < 1'000'000 ? fmt::format("{} kB", (bytes + 999) / 1000)
                             : fmt::format("{:.1f} MB", static_cast<double>(bytes) / 1e6);
}

Path first_folder(const Workspace& workspace) {
    std::error_code ignored;
    const std::vector<std::vector<Path>>& recent = workspace.settings.recent;
    const Path last = recent.empty() ? Path() : recent.front().back().parent_path();
    return is_directory(last, ignored) ? last : std::filesystem::current_path(ignored);
}

}  // namespace

void FileDialog::draw(Workspace& workspace) {
    const bool adds_clips = workspace.dialog == Dialog::AddClips;
    bool is_open = adds_clips || workspace.dialog == Dialog::Open;
    const bool is_wanted = is_open;
    if (is_open && !was_open_) {
        enter(first_folder(workspace));
    }
    was_open_ = is_open;
    if (!begin_dialog("files", adds_clips ? "Add clips" : "Open a character", {680, 500}, is_open)) {
        return;
    }
    draw_place_bar();
    bool is_confirmed =
        draw_entries(ImGui::GetContentRegionAvail().y - 2 * ImGui::GetFrameHeightWithSpacing());
    ImGui::SetNextItemWidth(-1.0F);
    is_confirmed |= text_field("dialog.name", "Type a file or a folder, or pick above", typed_,
                               std::exchange(wants_focus_, false));

    ImGui::AlignTextToFramePadding();
    label(problem_.empty() ? "Ctrl-click or Shift-click picks several files." : problem_,
          {problem_.empty() ? color::kDimText : color::kError, Font::Small});
    ImGui::SameLine(ImGui::GetContentRegionMax().x - points(166));
    is_open = !flat_button("dialog.cancel", "Cancel", false, points(80)) && is_open;
    tooltip("Close", "Esc");
    ImGui::SameLine();
    is_confirmed |= flat_button("dialog.confirm", adds_clips ? "Add" : "Open", true, points(80));
    tooltip(adds_clips ? "Add their clips to the open character"
                       : "Open the character, with the clips of the other files",
            "Enter");
    is_confirmed |= ImGui::IsKeyPressedMap(ImGuiKey_Enter, false);
    if (std::vector<Path> files = is_confirmed && is_open ? take_answer() : std::vector<Path>();
        !files.empty()) {
        workspace.request_load(std::move(files),
                               adds_clips ? LoadIntent::AddClips : LoadIntent::OpenInAnyOrder);
        is_open = false;
    }
    if (is_wanted && !is_open) {
        workspace.dialog = Dialog::None;
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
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
    typed_.clear();
    entries_.clear();
    last_clicked_ = 0;
    for (; item != std::filesystem::directory_iterator(); item.increment(error)) {
        const std::string name = item->path().filename().string();
        const bool is_folder = item->is_directory(error);
        if (shows_all_files_ || (!name.starts_with('.') && (is_folder || is_character_format(name)))) {
            const std::uintmax_t bytes = is_folder ? 0 : item->file_size(error);
            entries_.push_back({name, is_folder, error ? 0 : bytes});
        }
    }
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::pair(!entry.is_folder, fold_case(entry.name)); });
}

void FileDialog::draw_place_bar() {
    if (flat_button("dialog.up", icon::kUp)) {
        enter(folder_.parent_path());
    }
    tooltip("The folder above");
    ImGui::SameLine(0.0F, points(2));
    if (flat_button("dialog.home", icon::kHome)) {
        enter(home_folder());
    }
    tooltip("Your home folder");
    ImGui::SameLine();
    const float room = ImGui::GetContentRegionAvail().x - points(80);
    draw_text(*ImGui::GetWindowDrawList(), ImGui::GetCursorScreenPos() + ImVec2(points(4), points(5)),
              folder_.string(), {color::kDimText}, room - points(10));
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + room);
    if (flat_button("dialog.all", "All files", shows_all_files_, points(80))) {
        shows_all_files_ = !shows_all_files_;
        enter(folder_);
    }
    tooltip("List files of every kind, and hidden ones");
}

bool FileDialog::draw_entries(float height) {
    std::optional<std::size_t> opened;
    ImGui::PushStyleColor(ImGuiCol_ChildBg, color::kField);
    ImGui::PushID(folder_.c_str());  // Each folder keeps its own scroll position.
    scrolling_rows(
        "entries", static_cast<int>(entries_.size()), -1,
        [&](int index) {
            const Entry& entry = entries_[index];
            const std::string detail = entry.is_folder ? "" : size_text(entry.bytes);
            if (list_row("file", index,
                         {.icon = entry.is_folder ? icon::kFolder : icon::kFile,
                          .name = entry.name,
                          .detail = detail,
                          .is_selected = entry.is_chosen})) {
                choose(index);
            }
            if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
                opened = index;
            }
        },
        height);
    ImGui::PopID();
    ImGui::PopStyleColor();
    if (entries_.empty()) {
        draw_text(*ImGui::GetForegroundDrawList(), ImGui::GetItemRectMin() + ImVec2(points(12), points(10)),
                  "There are no characters or clips in this folder.", {color::kDimText});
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
    typed_.clear();
}

std::vector<Path> FileDialog::take_answer() {
    std::vector<Path> paths;
    for (const Entry& entry : entries_) {
        if (entry.is_chosen) {
            paths.push_back(folder_ / entry.name);
        }
    }
    if (!typed_.empty()) {
        paths = {typed_ == "~" || typed_.starts_with("~/") ? Path(home_folder().string() + typed_.substr(1))
                                                           : folder_ / typed_};
    }
    std::error_code ignored;
    if (paths.size() == 1 && is_directory(paths.front(), ignored)) {
        enter(paths.front());
    } else if (paths.empty() || !exists(paths.front(), ignored)) {
        problem_ = paths.empty() ? "Pick a file first." : "There is no such file or folder.";
        wants_focus_ = true;
        return {};
    }
    std::erase_if(paths, [&](const Path& path) { return is_directory(path, ignored); });
    return paths;
}

}  // namespace sinew

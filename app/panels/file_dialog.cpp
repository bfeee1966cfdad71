#include "app/panels/file_dialog.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/commands/inputs.h"
#include "app/panels/panels.h"
#include "app/viewer/surface_files.h"
#include "app/viewer/watcher.h"
#include "app/viewer/workspace_files.h"
#include "engine/core/text.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

bool is_listed(const Path& path, Dialog dialog) {
    const std::string extension = lower_extension(path);
    if (dialog == Dialog::Share) {
        return extension == ".png" || extension == ".gif" || extension == ".mp4";
    }
    if (dialog == Dialog::OpenEnvironment || dialog == Dialog::FindTextures) {
        return (dialog == Dialog::FindTextures ? is_image_file : is_panorama_file)(path);
    }
    return dialog == Dialog::AddSpeech
               ? is_sound_file(path) || extension == ".txt"
               : is_character_format(path) || is_scene_file(path) || is_map_file(path);
}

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

struct Purpose {
    const char* title;
    const char* verb;
    LoadIntent intent = LoadIntent::OpenInAnyOrder;
    const char* hint = "Ctrl-click or Shift-click picks several files.";
    void (*save)(Workspace&, const Path&) = nullptr;
    std::string_view ending;  ///< Of the name of what is saved.
};

template <bool kTakesAllClips>
void request_export(Workspace& workspace, const Path& path) {
    workspace.requests.to_export = {path, kTakesAllClips};
}

void request_share(Workspace& workspace, const Path& path) {
    workspace.requests.share = workspace.share;
    workspace.requests.share->output = path;
}

Purpose purpose_of(Dialog dialog) {
    switch (dialog) {
    case Dialog::AddClips:
        return {"Add clips", "Add", LoadIntent::AddClips};
    case Dialog::AddSpeech:
        return {"Add a speech", "Add", LoadIntent::AddClips,
                "Ctrl-click a .txt file too, if it has the words."};
    case Dialog::Attach:
        return {"Attach a prop, a character or a scene", "Attach", LoadIntent::Attach};
    case Dialog::SaveScene:
        return {"Save the scene", "Save",       {}, "Its files are named relative to it.",
                save_scene,       ".scene.json"};
    case Dialog::SaveCompressed:
        return {"Save the character with compressed clips", "Save",          {},
                "It holds the meshes and textures too.",    save_compressed, ".sinew"};
    case Dialog::OpenMap:
        return {"Open a retargeting map", "Open", LoadIntent::AddClips, "Its name ends in .sinewmap."};
    case Dialog::SaveMap:
        return {"Save the retargeting map",
                "Save",
                {},
                "It fits every file with the same joints.",
                save_map,
                ".sinewmap"};
    case Dialog::OpenRules:
        return {"Open a studio's rules", "Open", {}, "A JSON file of budgets and severities."};
    case Dialog::OpenEnvironment:
        return {"Open an environment", "Open", {}, "An equirectangular .hdr or .exr image."};
    case Dialog::FindTextures:
        return {"Find the textures",
                "Use folder",
                {},
                "Pick any image. Its folder is searched, and those below it."};
    case Dialog::Share:
        return {"Save a picture or a movie",      "Save",        {},
                "It shows what the window does.", request_share, ".png"};
    case Dialog::Export:
        return {"Export what is shown as glTF", "Save", {}, "Retargeting, blends and IK are baked.",
                request_export<false>,          ".glb"};
    case Dialog::ExportAll:
        return {"Export all clips as glTF", "Save", {}, "Each clip becomes an animation.",
                request_export<true>,       ".glb"};
    default:
        return {"Open a character or a scene", "Open"};
    }
}

}  // namespace

void FileDialog::draw(Workspace& workspace) {
    const Dialog wanted = workspace.dialog;
    const bool is_wanted = wanted == Dialog::Open || wanted == Dialog::Attach || wanted == Dialog::AddClips ||
                           wanted == Dialog::OpenMap || wanted == Dialog::OpenRules ||
                           wanted == Dialog::OpenEnvironment || wanted == Dialog::FindTextures ||
                           wanted == Dialog::AddSpeech || purpose_of(wanted).save != nullptr;
    if (std::exchange(purpose_, wanted) != wanted && is_wanted) {
        begin(workspace);
    }

    const Purpose words = purpose_of(wanted);
    bool is_open = is_wanted;
    if (!begin_dialog("files", words.title, {680, 500}, is_open)) {
        return;
    }
    draw_place_bar();
    bool is_confirmed =
        draw_entries(ImGui::GetContentRegionAvail().y -
                     (wanted == Dialog::Share ? 3.0F : 2.0F) * ImGui::GetFrameHeightWithSpacing());
    if (wanted == Dialog::Share) {
        draw_share_options(workspace.share);
        if (ending_ != workspace.share.output) {
            ending_ = workspace.share.output.string();
            typed_ = Path(typed_).replace_extension(typed_.empty() ? "" : ending_).string();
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
    label(problem_.empty() ? words.hint : problem_,
          {problem_.empty() ? color::kDimText : color::kError, Font::Small});
    ImGui::SameLine(ImGui::GetContentRegionMax().x - points(166));
    is_open = !flat_button("dialog.cancel", "Cancel", false, points(80)) && is_open;
    tooltip("Close", "Esc");
    ImGui::SameLine();
    is_confirmed |= flat_button("dialog.confirm", words.verb, true, points(80));
    tooltip("Go ahead", "Enter");
    is_confirmed |= ImGui::IsKeyPressedMap(ImGuiKey_Enter, false);
    std::vector<Path> files = is_confirmed && is_open ? take_answer() : std::vector<Path>();
    const Path saved = saves() && !files.empty() ? confirm_saving(workspace, files.front()) : Path();
    if (is_wanted && (!is_open || (saves() ? !saved.empty() : !files.empty()))) {
        workspace.dialog = Dialog::None;
        ImGui::CloseCurrentPopup();
        if (!saved.empty()) {
            words.save(workspace, saved);
        } else if (!files.empty() && wanted == Dialog::OpenRules) {
            open_rules(workspace, files.front());
        } else if (!files.empty() && wanted == Dialog::FindTextures) {
            add_texture_folders(workspace, {files.front().parent_path()});
        } else if (!files.empty()) {
            request_load(workspace, std::move(files), words.intent);
        }
        workspace.after_saving = {};
    }
    ImGui::EndPopup();
}

void FileDialog::begin(const Workspace& workspace) {
    typed_.clear();
    to_replace_.clear();
    ending_ = purpose_ == Dialog::Share ? workspace.share.output.string() : purpose_of(purpose_).ending;
    enter(workspace.scene_file.empty() ? first_folder(workspace, saves())
                                       : workspace.scene_file.parent_path());
    if (saves()) {
        typed_ = workspace.scene_file.empty() || purpose_ != Dialog::SaveScene
                     ? workspace.sources.files.front().stem().string().append(ending_)
                     : workspace.scene_file.filename().string();
    }
}

bool FileDialog::saves() const {
    return purpose_of(purpose_).save != nullptr;
}

bool FileDialog::has_ending(const Path& path) const {
    if (purpose_ == Dialog::Share && is_listed(path, purpose_)) {
        return true;
    }
    return saves() && !lower_extension(path).empty() && ending_.ends_with(lower_extension(path));
}

Path FileDialog::confirm_saving(const Workspace& workspace, Path path) {
    const bool is_half_named = purpose_ == Dialog::SaveScene && lower_extension(path) == ".scene";
    path += has_ending(path) ? "" : (is_half_named ? ".json" : ending_);
    const Status is_free = catching({}, [&] {
        require_output(path, files_of(workspace).files);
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
        if (shows_all_files_ || (!name.starts_with('.') && (is_folder || is_listed(name, purpose_)))) {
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
    scrolling_rows(
        "entries", static_cast<int>(rows.size()), reveal,
        [&](int row) {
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
        },
        height);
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

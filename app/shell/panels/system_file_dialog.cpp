#include "app/shell/panels/system_file_dialog.h"

#include <cstdlib>

#include "app/document/input_files.h"
#include "app/shell/panels/panels.h"
#include "app/shell/workspace/file_requests.h"
#include "engine/platform/desktop/file_chooser.h"
#include "engine/platform/file_system.h"

namespace sinew {

SystemFileDialog::SystemFileDialog() {
    const char* choice = std::getenv("SINEW_FILE_DIALOG");
    is_available_ = (choice == nullptr || std::string_view(choice) != "sinew") && may_have_file_chooser();
}

void SystemFileDialog::draw(Workspace& workspace) {
    FilePrompt* prompt = std::get_if<FilePrompt>(&workspace.dialog);
    const bool is_new = is_available_ && prompt != nullptr && std::exchange(prompt->is_new, false);
    if (is_new || prompt == nullptr) {
        asking_.drop();
        has_prompt_ = is_new;
    }
    bool is_open = has_prompt_;
    bool goes_on = is_new && !prompt->draw_options;
    if (begin_dialog("system_files", is_open ? prompt->title : "", {620, 140}, is_open)) {
        if (is_open && !asking_ && prompt->draw_options) {
            prompt->draw_options(prompt->ending);
        } else if (is_open) {
            hint("Choose in the dialog that has opened.");
        }
        ImGui::SetCursorPos(ImGui::GetWindowContentRegionMax() -
                            ImVec2(points(166), ImGui::GetFrameHeight()));
        is_open = !button({"dialog.cancel", "Cancel", "Close", "Esc"}, false, points(80)) && is_open;
        ImGui::SameLine();
        ImGui::BeginDisabled(static_cast<bool>(asking_));
        goes_on |= button({"dialog.confirm", "Go on…", "Choose the name and the folder", "Enter"}, true,
                          points(80)) ||
                   is_key_pressed(ImGuiKey_Enter);
        ImGui::EndDisabled();
        ImGui::EndPopup();
    }
    if (has_prompt_ && !is_open) {
        workspace.dialog = {};
    } else if (has_prompt_ && goes_on && !asking_) {
        ask(workspace, first_folder(workspace, *prompt), proposed_name(workspace, *prompt));
    }
}

void SystemFileDialog::ask(Workspace& workspace, const Path& folder, const std::string& name) {
    const FilePrompt& prompt = std::get<FilePrompt>(workspace.dialog);
    const FileQuestion question{prompt.title, prompt.verb, folder, name,
                                prompt.saves() ? std::vector{prompt.ending} : prompt.listed};
    asking_ = workspace.jobs.start(
        {.subject = prompt.title,
         .kind = file_chooser_needs_main_thread() ? JobKind::OnMainThread : JobKind::Ordinary},
        [question](const Job& job) { return choose_files(question, [&] { return job.is_cancelled(); }); },
        [this, &workspace](const auto& answer) { take_answer(workspace, answer ? *answer : std::nullopt); });
}

void SystemFileDialog::take_answer(Workspace& workspace, const std::optional<std::vector<Path>>& answer) {
    FilePrompt* prompt = std::get_if<FilePrompt>(&workspace.dialog);
    if (prompt == nullptr || prompt->is_new) {
        return;
    }
    if (!answer) {
        is_available_ = has_prompt_ = false;
        prompt->is_new = true;
        return;
    }
    std::vector<Path> files = *answer;
    if (prompt->saves() && !files.empty()) {
        files = {prompt->with_ending(files.front())};
        // The user has not been asked whether a file of this longer name may be replaced.
        if (files.front() != answer->front() && path_exists(files.front())) {
            ask(workspace, files.front().parent_path(), files.front().filename().string());
            return;
        }
        if (const Status is_free = check_output(files.front(), workspace.document.input_files()); !is_free) {
            workspace.document.notice = notice_of(is_free.error());
            files.clear();
        }
    }
    const FilePrompt answered = std::get<FilePrompt>(std::exchange(workspace.dialog, {}));
    if (!files.empty()) {
        answered.on_answer(files);
    }
}

}  // namespace sinew

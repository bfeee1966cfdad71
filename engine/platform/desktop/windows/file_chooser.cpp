#include "engine/platform/desktop/file_chooser.h"

#include <array>
#include <memory>

#include <shobjidl.h>

#include "engine/platform/windows/win32.h"

namespace sinew {
namespace {

struct Release {
    void operator()(IUnknown* object) const { object->Release(); }
};

template <class Interface>
using Owned = std::unique_ptr<Interface, Release>;

template <class Interface>
Owned<Interface> make(REFCLSID kind) {
    Interface* made = nullptr;
    CoCreateInstance(kind, nullptr, CLSCTX_INPROC_SERVER, IID_PPV_ARGS(&made));
    return Owned<Interface>(made);
}

void add_path_of(IShellItem* item, std::vector<Path>& paths) {
    const Owned<IShellItem> owned(item);
    if (wchar_t* name = nullptr; owned && SUCCEEDED(owned->GetDisplayName(SIGDN_FILESYSPATH, &name))) {
        paths.emplace_back(name);
        CoTaskMemFree(name);
    }
}

HRESULT show(IFileDialog& dialog, const FileQuestion& question, FILEOPENDIALOGOPTIONS more_options) {
    FILEOPENDIALOGOPTIONS options = 0;
    dialog.GetOptions(&options);
    dialog.SetOptions(options | more_options | FOS_FORCEFILESYSTEM | FOS_NOCHANGEDIR);
    dialog.SetTitle(os::to_wide(question.title).c_str());
    dialog.SetOkButtonLabel(os::to_wide(question.verb).c_str());
    std::wstring patterns;
    for (const std::string& ending : question.endings) {
        patterns.append(patterns.empty() ? L"*" : L";*").append(os::to_wide(ending));
    }
    const std::array<COMDLG_FILTERSPEC, 2> kinds = {
        {{L"Supported files", patterns.c_str()}, {L"All files", L"*"}}};
    dialog.SetFileTypes(kinds.size(), kinds.data());
    if (IShellItem* folder = nullptr; SUCCEEDED(SHCreateItemFromParsingName(
            Path(question.folder).make_preferred().c_str(), nullptr, IID_PPV_ARGS(&folder)))) {
        dialog.SetFolder(Owned<IShellItem>(folder).get());
    }
    return dialog.Show(GetActiveWindow());
}

HRESULT ask_to_open(const FileQuestion& question, std::vector<Path>& paths) {
    const auto dialog = make<IFileOpenDialog>(CLSID_FileOpenDialog);
    const HRESULT result = dialog ? show(*dialog, question, FOS_ALLOWMULTISELECT) : E_FAIL;
    if (IShellItemArray* chosen = nullptr; SUCCEEDED(result) && SUCCEEDED(dialog->GetResults(&chosen))) {
        const Owned<IShellItemArray> items(chosen);
        DWORD count = 0;
        items->GetCount(&count);
        for (DWORD i = 0; i < count; ++i) {
            IShellItem* item = nullptr;
            items->GetItemAt(i, &item);
            add_path_of(item, paths);
        }
    }
    return result;
}

HRESULT ask_to_save(const FileQuestion& question, std::vector<Path>& paths) {
    const auto dialog = make<IFileSaveDialog>(CLSID_FileSaveDialog);
    if (!dialog) {
        return E_FAIL;
    }
    dialog->SetFileName(os::to_wide(question.name).c_str());
    const HRESULT result = show(*dialog, question, FOS_OVERWRITEPROMPT);
    if (IShellItem* item = nullptr; SUCCEEDED(result) && SUCCEEDED(dialog->GetResult(&item))) {
        add_path_of(item, paths);
    }
    return result;
}

}  // namespace

bool may_have_file_chooser() {
    return true;
}

/// The dialog runs the thread's message loop, and disables the window that owns it.
bool file_chooser_needs_main_thread() {
    return true;
}

std::optional<std::vector<Path>> choose_files(const FileQuestion& question,
                                              const std::function<bool()>& /*is_cancelled*/) {
    const HRESULT com = CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE);
    std::vector<Path> paths;
    const HRESULT result =
        question.name.empty() ? ask_to_open(question, paths) : ask_to_save(question, paths);
    if (SUCCEEDED(com)) {
        CoUninitialize();
    }
    return SUCCEEDED(result) || result == HRESULT_FROM_WIN32(ERROR_CANCELLED) ? std::optional(paths)
                                                                              : std::nullopt;
}

}  // namespace sinew

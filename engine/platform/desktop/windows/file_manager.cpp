#include "engine/platform/desktop/file_manager.h"

#include <shlobj.h>

namespace sinew {

bool show_in_file_manager(const Path& file) {
    const HRESULT com = CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE);
    ITEMIDLIST* item = ILCreateFromPathW(Path(file).make_preferred().c_str());
    const bool is_shown = item != nullptr && SUCCEEDED(SHOpenFolderAndSelectItems(item, 0, nullptr, 0));
    ILFree(item);
    if (SUCCEEDED(com)) {
        CoUninitialize();
    }
    return is_shown;
}

}  // namespace sinew

#pragma once

#include "engine/platform/files.h"

namespace sinew::test {

/// An empty folder that is removed, with all in it, when this goes.
class TempFolder {
public:
    TempFolder();
    ~TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;

    [[nodiscard]] const Path& path() const { return path_; }

    /// Makes the folders on the way too, and returns the file's path.
    Path write(const Path& name, std::string_view bytes) const;

private:
    Path path_;
};

}  // namespace sinew::test

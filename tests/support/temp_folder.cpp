#include "tests/support/temp_folder.h"

#include <fstream>
#include <random>

namespace sinew::test {

TempFolder::TempFolder() {
    do {
        path_ =
            std::filesystem::temp_directory_path() / ("sinew-test-" + std::to_string(std::random_device()()));
    } while (!create_directory(path_));
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    remove_all(path_, ignored);
}

Path TempFolder::write(const Path& name, std::string_view bytes) const {
    Path file = (path_ / name).make_preferred();
    create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
}

}  // namespace sinew::test

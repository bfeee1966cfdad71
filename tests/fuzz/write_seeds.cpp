// write_seeds FOLDER: gives each format's fuzzer its first inputs, in FOLDER/FORMAT.

#include "engine/platform/files.h"
#include "tests/support/fuzzing.h"

int main(int argc, char** argv) {
    for (const std::string_view format : sinew::test::kFuzzedFormats) {
        const sinew::Path folder = sinew::Path(argc > 1 ? argv[1] : ".") / format;
        create_directories(folder);
        int number = 0;
        for (const std::string& seed : sinew::test::seeds_of(format)) {
            if (!sinew::write_file_atomically(folder / ("seed" + std::to_string(number++)), seed)) {
                return 1;
            }
        }
    }
    return 0;
}

#include "engine/platform/files.h"
#include "tests/support/expect.h"
#include "tests/support/fuzzing.h"

namespace sinew::test {
namespace {

TEST(Fuzzing, EverySeedIsAccepted) {
    for (const std::string_view format : kFuzzedFormats) {
        for (const std::string& seed : seeds_of(format)) {
            EXPECT_TRUE(import_and_pose(format, seed)) << format;
        }
    }
}

// Each of these once crashed or hung a parser. Its folder names the format, and its name ends in how it must
// end.
TEST(Fuzzing, WhatTheFuzzersFoundStaysMended) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(SINEW_SOURCE_DIR "/tests/fuzz/findings")) {
        if (entry.is_regular_file()) {
            const std::string format = entry.path().parent_path().filename().string();
            EXPECT_EQ(import_and_pose(format, *read_file(entry.path(), 1U << 20U)),
                      entry.path().extension() == ".opens")
                << entry.path();
        }
    }
}

}  // namespace
}  // namespace sinew::test

#include "engine/scene/panorama.h"

#include <algorithm>
#include <numeric>

#include "tests/support/expect.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

using namespace std::string_literals;

// By Radiance's definition, a byte b with the exponent e stands for b × 2^(e - 136). The first row is in
// runs: red of 1, and green of 0.5 in its first pixel. The second is plain, with a blue of 2^18 in its first
// pixel.
const std::string kRows =
    "\2\2\0\x08"
    "\x88\x80"
    "\1\x40\x87\0"
    "\x88\0"
    "\x88\x81"
    "\0\0\x80\x93"s +
    std::string(28, '\0');

Result<std::shared_ptr<const Panorama>> read(const std::string& layout, const std::string& rows) {
    const TempFolder folder;
    folder.write("sky.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n" + layout + "\n" + rows);
    return read_panorama(folder.path() / "sky.hdr");
}

TEST(Panorama, ReadsRadianceInAnyOrientation) {
    EXPECT_EQ(glm::vec2(read("-Y 2 +X 8", kRows).or_throw()->pixels.at(0)), glm::vec2(1, 0.5F));
    EXPECT_EQ(glm::vec2(read("+Y 2 -X 8", kRows).or_throw()->pixels.at(15)), glm::vec2(1, 0.5F));
}

TEST(Panorama, ASunBeyondHalfFloatsKeepsItsEnergy) {
    const std::vector<glm::vec3> pixels = read("-Y 2 +X 8", kRows).or_throw()->pixels;
    EXPECT_NEAR(std::reduce(pixels.begin(), pixels.end(), glm::vec3(0.0F)).b / (1 << 18), 1.0F, 0.01F);
    EXPECT_TRUE(std::ranges::all_of(pixels, [](const glm::vec3& pixel) { return pixel.b <= 65'504; }));
}

TEST(Panorama, AFileThatIsCutShortAnywhereIsRefused) {
    for (std::size_t length = 0; length < kRows.size(); ++length) {
        EXPECT_TRUE(has(read("-Y 2 +X 8", kRows.substr(0, length)).error().message(),
                        "sky.hdr: the file is cut short"));
    }
    EXPECT_FALSE(has(read("+X 8 -Y 2", kRows).error().message(), "PNG"));
}

}  // namespace
}  // namespace sinew::test

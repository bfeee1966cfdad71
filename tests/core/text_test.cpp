#include "engine/core/text.h"

#include <rapidcheck.h>

#include "engine/core/encoding.h"
#include "tests/support/expect.h"

namespace sinew::test {
namespace {

using namespace std::string_view_literals;

TEST(Encoding, ReadsEveryByteOrderMarkAndLineEnd) {
    for (const std::string_view bytes : {"é\nb\n"sv, "\xEF\xBB\xBFé\r\nb\r\n"sv, "é\rb\r"sv,
                                         "\xFF\xFE\xE9\0\r\0\n\0b\0\n\0"sv, "\xFE\xFF\0\xE9\0\n\0b\0\n"sv}) {
        const DecodedText decoded = decode_text(bytes);
        EXPECT_EQ(decoded.text, "é\nb\n");
        EXPECT_FALSE(decoded.guessed_code_page);
    }
}

TEST(Encoding, JoinsSurrogatePairs) {
    EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"sv).text, "\U0001F600");
}

TEST(Encoding, FallsBackToWindows1252AndSaysSo) {
    const DecodedText decoded = decode_text("Fu\xDF \x80");
    EXPECT_EQ(decoded.text, "Fuß €");
    EXPECT_TRUE(decoded.guessed_code_page);
    EXPECT_EQ(decode_text("Hüfte\nFu\xDF").text, "Hüfte\nFuß");
}

TEST(Text, AnyBytesBecomeUtf8ThatCannotSteerATerminal) {
    EXPECT_TRUE(rc::check([](const std::string& bytes) {
        const std::string shown = printable(bytes);
        RC_ASSERT(is_utf8(decode_text(bytes).text) && is_utf8(shown));
        RC_ASSERT(shown.find_first_of("\x1B\r\n\a\b\0"sv) == std::string::npos);
    }));
}

TEST(Text, SearchIgnoresCaseBeyondAscii) {
    EXPECT_TRUE(contains_ignoring_case("Левая РУКА", "рука"));
    EXPECT_TRUE(contains_ignoring_case("Épaule", "éP"));
    EXPECT_FALSE(contains_ignoring_case("Hand", "foot"));
}

TEST(Text, NumbersAreWholeAndFinite) {
    EXPECT_EQ(parse_number("-1.5e2"), -150.0);
    for (const char* text : {"", "1,5", "1x", "nan", "inf", "1e999"}) {
        EXPECT_FALSE(parse_number(text)) << text;
    }
}

TEST(Text, CountsAndSuggests) {
    EXPECT_EQ(counted(1, "joint"), "1 joint");
    EXPECT_EQ(counted(1234567, "mesh", "meshes"), "1,234,567 meshes");
    const std::vector<std::string> names = {"Idle", "Run", "Walk", "Wave"};
    EXPECT_EQ(nearest_names("wlak", names).at(0), "Walk");
}

}  // namespace
}  // namespace sinew::test

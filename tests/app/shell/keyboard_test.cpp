#include "app/shell/system/keyboard.h"

#include <GLFW/glfw3.h>

#include "tests/support/expect.h"

namespace sinew::test {
namespace {

TEST(Keyboard, AKeyIsWhatIsPrintedOnIt) {
    EXPECT_EQ(key_as_printed(GLFW_KEY_Q, "'"), GLFW_KEY_APOSTROPHE);  // Dvorak.
    EXPECT_EQ(key_as_printed(GLFW_KEY_X, "q"), GLFW_KEY_Q);
    EXPECT_EQ(key_as_printed(GLFW_KEY_1, "&"), GLFW_KEY_1);  // French.
    EXPECT_NE(key_as_printed(GLFW_KEY_LEFT_BRACKET, "ü"), GLFW_KEY_LEFT_BRACKET);
    EXPECT_NE(key_as_printed(GLFW_KEY_I, "ı"), GLFW_KEY_I);  // Turkish, whose "i" is elsewhere.
    EXPECT_EQ(key_as_printed(GLFW_KEY_Q, "й"), GLFW_KEY_Q);  // Russian keys bear both letters.
    EXPECT_EQ(key_as_printed(GLFW_KEY_SPACE, nullptr), GLFW_KEY_SPACE);
}

}  // namespace
}  // namespace sinew::test

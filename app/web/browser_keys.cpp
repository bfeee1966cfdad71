#include "app/web/browser_keys.h"

#include <map>

#include <nlohmann/json.hpp>

#include "app/shell/system/keyboard.h"
#include "engine/core/encoding.h"

namespace sinew {
namespace {

/// By its place on a US keyboard.
std::optional<int> key_at(const std::string& code) {
    static const std::map<std::string, int> kNamed = {{"Space", ' '},
                                                      {"Comma", ','},
                                                      {"Period", '.'},
                                                      {"Slash", '/'},
                                                      {"Minus", '-'},
                                                      {"Equal", '='},
                                                      {"Semicolon", ';'},
                                                      {"Quote", '\''},
                                                      {"Backquote", '`'},
                                                      {"Backslash", '\\'},
                                                      {"BracketLeft", '['},
                                                      {"BracketRight", ']'},
                                                      {"Escape", GLFW_KEY_ESCAPE},
                                                      {"Enter", GLFW_KEY_ENTER},
                                                      {"NumpadEnter", GLFW_KEY_KP_ENTER},
                                                      {"Tab", GLFW_KEY_TAB},
                                                      {"Backspace", GLFW_KEY_BACKSPACE},
                                                      {"Delete", GLFW_KEY_DELETE},
                                                      {"Home", GLFW_KEY_HOME},
                                                      {"End", GLFW_KEY_END},
                                                      {"ArrowLeft", GLFW_KEY_LEFT},
                                                      {"ArrowRight", GLFW_KEY_RIGHT},
                                                      {"ArrowUp", GLFW_KEY_UP},
                                                      {"ArrowDown", GLFW_KEY_DOWN},
                                                      {"ShiftLeft", GLFW_KEY_LEFT_SHIFT},
                                                      {"ShiftRight", GLFW_KEY_RIGHT_SHIFT},
                                                      {"ControlLeft", GLFW_KEY_LEFT_CONTROL},
                                                      {"ControlRight", GLFW_KEY_RIGHT_CONTROL},
                                                      {"AltLeft", GLFW_KEY_LEFT_ALT},
                                                      {"AltRight", GLFW_KEY_RIGHT_ALT},
                                                      {"MetaLeft", GLFW_KEY_LEFT_SUPER},
                                                      {"MetaRight", GLFW_KEY_RIGHT_SUPER}};
    // Each of these is followed by one letter or digit, such as "KeyA" and "Numpad7".
    static const std::map<std::string, int> kOffsets = {
        {"Key", 0}, {"Digit", 0}, {"Numpad", GLFW_KEY_KP_0 - '0'}, {"F", GLFW_KEY_F1 - '1'}};
    if (const auto named = kNamed.find(code); named != kNamed.end()) {
        return named->second;
    }
    const auto series = kOffsets.find(code.substr(0, code.size() - 1));
    return series != kOffsets.end() ? std::optional(series->second + code.back()) : std::nullopt;
}

}  // namespace

std::optional<int> key_of(const std::string& code, const std::string& printed) {
    const std::optional<int> key = key_at(code);
    const bool is_character = to_code_points(printed).size() == 1;  // Otherwise it is a name, such as "Dead".
    return key ? std::optional(key_as_printed(*key, is_character ? printed.c_str() : nullptr)) : std::nullopt;
}

int modifiers_of(const nlohmann::json& message) {
    return (message.value("shift", false) ? GLFW_MOD_SHIFT : 0) |
           (message.value("control", false) ? GLFW_MOD_CONTROL : 0) |
           (message.value("alt", false) ? GLFW_MOD_ALT : 0);
}

}  // namespace sinew

#include "engine/face/transcript.h"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/core/encoding.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

constexpr std::array<const char*, 20> kUnits = {"zero",    "one",     "two",       "three",    "four",
                                                "five",    "six",     "seven",     "eight",    "nine",
                                                "ten",     "eleven",  "twelve",    "thirteen", "fourteen",
                                                "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"};
constexpr std::array<const char*, 8> kTens = {"twenty", "thirty",  "forty",  "fifty",
                                              "sixty",  "seventy", "eighty", "ninety"};

/// Up to 999. Longer numbers are said in too many ways, and are left to the ear.
void say_number(int number, std::vector<std::string>& words) {
    const int rest = number % 100;
    if (number >= 100) {
        words.insert(words.end(), {kUnits[number / 100], "hundred"});
    }
    if (rest >= 20) {
        words.emplace_back(kTens[rest / 10 - 2]);
    }
    if (const int units = rest >= 20 ? rest % 10 : rest; units > 0 || number == 0) {
        words.emplace_back(kUnits[units]);
    }
}

void add_word(std::string word, std::vector<std::string>& words) {
    word.erase(word.find_last_not_of('\'') + 1);
    word.erase(0, word.find_first_not_of('\''));
    if (word.empty()) {
        return;
    }
    if (word.size() <= 3 && word.find_first_not_of("0123456789") == std::string::npos) {
        say_number(std::stoi(word), words);
    } else {
        words.push_back(std::move(word));
    }
}

}  // namespace

std::vector<std::string> spoken_words(std::string_view text) {
    std::vector<std::string> words;
    std::string word;
    for (const char32_t letter : to_code_points(fold_case(to_utf8(text)) + ' ')) {
        const bool is_foreign = letter >= 0xC0 && (letter < 0x2000 || letter > 0x303F) && letter != 0xFEFF;
        if (letter == '\'' || letter == U'’') {
            word += '\'';
        } else if (is_foreign || (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
            append_utf8(word, letter);
        } else {
            add_word(std::exchange(word, {}), words);
        }
    }
    return words;
}

}  // namespace sinew

#include "engine/ik/joint_name.h"

#include <algorithm>
#include <array>
#include <cctype>

#include "engine/asset/skeleton.h"

namespace sinew {
namespace {

/// MikuMikuDance's joints have Japanese names. A word stands before the shorter ones that it holds.
std::string in_english(std::string_view name) {
    constexpr auto kWords =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"左", "l"},
                                                                      {"右", "r"},
                                                                      {"手首", "wrist"},
                                                                      {"足首D", "ankle"},
                                                                      {"足首", "ankle"},
                                                                      {"ひざD", "knee"},
                                                                      {"ひざ", "knee"},
                                                                      {"ひじ", "elbow"},
                                                                      {"つま先", "toe"},
                                                                      {"捩", "twist"},
                                                                      {"首", "neck"},
                                                                      {"頭", "head"},
                                                                      {"髪", "hair"},
                                                                      {"スカート", "skirt"},
                                                                      {"羽", "wing"},
                                                                      {"翼", "wing"},
                                                                      {"尻尾", "tail"}});
    std::string text(name);
    if (std::ranges::all_of(name, [](unsigned char letter) { return letter < 128; })) {
        return text;
    }
    for (const auto& [word, english] : kWords) {
        if (const std::size_t at = text.find(word); at != std::string::npos) {
            text.replace(at, word.size(), std::string(" ").append(english).append(" "));
        }
    }
    return text;
}

}  // namespace

JointName::JointName(std::string_view full) {
    std::string word;
    const auto take_word = [&] {
        for (const auto& [prefix, meant] : {std::pair("left", 0), {"right", 1}}) {
            if (word.starts_with(prefix)) {
                side = meant;
                word.erase(0, std::string_view(prefix).size());
            }
        }
        side = word == "l" ? 0 : (word == "r" ? 1 : side);
        constexpr std::array<std::string_view, 12> kNoise = {"l",  "r",    "bip", "def", "org", "b",
                                                             "bn", "bone", "j",   "jnt", "cc",  "base"};
        part += std::ranges::count(kNoise, word) > 0 ? "" : word;
        word.clear();
    };
    const std::string name = in_english(without_namespace(full));
    for (std::size_t i = 0; i < name.size(); ++i) {
        const auto is = [&](std::size_t at, int (*test)(int)) {
            return at < name.size() && test(static_cast<unsigned char>(name[at])) != 0;
        };
        if (!is(i, std::isalpha) ||
            (is(i, std::isupper) && (is(i + 1, std::islower) || is(i - 1, std::islower)))) {
            take_word();
        }
        word.append(is(i, std::isalpha) ? 1 : 0,
                    static_cast<char>(std::tolower(static_cast<unsigned char>(name[i]))));
    }
    take_word();
}

}  // namespace sinew

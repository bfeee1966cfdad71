#include "engine/ik/joint_name.h"

#include <algorithm>
#include <array>
#include <cctype>

#include "engine/asset/skeleton.h"

namespace sinew {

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
    const std::string_view name = without_namespace(full);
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

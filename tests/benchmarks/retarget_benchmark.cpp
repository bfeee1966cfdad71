// Retargets every clip of each source onto each character, with no map by hand, and prints the worst figures.
//
//     retarget_benchmark CHARACTER... --clips SOURCE...
//
// It fails if a pair is not mapped, or if an arm is off by over 5°, a leg by over 15°, or a planted foot by
// over 1 cm. Retargeting is forced, so a source's own character is measured too.

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/import/import.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

bool measure(const Path& character, const Path& source) {
    std::vector<Character> parts = import_each(std::array{character, source}, {}).or_throw();
    const auto actor =
        assemble(std::move(parts[0]), {make_clip_file(source.filename().string(), std::move(parts[1]))},
                 {.mode = RetargetMode::Always});
    const ClipFile& file = actor->assembly.files.front();
    RetargetQuality worst;
    for (std::size_t clip = file.first_clip; clip < actor->character.clips.size(); ++clip) {
        const RetargetQuality one = quality_of(*actor, clip).value_or(RetargetQuality{180.0F, 180.0F});
        worst = {std::max(worst.arm_degrees, one.arm_degrees), std::max(worst.leg_degrees, one.leg_degrees),
                 std::max(worst.foot_slide, one.foot_slide), std::max(worst.penetration, one.penetration)};
    }
    fmt::print(
        "{:<26} on {:<16} {:<11} arms {:5.2f}°  legs {:5.1f}°  slide {:5.1f} mm  penetration {:4.1f} mm\n",
        printable(source.stem().string()), printable(character.stem().string()),
        kBindingWords[static_cast<std::size_t>(file.binding)], worst.arm_degrees, worst.leg_degrees,
        1000 * worst.foot_slide, 1000 * worst.penetration);
    return worst.arm_degrees <= 5 && worst.leg_degrees <= 15 && worst.foot_slide <= 0.01F;
}

int run(std::span<char*> words) {
    const auto split = std::ranges::find(words, std::string_view("--clips"));
    if (split == words.begin() || words.end() - split < 2) {
        fail("name characters, then --clips, then files of clips", {});
    }
    bool holds = true;
    for (const char* source : std::span(split + 1, words.end())) {
        for (const char* character : std::span(words.begin(), split)) {
            holds = measure(character, source) && holds;
        }
    }
    return holds ? 0 : 1;
}

}  // namespace
}  // namespace sinew

int main(int argc, char** argv) {
    try {
        return sinew::run(std::span(argv, argc).subspan(1));
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 2;
    }
}

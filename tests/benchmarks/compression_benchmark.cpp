// The size, error and time of compressing each clip, at 0.1 mm and at 1 mm.
//
//     compression_benchmark FILE... [--under BYTES_AT_0.1 BYTES_AT_1]
//
// It fails if a clip is not compressed, breaks its bound, or if all together are not under the given sizes.

#include <chrono>

#include <fmt/core.h>

#include "engine/compress/compress.h"
#include "engine/core/text.h"
#include "engine/import/import.h"

namespace sinew {
namespace {

bool measure(const Character& character, float bound_mm, double most_bytes) {
    CompressedClips results;
    bool holds = true;
    for (const Clip& clip : character.clips) {
        const auto start = std::chrono::steady_clock::now();
        const auto& result = results.emplace_back(
            std::make_shared<const CompressedClip>(compress_clip(character, clip, {bound_mm}).value()));
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        fmt::print("{:<28} {:>7} B  {:.4f} mm  {:5.1f} mm between frames  {:.2f} s for {:.1f} s\n",
                   printable(clip.name), result->bytes, result->max_error_mm(), result->between_frames_mm,
                   spent.count(), clip.duration);
        holds = holds && result->why_left.empty();
    }
    const CompressionTotals totals = totals_of(results);
    fmt::print("At {} mm: {} of {} bytes, and {:.4f} mm at worst\n\n", bound_mm, with_thousands(totals.bytes),
               with_thousands(totals.raw_bytes), totals.max_error_mm);
    return holds && totals.max_error_mm <= bound_mm && static_cast<double>(totals.bytes) < most_bytes;
}

int run(std::span<char*> words) {
    std::array limits = {HUGE_VAL, HUGE_VAL};
    if (words.size() > 3 && words[words.size() - 3] == std::string_view("--under")) {
        limits = {parse_number(words[words.size() - 2]).value(), parse_number(words.back()).value()};
        words = words.first(words.size() - 3);
    }
    if (words.empty()) {
        fail("no file is named", "Name a character, and files of clips.");
    }
    const Character character = import_files(std::vector<Path>(words.begin(), words.end()), {}).or_throw();
    const bool fine_holds = measure(character, 0.1F, limits[0]);
    return measure(character, 1.0F, limits[1]) && fine_holds ? 0 : 1;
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

#include "tests/support/quake_samples.h"

#include "engine/core/bytes.h"

namespace sinew::test {
namespace {

template <class T>
std::string packed(std::initializer_list<T> values) {
    return std::string(bytes_of(values.begin(), values.size()));
}

std::string field(const std::string& text, std::size_t width) {
    return std::string(width, '\0').replace(0, text.size(), text);
}

}  // namespace

std::string sample_md2(const std::vector<std::string>& frame_names, const std::string& skin) {
    const int frames = static_cast<int>(frame_names.size());
    std::string file =
        "IDP2" +
        packed<int>({8, 4, 4, 52, skin.empty() ? 0 : 1, 3, 3, 1, 0, frames, 68, 132, 144, 156, 0, 0}) +
        field(skin, 64) + packed<std::int16_t>({0, 4, 4, 4, 0, 0}) + packed<std::int16_t>({0, 2, 1, 0, 2, 1});
    for (int frame = 0; frame < frames; ++frame) {
        file += packed<float>({1, 0.5F, 0.25F, static_cast<float>(frame), 0, 0}) +
                field(frame_names[frame], 16) + packed<std::uint8_t>({0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 4, 0});
    }
    return file;
}

std::string sample_md3(int frames, const std::string& tag) {
    constexpr std::int16_t kAlongX = 64;  // A quarter of 255 from Z.
    const int surface_at = 108 + 168 * frames;
    std::string file = "IDP3" + packed<int>({15}) + field("", 64) +
                       packed<int>({0, frames, 1, 1, 0, 108, 108 + 56 * frames, surface_at, 0}) +
                       field("", 56 * static_cast<std::size_t>(frames));
    for (int frame = 0; frame < frames; ++frame) {
        file +=
            field(tag, 64) + packed<float>({0, 0, static_cast<float>(2 + frame), 0, 1, 0, -1, 0, 0, 0, 0, 1});
    }
    file += "IDP3" + field("skin", 64) +
            packed<int>({0, frames, 0, 3, 1, 108, 0, 120, 144, 144 + 24 * frames}) + packed<int>({0, 2, 1}) +
            packed<float>({0, 1, 1, 1, 0, 0});
    for (int frame = 0; frame < frames; ++frame) {
        const auto x = static_cast<std::int16_t>(64 * frame);
        file += packed<std::int16_t>({x, 0, 0, kAlongX, x, 64, 0, kAlongX, x, 0, 64, kAlongX});
    }
    return file;
}

}  // namespace sinew::test

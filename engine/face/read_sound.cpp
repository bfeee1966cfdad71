#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <span>

#include <fmt/core.h>
#include <sndfile.h>

#include "engine/core/bytes.h"
#include "engine/face/sound.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

constexpr const char* kSaveAgain = "Save it again as a WAV file, and let the save finish.";

/// libsndfile plays what is left of a WAV file without a word. A recorder that writes to a pipe cannot know
/// the length, and gives a huge one.
void refuse_cut_wave(std::string_view bytes) {
    constexpr std::uint32_t kUnknownLength = 0x7FFF0000;
    ByteReader reader(bytes);
    if (!bytes.starts_with("RIFF")) {
        return;
    }
    reader.take(12);
    for (bool is_data = false; !is_data;) {
        is_data = reader.take(4) == "data";
        const auto length = reader.read<std::uint32_t>();
        reader.take(is_data ? (length < kUnknownLength ? length : 0) : std::size_t{length} + length % 2);
    }
}

/// The mean of the channels, unless they cancel: then the loudest.
std::vector<float> mix_down(std::span<const float> interleaved, std::size_t channels) {
    std::vector<float> mixed(interleaved.size() / channels);
    std::vector<double> energies(channels);
    for (std::size_t i = 0; i < interleaved.size(); ++i) {
        mixed[i / channels] += interleaved[i] / static_cast<float>(channels);
        energies[i % channels] += interleaved[i] * interleaved[i];
    }
    const auto loudest = std::ranges::max_element(energies);
    if (std::inner_product(mixed.begin(), mixed.end(), mixed.begin(), 0.0) < *loudest / 100) {
        for (std::size_t i = 0; i < mixed.size(); ++i) {
            mixed[i] = interleaved[i * channels + (loudest - energies.begin())];
        }
    }
    return mixed;
}

/// Lets libsndfile read from memory, so that the file is not held open while it is decoded.
struct SoundBytes {
    std::string_view bytes;
    sf_count_t position = 0;

    static SoundBytes& of(void* data) { return *static_cast<SoundBytes*>(data); }

    SNDFILE* open(SF_INFO& info) {
        SF_VIRTUAL_IO access{};
        access.get_filelen = [](void* data) -> sf_count_t { return std::ssize(of(data).bytes); };
        access.tell = [](void* data) { return of(data).position; };
        access.seek = [](sf_count_t offset, int from, void* data) {
            SoundBytes& self = of(data);
            const sf_count_t origin =
                from == SEEK_SET ? 0 : (from == SEEK_CUR ? self.position : std::ssize(self.bytes));
            return origin + offset < 0 ? -1 : self.position = origin + offset;
        };
        access.read = [](void* to, sf_count_t most, void* data) {
            SoundBytes& self = of(data);
            const auto count = static_cast<sf_count_t>(self.bytes.copy(
                static_cast<char*>(to), most, std::min<std::size_t>(self.position, self.bytes.size())));
            self.position += count;
            return count;
        };
        return sf_open_virtual(&access, SFM_READ, &info, this);
    }
};

Sound decode(const Path& path) {
    constexpr std::size_t kMostValues = 250'000'000;
    const std::string bytes = read_file(path, 4 * kMostValues).or_throw();
    refuse_cut_wave(bytes);
    SoundBytes source{bytes};
    SF_INFO info{};
    std::unique_ptr<SNDFILE, decltype(&sf_close)> file(source.open(info), sf_close);
    if (!file) {
        // An MP3 that begins with padding is known only by its name.
        info = {};
        file.reset(sf_open(system_path(path).string().c_str(), SFM_READ, &info));
    }
    if (!file || info.samplerate < 4'000 || info.samplerate > 768'000) {
        fail("this is no sound that can be read, or it is damaged", kSaveAgain);
    }
    std::vector<float> values;
    std::vector<float> block(4096 * info.channels);
    while (const sf_count_t count = sf_read_float(file.get(), block.data(), std::ssize(block))) {
        values.insert(values.end(), block.begin(), block.begin() + count);
        if (values.size() > kMostValues ||
            static_cast<double>(values.size()) > kLongestSound * info.samplerate * info.channels) {
            fail(fmt::format("it is longer than the limit of {} minutes", kLongestSound / 60),
                 "Cut it into lines.");
        }
    }
    if (sf_error(file.get()) != SF_ERR_NO_ERROR ||
        !std::ranges::all_of(values, [](float value) { return std::abs(value) < 1e10F; })) {
        fail("the sound is damaged", kSaveAgain);
    }
    return {info.samplerate, mix_down(values, info.channels)};
}

}  // namespace

Result<Sound> read_sound(const Path& path) {
    return catching(path.string(), [&] { return decode(path); });
}

}  // namespace sinew

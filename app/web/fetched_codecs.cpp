// These stand in for the engine's own. See codec_tasks.h.
#include <array>
#include <map>
#include <optional>

#include "app/web/codec_tasks.h"
#include "engine/asset/codecs/codecs.h"
#include "engine/core/bytes.h"
#include "engine/face/sound.h"
#include "engine/platform/child_task.h"

namespace sinew {
namespace {

const ChildTask kInspectImage(kInspectImageTask, nullptr);
const ChildTask kDecodeImage(kDecodeImageTask, nullptr);
const ChildTask kDecodeHdrImage(kDecodeHdrImageTask, nullptr);
const ChildTask kReadSound(kReadSoundTask, nullptr);

/// Throws `Failure`.
template <class Header, class Element>
std::pair<Header, std::vector<Element>> ask(const ChildTask& task, std::string_view request) {
    std::map<char, std::string> answer;
    const ChildEnd end = task.run(request, {SIZE_MAX, std::chrono::minutes(5)},
                                  {[&](char tag, std::string payload) { answer[tag] = std::move(payload); }});
    if (end == ChildEnd::NotStarted) {
        fail("its decoder could not be fetched", "Check the connection to this site, and try again.");
    }
    if (end != ChildEnd::Finished) {
        fail("its decoder crashed on it, or ran out of memory", "Save it smaller, or in another format.");
    }
    if (answer.contains(kCodecCauseTag)) {
        fail(answer[kCodecCauseTag], answer[kCodecRemedyTag]);
    }
    const std::string& data = answer[kCodecDataTag];
    std::vector<Element> elements(data.size() / sizeof(Element));
    data.copy(reinterpret_cast<char*>(elements.data()), elements.size() * sizeof(Element));
    return {ByteReader(answer[kCodecHeaderTag]).read<Header>(), std::move(elements)};
}

/// Panels ask in each frame, so the answers are kept, by the size of the file and its two ends.
ImageHeader inspect(std::string_view bytes) {
    constexpr std::size_t kEnd = 16'384;
    static std::map<std::array<std::size_t, 3>, ImageHeader> known;
    const std::hash<std::string_view> hash;
    const std::array key = {bytes.size(), hash(bytes.substr(0, kEnd)),
                            hash(bytes.substr(bytes.size() - std::min(bytes.size(), kEnd)))};
    if (!known.contains(key)) {
        const ImageHeader header = ask<ImageHeader, char>(kInspectImage, bytes).first;
        known[key] = header;
    }
    return known[key];
}

Picture decode(std::string_view bytes) {
    auto [header, pixels] = ask<ImageHeader, std::uint8_t>(kDecodeImage, bytes);
    return {header.width, header.height, std::move(pixels)};
}

HdrPicture decode_hdr(std::string_view bytes) {
    auto [header, pixels] = ask<ImageHeader, glm::vec4>(kDecodeHdrImage, bytes);
    return {header.width, header.height, std::move(pixels)};
}

/// The demo's sound and those of a sent page are such: mono, in 16 bits, with no other chunks.
std::optional<Sound> read_plain_wave(std::string_view bytes) {
    using namespace std::string_view_literals;
    constexpr std::size_t kHeaderBytes = 44;
    if (bytes.size() < kHeaderBytes || !bytes.starts_with("RIFF") ||
        bytes.substr(8, 16) != "WAVEfmt \x10\0\0\0\1\0\1\0"sv || bytes.substr(32, 8) != "\2\0\x10\0data"sv) {
        return std::nullopt;
    }
    Sound sound{ByteReader(bytes.substr(24)).read<std::int32_t>()};
    ByteReader reader(bytes.substr(40));
    const std::size_t size = reader.read<std::uint32_t>();
    if (size != reader.remaining() || sound.rate < 4'000 || sound.rate > 768'000 ||
        size > 2 * kLongestSound * sound.rate) {
        return std::nullopt;
    }
    sound.samples.resize(size / sizeof(std::int16_t));
    for (float& sample : sound.samples) {
        sample = static_cast<float>(reader.read<std::int16_t>()) / 32'768;
    }
    return sound;
}

}  // namespace

const codecs::Codec codecs::kTiff{inspect, decode};
const codecs::Codec codecs::kExr{inspect, nullptr, decode_hdr};

Result<Sound> read_sound(const Path& path) {
    return catching(path.string(), [&] {
        if (std::optional<Sound> plain = read_plain_wave(read_file(path, INT32_MAX).or_throw())) {
            return std::move(*plain);
        }
        auto [rate, samples] = ask<int, float>(kReadSound, path.string());
        return Sound{rate, std::move(samples)};
    });
}

}  // namespace sinew

#include <algorithm>
#include <array>
#include <climits>

#include <Iex.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfRgbaFile.h>

#include "engine/asset/codecs/codecs.h"

namespace sinew::codecs {
namespace {

class MemoryStream : public Imf::IStream {
public:
    explicit MemoryStream(std::string_view bytes) : Imf::IStream(""), bytes_(bytes) {}

    bool read(char* to, int count) override {
        if (count < 0 || position_ > bytes_.size() ||
            bytes_.copy(to, count, position_) < static_cast<std::size_t>(count)) {
            throw Iex::InputExc("cut short");
        }
        position_ += count;
        return position_ < bytes_.size();
    }
    std::uint64_t tellg() override { return position_; }
    void seekg(std::uint64_t position) override { position_ = position; }

private:
    std::string_view bytes_;
    std::uint64_t position_ = 0;
};

bool has_channel(const Imf::InputFile& file, const char* name) {
    return file.header().channels().findChannel(name) != nullptr;
}

ImageHeader header_of(const Imf::InputFile& file, std::string_view /*bytes*/) {
    const auto side = [](std::int64_t first, std::int64_t last) {
        return static_cast<int>(std::min<std::int64_t>(last - first + 1, INT_MAX));
    };
    if (std::ranges::none_of(std::array{"R", "G", "B", "Y"},
                             [&](const char* name) { return has_channel(file, name); })) {
        fail("the image is an EXR with no plain colour channels, as one of several layers is",
             "Save the one layer that is meant.");
    }
    const Imath::Box2i& window = file.header().dataWindow();
    return {side(window.min.x, window.max.x), side(window.min.y, window.max.y), has_channel(file, "A")};
}

/// The library's simple interface turns luminance and chroma into colours, but has only half floats.
void read_halves(std::string_view bytes, HdrPicture& picture) {
    MemoryStream stream(bytes);
    Imf::RgbaInputFile file(stream, 0);
    const Imath::Box2i& window = file.dataWindow();
    std::vector<Imf::Rgba> halves(picture.pixels.size());
    file.setFrameBuffer(halves.data() - window.min.x - std::ptrdiff_t{window.min.y} * picture.width, 1,
                        picture.width);
    file.readPixels(window.min.y, window.max.y);
    std::ranges::transform(halves, picture.pixels.begin(), [](const Imf::Rgba& pixel) {
        return glm::vec4(float{pixel.r}, float{pixel.g}, float{pixel.b}, float{pixel.a});
    });
}

void read_floats(Imf::InputFile& file, HdrPicture& picture) {
    const Imath::Box2i& window = file.header().dataWindow();
    Imf::FrameBuffer frame;
    for (int i = 0; i < 4; ++i) {
        frame.insert(std::string(1, "RGBA"[i]),
                     Imf::Slice::Make(Imf::FLOAT, &picture.pixels[0][i], window, sizeof(glm::vec4),
                                      sizeof(glm::vec4) * picture.width, 1, 1, i == 3 ? 1.0 : 0.0));
    }
    file.setFrameBuffer(frame);
    file.readPixels(window.min.y, window.max.y);
}

HdrPicture pixels_of(Imf::InputFile& file, std::string_view bytes) {
    const ImageHeader header = header_of(file, bytes);
    HdrPicture picture{header.width, header.height};
    picture.pixels.resize(static_cast<std::size_t>(header.width) * header.height);
    if (has_channel(file, "Y")) {
        read_halves(bytes, picture);
    } else {
        read_floats(file, picture);
    }
    // EXR's colours are multiplied by their alpha.
    for (glm::vec4& pixel : picture.pixels) {
        pixel /= pixel.a > 0.0F ? glm::vec4(pixel.a, pixel.a, pixel.a, 1.0F) : glm::vec4(1.0F);
    }
    return picture;
}

template <auto Read>
auto with_file(std::string_view bytes) {
    try {
        MemoryStream stream(bytes);
        Imf::InputFile file(stream, 0);
        return Read(file, bytes);
    } catch (const Failure&) {
        throw;
    } catch (const std::exception&) {
        fail_as_unreadable();
    }
}

}  // namespace

const Codec kExr = {.inspect = with_file<header_of>, .decode_hdr = with_file<pixels_of>};

}  // namespace sinew::codecs

#include <algorithm>
#include <climits>

#include <Iex.h>
#include <ImfIO.h>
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

ImageHeader header_of(const Imf::RgbaInputFile& file) {
    const auto side = [](std::int64_t first, std::int64_t last) {
        return static_cast<int>(std::min<std::int64_t>(last - first + 1, INT_MAX));
    };
    if ((file.channels() & (Imf::WRITE_RGB | Imf::WRITE_Y)) == 0) {
        fail("the image is an EXR with no plain colour channels, as one of several layers is",
             "Save the one layer that is meant.");
    }
    const Imath::Box2i& window = file.dataWindow();
    return {side(window.min.x, window.max.x), side(window.min.y, window.max.y),
            (file.channels() & Imf::WRITE_A) != 0};
}

HdrPicture pixels_of(Imf::RgbaInputFile& file) {
    const ImageHeader header = header_of(file);
    const Imath::Box2i& window = file.dataWindow();
    std::vector<Imf::Rgba> halves(static_cast<std::size_t>(header.width) * header.height);
    file.setFrameBuffer(halves.data() - window.min.x - std::ptrdiff_t{window.min.y} * header.width, 1,
                        header.width);
    file.readPixels(window.min.y, window.max.y);
    HdrPicture picture{header.width, header.height};
    picture.pixels.reserve(halves.size());
    for (const Imf::Rgba& pixel : halves) {
        // EXR's colours are multiplied by their alpha.
        const float divisor = pixel.a > 0.0F ? static_cast<float>(pixel.a) : 1.0F;
        picture.pixels.emplace_back(pixel.r / divisor, pixel.g / divisor, pixel.b / divisor, pixel.a);
    }
    return picture;
}

template <auto Read>
auto with_file(std::string_view bytes) {
    try {
        MemoryStream stream(bytes);
        Imf::RgbaInputFile file(stream, 0);
        return Read(file);
    } catch (const Failure&) {
        throw;
    } catch (const std::exception&) {
        fail_as_unreadable();
    }
}

}  // namespace

const Codec kExr = {.inspect = with_file<header_of>, .decode_hdr = with_file<pixels_of>};

}  // namespace sinew::codecs

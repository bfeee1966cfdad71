#include <algorithm>
#include <array>
#include <climits>
#include <cstdio>
#include <memory>

#include <tiffio.h>

#include "engine/asset/codecs/codecs.h"

namespace sinew::codecs {
namespace {

/// A TIFF file in memory, opened by libtiff.
class TiffFile {
public:
    explicit TiffFile(std::string_view bytes) : bytes_(bytes) {
        const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                                   TIFFOpenOptionsFree);
        const auto keep_quiet = [](TIFF*, void*, const char*, const char*, va_list) { return 1; };
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keep_quiet, nullptr);
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), keep_quiet, nullptr);
        tiff_.reset(TIFFClientOpenExt(
            "", "rm", this, read, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, seek,
            [](thandle_t) { return 0; }, [](thandle_t file) -> toff_t { return self(file).bytes_.size(); },
            nullptr, nullptr, options.get()));
        if (!tiff_) {
            fail_as_unreadable();
        }
        if (std::array<char, 1024> reason{}; TIFFRGBAImageOK(get(), reason.data()) == 0) {
            fail("the image is a kind of TIFF that Sinew does not read, such as one of 32-bit channels",
                 "Save it with 8 or 16 bits a channel, or as EXR.");
        }
    }
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;

    [[nodiscard]] TIFF* get() const { return tiff_.get(); }

    [[nodiscard]] int size(ttag_t tag) const {
        std::uint32_t value = 0;
        TIFFGetField(get(), tag, &value);
        return static_cast<int>(std::min<std::uint32_t>(value, INT_MAX));
    }

    /// What each channel beyond the colours is, as `EXTRASAMPLE_*`.
    [[nodiscard]] std::vector<std::uint16_t> extra_channels() const {
        std::uint16_t count = 0;
        const std::uint16_t* kinds = nullptr;
        TIFFGetFieldDefaulted(get(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
        return {kinds, kinds + count};
    }

private:
    static TiffFile& self(thandle_t file) { return *static_cast<TiffFile*>(file); }

    static tmsize_t read(thandle_t handle, void* to, tmsize_t count) {
        TiffFile& file = self(handle);
        const std::size_t from = std::min<toff_t>(file.position_, file.bytes_.size());
        const std::size_t copied = file.bytes_.copy(static_cast<char*>(to), count, from);
        file.position_ += copied;
        return static_cast<tmsize_t>(copied);
    }

    static toff_t seek(thandle_t handle, toff_t offset, int from) {
        TiffFile& file = self(handle);
        const toff_t start = from == SEEK_END ? file.bytes_.size() : (from == SEEK_CUR ? file.position_ : 0);
        return file.position_ = start + offset;
    }

    std::string_view bytes_;
    toff_t position_ = 0;
    std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

ImageHeader inspect(std::string_view bytes) {
    const TiffFile file(bytes);
    return {file.size(TIFFTAG_IMAGEWIDTH), file.size(TIFFTAG_IMAGELENGTH), !file.extra_channels().empty()};
}

void divide_by_alpha(Picture& picture) {
    for (std::size_t i = 0; i < picture.pixels.size(); ++i) {
        if (const int alpha = picture.pixels[i | 3U]; i % 4 != 3 && alpha > 0) {
            picture.pixels[i] = static_cast<std::uint8_t>(std::min(picture.pixels[i] * 255 / alpha, 255));
        }
    }
}

Picture decode(std::string_view bytes) {
    const TiffFile file(bytes);
    // libtiff multiplies colours by alpha, which would blacken them under a mask, unless told that they are
    // already.
    std::vector<std::uint16_t> extras = file.extra_channels();
    const bool is_premultiplied = !extras.empty() && extras[0] == EXTRASAMPLE_ASSOCALPHA;
    if (!extras.empty()) {
        extras[0] = EXTRASAMPLE_ASSOCALPHA;
        TIFFSetField(file.get(), TIFFTAG_EXTRASAMPLES, static_cast<int>(extras.size()), extras.data());
    }
    Picture picture = blank_picture(file.size(TIFFTAG_IMAGEWIDTH), file.size(TIFFTAG_IMAGELENGTH));
    if (TIFFReadRGBAImageOriented(file.get(), picture.width, picture.height,
                                  reinterpret_cast<std::uint32_t*>(picture.pixels.data()),
                                  ORIENTATION_TOPLEFT, 1) == 0) {
        fail_as_unreadable();
    }
    if (is_premultiplied) {
        divide_by_alpha(picture);
    }
    return picture;
}

}  // namespace

const Codec kTiff = {.inspect = inspect, .decode = decode};

}  // namespace sinew::codecs

#include "app/features/share/gif_writer.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <cgif.h>

#include "engine/platform/file_system.h"

namespace sinew {

GifWriter::GifWriter(const Path& file, double fps, bool is_transparent)
    : file_(system_path(file), std::ios::binary), fps_(fps), is_transparent_(is_transparent) {}

GifWriter::~GifWriter() {
    if (gif_ != nullptr) {
        cgif_close(gif_);
    }
}

/// One of the 256 indices is for transparency, and cgif takes another for pixels that have not changed.
void GifWriter::begin(const Picture& first) {
    color_table_ = histogram_.palette(254);
    mapper_.emplace(color_table_);
    color_table_.insert(color_table_.begin(), glm::u8vec3(0));
    CGIF_Config config{};
    config.pGlobalPalette = &color_table_.front().r;
    config.numGlobalPaletteEntries = color_table_.size();
    config.width = first.width;
    config.height = first.height;
    config.attrFlags = CGIF_ATTR_IS_ANIMATED | (is_transparent_ ? CGIF_ATTR_HAS_TRANSPARENCY : 0);
#ifdef CGIF_GEN_KEEP_IDENT_FRAMES
    config.genFlags = CGIF_GEN_KEEP_IDENT_FRAMES;
#endif
    config.pContext = &file_;
    config.pWriteFn = [](void* file, const std::uint8_t* bytes, std::size_t count) {
        std::ofstream& stream = *static_cast<std::ofstream*>(file);
        return stream.write(reinterpret_cast<const char*>(bytes), static_cast<std::streamsize>(count)) ? 0
                                                                                                       : -1;
    };
    gif_ = cgif_newgif(&config);
}

bool GifWriter::add_frame(const Picture& picture) {
    if (!mapper_) {
        begin(picture);
    }
    // Delays are whole hundredths of a second. The times are rounded, so that their errors do not add up.
    const auto hundredths_at = [&](int frame) { return std::round(100 * frame / fps_); };
    std::vector<std::uint8_t> indices = mapper_->indices_of(picture);
    CGIF_FrameConfig frame{};
    frame.pImageData = indices.data();
    frame.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
    frame.delay =
        static_cast<std::uint16_t>(std::min(hundredths_at(frames_ + 1) - hundredths_at(frames_), 65535.0));
    ++frames_;
    return gif_ != nullptr && cgif_addframe(gif_, &frame) == CGIF_OK;
}

bool GifWriter::finish() {
    const bool is_whole = gif_ != nullptr && cgif_close(std::exchange(gif_, nullptr)) == CGIF_OK;
    file_.close();
    return is_whole && !file_.fail();
}

}  // namespace sinew

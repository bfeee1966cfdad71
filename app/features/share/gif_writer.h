#pragma once

#include <fstream>
#include <optional>

#include "app/features/share/gif_palette.h"
#include "engine/platform/files.h"

struct st_gif;

namespace sinew {

/// Streams a looping GIF to a file, through cgif. All frames share the palette of the samples.
class GifWriter {
public:
    GifWriter(const Path& file, double fps, bool is_transparent);
    ~GifWriter();
    GifWriter(const GifWriter&) = delete;
    GifWriter& operator=(const GifWriter&) = delete;

    /// All samples come before the first frame.
    void add_sample(const Picture& picture) { histogram_.add(picture); }

    // Each returns false if the file could not be written.
    [[nodiscard]] bool add_frame(const Picture& picture);
    [[nodiscard]] bool finish();

private:
    void begin(const Picture& first);

    std::ofstream file_;
    double fps_;
    bool is_transparent_;
    ColorHistogram histogram_;
    std::optional<PaletteMapper> mapper_;
    std::vector<glm::u8vec3> color_table_;
    st_gif* gif_ = nullptr;
    int frames_ = 0;
};

}  // namespace sinew

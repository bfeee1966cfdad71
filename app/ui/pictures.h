#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include <glm/vec2.hpp>
#include <imgui.h>

namespace sinew {

/// 8-bit RGBA, top row first.
struct Pixels {
    glm::ivec2 size{0};
    std::vector<std::uint8_t> rgba;
};

/// The textures of pictures that panels show. A panel holds only pixels, so it may outlive the OpenGL
/// context.
class PictureTextures {
public:
    PictureTextures() = default;
    ~PictureTextures();
    PictureTextures(const PictureTextures&) = delete;
    PictureTextures& operator=(const PictureTextures&) = delete;

    /// Uploads the pixels the first time. Magnified, each is a sharp square.
    ImTextureID texture_of(const std::shared_ptr<const Pixels>& pixels);
    /// Deletes the textures whose pixels nobody holds any more.
    void drop_unused();

private:
    std::map<std::weak_ptr<const Pixels>, unsigned, std::owner_less<>> textures_;
};

/// ImGui's name for an OpenGL texture.
inline ImTextureID texture_id(unsigned texture) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(texture));
}

}  // namespace sinew

#include "app/ui/pictures.h"

#include <glad/gl.h>

namespace sinew {

PictureTextures::~PictureTextures() {
    for (const auto& entry : textures_) {
        glDeleteTextures(1, &entry.second);
    }
}

ImTextureID PictureTextures::texture_of(const std::shared_ptr<const Pixels>& pixels) {
    const auto [entry, is_new] = textures_.emplace(pixels, 0);
    if (is_new) {
        GLint bound = 0;
        glGetIntegerv(GL_TEXTURE_BINDING_2D, &bound);
        glGenTextures(1, &entry->second);
        glBindTexture(GL_TEXTURE_2D, entry->second);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, pixels->size.x, pixels->size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     pixels->rgba.data());
        glGenerateMipmap(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        glBindTexture(GL_TEXTURE_2D, bound);
    }
    return texture_id(entry->second);
}

void PictureTextures::drop_unused() {
    std::erase_if(textures_, [](const auto& entry) {
        if (entry.first.expired()) {
            glDeleteTextures(1, &entry.second);
            return true;
        }
        return false;
    });
}

}  // namespace sinew

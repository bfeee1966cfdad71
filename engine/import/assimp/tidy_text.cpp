#include "engine/import/assimp/tidy_text.h"

namespace sinew {
namespace {

constexpr std::size_t kNowhere = std::string::npos;

std::string tidy_collada(std::string_view xml) {
    // The text is decoded already, and must not be decoded again by what its declaration says.
    const std::size_t start = xml.find_first_not_of(" \t\n");
    if (start != kNowhere && xml.substr(start).starts_with("<?xml") && xml.find("?>") != kNowhere) {
        xml.remove_prefix(xml.find("?>") + 2);
    }
    std::string tidy;
    for (std::size_t end = xml.find('>'); end != kNowhere; end = xml.find('>')) {
        const std::string_view piece = xml.substr(0, end + 1);
        tidy += piece;
        xml.remove_prefix(piece.size());
        // Clips are not Assimp's to read, and it passes over a library that it does not know.
        if (const std::size_t at = piece.find("library_animation");
            at != kNowhere && at > 0 && (piece[at - 1] == '<' || piece.substr(0, at).ends_with("</"))) {
            tidy[tidy.size() - piece.size() + at] = '_';
        }
        // Assimp takes a missing bind shape matrix as all zeros. A stated one comes later, and replaces this.
        if (piece.find("<skin") != kNowhere && !piece.ends_with("/>")) {
            tidy += "<bind_shape_matrix>1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>";
        }
        // It refuses some numbers that have a space before them.
        const std::size_t next = xml.find_first_not_of(" \t\n");
        if (next != kNowhere && std::string_view("0123456789-+.").find(xml[next]) != kNowhere) {
            xml.remove_prefix(next);
        }
    }
    return tidy.append(xml);
}

/// Assimp skips the line after some MD5 lines, such as that with the frame rate, unless they end in two
/// bytes.
std::string tidy_md5(std::string_view text) {
    std::string tidy;
    for (const char letter : text) {
        tidy.append(letter == '\n' ? 1 : 0, '\r').push_back(letter);
    }
    return tidy;
}

}  // namespace

bool is_text_for_assimp(std::string_view extension) {
    return extension == ".dae" || extension == ".obj" || extension == ".mtl" || extension.starts_with(".md5");
}

std::string tidy_for_assimp(std::string text, std::string_view extension) {
    text += '\n';
    if (extension == ".dae") {
        return tidy_collada(text);
    }
    return extension.starts_with(".md5") ? tidy_md5(text) : text;
}

}  // namespace sinew

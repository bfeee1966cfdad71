#include "engine/import/import_request.h"

#include "engine/core/bytes.h"

namespace sinew {

std::string encode_request(const ImportRequest& request) {
    std::string bytes;
    const auto append_text = [&](const std::string& text) {
        append_bytes(bytes, text.size());
        bytes += text;
    };
    append_text(request.path.string());
    append_bytes(bytes, request.unit);
    append_bytes(bytes, request.choices);
    append_bytes(bytes, request.memory_bytes);
    append_bytes(bytes, request.relinks.size());
    for (const auto& [name, file] : request.relinks) {
        append_text(name);
        append_text(file.string());
    }
    for (const Path& folder : request.texture_folders) {
        append_text(folder.string());
    }
    return bytes;
}

ImportRequest decode_request(std::string_view bytes) {
    ByteReader reader(bytes);
    const auto take_text = [&] { return std::string(reader.take(reader.read<std::size_t>())); };
    ImportRequest request{take_text(), reader.read<UnitChoice>(), reader.read<ReadChoices>(),
                          reader.read<std::uint64_t>()};
    for (auto left = reader.read<std::size_t>(); left > 0; --left) {
        const std::string name = take_text();
        request.relinks[name] = take_text();
    }
    while (reader.remaining() > 0) {
        request.texture_folders.emplace_back(take_text());
    }
    return request;
}

}  // namespace sinew

#include "engine/import/import_request.h"

#include "engine/core/bytes.h"

namespace sinew {

std::string encode_request(const ImportRequest& request) {
    std::string bytes;
    const auto append_path = [&](const Path& path) {
        const std::string text = path.string();
        append_bytes(bytes, text.size());
        bytes += text;
    };
    append_path(request.path);
    append_bytes(bytes, request.unit);
    append_bytes(bytes, request.choices);
    append_bytes(bytes, request.memory_bytes);
    for (const Path& folder : request.texture_folders) {
        append_path(folder);
    }
    return bytes;
}

ImportRequest decode_request(std::string_view bytes) {
    ByteReader reader(bytes);
    const auto take_path = [&] { return Path(reader.take(reader.read<std::size_t>())); };
    ImportRequest request{take_path(), reader.read<UnitChoice>(), reader.read<ReadChoices>(),
                          reader.read<std::uint64_t>()};
    while (reader.remaining() > 0) {
        request.texture_folders.push_back(take_path());
    }
    return request;
}

}  // namespace sinew

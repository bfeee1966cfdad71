// Written from the format's layout, and apart from the engine's own writer, so that it can test the reader.

#include <algorithm>

#include <zlib.h>

#include "engine/core/bytes.h"
#include "engine/import/fbx/document.h"
#include "tests/support/fbx_text.h"

namespace sinew::test {
namespace {

template <class T>
void put(std::string& out, T value) {
    out += bytes_of(&value, 1);
}

template <class T>
void put_array(std::string& out, char type, const fbx::Value& value) {
    const std::vector<T> elements = fbx::read_array<T>(value);
    const std::string_view plain = bytes_of(elements.data(), elements.size());
    uLongf size = compressBound(plain.size());
    std::string packed(size, '\0');
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(plain.data()),
             plain.size());
    out += type;
    for (const std::size_t field : {elements.size(), std::size_t{1}, std::size_t{size}}) {
        put(out, static_cast<std::uint32_t>(field));
    }
    out.append(packed, 0, size);
}

void put_text(std::string& out, std::string_view text) {
    std::string stored(text);
    if (const std::size_t tag = text.find("::"); tag != std::string_view::npos) {
        stored = std::string(text.substr(tag + 2)).append("\0\1", 2).append(text.substr(0, tag));
    }
    out += 'S';
    put(out, static_cast<std::uint32_t>(stored.size()));
    out += stored;
}

void put_value(std::string& out, const fbx::Record& record, const fbx::Value& value) {
    const std::string_view name = record.name;
    if (value.is_array() && name == "KeyTime") {
        put_array<std::int64_t>(out, 'l', value);
    } else if (value.is_array() &&
               (name.starts_with("KeyAttr") || name.find("Index") != std::string_view::npos)) {
        put_array<std::int32_t>(out, 'i', value);
    } else if (value.is_array()) {
        put_array<double>(out, 'd', value);
    } else if (!value.is_number()) {
        put_text(out, value.bytes);
    } else if (value.kind == fbx::Value::Kind::Real || name == "P") {
        put(out += 'D', value.real);
    } else {
        put(out += 'L', value.integer);
    }
}

template <class Offset>
void put_records(std::string& out, const std::vector<fbx::Record>& records) {
    for (const fbx::Record& record : records) {
        const std::size_t header = out.size();
        out.append(3 * sizeof(Offset), '\0')
            .append(1, static_cast<char>(record.name.size()))
            .append(record.name);
        const std::size_t values_start = out.size();
        std::ranges::for_each(record.values, [&](const fbx::Value& value) { put_value(out, record, value); });
        overwrite_bytes(out, header + sizeof(Offset), static_cast<Offset>(record.values.size()));
        overwrite_bytes(out, header + 2 * sizeof(Offset), static_cast<Offset>(out.size() - values_start));
        if (!record.children.empty()) {
            put_records<Offset>(out, record.children);
        }
        overwrite_bytes(out, header, static_cast<Offset>(out.size()));
    }
    out.append(3 * sizeof(Offset) + 1, '\0');
}

}  // namespace

std::string to_binary_fbx(std::string_view ascii, std::uint32_t version) {
    const fbx::Document document = fbx::parse_document(ascii);
    std::string out("Kaydara FBX Binary  \0\x1A\0", 23);
    put(out, version);
    (version >= 7500 ? put_records<std::uint64_t> : put_records<std::uint32_t>)(out, document.root.children);
    return out.append(140, '\0').append("\xF8\x5A\x8C\x6A\xDE\xF5\xD9\x7E\xEC\xE9\x0C\xE3\x75\x8F\x29\x0B");
}

}  // namespace sinew::test

// Written from the format's layout, and apart from the engine's own writer, so that it can test the reader.

#include <algorithm>

#include <zlib.h>

#include "engine/core/bytes.h"
#include "engine/import/fbx/document.h"
#include "tests/support/fbx_text.h"

namespace sinew::test {
namespace {

class BinaryWriter {
public:
    BinaryWriter(std::uint32_t version, BinaryForm form) : is_wide_(version >= 7500), form_(form) {
        out.append("Kaydara FBX Binary  \0\x1A", 22).append(1, form == BinaryForm::BigEndian ? '\1' : '\0');
        out += spelt(version);
    }

    void put_records(const std::vector<fbx::Record>& records) {
        const std::size_t header_size = 3 * offset(0).size();
        for (const fbx::Record& record : records) {
            const std::size_t header = out.size();
            out.append(header_size, '\0')
                .append(1, static_cast<char>(record.name.size()))
                .append(record.name);
            const std::size_t values_start = out.size();
            std::ranges::for_each(record.values, [&](const fbx::Value& value) { put_value(record, value); });
            const std::size_t values_size = out.size() - values_start;
            if (!record.children.empty()) {
                put_records(record.children);
            }
            const bool states_end = form_ != BinaryForm::ZeroEnds || !record.children.empty();
            out.replace(
                header, header_size,
                offset(states_end ? out.size() : 0) + offset(record.values.size()) + offset(values_size));
        }
        out.append(header_size + 1, '\0');
    }

    std::string out;

private:
    template <class T>
    [[nodiscard]] std::string spelt(T value) const {
        const std::string_view bytes = bytes_of(&value, 1);
        return form_ == BinaryForm::BigEndian ? std::string(bytes.rbegin(), bytes.rend())
                                              : std::string(bytes);
    }

    [[nodiscard]] std::string offset(std::uint64_t value) const {
        return is_wide_ ? spelt(value) : spelt(static_cast<std::uint32_t>(value));
    }

    template <class T>
    void put_array(char type, const fbx::Value& value) {
        std::string plain;
        std::ranges::for_each(fbx::read_array<T>(value), [&](T element) { plain += spelt(element); });
        uLongf size = compressBound(plain.size());
        std::string packed(size, '\0');
        compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(plain.data()),
                 plain.size());
        out += type;
        for (const std::size_t field : {plain.size() / sizeof(T), std::size_t{1}, std::size_t{size}}) {
            out += spelt(static_cast<std::uint32_t>(field));
        }
        out.append(packed, 0, size);
    }

    void put_text(std::string_view text) {
        std::string stored(text);
        if (const std::size_t tag = text.find("::"); tag != std::string_view::npos) {
            stored = std::string(text.substr(tag + 2)).append("\0\1", 2).append(text.substr(0, tag));
        }
        out.append("S").append(spelt(static_cast<std::uint32_t>(stored.size()))).append(stored);
    }

    void put_value(const fbx::Record& record, const fbx::Value& value) {
        const std::string_view name = record.name;
        if (value.is_array() && name == "KeyTime") {
            put_array<std::int64_t>('l', value);
        } else if (value.is_array() &&
                   (name.starts_with("KeyAttr") || name.find("Index") != std::string_view::npos)) {
            put_array<std::int32_t>('i', value);
        } else if (value.is_array()) {
            put_array<double>('d', value);
        } else if (!value.is_number()) {
            put_text(value.bytes);
        } else if (value.kind == fbx::Value::Kind::Real || name == "P") {
            out.append("D").append(spelt(value.real));
        } else if (name == "Key" && value.integer >= 'A' && value.integer <= 'z') {
            out.append("C").append(1, static_cast<char>(value.integer));
        } else {
            out.append("L").append(spelt(value.integer));
        }
    }

    bool is_wide_;
    BinaryForm form_;
};

}  // namespace

std::string to_binary_fbx(std::string_view ascii, std::uint32_t version, BinaryForm form) {
    BinaryWriter writer(version, form);
    writer.put_records(fbx::parse_document(ascii).root.children);
    return writer.out.append(140, '\0').append(
        "\xF8\x5A\x8C\x6A\xDE\xF5\xD9\x7E\xEC\xE9\x0C\xE3\x75\x8F\x29\x0B");
}

}  // namespace sinew::test

#include <optional>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/bytes.h"
#include "engine/import/fbx/syntax.h"

namespace sinew::fbx {
namespace {

constexpr std::uint64_t kDeflateBestRatio = 1032;

class BinaryParser {
public:
    explicit BinaryParser(std::string_view bytes) : reader_(bytes) {}

    Document parse() {
        const std::string_view magic = reader_.take(kBinaryMagic.size());
        if (magic.substr(0, magic.size() - 1) != kBinaryMagic.substr(0, magic.size() - 1)) {
            fail("the file is damaged: its bytes were changed as if it were text",
                 "Copy it again in binary mode, or export it again.");
        }
        if (magic.back() != 0) {
            fail("this is a big-endian FBX file, which Sinew does not read",
                 "Export it again on a PC or a Mac.");
        }
        Document document{.version = reader_.read<std::uint32_t>(), .is_binary = true};
        require_supported_version(document.version);
        has_wide_offsets_ = document.version >= 7500;
        while (auto record = read_record(0)) {
            document.root.children.push_back(std::move(*record));
        }
        document.ends_properly = reader_.take(reader_.remaining()).find(kBinaryEnd) != std::string_view::npos;
        return document;
    }

private:
    [[noreturn]] void fail_damaged() const {
        fail(fmt::format("the file is damaged near byte {}", reader_.position()), "Copy or export it again.");
    }

    std::uint64_t read_offset() {
        return has_wide_offsets_ ? reader_.read<std::uint64_t>() : reader_.read<std::uint32_t>();
    }

    /// Gives nothing at the empty record that closes a list.
    std::optional<Record> read_record(std::size_t depth) {
        limits::require_at_most(depth, limits::kNesting, "levels of nested records");
        const std::uint64_t end = read_offset();
        const std::uint64_t value_count = read_offset();
        read_offset();  // The size of the values, which they tell themselves.
        Record record{.name = reader_.take(reader_.read<std::uint8_t>())};
        if (end == 0) {
            return std::nullopt;
        }
        record.values.reserve(std::min<std::uint64_t>(value_count, 8));
        for (std::uint64_t i = 0; i < value_count; ++i) {
            record.values.push_back(read_value());
        }
        while (reader_.position() < end) {
            if (auto child = read_record(depth + 1)) {
                record.children.push_back(std::move(*child));
            }
        }
        if (reader_.position() != end) {
            fail_damaged();
        }
        return record;
    }

    Value read_value() {
        const char type = reader_.read<char>();
        switch (type) {
        case 'B':
        case 'C':
        case 'Z':
            return integer_value(reader_.read<std::uint8_t>());
        case 'Y':
            return integer_value(reader_.read<std::int16_t>());
        case 'I':
            return integer_value(reader_.read<std::int32_t>());
        case 'L':
            return integer_value(reader_.read<std::int64_t>());
        case 'F':
            return real_value(reader_.read<float>());
        case 'D':
            return real_value(reader_.read<double>());
        case 'S':
        case 'R':
            return {.kind = type == 'S' ? Value::Kind::Text : Value::Kind::Blob,
                    .bytes = reader_.take(reader_.read<std::uint32_t>())};
        default:
            return read_packed_array(type);
        }
    }

    Value read_packed_array(char type) {
        if (element_size(type) == 0) {
            fail_damaged();
        }
        Value array{
            .kind = Value::Kind::BinaryArray, .element = type, .integer = reader_.read<std::uint32_t>()};
        array.deflated = reader_.read<std::uint32_t>() != 0;
        array.bytes = reader_.take(reader_.read<std::uint32_t>());
        const std::uint64_t size = array.integer * element_size(type);
        inflated_bytes_ += size;
        limits::require_at_most(inflated_bytes_ >> 20U, limits::kInflatedBytes >> 20U, "MB of unpacked data");
        if (array.deflated ? size > array.bytes.size() * kDeflateBestRatio : size != array.bytes.size()) {
            fail_damaged();
        }
        return array;
    }

    ByteReader reader_;
    bool has_wide_offsets_ = false;
    std::uint64_t inflated_bytes_ = 0;
};

}  // namespace

Document parse_binary(std::string_view bytes) {
    return BinaryParser(bytes).parse();
}

}  // namespace sinew::fbx

#include <algorithm>
#include <array>
#include <bit>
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
        is_big_endian_ = magic.back() != 0;
        document_.version = read<std::uint32_t>();
        require_supported_version(document_.version);
        while (auto record = read_record(0)) {
            document_.root.children.push_back(std::move(*record));
        }
        document_.ends_properly = is_whole(reader_.take(reader_.remaining()));
        return std::move(document_);
    }

private:
    /// FBX 6 may go on with a summary, which is a small document with an end mark of its own.
    [[nodiscard]] bool is_whole(std::string_view footer) const {
        const std::size_t mark = footer.rfind(kBinaryEnd);
        return mark != std::string_view::npos &&
               (document_.version >= 7000 ||
                footer.find_first_not_of('\0', mark + kBinaryEnd.size()) == std::string_view::npos);
    }

    [[noreturn]] void fail_damaged() const {
        fail(fmt::format("the file is damaged near byte {}", reader_.position()), "Copy or export it again.");
    }

    template <class T>
    T read() {
        auto bytes = reader_.read<std::array<char, sizeof(T)>>();
        if (is_big_endian_) {
            std::ranges::reverse(bytes);
        }
        return std::bit_cast<T>(bytes);
    }

    std::uint64_t read_offset() {
        return document_.version >= 7500 ? read<std::uint64_t>() : read<std::uint32_t>();
    }

    /// Gives nothing at the empty record that closes a list.
    std::optional<Record> read_record(std::size_t depth) {
        limits::require_at_most(depth, limits::kNesting, "levels of nested records");
        const std::uint64_t end = read_offset();
        const std::uint64_t value_count = read_offset();
        read_offset();  // The size of the values, which they tell themselves.
        Record record{.name = reader_.take(read<std::uint8_t>())};
        if (end == 0 && record.name.empty()) {
            return std::nullopt;
        }
        record.values.reserve(std::min<std::uint64_t>(value_count, 8));
        for (std::uint64_t i = 0; i < value_count; ++i) {
            record.values.push_back(read_value());
        }
        const std::ptrdiff_t first = std::ssize(unclaimed_);
        while (reader_.position() < end) {
            if (auto child = read_record(depth + 1)) {
                unclaimed_.push_back(std::move(*child));
            }
        }
        record.children.assign(std::move_iterator(unclaimed_.begin() + first),
                               std::move_iterator(unclaimed_.end()));
        unclaimed_.resize(first);
        // Some exporters leave the end of a record without children at zero.
        if (reader_.position() != end && end != 0) {
            fail_damaged();
        }
        return record;
    }

    Value read_value() {
        const char type = read<char>();
        switch (type) {
        case 'B':
        case 'C':
        case 'Z':
            return integer_value(read<std::uint8_t>());
        case 'Y':
            return integer_value(read<std::int16_t>());
        case 'I':
            return integer_value(read<std::int32_t>());
        case 'L':
            return integer_value(read<std::int64_t>());
        case 'F':
            return real_value(read<float>());
        case 'D':
            return real_value(read<double>());
        case 'S':
        case 'R':
            return {.kind = type == 'S' ? Value::Kind::Text : Value::Kind::Blob,
                    .bytes = reader_.take(read<std::uint32_t>())};
        default:
            return read_packed_array(type);
        }
    }

    Value read_packed_array(char type) {
        if (element_size(type) == 0) {
            fail_damaged();
        }
        Value array{.kind = Value::Kind::BinaryArray, .element = type, .integer = read<std::uint32_t>()};
        array.deflated = read<std::uint32_t>() != 0;
        array.bytes = reader_.take(read<std::uint32_t>());
        const std::uint64_t size = array.integer * element_size(type);
        inflated_bytes_ += size;
        limits::require_at_most(inflated_bytes_ >> 20U, limits::kInflatedBytes >> 20U, "MB of unpacked data");
        if (array.deflated ? size > array.bytes.size() * kDeflateBestRatio : size != array.bytes.size()) {
            fail_damaged();
        }
        return is_big_endian_ ? to_little_endian(array) : array;
    }

    Value to_little_endian(Value array) {
        const auto size = static_cast<std::ptrdiff_t>(element_size(array.element));
        const std::vector<std::uint8_t> stored = unpack_bytes(array);
        std::string bytes(stored.begin(), stored.end());
        for (auto element = bytes.begin(); element != bytes.end(); element += size) {
            std::reverse(element, element + size);
        }
        array.deflated = false;
        array.bytes = document_.keep(std::move(bytes));
        return array;
    }

    ByteReader reader_;
    Document document_{.is_binary = true};
    /// The children of the records that are being read. They wait here, so that each list is allocated once.
    std::vector<Record> unclaimed_;
    bool is_big_endian_ = false;
    std::uint64_t inflated_bytes_ = 0;
};

}  // namespace

Document parse_binary(std::string_view bytes) {
    return BinaryParser(bytes).parse();
}

}  // namespace sinew::fbx

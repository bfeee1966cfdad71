#include "engine/import/fbx/binary_writer.h"

#include <array>

#include "engine/core/bytes.h"
#include "engine/import/fbx/syntax.h"

namespace sinew::fbx {
namespace {

/// A record begins with its end, the number of its values and their size; then the length of its name.
constexpr std::size_t kOffsetsSize = 3 * sizeof(std::uint64_t);
constexpr std::size_t kEmptyRecordSize = kOffsetsSize + 1;

}  // namespace

BinaryWriter::BinaryWriter() : bytes_(kBinaryMagic) {
    append_bytes(bytes_, std::uint32_t{7500});
}

void BinaryWriter::open(std::string_view name) {
    if (!open_.empty()) {
        open_.back().has_children = true;
    }
    const std::size_t start = bytes_.size();
    bytes_.append(kOffsetsSize, '\0').append(1, static_cast<char>(name.size())).append(name);
    open_.push_back({start, bytes_.size()});
}

void BinaryWriter::close() {
    if (open_.back().has_children) {
        bytes_.append(kEmptyRecordSize, '\0');
    }
    overwrite_bytes(bytes_, open_.back().start, std::uint64_t{bytes_.size()});
    open_.pop_back();
}

void BinaryWriter::add_value(char type, std::string_view header, std::string_view body) {
    bytes_.append(1, type).append(header).append(body);
    OpenRecord& record = open_.back();
    const std::array<std::uint64_t, 2> count_and_size = {++record.value_count,
                                                         bytes_.size() - record.values_start};
    overwrite_bytes(bytes_, record.start + sizeof(std::uint64_t), count_and_size);
}

void BinaryWriter::add(std::int32_t number) {
    add_value('I', bytes_of(&number, 1));
}

void BinaryWriter::add(std::int64_t number) {
    add_value('L', bytes_of(&number, 1));
}

void BinaryWriter::add(double number) {
    add_value('D', bytes_of(&number, 1));
}

void BinaryWriter::add(std::string_view text) {
    const auto size = static_cast<std::uint32_t>(text.size());
    add_value('S', bytes_of(&size, 1), text);
}

void BinaryWriter::add(std::span<const float> numbers) {
    add(Value{
        .element = 'f', .integer = std::ssize(numbers), .bytes = bytes_of(numbers.data(), numbers.size())});
}

void BinaryWriter::add(std::span<const std::int32_t> numbers) {
    add(Value{
        .element = 'i', .integer = std::ssize(numbers), .bytes = bytes_of(numbers.data(), numbers.size())});
}

void BinaryWriter::add(const Value& array) {
    const std::array<std::uint32_t, 3> header = {static_cast<std::uint32_t>(array.integer),
                                                 array.deflated ? 1U : 0U,
                                                 static_cast<std::uint32_t>(array.bytes.size())};
    add_value(array.element, bytes_of(&header, 1), array.bytes);
}

std::string BinaryWriter::finish() && {
    bytes_.append(kEmptyRecordSize, '\0').append(kBinaryEnd);
    return std::move(bytes_);
}

}  // namespace sinew::fbx

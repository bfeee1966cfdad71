#include "engine/import/fbx/binary_writer.h"

#include <array>

#include <zlib.h>

#include "engine/core/bytes.h"
#include "engine/import/fbx/syntax.h"

namespace sinew::fbx {
namespace {

constexpr std::size_t kHeaderSize = kBinaryMagic.size() + sizeof(std::uint32_t);

// The id and the footer are each a cipher of the time. These three go together.
constexpr std::string_view kCreationTime = "1970-01-01 10:00:00:000";
constexpr std::string_view kFileId = "\x28\xB3\x2A\xEB\xB6\x24\xCC\xC2\xBF\xC8\xB0\x2A\xA9\x2B\xFC\xF1";
constexpr std::string_view kFooterId = "\xFA\xBC\xAB\x09\xD0\xC8\xD4\x66\xB1\x76\xFB\x83\x1C\xF7\x26\x7E";

/// Empty if that would be no shorter.
std::string deflated(std::string_view bytes) {
    std::string packed(bytes.size(), '\0');
    uLongf size = packed.size();
    const int status = compress2(reinterpret_cast<Bytef*>(packed.data()), &size,
                                 reinterpret_cast<const Bytef*>(bytes.data()), bytes.size(), Z_BEST_SPEED);
    packed.resize(status == Z_OK ? size : 0);
    return packed;
}

}  // namespace

BinaryWriter::BinaryWriter(std::uint32_t version, bool deflates_arrays)
    : version_(version),
      offset_size_(version >= 7500 ? 8 : 4),
      deflates_arrays_(deflates_arrays),
      bytes_(kBinaryMagic) {
    append_bytes(bytes_, version);
}

void BinaryWriter::set_offset(std::size_t position, std::uint64_t offset) {
    bytes_.replace(position, offset_size_, bytes_of(&offset, 1).substr(0, offset_size_));
}

void BinaryWriter::begin_child() {
    if (!open_.empty()) {
        open_.back().has_children = true;
    }
}

void BinaryWriter::add_empty_record() {
    bytes_.append(3 * offset_size_ + 1, '\0');
}

/// A record begins with its end, the number of its values and their size; then the length of its name.
void BinaryWriter::open(std::string_view name) {
    begin_child();
    const std::size_t start = bytes_.size();
    bytes_.append(3 * offset_size_, '\0').append(1, static_cast<char>(name.size())).append(name);
    open_.push_back({start, bytes_.size()});
}

void BinaryWriter::close() {
    const OpenRecord record = open_.back();
    if (record.has_children || record.value_count == 0) {
        add_empty_record();
    }
    set_offset(record.start, bytes_.size());
    closed_.emplace_back(record.start, bytes_.size());
    open_.pop_back();
}

void BinaryWriter::append(const BinaryWriter& records) {
    begin_child();
    const std::size_t shift = bytes_.size() - kHeaderSize;
    bytes_.append(records.bytes_, kHeaderSize);
    for (const auto& [start, end] : records.closed_) {
        set_offset(start + shift, end + shift);
        closed_.emplace_back(start + shift, end + shift);
    }
}

void BinaryWriter::add_value(char type, std::string_view header, std::string_view body) {
    bytes_.append(1, type).append(header).append(body);
    OpenRecord& record = open_.back();
    set_offset(record.start + offset_size_, ++record.value_count);
    set_offset(record.start + 2 * offset_size_, bytes_.size() - record.values_start);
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

void BinaryWriter::add(Boolean flag) {
    add_value('C', bytes_of(&flag.value, 1));
}

void BinaryWriter::add(std::string_view text) {
    const auto size = static_cast<std::uint32_t>(text.size());
    add_value('S', bytes_of(&size, 1), text);
}

void BinaryWriter::add(Blob blob) {
    const auto size = static_cast<std::uint32_t>(blob.bytes.size());
    add_value('R', bytes_of(&size, 1), blob.bytes);
}

void BinaryWriter::add_array(char element, std::size_t count, std::string_view bytes) {
    constexpr std::size_t kShortestDeflated = 256;
    const std::string packed = deflates_arrays_ && bytes.size() >= kShortestDeflated ? deflated(bytes) : "";
    add(Value{.element = element,
              .deflated = !packed.empty(),
              .integer = static_cast<std::int64_t>(count),
              .bytes = packed.empty() ? bytes : std::string_view(packed)});
}

void BinaryWriter::add(std::span<const float> numbers) {
    add_array('f', numbers.size(), bytes_of(numbers.data(), numbers.size()));
}

void BinaryWriter::add(std::span<const double> numbers) {
    add_array('d', numbers.size(), bytes_of(numbers.data(), numbers.size()));
}

void BinaryWriter::add(std::span<const std::int32_t> numbers) {
    add_array('i', numbers.size(), bytes_of(numbers.data(), numbers.size()));
}

void BinaryWriter::add(std::span<const std::int64_t> numbers) {
    add_array('l', numbers.size(), bytes_of(numbers.data(), numbers.size()));
}

void BinaryWriter::add(const Value& array) {
    const std::array<std::uint32_t, 3> header = {static_cast<std::uint32_t>(array.integer),
                                                 array.deflated ? 1U : 0U,
                                                 static_cast<std::uint32_t>(array.bytes.size())};
    add_value(array.element, bytes_of(&header, 1), array.bytes);
}

void BinaryWriter::add_file_id() {
    leaf("FileId", Blob{kFileId});
    leaf("CreationTime", kCreationTime);
}

std::string BinaryWriter::finish() && {
    if (offset_size_ == 4 && bytes_.size() > UINT32_MAX) {
        fail("the file would be larger than the 4 GB that FBX 7.4 can hold",
             "Write a file for each clip, or the textures beside it.");
    }
    add_empty_record();
    bytes_.append(kFooterId).append(4, '\0');
    bytes_.append(16 - bytes_.size() % 16, '\0');
    append_bytes(bytes_, version_);
    bytes_.append(120, '\0').append(kBinaryEnd);
    return std::move(bytes_);
}

}  // namespace sinew::fbx

#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace sinew::fbx {

/// One value of a record. It points into the file, and an array stays packed until it is asked for.
struct Value {
    enum class Kind : std::uint8_t { Integer, Real, Text, Blob, BinaryArray, TextArray };

    Kind kind = Kind::Integer;
    char element = 0;  ///< Of a binary array: 'f', 'd', 'i', 'l', or 'b' and 'c' for bytes.
    bool deflated = false;
    std::int64_t integer = 0;  ///< A number, rounded toward zero; or an array's length.
    double real = 0.0;
    std::string_view bytes;

    [[nodiscard]] bool is_number() const { return kind == Kind::Integer || kind == Kind::Real; }
    [[nodiscard]] bool is_array() const { return kind == Kind::BinaryArray || kind == Kind::TextArray; }
};

Value integer_value(std::int64_t number);
Value real_value(double number);

/// Bytes per element of a binary array, or 0 for an unknown type code.
std::size_t element_size(char type_code);

/// The elements of an array, or none for any other value. Throws `Failure` when it cannot be unpacked.
/// `T` is `double`, `float`, `std::int32_t` or `std::int64_t`.
template <class T>
std::vector<T> read_array(const Value& value);

/// A name, values and child records: the one shape that all of FBX is written in.
/// What is missing reads as empty or zero, so that lookups can be chained.
struct Record {
    std::string_view name;
    std::vector<Value> values;
    std::vector<Record> children;

    explicit operator bool() const { return !name.empty(); }
    /// The first child with this name.
    const Record& operator[](std::string_view child_name) const;
    [[nodiscard]] const Value& value(std::size_t index = 0) const;
    [[nodiscard]] std::string_view text(std::size_t index = 0) const { return value(index).bytes; }

    template <class T>
    [[nodiscard]] std::vector<T> array() const {
        return read_array<T>(value());
    }
};

struct Document {
    Record root;
    std::uint32_t version = 0;  ///< 7400 for FBX 7.4.
    bool is_binary = false;
    bool ends_properly = true;
    bool guessed_code_page = false;
    std::unique_ptr<const std::string> decoded_text;  ///< What the records of an ASCII file point into.
    std::deque<std::string> added_bytes;  ///< What values point into that are not in the file as they are.

    std::string_view keep(std::string bytes) { return added_bytes.emplace_back(std::move(bytes)); }
};

bool is_binary_fbx(std::string_view bytes);

/// Reads a binary or ASCII file of version 6 or 7, as it is written. `bytes` must outlive the document.
/// Throws `Failure`.
Document parse_document(std::string_view bytes);

}  // namespace sinew::fbx

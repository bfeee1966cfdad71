#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "engine/import/fbx/document.h"

namespace sinew::fbx {

/// Writes a binary FBX document: `open` a record, `add` its values, write its children, `close` it.
class BinaryWriter {
public:
    struct Boolean {
        bool value;
    };
    struct Blob {
        std::string_view bytes;
    };

    /// Version 7.5, with its arrays as they are.
    BinaryWriter() : BinaryWriter(7500, false) {}
    /// Before version 7500 a file holds 4 GB at most, and `finish` throws `Failure` beyond that.
    BinaryWriter(std::uint32_t version, bool deflates_arrays);

    void open(std::string_view name);
    void close();

    void add(std::int32_t number);
    void add(std::int64_t number);
    void add(double number);
    void add(std::string_view text);
    void add(Boolean flag);
    void add(Blob blob);
    void add(std::span<const float> numbers);
    void add(std::span<const double> numbers);
    void add(std::span<const std::int32_t> numbers);
    void add(std::span<const std::int64_t> numbers);
    /// Copies a binary array as it is, without unpacking it.
    void add(const Value& array);

    template <class... Values>
    void open(std::string_view name, const Values&... values) {
        open(name);
        (add(values), ...);
    }

    /// A whole record without children.
    template <class... Values>
    void leaf(std::string_view name, const Values&... values) {
        open(name, values...);
        close();
    }

    /// Adds the records of a writer of the same version, which must all be closed.
    void append(const BinaryWriter& records);

    /// Adds the records "FileId" and "CreationTime". Autodesk's SDK refuses a file unless they fit its
    /// footer.
    void add_file_id();

    std::string finish() &&;

private:
    struct OpenRecord {
        std::size_t start;
        std::size_t values_start;
        std::uint64_t value_count = 0;
        bool has_children = false;
    };

    void add_value(char type, std::string_view header, std::string_view body = {});
    void add_array(char element, std::size_t count, std::string_view bytes);
    void set_offset(std::size_t position, std::uint64_t offset);
    void begin_child();
    void add_empty_record();

    std::uint32_t version_;
    std::size_t offset_size_;
    bool deflates_arrays_;
    std::string bytes_;
    std::vector<std::pair<std::size_t, std::size_t>> closed_;  ///< The start and the end of each record.
    std::vector<OpenRecord> open_;
};

}  // namespace sinew::fbx

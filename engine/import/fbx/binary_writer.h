#pragma once

#include <span>
#include <string>

#include "engine/import/fbx/document.h"

namespace sinew::fbx {

/// Writes a binary FBX 7.5 document: `open` a record, `add` its values, write its children, `close` it.
class BinaryWriter {
public:
    BinaryWriter();

    void open(std::string_view name);
    void close();

    void add(std::int32_t number);
    void add(std::int64_t number);
    void add(double number);
    void add(std::string_view text);
    void add(std::span<const float> numbers);
    void add(std::span<const std::int32_t> numbers);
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

    std::string finish() &&;

private:
    struct OpenRecord {
        std::size_t start;
        std::size_t values_start;
        std::uint64_t value_count = 0;
        bool has_children = false;
    };

    void add_value(char type, std::string_view header, std::string_view body = {});

    std::string bytes_;
    std::vector<OpenRecord> open_;
};

}  // namespace sinew::fbx

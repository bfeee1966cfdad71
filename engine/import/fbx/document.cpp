#include "engine/import/fbx/document.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/core.h>
#include <libdeflate.h>

#include "engine/core/bytes.h"
#include "engine/core/decimal_commas.h"
#include "engine/core/text.h"
#include "engine/import/fbx/syntax.h"

namespace sinew::fbx {
namespace {

template <class T>
T number_as(const Value& value) {
    if constexpr (std::is_same_v<T, float>) {
        const bool fits = std::abs(value.real) <= std::numeric_limits<float>::max();
        return fits ? static_cast<float>(value.real) : std::numeric_limits<float>::quiet_NaN();
    } else {
        return std::is_integral_v<T> ? static_cast<T>(value.integer) : static_cast<T>(value.real);
    }
}

bool inflate_exactly(std::string_view bytes, void* to, std::size_t size) {
    const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!inflater) {
        throw std::bad_alloc();
    }
    std::size_t used = 0;  // Asking for it lets the array have bytes after its stream.
    return libdeflate_zlib_decompress_ex(inflater.get(), bytes.data(), bytes.size(), to, size, &used,
                                         nullptr) == LIBDEFLATE_SUCCESS;
}

template <class Stored>
std::vector<Stored> unpack(const Value& array) {
    std::vector<Stored> elements(array.integer);
    const std::size_t size = elements.size() * sizeof(Stored);
    if (!array.deflated || size == 0) {
        array.bytes.copy(reinterpret_cast<char*>(elements.data()), size);
        return elements;
    }
    if (!inflate_exactly(array.bytes, elements.data(), size)) {
        fail("the file is damaged: a compressed array does not unpack", "Copy or export it again.");
    }
    return elements;
}

template <class T, class Stored>
std::vector<T> unpack_as(const Value& array) {
    std::vector<Stored> stored = unpack<Stored>(array);
    if constexpr (std::is_same_v<T, Stored>) {
        return stored;
    } else {
        std::vector<T> converted(stored.size());
        std::ranges::transform(stored, converted.begin(), [](Stored element) {
            if constexpr (std::is_integral_v<Stored>) {
                return static_cast<T>(element);
            } else {
                return number_as<T>(real_value(element));
            }
        });
        return converted;
    }
}

template <class T>
std::vector<T> parse_list(const Value& array) {
    std::vector<T> elements;
    elements.reserve(std::min<std::size_t>(array.integer, array.bytes.size()));
    for (std::string_view rest = array.bytes; !rest.empty();) {
        const std::size_t comma = std::min(rest.find(','), rest.size());
        if (const std::string_view token = trim(rest.substr(0, comma)); !token.empty()) {
            elements.push_back(number_as<T>(parse_ascii_number(token)));
        }
        rest.remove_prefix(std::min(comma + 1, rest.size()));
    }
    if (std::ssize(elements) > array.integer && array.bytes.find('.') == std::string_view::npos) {
        fail_decimal_commas(fmt::format("an array of {} values", array.integer));
    }
    return elements;
}

}  // namespace

Value integer_value(std::int64_t number) {
    return {.kind = Value::Kind::Integer, .integer = number, .real = static_cast<double>(number)};
}

Value real_value(double number) {
    const std::int64_t whole = std::abs(number) < 9e18 ? static_cast<std::int64_t>(number) : 0;
    return {.kind = Value::Kind::Real, .integer = whole, .real = number};
}

std::size_t element_size(char type_code) {
    switch (type_code) {
    case 'b':
    case 'c':
        return 1;
    case 'f':
    case 'i':
        return 4;
    case 'd':
    case 'l':
        return 8;
    default:
        return 0;
    }
}

std::vector<std::uint8_t> unpack_bytes(Value array) {
    array.integer *= static_cast<std::int64_t>(element_size(array.element));
    return unpack<std::uint8_t>(array);
}

template <class T>
std::vector<T> read_array(const Value& value) {
    if (value.kind == Value::Kind::TextArray) {
        return parse_list<T>(value);
    }
    switch (value.element) {
    case 'f':
        return unpack_as<T, float>(value);
    case 'd':
        return unpack_as<T, double>(value);
    case 'i':
        return unpack_as<T, std::int32_t>(value);
    case 'l':
        return unpack_as<T, std::int64_t>(value);
    case 'b':
    case 'c':
        return unpack_as<T, std::uint8_t>(value);
    default:
        return {};
    }
}

template std::vector<double> read_array(const Value&);
template std::vector<float> read_array(const Value&);
template std::vector<std::int32_t> read_array(const Value&);
template std::vector<std::int64_t> read_array(const Value&);

const Record& Record::operator[](std::string_view child_name) const {
    static const Record missing;
    const auto found = std::ranges::find(children, child_name, &Record::name);
    return found == children.end() ? missing : *found;
}

const Value& Record::value(std::size_t index) const {
    static constexpr Value kMissing;
    return index < values.size() ? values[index] : kMissing;
}

void require_supported_version(std::uint32_t version) {
    if (version < 6000) {
        fail(fmt::format("this is FBX {}.{}, and Sinew reads FBX 6 (2005) and later", version / 1000,
                         version % 1000 / 100),
             "Export it again as FBX 2014 or later, or convert it with Autodesk's FBX Converter.");
    }
}

bool is_binary_fbx(std::string_view bytes) {
    return bytes.starts_with(kBinaryMagic.substr(0, 18));
}

Document parse_document(std::string_view bytes) {
    Document document = is_binary_fbx(bytes) ? parse_binary(bytes) : parse_ascii(bytes);
    if (!document.root["Objects"] || !document.root["Connections"]) {
        fail("the file is cut short: it has no list of objects or of their connections",
             "Copy or export it again.");
    }
    return document;
}

}  // namespace sinew::fbx

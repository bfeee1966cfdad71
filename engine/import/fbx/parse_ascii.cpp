#include <algorithm>
#include <charconv>
#include <limits>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/decimal_commas.h"
#include "engine/core/encoding.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/import/fbx/syntax.h"

namespace sinew::fbx {
namespace {

/// A comma in place of a point splits a number in two, so a property has too many, and all are whole.
bool is_split_by_commas(const Record& record) {
    if (record.name != "P" && record.name != "Property") {
        return false;
    }
    const std::string_view type = record.text(1);
    const bool is_vector = type.starts_with("Lcl ") || type == "Vector3D" || type == "ColorRGB";
    const auto count = [&](Value::Kind kind) {
        return std::ranges::count(record.values, kind, &Value::kind);
    };
    // A property of the user's own may be followed by its least and greatest value.
    const bool is_split_number = (type == "double" || type == "Number") && count(Value::Kind::Integer) == 2;
    const bool is_users = record.text(record.name == "P" ? 3 : 2).find('U') != std::string_view::npos;
    return !is_users && count(Value::Kind::Real) == 0 &&
           (is_vector ? count(Value::Kind::Integer) > 3 : is_split_number);
}

/// The grammar:  record = Name ":" value {"," value} ["{" {record} "}"];  an array is  *N { a: 1,2,3 }.
class AsciiParser {
public:
    explicit AsciiParser(Document& document) : document_(document), text_(*document.decoded_text) {}

    [[nodiscard]] bool at_end() {
        skip_blank();
        return at_ == text_.size();
    }

    /// Whether "Name:" comes next.
    [[nodiscard]] bool at_record() {
        skip_blank();
        const std::size_t end = word_end();
        return end > at_ && end < text_.size() && text_[end] == ':';
    }

    Record read_record(std::size_t depth) {
        limits::require_at_most(depth, limits::kNesting, "levels of nested records");
        if (!at_record()) {
            fail_here("a name and a colon");
        }
        Record record{.name = take_word()};
        ++at_;
        while (!at_end() && !at_record() && text_[at_] != '{' && text_[at_] != '}') {
            if (!accept(',')) {
                record.values.push_back(read_value());
            }
        }
        if (is_split_by_commas(record)) {
            fail_decimal_commas(fmt::format("line {}", line_at(record.name.data() - text_.data())));
        }
        if (accept('{')) {
            while (!accept('}')) {
                record.children.push_back(read_record(depth + 1));
            }
        }
        return record;
    }

private:
    [[nodiscard]] std::ptrdiff_t line_at(std::size_t position) const {
        return std::ranges::count(text_.substr(0, position), '\n') + 1;
    }

    [[noreturn]] void fail_here(std::string_view expected) const {
        if (word_end() == text_.size()) {
            fail("the file is cut short", "Copy or export it again.");
        }
        fail(fmt::format("the file is damaged: line {} should go on with {}", line_at(at_), expected),
             "Export it again.");
    }

    void skip_blank() {
        while (at_ < text_.size() && (text_[at_] == ';' || static_cast<unsigned char>(text_[at_]) <= ' ')) {
            at_ = text_[at_] == ';' ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
        }
    }

    bool accept(char symbol) {
        const bool found = !at_end() && text_[at_] == symbol;
        at_ += found ? 1 : 0;
        return found;
    }

    [[nodiscard]] std::size_t word_end() const {
        return std::min(text_.find_first_of(" \t\n:,{}\";", at_), text_.size());
    }

    std::string_view take_word() {
        const std::size_t start = std::exchange(at_, word_end());
        return text_.substr(start, at_ - start);
    }

    std::string_view take_until(char closer) {
        const std::size_t start = std::exchange(at_, std::min(text_.find(closer, at_), text_.size()));
        if (at_ == text_.size()) {
            fail_here({});
        }
        return text_.substr(start, at_++ - start);
    }

    /// Up to the closing brace, and without comments.
    std::string_view take_elements() {
        const std::size_t start = at_;
        const std::string_view elements = take_until('}');
        if (elements.find(';') == std::string_view::npos) {
            return elements;
        }
        std::string bare;
        for (at_ = start; !accept('}'); bare += text_[at_++]) {
            if (at_end()) {
                fail_here({});
            }
        }
        return document_.keep(std::move(bare));
    }

    Value read_value() {
        if (accept('"')) {
            return {.kind = Value::Kind::Text, .bytes = take_until('"')};
        }
        if (accept('*')) {
            const std::int64_t count = parse_ascii_number(take_word()).integer;
            if (!accept('{')) {
                fail_here("an opening brace");
            }
            if (at_record()) {
                take_until(':');
            }
            return {.kind = Value::Kind::TextArray,
                    .integer = std::max<std::int64_t>(count, 0),
                    .bytes = take_elements()};
        }
        const std::string_view word = take_word();
        if (word.empty()) {
            fail_here("a value");
        }
        Value value = parse_ascii_number(word);
        if (word.size() == 1 && value.kind == Value::Kind::Real) {
            value = integer_value(word.front());  // A flag such as Y, which binary files store as that byte.
        }
        return value;
    }

    Document& document_;
    std::string_view text_;
    std::size_t at_ = 0;
};

/// The version in a first line such as "; FBX 6.1.0 project file", or 0.
std::uint32_t version_in_comment(std::string_view text) {
    constexpr std::string_view kStart = "; FBX ";
    text = trim(text);
    const auto digit = [&](std::size_t at) {
        return static_cast<std::uint32_t>(text[kStart.size() + at] - '0');
    };
    const bool matches =
        text.starts_with(kStart) && text.size() > kStart.size() + 2 && digit(0) < 10 && digit(2) < 10;
    return matches ? digit(0) * 1000 + digit(2) * 100 : 0;
}

}  // namespace

Value parse_ascii_number(std::string_view token) {
    const char* first = token.data() + (token.starts_with('+') ? 1 : 0);
    const char* last = token.data() + token.size();
    std::int64_t whole = 0;
    if (const auto read = std::from_chars(first, last, whole); read.ec == std::errc() && read.ptr == last) {
        return integer_value(whole);
    }
    double real = std::numeric_limits<double>::quiet_NaN();
    const auto read = read_double(first, last, real);
    return real_value(read.ptr == last ? real : std::numeric_limits<double>::quiet_NaN());
}

Document parse_ascii(std::string_view bytes) {
    DecodedText decoded = decode_text(bytes);
    Document document{.guessed_code_page = decoded.guessed_code_page,
                      .decoded_text = std::make_unique<std::string>(std::move(decoded.text))};
    const std::string_view text = *document.decoded_text;
    document.version = version_in_comment(text);
    AsciiParser parser(document);
    if (document.version == 0 && text.find("FBXHeaderExtension") == std::string_view::npos) {
        fail("this is not an FBX file, or only the first bytes of one", "Export it again as FBX.");
    }
    while (!parser.at_end()) {
        const Record& record = document.root.children.emplace_back(parser.read_record(0));
        if (const Record& version = record["FBXVersion"]) {
            document.version = static_cast<std::uint32_t>(version.value().integer);
        }
        require_supported_version(document.version == 0 ? 7000 : document.version);
    }
    // Text has no end mark, and some exporters write no takes. A comment, though, heads a section that is
    // missing.
    document.ends_properly = document.root["Takes"] || trim(text).ends_with('}');
    return document;
}

}  // namespace sinew::fbx

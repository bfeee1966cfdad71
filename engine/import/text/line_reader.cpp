#include "engine/import/text/line_reader.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <limits>

#include <fmt/core.h>

#include "engine/core/decimal_commas.h"
#include "engine/core/error.h"
#include "engine/core/text.h"

namespace sinew {

void blank_no_break_spaces(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_space = text[at] == '\xC2' && text[at + 1] == '\xA0';
        text[kept++] = is_space ? ' ' : text[at];
        at += is_space ? 1 : 0;
    }
    text.resize(kept);
}

bool LineReader::next_line() {
    line_ = {};
    while (line_.empty() && !text_.empty()) {
        const std::size_t end = std::min(text_.find('\n'), text_.size());
        line_ = trim(text_.substr(0, end));
        text_.remove_prefix(std::min(end + 1, text_.size()));
        ++line_number_;
        if (line_.starts_with("//")) {
            line_ = {};
        }
    }
    return !line_.empty();
}

bool LineReader::is_last_line() const {
    return trim(text_).empty();
}

std::string_view LineReader::take(std::size_t count) {
    const std::string_view taken = line_.substr(0, count);
    line_ = trim(line_.substr(taken.size()));
    return taken;
}

std::string_view LineReader::word() {
    if (const std::size_t closing = line_.find('"', 1);
        line_.starts_with('"') && closing != std::string_view::npos) {
        return take(closing + 1).substr(1, closing - 1);
    }
    return take(line_.find_first_of(" \t"));
}

bool LineReader::accept(std::string_view keyword) {
    const auto lower = [](unsigned char letter) { return std::tolower(letter); };
    const bool found = std::ranges::equal(line_.substr(0, keyword.size()), keyword, {}, lower, lower);
    if (found) {
        take(keyword.size());
    }
    return found;
}

std::optional<double> LineReader::accept_number() {
    const char* end = line_.data() + line_.size();
    double value = std::numeric_limits<double>::quiet_NaN();
    const auto read = read_double(line_.data() + (line_.starts_with('+') ? 1 : 0), end, value);
    if (read.ec == std::errc::invalid_argument) {
        return std::nullopt;
    }
    if (read.ptr != end &&
        *read.ptr == '#') {  // "-1.#IND", as old Windows programs print what is not a number.
        word();
        return std::numeric_limits<double>::quiet_NaN();
    }
    if (read.ptr != end && *read.ptr == ',') {
        if (has_decimal_commas(line_)) {
            fail_decimal_commas(fmt::format("line {}", line_number_));
        }
        fail_here("has a comma in its numbers, where only points and spaces are read");
    }
    take(read.ptr - line_.data());
    return std::abs(value) < 1e30 ? value : std::numeric_limits<double>::quiet_NaN();
}

double LineReader::number() {
    const std::optional<double> value = accept_number();
    if (!value) {
        fail_here(line_.empty()
                      ? "ends where a number should follow"
                      : fmt::format("has '{}' where a number should be", printable(word().substr(0, 30))));
    }
    return *value;
}

std::size_t LineReader::index(std::size_t count, std::string_view of_what) {
    const double value = number();
    if (!(value >= 0 && value < static_cast<double>(count))) {
        fail_here(fmt::format("has {} for {}, which is out of range", value, of_what));
    }
    return static_cast<std::size_t>(value);
}

void LineReader::fail_here(std::string_view problem) const {
    fail(fmt::format("line {} {}", line_number_, problem), "Mend that line, or export the file again.");
}

}  // namespace sinew

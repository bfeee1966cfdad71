#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sinew {

/// Walks the lines of a decoded text, word by word. Blank lines and comments that start with "//" are
/// skipped.
class LineReader {
public:
    explicit LineReader(std::string_view text) : text_(text) {}

    /// Moves to the next line; false at the end of the text.
    bool next_line();

    /// What is left of the line, without surrounding blanks.
    [[nodiscard]] std::string_view rest() const { return line_; }
    [[nodiscard]] bool is_last_line() const;

    /// Takes `count` characters off the line.
    std::string_view take(std::size_t count);

    /// Takes the next word, or the text between the next pair of quotes.
    std::string_view word();

    /// Takes `keyword`, in any letter case, if the line goes on with it.
    bool accept(std::string_view keyword);

    /// Takes a number if one is next. A minus sign is enough to set it off from the one before.
    std::optional<double> accept_number();

    /// These throw a `Failure` that names the line.
    double number();
    std::size_t index(std::size_t count, std::string_view of_what);
    [[noreturn]] void fail_here(std::string_view problem) const;

private:
    std::string_view text_;
    std::string_view line_;
    std::size_t line_number_ = 0;
};

/// Text that was pasted from a web page or a mail has no-break spaces between its words.
void blank_no_break_spaces(std::string& text);

}  // namespace sinew

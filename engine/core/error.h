#pragma once

#include <exception>
#include <string>
#include <utility>
#include <variant>

namespace sinew {

enum class ErrorKind {
    File,       ///< A file cannot be read or written.
    Usage,      ///< The caller asked for something that does not exist.
    Graphics,   ///< There is no usable OpenGL.
    Cancelled,  ///< The user stopped the work.
};

/// What failed, where, and what to do about it. Every part is plain text.
struct Error {
    std::string where;   ///< Usually a path. Empty when the cause says it all.
    std::string cause;   ///< Lower case, no full stop.
    std::string remedy;  ///< Whole sentences.
    ErrorKind kind = ErrorKind::File;

    /// "where: cause. Remedy."
    [[nodiscard]] std::string message() const;
};

/// Carries an `Error` out of deep code, such as a parser. Public functions return `Result` instead.
class Failure : public std::exception {
public:
    explicit Failure(Error error) : error_(std::move(error)) {}
    [[nodiscard]] const Error& error() const { return error_; }
    [[nodiscard]] const char* what() const noexcept override { return error_.cause.c_str(); }

private:
    Error error_;
};

/// Throws a `Failure` about a file whose name the catcher knows.
[[noreturn]] void fail(std::string cause, std::string remedy);

/// A value, or the reason why there is none.
template <class T>
class [[nodiscard]] Result {
public:
    Result(T value) : state_(std::move(value)) {}
    Result(Error error) : state_(std::move(error)) {}

    explicit operator bool() const { return state_.index() == 0; }
    T& operator*() { return std::get<0>(state_); }
    const T& operator*() const { return std::get<0>(state_); }
    T* operator->() { return &std::get<0>(state_); }
    const T* operator->() const { return &std::get<0>(state_); }
    [[nodiscard]] const Error& error() const { return std::get<1>(state_); }

    /// The value, or a thrown `Failure`.
    T or_throw() && {
        if (!*this) {
            throw Failure(error());
        }
        return std::move(**this);
    }

private:
    std::variant<T, Error> state_;
};

/// The result of work that yields nothing.
struct Done {};
using Status = Result<Done>;

/// Runs `work`, and turns a `Failure` into an error that names `where`, unless it names a place already.
template <class Work>
auto catching(const std::string& where, Work&& work) -> Result<decltype(work())> {
    try {
        return work();
    } catch (const Failure& failure) {
        Error error = failure.error();
        if (error.where.empty()) {
            error.where = where;
        }
        return error;
    }
}

}  // namespace sinew

#pragma once

#include <array>
#include <set>
#include <span>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/asset/character.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"

// A JSON format is written down once, as a function `fields(value, io)` for each structure, which names its
// members to a reader or a writer. So the two cannot disagree.
namespace sinew::json {

using Json = nlohmann::ordered_json;

/// Numbers beyond it are refused, so that no sum of them can overflow.
struct Range {
    double least = -1e6;
    double most = 1e6;
};

using Words = std::span<const std::string_view>;

/// The shortest decimal that reads back as this float.
inline double readable(float value) {
    return parse_number(fmt::format("{}", value)).value_or(0.0);
}

class Writer {
public:
    static constexpr bool kReads = false;
    Json object = Json::object();

    /// A member at its default is left out.
    template <class T, class Detail = Range>
    void operator()(const char* key, const T& value, const T& usual, Detail detail = {}) {
        if (!(value == usual)) {
            always(key, value, detail);
        }
    }

    template <class T, class Detail = Range>
    void always(const char* key, const T& value, Detail detail = {}) {
        object[key] = to_json(value, detail);
    }

    template <class T, class Detail>
    static Json to_json(const T& value, Detail detail) {
        if constexpr (std::is_enum_v<T>) {
            return detail[static_cast<std::size_t>(value)];
        } else if constexpr (std::is_same_v<T, float>) {
            return readable(value);
        } else if constexpr (std::is_same_v<T, std::string>) {
            return to_utf8(value);
        } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, Json>) {
            return value;
        } else if constexpr (requires { value.has_value(); }) {
            return value ? to_json(*value, detail) : Json();
        } else if constexpr (requires { T::length(); }) {
            return to_json(std::vector(&value[0], &value[0] + T::length()), detail);
        } else if constexpr (requires { typename T::mapped_type; }) {
            Json members = Json::object();
            for (const auto& [key, item] : value) {
                members[to_json(key, detail).template get<std::string>()] = to_json(item, Range());
            }
            return members;
        } else if constexpr (requires { value.begin(); }) {
            Json items = Json::array();
            for (const auto& item : value) {
                items.push_back(to_json<typename T::value_type>(item, detail));
            }
            return items;
        } else {
            Writer inner;
            T copy = value;  // One list of fields serves the reader too, so it takes what it can change.
            fields(copy, inner);
            return std::move(inner.object);
        }
    }
};

class Reader {
public:
    static constexpr bool kReads = true;

    /// `place` is the path to `object` within the file, for the warnings.
    Reader(const Json& source, std::string place, std::vector<std::string>& problems)
        : object(source), place_(std::move(place)), problems_(problems) {}

    const Json& object;

    template <class T, class Detail = Range>
    void operator()(const char* key, T& value, const T& /*usual*/, Detail detail = {}) {
        always(key, value, detail);
    }

    template <class T, class Detail = Range>
    void always(const char* key, T& value, Detail detail = {}) {
        known_.insert(key);
        if (object.is_object() && object.contains(key)) {
            read(object[key], place_.empty() ? key : place_ + "." + key, value, detail);
        }
    }

    [[nodiscard]] std::size_t problem_count() const { return problems_.size(); }
    void accept_the_rest() { accepts_all_ = true; }
    /// `problem` follows the path of the member `key`.
    void report(std::string_view key, std::string_view problem) {
        problems_.push_back(fmt::format("'{}{}{}' {}", place_, place_.empty() ? "" : ".", key, problem));
    }

    void report_unknown_members() {
        for (auto item = object.begin(); object.is_object() && !accepts_all_ && item != object.end();
             ++item) {
            if (!known_.contains(item.key())) {
                problems_.push_back(
                    fmt::format("'{}{}{}' is not a member that Sinew knows there, and is ignored", place_,
                                place_.empty() ? "" : ".", item.key()));
            }
        }
    }

private:
    bool expect(bool holds, const std::string& place, std::string_view what) {
        if (!holds) {
            problems_.push_back(fmt::format("'{}' should be {}, and is ignored", place, what));
        }
        return holds;
    }

    template <class T, class Detail>
    bool read_plain(const Json& json, const std::string& place, T& value, Detail detail) {
        if constexpr (std::is_enum_v<T>) {
            const auto word = std::ranges::find(detail, json.is_string() ? json.get<std::string>() : "");
            value = word == detail.end() ? value : static_cast<T>(word - detail.begin());
            return expect(word != detail.end(), place, fmt::format("one of {}", fmt::join(detail, ", ")));
        } else if constexpr (std::is_same_v<T, bool>) {
            return expect(json.is_boolean(), place, "true or false") && (json.get_to(value), true);
        } else if constexpr (std::is_arithmetic_v<T>) {
            const bool fits =
                json.is_number() && json.get<double>() >= detail.least && json.get<double>() <= detail.most;
            return expect(fits, place,
                          fmt::format("a number from {:g} to {:g}", detail.least, detail.most)) &&
                   (json.get_to(value), true);
        } else {
            return expect(json.is_string(), place, "text") && (json.get_to(value), true);
        }
    }

    template <class T, class Detail>
    void read_items(const Json& json, const std::string& place, T& list, Detail detail) {
        std::size_t index = 0;
        for (auto item = json.begin(); item != json.end(); ++item, ++index) {
            if constexpr (requires { typename T::mapped_type; }) {
                std::pair<typename T::key_type, typename T::mapped_type> entry;
                if (read(item.key(), place + "." + item.key(), entry.first, detail) &&
                    read(*item, place + "." + item.key(), entry.second, Range())) {
                    list.insert(entry);
                }
            } else if (typename T::value_type element{};
                       read(*item, fmt::format("{}[{}]", place, index), element, detail)) {
                list.push_back(std::move(element));
            }
        }
    }

    template <class T, class Detail>
    bool read(const Json& json, const std::string& place, T& value, Detail detail) {
        if constexpr (std::is_enum_v<T> || std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
            return read_plain(json, place, value, detail);
        } else if constexpr (std::is_same_v<T, Json>) {
            value = json;
        } else if constexpr (requires { value.has_value(); }) {
            typename T::value_type inner{};
            value = !json.is_null() && read(json, place, inner, detail) ? T(inner) : std::nullopt;
        } else if constexpr (requires { T::length(); }) {
            const bool is_split =
                std::ssize(json) > T::length() && std::ranges::all_of(json, &Json::is_number_integer);
            const bool fits = expect(json.is_array() && std::ssize(json) == T::length(), place,
                                     fmt::format("a list of {}{}", T::length(),
                                                 is_split ? " with points for decimal commas" : ""));
            for (int i = 0; fits && i < T::length(); ++i) {
                read(json[i], place, value[i], detail);
            }
        } else if constexpr (requires { typename T::mapped_type; }) {
            return expect(json.is_object(), place, "an object") &&
                   (read_items(json, place, value, detail), true);
        } else if constexpr (requires { value.begin(); }) {
            return expect(json.is_array(), place, "a list") && (read_items(json, place, value, detail), true);
        } else {
            Reader inner(json, place, problems_);
            fields(value, inner);
            inner.report_unknown_members();
            return inner.accepts_all_ || expect(json.is_object(), place, "an object");
        }
        return true;
    }

    std::string place_;
    std::vector<std::string>& problems_;
    std::set<std::string> known_;
    bool accepts_all_ = false;
};

}  // namespace sinew::json

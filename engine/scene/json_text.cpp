#include "engine/scene/json_text.h"

#include "engine/core/decimal_commas.h"

namespace sinew::json {
namespace {

constexpr int kDeepest = 32;
constexpr std::size_t kLineWidth = 110;

/// Follows the parser through the objects and lists that are open.
class RepeatFinder {
public:
    explicit RepeatFinder(std::vector<std::string>& problems) : problems_(problems) {}

    bool operator()(int depth, Json::parse_event_t event, const Json& parsed) {
        if (depth > kDeepest) {
            fail(fmt::format("it is nested deeper than the limit of {}", kDeepest), "Save it again.");
        }
        levels_.resize(depth + 1);
        if (event == Json::parse_event_t::key) {
            Level& object = levels_.back();
            object.member = parsed.get<std::string>();
            if (!object.members.insert(object.member).second) {
                problems_.push_back(fmt::format("'{}' is given twice", printable(path())));
            }
        }
        return true;
    }

private:
    struct Level {
        std::string member;
        std::set<std::string> members;
    };

    [[nodiscard]] std::string path() const {
        std::string text;
        for (const Level& level : levels_) {
            text += text.empty() || level.member.empty() ? level.member : "." + level.member;
        }
        return text;
    }

    std::vector<std::string>& problems_;
    std::vector<Level> levels_;
};

/// What fits on a line stands on one, so that a graph reads as a table.
std::string laid_out(const Json& value, std::size_t indent) {
    if (!value.is_structured()) {
        return value.dump();
    }
    std::vector<std::string> items;
    for (auto item = value.begin(); item != value.end(); ++item) {
        items.push_back((value.is_object() ? Json(item.key()).dump() + ": " : "") +
                        laid_out(*item, indent + 2));
    }
    const std::string_view brackets = value.is_object() ? "{}" : "[]";
    std::string line = fmt::format("{}{}{}", brackets[0], fmt::join(items, ", "), brackets[1]);
    if (indent > 0 && indent + line.size() < kLineWidth - 10 && line.find('\n') == std::string::npos) {
        return line;
    }
    const std::string margin = fmt::format("\n{:{}}", "", indent + 2);
    return fmt::format("{}{}{}\n{:{}}{}", brackets[0], margin, fmt::join(items, "," + margin), "", indent,
                       brackets[1]);
}

}  // namespace

Json parse_text(std::string_view bytes) {
    std::vector<std::string> ignored;
    return parse_text(bytes, ignored);
}

Json parse_text(std::string_view bytes, std::vector<std::string>& problems) {
    const std::string text = decode_text(bytes).text;
    RepeatFinder finder(problems);
    try {
        return Json::parse(text, std::ref(finder), true, true);
    } catch (const Json::exception& error) {
        refuse_decimal_commas_in_json(text);
        const std::string_view what = error.what();
        fail(fmt::format("it is not valid JSON ({})", printable(what.substr(what.find("] ") + 2, 200))),
             "Mend that place, or save it again.");
    }
}

std::string to_text(const Json& value) {
    return laid_out(value, 0) + "\n";
}

void refuse_newer(const Json& root, std::string_view kind, int newest) {
    if (root.is_object() && root.contains("version") && root["version"].is_number() &&
        root["version"] > newest) {
        fail(fmt::format("the {} has version {}, and this Sinew reads up to {}", kind, root["version"].dump(),
                         newest),
             "Update Sinew.");
    }
}

}  // namespace sinew::json

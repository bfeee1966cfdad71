#include "app/features/check/check.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

int run_diff(const Request& request) {
    const bool as_json = request.as_json;
    if (request.files.size() != 2) {
        refuse("diff compares two files", "Give the old one, and then the new.");
    }
    const auto open = [&](const Path& file) {
        return open_files({&file, 1}, request.import).or_throw().scene.actor;
    };
    const std::shared_ptr<const Actor> before = open(request.files[0]);
    const std::shared_ptr<const Actor> after = open(request.files[1]);
    std::vector<std::string> lines;
    for (const Change& change : diff(before, after)) {
        lines.push_back(
            as_json
                ? fmt::format(R"({{"kind":"{}","subject":"{}","name":{},"message":{},"movement_mm":{}{}}})",
                              kChangeWords[static_cast<std::size_t>(change.kind)], change.subject,
                              json_string(change.name), json_string(change.message),
                              std::min(1000 * change.movement, 1e30F),
                              place_members(change.place, after->character))
                : printable(change.message) + '\n');
    }
    print_result(as_json ? fmt::format("{{\"changes\":[{}]}}\n", fmt::join(lines, ","))
                         : fmt::format("{}{}\n", fmt::join(lines, ""),
                                       lines.empty() ? "No change" : counted(lines.size(), "change")));
    return lines.empty() ? kSuccess : kFoundSomething;
}

}  // namespace

void add_diff_command(CommandLine& line) {
    FlagList& own =
        line.add_command("diff", "Lists what changed between two exports", {&line.import}, run_diff);
    own.add_files("OLD", "The earlier export");
    own.add_files("NEW", "The later one");
}

}  // namespace sinew

#include "engine/check/diff/diff.h"

#include <fmt/format.h>

#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "app/commands/place_json.h"
#include "engine/core/text.h"

namespace sinew {

bool run_diff(const SceneFlags& flags, bool as_json) {
    if (flags.files.size() != 2) {
        throw Failure(
            {{}, "diff compares two files", "Give the old one, and then the new.", ErrorKind::Usage});
    }
    const auto open = [&](const Path& file) {
        return open_files({&file, 1}, flags.import_options()).or_throw().scene.actor;
    };
    const std::shared_ptr<const Actor> before = open(flags.files[0]);
    const std::shared_ptr<const Actor> after = open(flags.files[1]);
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
    return !lines.empty();
}

}  // namespace sinew

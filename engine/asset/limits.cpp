#include "engine/asset/limits.h"

#include <fmt/core.h>

#include "engine/core/error.h"
#include "engine/core/text.h"

namespace sinew::limits {

void require_at_most(std::uint64_t count, std::uint64_t most, std::string_view things) {
    if (count > most) {
        fail(fmt::format("the file has more than the limit of {} {}", with_thousands(most), things),
             "Export only the character and its clips.");
    }
}

}  // namespace sinew::limits

#include "engine/platform/crash.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <ctime>
#include <mutex>

#include <fmt/chrono.h>
#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/platform/os.h"

namespace sinew {
namespace {

// A crashed process may neither allocate nor lock. So the text is ready beforehand, in whichever of two
// buffers is not being written.
using NoteBuffer = std::array<char, 16'384>;
std::array<NoteBuffer, 2> note_buffers;
std::atomic<std::size_t> ready_buffer = 0;

}  // namespace

void note_for_crash(std::string_view topic, std::string_view text) {
    static std::mutex mutex;
    static std::vector<std::pair<std::string, std::string>> notes;
    const std::scoped_lock lock(mutex);
    auto note = std::ranges::find_if(notes, [&](const auto& one) { return one.first == topic; });
    note = note != notes.end() ? note : notes.emplace(notes.end(), topic, "");
    note->second = printable(text.substr(0, 2000));

    std::string lines;
    for (const auto& [name, value] : notes) {
        lines.append(name).append(": ").append(value).append("\n");
    }
    NoteBuffer& spare = note_buffers[1 - ready_buffer];
    spare[lines.copy(spare.data(), spare.size() - 1)] = '\0';
    ready_buffer = 1 - ready_buffer;
}

std::string_view os::crash_notes() {
    return note_buffers[ready_buffer].data();
}

std::string run_name() {
    static const std::string kName =
        fmt::format("{:%Y-%m-%d-%H%M%S}-{}", fmt::localtime(std::time(nullptr)), os::process_id());
    return kName;
}

}  // namespace sinew

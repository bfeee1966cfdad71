// What the page's own program does without. Each stands in for an engine's file, so that its library is not
// linked.
#include "engine/core/error.h"
#include "engine/face/recognizer.h"
#include "engine/import/import_child.h"
#include "engine/platform/system.h"

namespace sinew {

/// A `ChildTask` is only named here. importer/ has this one's work.
void import_in_child(std::string_view /*encoded_request*/, const SendToParent& /*send*/) {}

/// Its model would be a download of 35 MB.
Recognizer::Recognizer(Report report) : report_(std::move(report)), decoder_(nullptr, nullptr) {
    fail("this page cannot recognise speech, and plays only the visemes that a scene has saved",
         kGetTheDesktopProgram);
}

// No recogniser is ever made to call these on.
// NOLINTBEGIN(readability-convert-member-functions-to-static)

bool Recognizer::knows(const std::string& /*word*/) const {
    return false;
}

std::vector<std::string> Recognizer::find_words(std::span<const std::int16_t> /*samples*/) {
    return {};
}

std::optional<std::vector<VisemeSpan>> Recognizer::align(std::span<const std::int16_t> /*samples*/,
                                                         std::span<const std::string> /*words*/) {
    return std::nullopt;
}

// NOLINTEND(readability-convert-member-functions-to-static)

}  // namespace sinew

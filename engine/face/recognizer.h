#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "engine/face/visemes.h"

struct ps_decoder_s;

namespace sinew {

/// PocketSphinx with its English model: the only code that sees it. Samples are at `kSpeechRate`.
/// Everything throws `Failure`.
class Recognizer {
public:
    /// A progress callback, called after each piece of work with the seconds of sound that it covered.
    /// Returning false cancels.
    using Report = std::function<bool(double seconds)>;

    explicit Recognizer(Report report);

    /// Whether the pronunciation dictionary has `word`, which is in lower case.
    [[nodiscard]] bool knows(const std::string& word) const;

    /// Speech recognition: returns the likeliest English words. For another language they only sound like it.
    std::vector<std::string> find_words(std::span<const std::int16_t> samples);

    /// Forced alignment: returns when each phone of the words is said. An out-of-vocabulary word may be any
    /// phones. Returns nothing if the sound cannot be these words.
    std::optional<std::vector<VisemeSpan>> align(std::span<const std::int16_t> samples,
                                                 std::span<const std::string> words);

private:
    [[nodiscard]] std::vector<std::string> pronunciations(const std::string& word) const;
    void decode(std::span<const std::int16_t> samples);

    Report report_;
    std::unique_ptr<ps_decoder_s, int (*)(ps_decoder_s*)> decoder_;
    bool has_language_model_ = false;
};

}  // namespace sinew

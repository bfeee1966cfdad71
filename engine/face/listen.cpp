#include "engine/face/listen.h"

#include <algorithm>
#include <cmath>
#include <random>

#include <fmt/format.h>

#include "engine/core/text.h"
#include "engine/face/recognizer.h"
#include "engine/face/transcript.h"
#include "engine/face/voice_detection.h"

namespace sinew {
namespace {

constexpr double kFrameSeconds = static_cast<double>(kSpeechFrame) / kSpeechRate;
constexpr const char* kGiveTheWords =
    "Use a recording of a voice. If someone does speak or sing in this one, give the words: with --text, or "
    "as a .txt file that is dropped with it.";

/// Normalizes the level for the acoustic model and adds dither, since it was not trained on perfect silence.
std::vector<std::int16_t> to_integers(std::span<const float> samples) {
    const float gain = 24'000 / std::max(std::ranges::max(samples), -std::ranges::min(samples));
    std::minstd_rand dither;  // Unseeded: the same sound must give the same visemes.
    std::vector<std::int16_t> integers(samples.size());
    std::ranges::transform(samples, integers.begin(), [&](float sample) {
        return static_cast<std::int16_t>(std::lround(sample * gain) + static_cast<long>(dither() % 9) - 4);
    });
    return integers;
}

/// A sound without its long pauses, which would skew the model's idea of the voice.
struct Utterances {
    std::vector<FrameRange> ranges;
    std::vector<std::int16_t> samples;

    [[nodiscard]] std::span<const std::int16_t> of(const FrameRange& range) const {
        return std::span(samples).subspan(range.start * kSpeechFrame,
                                          (range.end - range.start) * kSpeechFrame);
    }

    [[nodiscard]] std::vector<std::int16_t> joined() const {
        std::vector<std::int16_t> all;
        for (const FrameRange& range : ranges) {
            std::ranges::copy(of(range), std::back_inserter(all));
        }
        return all;
    }
};

/// Takes spans that are timed along `ranges` laid end to end, and adds them at their times in the sound.
void place_spans(const std::vector<VisemeSpan>& spans, std::span<const FrameRange> ranges,
                 std::vector<VisemeSpan>& placed) {
    long passed = 0;
    for (const FrameRange& range : ranges) {
        const auto in_sound = [&](double time) {
            const long frame = std::lround(time / kFrameSeconds) - passed + static_cast<long>(range.start);
            return static_cast<double>(std::clamp<long>(frame, range.start, range.end)) * kSpeechFrame /
                   kSpeechRate;
        };
        for (const VisemeSpan& span : spans) {
            if (in_sound(span.end) > in_sound(span.start)) {
                placed.push_back({in_sound(span.start), in_sound(span.end), span.viseme});
            }
        }
        passed += static_cast<long>(range.end - range.start);
    }
}

/// Too short a text is aligned all the same, with the rest of the speech taken for a pause.
bool leaves_speech_out(const std::vector<VisemeSpan>& spans, std::span<const std::int16_t> samples) {
    double all = 0.0;
    double in_pauses = 0.0;
    for (const VisemeSpan& span : spans) {
        const auto end = std::min(static_cast<std::size_t>(span.end * kSpeechRate), samples.size());
        for (auto i = static_cast<std::size_t>(span.start * kSpeechRate); i < end; ++i) {
            all += samples[i] * samples[i];
            in_pauses += span.viseme == Viseme::Sil ? samples[i] * samples[i] : 0;
        }
    }
    return in_pauses > 0.25 * all;
}

bool follow_text(Recognizer& recognizer, const Utterances& speech, const std::vector<std::string>& words,
                 Heard& heard) {
    const std::vector<std::int16_t> samples = speech.joined();
    const auto spans = recognizer.align(samples, words);
    if (!spans || leaves_speech_out(*spans, samples)) {
        heard.warnings.push_back({"speech",
                                  "The text does not fit the sound, so the words were recognised without it. "
                                  "Give just what is said."});
        return false;
    }
    std::vector<std::string> unknown;
    std::ranges::copy_if(words, std::back_inserter(unknown),
                         [&](const std::string& word) { return !recognizer.knows(word); });
    if (!unknown.empty()) {
        heard.warnings.push_back(
            {"speech", fmt::format("Not in the English dictionary, and so found by ear: {}. If the mouth is "
                                   "off there, spell it with words that sound like it.",
                                   list_names(unknown))});
    }
    place_spans(*spans, speech.ranges, heard.visemes);
    heard.words = fmt::format("{}", fmt::join(words, " "));
    return true;
}

void recognise(Recognizer& recognizer, const Utterances& speech, Heard& heard) {
    std::vector<std::string> all;
    for (const FrameRange& range : speech.ranges) {
        const std::vector<std::string> words = recognizer.find_words(speech.of(range));
        if (const auto spans = words.empty() ? std::nullopt : recognizer.align(speech.of(range), words)) {
            place_spans(*spans, {&range, 1}, heard.visemes);
            all.insert(all.end(), words.begin(), words.end());
        }
    }
    heard.words = fmt::format("{}", fmt::join(all, " "));
}

/// The model makes a few drawn-out words of music that has got this far.
void require_speech(const Heard& heard, double sounding_seconds) {
    constexpr double kLeastVisemesASecond = 3.5;
    const auto count = std::ranges::count_if(
        heard.visemes, [](const VisemeSpan& span) { return span.viseme != Viseme::Sil; });
    if (count == 0 || static_cast<double>(count) < kLeastVisemesASecond * (sounding_seconds - 1.0)) {
        fail("no speech was found in it: it may be music or noise", kGiveTheWords);
    }
}

Heard hear(const Sound& sound, std::string_view text, const std::function<bool(float)>& report) {
    const std::vector<float> samples = resample(sound, kSpeechRate).samples;
    const std::vector<std::string> words = spoken_words(text);
    const SoundKind kind = classify(samples);
    const char* likeness = kind == SoundKind::Music ? "music" : "a steady noise";
    if (kind == SoundKind::Silence) {
        fail("the sound is silent, or shorter than a word",
             "Check that the right track was recorded and saved.");
    }
    if (kind != SoundKind::Voice && words.empty()) {
        fail(fmt::format("it sounds like {}, and not like speech", likeness), kGiveTheWords);
    }
    const Utterances speech{find_utterances(frame_levels(samples)), to_integers(samples)};
    const double sounding = static_cast<double>(speech.joined().size()) / kSpeechRate;
    double done = 0.0;
    Recognizer recognizer([&](double seconds) {
        return !report || report(static_cast<float>(std::min((done += seconds) / (2 * sounding), 1.0)));
    });
    Heard heard;
    if (kind != SoundKind::Voice) {
        heard.warnings.push_back(
            {"speech",
             fmt::format("The speech sounds like {}, so its visemes may be off. Use the voice's own track.",
                         likeness)});
    }
    const bool follows_text = !words.empty() && follow_text(recognizer, speech, words, heard);
    if (!follows_text) {
        recognise(recognizer, speech, heard);
        require_speech(heard, sounding);
    }
    heard.visemes = tile(std::move(heard.visemes), sound.duration());
    return heard;
}

}  // namespace

Result<Heard> listen(const Sound& sound, std::string_view text, const std::function<bool(float)>& report) {
    return catching({}, [&] { return hear(sound, text, report); });
}

}  // namespace sinew

#include "engine/face/recognizer.h"

#include <algorithm>
#include <sstream>

#include <fmt/core.h>
#include <pocketsphinx.h>
#include <sphinxbase/ckd_alloc.h>
#include <sphinxbase/err.h>

#include "engine/face/voice_detection.h"
#include "engine/platform/file_system.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

/// PocketSphinx gives the times of words, so each phone is added to its dictionary as a word with this mark.
constexpr char kPhoneMark = '=';

[[noreturn]] void fail_for_model(const Path& path) {
    throw Failure({path.string(), "the English speech model is missing or damaged",
                   "Install Sinew again, or for a build of your own the package pocketsphinx-en-us."});
}

/// A package brings its own, and a build from source has the system's.
Path models_folder() {
    const Path own = resource_folder() / "speech";
    return is_folder(own) ? own : Path(SINEW_SPEECH_MODELS);
}

std::string model_file(const char* name) {
    const Path path = models_folder() / "en-us" / name;
    if (!path_exists(path)) {
        fail_for_model(path);
    }
    return path.string();
}

std::vector<std::string> split(std::string_view text) {
    std::istringstream stream{std::string(text)};
    return {std::istream_iterator<std::string>(stream), {}};
}

std::vector<std::string> all_phones() {
    std::vector<std::string> phones;
    for (const std::string_view some : kVisemePhones) {
        std::ranges::move(split(some), std::back_inserter(phones));
    }
    return phones;
}

/// A step in a grammar whose paths are the ways of saying a sentence.
struct Arc {
    int from;
    int to;
    std::string phone;
    double chance = 1.0;
};

/// States 0 to the number of words lie between the words. Returns the number of states.
int lay_out(const std::vector<std::vector<std::string>>& ways_of_each_word, std::vector<Arc>& arcs) {
    constexpr double kChanceOfAGuess = 0.02;
    constexpr double kChanceOfAPause = 0.05;
    const int words = static_cast<int>(ways_of_each_word.size());
    int states = words + 1;
    for (int word = 0; word < words; ++word) {
        for (const std::string& way : ways_of_each_word[word]) {
            const std::vector<std::string> phones = split(way);
            for (int i = 0, from = word; i < std::ssize(phones); ++i) {
                arcs.push_back({from, i + 1 == std::ssize(phones) ? word + 1 : states++, phones[i]});
                from = arcs.back().to;
            }
        }
        if (ways_of_each_word[word].empty()) {
            for (const std::string& phone : all_phones()) {
                arcs.push_back({word, word, phone, kChanceOfAGuess});
                arcs.push_back({word, word + 1, phone, kChanceOfAGuess});
            }
        }
    }
    for (int state = 0; state <= words; ++state) {
        arcs.push_back({state, state, "SIL", kChanceOfAPause});
    }
    return states;
}

/// The search that is made next takes these.
void set_beams(ps_decoder_t* decoder, double beam) {
    for (const char* name : {"-beam", "-pbeam", "-wbeam"}) {
        cmd_ln_set_float_r(ps_get_config(decoder), name, beam);
    }
}

}  // namespace

Recognizer::Recognizer(Report report) : report_(std::move(report)), decoder_(nullptr, ps_free) {
    err_set_logfp(nullptr);
    // Silence stays in, so that frames keep their times.
    cmd_ln_t* config = cmd_ln_init(nullptr, ps_args(), TRUE, "-hmm", model_file("en-us").c_str(), "-dict",
                                   model_file("cmudict-en-us.dict").c_str(), "-remove_silence", "no",
                                   "-bestpath", "no", "-fsgusefiller", "no", "-fsgusealtpron", "no",
                                   "-fwdflat", "no", "-maxhmmpf", "3000", nullptr);
    decoder_.reset(ps_init(config));
    cmd_ln_free_r(config);
    if (!decoder_) {
        fail_for_model(models_folder());
    }
    for (const std::string& phone : all_phones()) {
        ps_add_word(decoder_.get(), (kPhoneMark + phone).c_str(), phone.c_str(), FALSE);
    }
}

std::vector<std::string> Recognizer::pronunciations(const std::string& word) const {
    std::vector<std::string> ways;
    while (char* phones =
               ps_lookup_word(decoder_.get(),
                              (ways.empty() ? word : fmt::format("{}({})", word, ways.size() + 1)).c_str())) {
        ways.emplace_back(phones);
        ckd_free(phones);
    }
    return ways;
}

bool Recognizer::knows(const std::string& word) const {
    return !pronunciations(word).empty();
}

void Recognizer::decode(std::span<const std::int16_t> samples) {
    ps_start_stream(decoder_.get());
    ps_start_utt(decoder_.get());
    ps_process_raw(decoder_.get(), samples.data(), samples.size(), FALSE, TRUE);
    ps_end_utt(decoder_.get());
    if (!report_(static_cast<double>(samples.size()) / kSpeechRate)) {
        throw Failure({{}, "listening was cancelled", {}, ErrorKind::Cancelled});
    }
}

std::vector<std::string> Recognizer::find_words(std::span<const std::int16_t> samples) {
    if (!std::exchange(has_language_model_, true)) {
        set_beams(decoder_.get(), 1e-48);
        cmd_ln_set_float_r(ps_get_config(decoder_.get()), "-wbeam", 7e-29);
        if (const std::string path = model_file("en-us.lm.bin");
            ps_set_lm_file(decoder_.get(), "words", path.c_str()) != 0) {
            fail_for_model(path);
        }
    }
    ps_set_search(decoder_.get(), "words");
    decode(samples);
    const char* words = ps_get_hyp(decoder_.get(), nullptr);
    return split(words != nullptr ? words : "");
}

std::optional<std::vector<VisemeSpan>> Recognizer::align(std::span<const std::int16_t> samples,
                                                         std::span<const std::string> words) {
    constexpr float kLanguageWeight = 3.0F;
    std::vector<std::vector<std::string>> ways(words.size());
    std::ranges::transform(words, ways.begin(),
                           [this](const std::string& word) { return pronunciations(word); });
    std::vector<Arc> arcs;
    logmath_t* logarithms = ps_get_logmath(decoder_.get());
    fsg_model_t* grammar = fsg_model_init("phones", logarithms, kLanguageWeight, lay_out(ways, arcs));
    grammar->start_state = 0;
    grammar->final_state = static_cast<int>(words.size());
    for (const Arc& arc : arcs) {
        fsg_model_trans_add(grammar, arc.from, arc.to,
                            static_cast<int>(kLanguageWeight) * logmath_log(logarithms, arc.chance),
                            fsg_model_word_add(grammar, (kPhoneMark + arc.phone).c_str()));
    }
    set_beams(decoder_.get(), 1e-80);
    const bool is_set =
        ps_set_fsg(decoder_.get(), "phones", grammar) == 0 && ps_set_search(decoder_.get(), "phones") == 0;
    fsg_model_free(grammar);
    if (!is_set) {
        fail_for_model(models_folder());
    }
    decode(samples);
    std::vector<VisemeSpan> spans;
    constexpr double kFramesASecond = static_cast<double>(kSpeechRate) / kSpeechFrame;
    for (ps_seg_t* segment = ps_seg_iter(decoder_.get()); segment != nullptr;
         segment = ps_seg_next(segment)) {
        int first = 0;
        int last = 0;
        ps_seg_frames(segment, &first, &last);
        spans.push_back(
            {first / kFramesASecond, (last + 1) / kFramesASecond, viseme_of_phone(ps_seg_word(segment) + 1)});
    }
    return spans.empty() ? std::nullopt : std::optional(spans);
}

}  // namespace sinew

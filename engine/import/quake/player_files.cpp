#include "engine/import/quake/player_files.h"

#include <algorithm>
#include <sstream>

#include <fmt/core.h>

#include "engine/core/decimal_commas.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/text/line_reader.h"

namespace sinew::quake {
namespace {

constexpr std::array<std::string_view, 31> kQuakeSequences = {
    "BOTH_DEATH1",   "BOTH_DEAD1",      "BOTH_DEATH2",  "BOTH_DEAD2",     "BOTH_DEATH3",
    "BOTH_DEAD3",    "TORSO_GESTURE",   "TORSO_ATTACK", "TORSO_ATTACK2",  "TORSO_DROP",
    "TORSO_RAISE",   "TORSO_STAND",     "TORSO_STAND2", "LEGS_WALKCR",    "LEGS_WALK",
    "LEGS_RUN",      "LEGS_BACK",       "LEGS_SWIM",    "LEGS_JUMP",      "LEGS_LAND",
    "LEGS_JUMPB",    "LEGS_LANDB",      "LEGS_IDLE",    "LEGS_IDLECR",    "LEGS_TURN",
    "TORSO_GETFLAG", "TORSO_GUARDBASE", "TORSO_PATROL", "TORSO_FOLLOWME", "TORSO_AFFIRMATIVE",
    "TORSO_NEGATIVE"};

std::istringstream lines_of(std::string_view bytes) {
    std::string text = decode_text(bytes).text;
    blank_no_break_spaces(text);
    return std::istringstream(text);
}

std::string sequence_name(const std::string& comment, std::size_t index, bool is_player) {
    std::string word;
    std::istringstream(comment) >> word;
    for (const char* part : {"both_", "torso_", "legs_"}) {
        if (fold_case(word).starts_with(part)) {
            std::ranges::transform(word, word.begin(),
                                   [](unsigned char letter) { return std::toupper(letter); });
            return word;
        }
    }
    if (is_player) {
        return index < kQuakeSequences.size() ? std::string(kQuakeSequences[index])
                                              : fmt::format("BOTH_{}", index);
    }
    return word.empty() ? fmt::format("Sequence {}", index) : word;
}

void skip_torso_frames(std::vector<Sequence>& sequences) {
    const auto first_frame = [&](const char* part) {
        const auto found =
            std::ranges::find_if(sequences, [&](const Sequence& one) { return one.name.starts_with(part); });
        return found == sequences.end() ? std::nullopt : std::optional(std::ranges::min(found->frames));
    };
    const auto torso = first_frame("TORSO_");
    const auto legs = first_frame("LEGS_");
    for (Sequence& sequence : sequences) {
        for (std::size_t& frame : sequence.frames) {
            frame -= torso && legs && sequence.name.starts_with("LEGS_") ? *legs - *torso : 0;
        }
    }
}

}  // namespace

std::vector<Sequence> parse_animation_config(std::string_view bytes, bool is_player,
                                             std::vector<std::string>& problems) {
    constexpr int kMostFrames = 65'536;
    constexpr std::size_t kMostSequences = 1'000;
    std::vector<Sequence> sequences;
    std::istringstream lines = lines_of(bytes);
    std::size_t index = 0;
    for (std::string line; std::getline(lines, line) && index < kMostSequences;) {
        const std::size_t slashes = std::min(line.find("//"), line.size());
        std::istringstream numbers(line.substr(0, slashes));
        int first = 0;
        int count = 0;
        int looping = 0;
        std::string rate;
        if (!(numbers >> first)) {
            continue;
        }
        Sequence sequence{sequence_name(line.substr(std::min(slashes + 2, line.size())), index++, is_player)};
        if (!(numbers >> count >> looping >> rate) || !parse_decimal(rate) || first < 0 ||
            first > kMostFrames || count < -kMostFrames || count > kMostFrames) {
            problems.push_back(sequence.name);
            continue;
        }
        // A negative count plays backward.
        for (int i = 0; i < std::abs(count); ++i) {
            sequence.frames.push_back(first + (count > 0 ? i : -count - 1 - i));
        }
        sequence.fps = std::clamp(*parse_decimal(rate), 1.0, 1000.0);
        sequence.loops = looping >= std::abs(count);
        if (count != 0) {
            sequences.push_back(std::move(sequence));
        }
    }
    if (is_player) {
        skip_torso_frames(sequences);
    }
    return sequences;
}

std::map<std::string, std::string> parse_skin(std::string_view bytes) {
    std::map<std::string, std::string> textures;
    std::istringstream lines = lines_of(bytes);
    for (std::string line; std::getline(lines, line);) {
        std::erase(line, '"');
        if (const std::size_t comma = line.find(','); comma != std::string::npos) {
            textures[fold_case(trim(line.substr(0, comma)))] = trim(line.substr(comma + 1));
        }
    }
    return textures;
}

}  // namespace sinew::quake

#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace sinew {

/// The shapes of the mouth that speech is made of.
enum class Viseme : std::uint8_t { Sil, PP, FF, TH, DD, KK, CH, SS, NN, RR, AA, E, I, O, U };
constexpr std::size_t kVisemeCount = 15;

/// The names of the visemes in files and commands.
inline constexpr std::array<std::string_view, kVisemeCount> kVisemeWords = {
    "sil", "PP", "FF", "TH", "DD", "kk", "CH", "SS", "nn", "RR", "aa", "E", "I", "O", "U"};

/// The ARPAbet phones of each viseme, separated by spaces.
inline constexpr std::array<std::string_view, kVisemeCount> kVisemePhones = {"SIL",
                                                                             "P B M",
                                                                             "F V",
                                                                             "TH DH",
                                                                             "T D",
                                                                             "K G NG",
                                                                             "CH JH SH ZH",
                                                                             "S Z",
                                                                             "N L",
                                                                             "R ER",
                                                                             "AA AE AH AY AW HH",
                                                                             "EH EY",
                                                                             "IH IY Y",
                                                                             "AO OW OY",
                                                                             "UW UH W"};

inline std::string_view word_of(Viseme viseme) {
    return kVisemeWords[static_cast<std::size_t>(viseme)];
}

/// Anything that is not a phone, such as a cough, gives silence.
Viseme viseme_of_phone(std::string_view phone);

struct VisemeSpan {
    double start = 0.0;  ///< Seconds.
    double end = 0.0;
    Viseme viseme = Viseme::Sil;

    bool operator==(const VisemeSpan&) const = default;
};

/// The spans in order and end to end from 0 to `duration`: a gap becomes silence, an overlap goes to the
/// earlier span, and like neighbours are joined.
std::vector<VisemeSpan> tile(std::vector<VisemeSpan> spans, double duration);

/// Moves the edge between a span and the one before it, as far as leaves each of them 10 ms.
void move_edge(std::vector<VisemeSpan>& tiled, std::size_t span, double time);

using VisemeWeights = std::array<float, kVisemeCount>;

/// The weight of each viseme at a time; they sum to 1. Neighbours cross-fade (coarticulation), but in the
/// middle of PP and FF the lips close whatever is around them.
VisemeWeights blend_visemes(const std::vector<VisemeSpan>& tiled, double time);

}  // namespace sinew

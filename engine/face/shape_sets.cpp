#include "engine/face/shape_sets.h"

#include <algorithm>
#include <cctype>
#include <span>
#include <unordered_map>

#include <fmt/format.h>

#include "engine/core/text.h"

namespace sinew {
namespace {

using Words = std::vector<std::string>;

/// Apple's 52: each of the first list for both sides, and the second as it is.
constexpr std::array<std::string_view, 20> kSidedArkit = {
    "browDown",   "browOuterUp", "cheekSquint",  "eyeBlink",     "eyeLookDown",
    "eyeLookIn",  "eyeLookOut",  "eyeLookUp",    "eyeSquint",    "eyeWide",
    "jaw",        "mouth",       "mouthDimple",  "mouthFrown",   "mouthLowerDown",
    "mouthPress", "mouthSmile",  "mouthStretch", "mouthUpperUp", "noseSneer"};
constexpr std::array<std::string_view, 12> kMiddleArkit = {
    "browInnerUp", "cheekPuff",      "jawForward",     "jawOpen",         "mouthClose",      "mouthFunnel",
    "mouthPucker", "mouthRollLower", "mouthRollUpper", "mouthShrugLower", "mouthShrugUpper", "tongueOut"};

/// "AK_09_EyeBlink_L" gives "ak", "09", "eye", "blink" and "left". Capitals in a row stay together.
Words words_of(std::string_view name) {
    Words words;
    unsigned char last = ' ';
    for (const unsigned char letter : name) {
        if (std::isalnum(letter) != 0) {
            if (std::isalnum(last) == 0 || std::isdigit(last) != std::isdigit(letter) ||
                (std::islower(last) != 0 && std::isupper(letter) != 0)) {
                words.emplace_back();
            }
            words.back() += static_cast<char>(std::tolower(letter));
        }
        last = letter;
    }
    if (!words.empty() && (words.back() == "l" || words.back() == "r")) {
        words.back() = words.back() == "l" ? "left" : "right";
    }
    return words;
}

bool is_number(const std::string& word) {
    return std::isdigit(static_cast<unsigned char>(word.front())) != 0;
}

/// Oculus and VRChat write "ih", "oh" and "ou", and VRM "a" and "ee".
std::optional<std::string> as_viseme(const Words& words) {
    constexpr std::array<std::string_view, 6> kMarks = {"viseme", "vis", "vi", "v", "mth", "vrc"};
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kOthers = {
        {{"ih", "I"}, {"oh", "O"}, {"ou", "U"}, {"a", "aa"}, {"ee", "E"}, {"silence", "sil"}}};
    if (words.empty() || (words.size() > 1 && std::ranges::find_first_of(words, kMarks) == words.end())) {
        return std::nullopt;
    }
    for (const std::string_view viseme : kVisemeWords) {
        if (fold_case(viseme) == words.back()) {
            return std::string(viseme);
        }
    }
    const auto other = std::ranges::find(kOthers, words.back(), [](const auto& pair) { return pair.first; });
    return other == kOthers.end() ? std::nullopt : std::optional(std::string(other->second));
}

/// The longest end of the name that is one of ARKit's.
std::optional<std::string> as_arkit(const Words& words) {
    static const auto known = [] {
        std::unordered_map<std::string, std::string> labels;
        for (const std::string_view name : kMiddleArkit) {
            labels[fold_case(name)] = name;
        }
        for (const std::string_view name : kSidedArkit) {
            for (const char* side : {"Left", "Right"}) {
                labels[fold_case(name) + fold_case(side)] = std::string(name) + side;
            }
        }
        return labels;
    }();
    for (auto first = words.begin(); first != words.end(); ++first) {
        if (const auto found = known.find(fmt::format("{}", fmt::join(first, words.end(), "")));
            found != known.end()) {
            return found->second;
        }
    }
    return std::nullopt;
}

bool is_action_unit(const Words& words) {
    return std::ranges::count(words, "facs") > 0 ||
           std::ranges::adjacent_find(
               words, [](const auto& a, const auto& b) { return a == "au" && is_number(b); }) != words.end();
}

FaceShape recognise(std::string name) {
    const Words words = words_of(name);
    if (const auto viseme = as_viseme(words)) {
        return {std::move(name), *viseme, ShapeSet::Visemes};
    }
    if (const auto arkit = as_arkit(words)) {
        return {std::move(name), *arkit, ShapeSet::Arkit};
    }
    return {name, name, is_action_unit(words) ? ShapeSet::Facs : ShapeSet::Other};
}

}  // namespace

std::vector<FaceShape> find_face_shapes(const Character& character) {
    std::vector<FaceShape> shapes;
    std::unordered_map<std::string_view, std::size_t> places;
    for (std::uint32_t index = 0; index < character.properties.size(); ++index) {
        if (character.properties[index].kind != PropertyKind::MorphWeight) {
            continue;
        }
        const std::string_view name = without_deformer(character.properties[index].name);
        if (places.emplace(name, shapes.size()).second) {
            FaceShape shape = recognise(std::string(name));
            // A file with several sets has a shape to open the jaw in each. The first one stands for ARKit's.
            const bool is_taken =
                shape.set <= ShapeSet::Arkit && find_shape(shapes, shape.set, shape.label) != nullptr;
            shapes.push_back(is_taken ? FaceShape{shape.name, shape.name} : shape);
        }
        shapes[places.at(name)].properties.push_back(index);
    }
    return shapes;
}

const FaceShape* find_shape(const std::vector<FaceShape>& shapes, ShapeSet set, std::string_view label) {
    const auto found = std::ranges::find_if(
        shapes, [&](const FaceShape& shape) { return shape.set == set && shape.label == label; });
    return found == shapes.end() ? nullptr : &*found;
}

const FaceShape* find_shape(const std::vector<FaceShape>& shapes, std::string_view name) {
    for (const auto& [wanted, member] : {std::pair(name, &FaceShape::name),
                                         {without_deformer(name), &FaceShape::name},
                                         {name, &FaceShape::label}}) {
        if (const auto found = std::ranges::find(shapes, wanted, member); found != shapes.end()) {
            return &*found;
        }
    }
    return nullptr;
}

}  // namespace sinew

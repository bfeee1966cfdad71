#include "engine/face/mouth_families.h"

#include <algorithm>
#include <cctype>

#include "engine/core/text.h"

namespace sinew {
namespace {

using enum Viseme;

struct Ingredient {
    Viseme viseme;
    std::string_view shape;
    float weight = 1.0F;
};

struct Family {
    std::vector<std::string_view> prefixes;  ///< One of them stands before each name.
    std::vector<Ingredient> ingredients;
    bool needs_jaw = false;
};

const std::vector<Family>& families() {
    static const std::vector<Family> kFamilies = {
        // MikuMikuDance.
        {{""}, {{AA, "あ"}, {I, "い"}, {U, "う"}, {E, "え"}, {O, "お"}, {PP, "ん"}}},
        // Daz: Genesis 3 and 8, 8.1 and 9, and 1 and 2.
        {{"ectrlv", "facsctrlv", "vsm", "vis"},
         {{PP, "m"},
          {FF, "f"},
          {TH, "th"},
          {DD, "t"},
          {KK, "k"},
          {CH, "sh"},
          {SS, "s"},
          {NN, "l"},
          {RR, "er"},
          {AA, "aa"},
          {E, "eh"},
          {I, "iy"},
          {O, "ow"},
          {U, "uw"}}},
        // Character Creator's shapes for whole phonemes.
        {{"", "v"},
         {{PP, "bmp"},
          {FF, "fv"},
          {TH, "th"},
          {DD, "tldn"},
          {KK, "kghng"},
          {CH, "chj"},
          {SS, "sz"},
          {NN, "tldn"},
          {RR, "r"},
          {AA, "ah"},
          {E, "ae"},
          {I, "ee"},
          {O, "oh"},
          {U, "woo"}},
         true},
        // And its eight that are mixed.
        {{"v", ""},
         {{PP, "explosive"},
          {FF, "dentallip"},
          {TH, "lipopen", 0.6F},
          {DD, "lipopen", 0.7F},
          {KK, "lipopen", 0.5F},
          {KK, "open", 0.3F},
          {CH, "affricate"},
          {SS, "wide", 0.5F},
          {SS, "lipopen", 0.6F},
          {NN, "lipopen", 0.6F},
          {RR, "tight", 0.6F},
          {AA, "open"},
          {E, "open", 0.5F},
          {E, "wide", 0.5F},
          {I, "wide", 0.8F},
          {I, "lipopen", 0.4F},
          {O, "tighto", 0.6F},
          {O, "open", 0.5F},
          {U, "tighto"}},
         true}};
    return kFamilies;
}

/// "ectrlvaa" for "Genesis8Female__eCTRLvAA": lower case, without the figure's name and without punctuation.
std::string bare_name(std::string_view name) {
    const std::size_t figure = name.rfind("__");
    std::string bare = fold_case(figure == std::string_view::npos ? name : name.substr(figure + 2));
    std::erase_if(bare, [](unsigned char letter) { return letter < 128 && std::isalnum(letter) == 0; });
    return bare;
}

std::optional<NamedMouth> match(const Family& family, std::string_view prefix,
                                const std::map<std::string, const FaceShape*>& shapes) {
    NamedMouth mouth{.needs_jaw = family.needs_jaw};
    std::size_t found = 0;
    for (const Ingredient& ingredient : family.ingredients) {
        if (const auto shape = shapes.find(std::string(prefix).append(ingredient.shape));
            shape != shapes.end()) {
            mouth.poses[ingredient.viseme].shapes[shape->second->name] = ingredient.weight;
            ++found;
        }
    }
    // An export may leave some out. Two short names, such as "Open" and "Wide", could be a coincidence.
    const bool is_certain = prefix.size() > 3 || 2 * found >= family.ingredients.size();
    return is_certain && mouth.poses.contains(AA) ? std::optional(mouth) : std::nullopt;
}

}  // namespace

std::optional<NamedMouth> find_named_mouth(const Character& character, const std::vector<FaceShape>& shapes) {
    NamedMouth presets;
    for (const auto& [viseme, name] : {std::pair(AA, "aa"), {I, "ih"}, {U, "ou"}, {E, "ee"}, {O, "oh"}}) {
        if (FacePose pose = preset_pose(character, name); !pose.empty()) {
            presets.poses[viseme] = std::move(pose);
        }
    }
    if (presets.poses.contains(AA)) {
        return presets;
    }
    std::map<std::string, const FaceShape*> by_bare_name;
    for (const FaceShape& shape : shapes) {
        by_bare_name.emplace(bare_name(shape.name), &shape);
    }
    for (const Family& family : families()) {
        for (const std::string_view prefix : family.prefixes) {
            if (auto mouth = match(family, prefix, by_bare_name)) {
                return mouth;
            }
        }
    }
    return std::nullopt;
}

}  // namespace sinew

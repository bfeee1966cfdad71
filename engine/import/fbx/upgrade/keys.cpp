// A channel's keys are one list of numbers and letters:
//
//   key     = time value ("L" | "C" ["s" | "n"] | "U" tangent {weights})
//   tangent = "a" | ("s" | "b") slope slope | ("p" | "q") bias bias
//           | "t" tension continuity bias | "d" number
//   weights = "n" | "c" | "r" weight | "l" weight | "a" weight weight
//
// Of each pair the first belongs to the key's right side, and the second to the next key's left.

#include "engine/import/fbx/upgrade/keys.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <span>

#include "engine/import/fbx/key_flags.h"

namespace sinew::fbx {
namespace {

using namespace key_flags;

class KeyParser {
public:
    explicit KeyParser(std::span<const Value> values) : values_(values) {}

    [[nodiscard]] bool at_end() const { return at_ >= values_.size(); }

    /// Returns whether there was a whole key.
    bool read_key() {
        const std::int64_t time = next().integer;
        const float value = number();
        flags_ = 0;
        data_ = {};
        if (!read_interpolation() || at_ > values_.size()) {
            return false;
        }
        times_.push_back(time);
        key_values_.push_back(value);
        const bool repeats = !runs_.empty() && all_flags_.back() == static_cast<std::int32_t>(flags_) &&
                             std::equal(data_.rbegin(), data_.rend(), all_data_.rbegin());
        if (!repeats) {
            all_flags_.push_back(static_cast<std::int32_t>(flags_));
            all_data_.insert(all_data_.end(), data_.begin(), data_.end());
            runs_.push_back(0);
        }
        ++runs_.back();
        return true;
    }

    void write(DocumentEditor& editor, Record& curve) const {
        curve.children.insert(
            curve.children.end(),
            {editor.array("KeyTime", times_), editor.array("KeyValueFloat", key_values_),
             editor.array("KeyAttrFlags", all_flags_), editor.array("KeyAttrDataFloat", all_data_),
             editor.array("KeyAttrRefCount", runs_)});
    }

private:
    Value next() { return at_++ < values_.size() ? values_[at_ - 1] : Value(); }

    float number() {
        const double value = next().real;
        return std::abs(value) < 1e38 ? static_cast<float>(value) : std::nanf("");
    }

    /// A letter reads as its code. The only other thing that can stand there is a time, and none is that
    /// small.
    char letter() {
        const bool is_letter = !at_end() && values_[at_].integer >= 'A' && values_[at_].integer <= 'z';
        return is_letter ? static_cast<char>(next().integer) : '\0';
    }

    bool read_interpolation() {
        switch (letter()) {
        case 'L':
            flags_ = kLinear;
            return true;
        case 'C':
            flags_ = kConstant | (letter() == 'n' ? kConstantNext : 0);
            return true;
        case 'U':
            return read_tangent() && read_weights();
        default:
            return false;
        }
    }

    bool read_tangent() {
        constexpr std::uint32_t kLevelAuto = kTangentAuto | kTimeIndependent | kClampProgressive;
        const auto take = [&](std::uint32_t mode, std::size_t numbers) {
            flags_ = kCubic | mode;
            std::generate_n(data_.begin(), numbers, [&] { return std::bit_cast<std::int32_t>(number()); });
            return true;
        };
        switch (letter()) {
        case 'a':
            return take(kLevelAuto, 0);
        case 'd':
            return take(kLevelAuto, 1);
        case 's':
        case 'b':
            return take(kTangentUser, 2);
        case 'p':
        case 'q':
            return take(kTangentAuto, 2);
        case 't':
            return take(kTangentTcb, 3);
        default:
            return false;
        }
    }

    /// A second group holds velocities, which are not shown in any version.
    bool read_weights() {
        for (bool is_first = true; const char mode = letter(); is_first = false) {
            if (std::string_view("ncrla").find(mode) == std::string_view::npos) {
                return false;
            }
            for (const auto& [side, flag] : {std::pair('r', kWeightedRight), {'l', kWeightedNextLeft}}) {
                const float weight = mode == side || mode == 'a' ? number() : -1.0F;
                if (weight >= 0.0F && is_first && (flags_ & kTangentTcb) == 0) {
                    flags_ |= flag;
                    data_[2] += static_cast<std::int32_t>(std::lround(std::min(weight, 1.0F) * 9999)) *
                                (side == 'r' ? 1 : 0x10000);
                }
            }
        }
        return true;
    }

    std::span<const Value> values_;
    std::size_t at_ = 0;
    std::uint32_t flags_ = 0;
    std::array<std::int32_t, 4> data_{};  ///< The bits of four floats.

    std::vector<std::int64_t> times_;
    std::vector<float> key_values_;
    std::vector<std::int32_t> all_flags_;
    std::vector<std::int32_t> all_data_;
    std::vector<std::int32_t> runs_;
};

}  // namespace

bool upgrade_keys(const Record& keys, DocumentEditor& editor, Record& curve) {
    KeyParser parser(keys.values);
    bool is_understood = true;
    while (is_understood && !parser.at_end()) {
        is_understood = parser.read_key();
    }
    parser.write(editor, curve);
    return is_understood;
}

}  // namespace sinew::fbx

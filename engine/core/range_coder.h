#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

// A binary range coder: a bit takes less room the better that its model has foreseen it. The encoder and the
// decoder have the same verb, so that one function can describe a layout for both.
namespace sinew {

/// The chance of a zero, which it learns from the bits that it is used for.
class BitModel {
public:
    static constexpr unsigned kBits = 15;

    [[nodiscard]] std::uint32_t chance() const { return chance_; }

    /// It learns quickly at first, and ever more slowly.
    void learn(bool bit) {
        constexpr std::uint16_t kMostSeen = 63;
        constexpr int kMargin = 64;
        const int target = bit ? kMargin : (1 << kBits) - kMargin;
        seen_ += seen_ < kMostSeen ? 1 : 0;
        chance_ += (target - chance_) >> std::bit_width(seen_);
    }

private:
    std::uint16_t chance_ = 1U << (kBits - 1);
    std::uint16_t seen_ = 1;
};

class RangeEncoder {
public:
    /// Writes the bit, and returns it.
    bool code(BitModel& model, bool bit) {
        const std::uint32_t split = (range_ >> BitModel::kBits) * model.chance();
        low_ += bit ? split : 0;
        range_ = bit ? range_ - split : split;
        model.learn(bit);
        refill();
        return bit;
    }

    /// Writes up to sixteen bits that cannot be foreseen, and returns them.
    std::uint32_t code_plain(std::uint32_t value, unsigned width) {
        range_ >>= width;
        low_ += std::uint64_t{value} * range_;
        refill();
        return value;
    }

    [[nodiscard]] std::size_t bytes_so_far() const { return bytes_.size(); }
    std::string finish();

private:
    void refill() {
        for (; range_ < 1U << 24U; range_ <<= 8U) {
            shift_out();
        }
    }
    void shift_out();

    std::uint64_t low_ = 0;
    std::uint32_t range_ = ~0U;
    std::string bytes_;
};

/// Its verbs ignore the value that they are given, and return what was written. It throws `Failure` at its
/// end.
class RangeDecoder {
public:
    explicit RangeDecoder(std::string_view bytes);

    bool code(BitModel& model, bool /*bit*/) {
        const std::uint32_t split = (range_ >> BitModel::kBits) * model.chance();
        const bool bit = offset_ >= split;
        offset_ -= bit ? split : 0;
        range_ = bit ? range_ - split : split;
        model.learn(bit);
        refill();
        return bit;
    }

    std::uint32_t code_plain(std::uint32_t /*value*/, unsigned width) {
        range_ >>= width;
        const std::uint32_t value = std::min(offset_ / range_, (1U << width) - 1);
        offset_ -= value * range_;
        refill();
        return value;
    }

    [[nodiscard]] std::size_t bytes_so_far() const { return position_; }

private:
    void refill() {
        for (; range_ < 1U << 24U; range_ <<= 8U) {
            shift_in();
        }
    }
    void shift_in();

    std::string_view bytes_;
    std::size_t position_ = 0;
    std::uint32_t offset_ = 0;  ///< From the low end of the range.
    std::uint32_t range_ = ~0U;
};

/// Codes a number of `kWidth` bits from the highest down, with a model for each way to begin.
template <unsigned kWidth>
class NumberModel {
public:
    std::uint32_t code(auto& coder, std::uint32_t value) {
        std::uint32_t node = 1;
        for (unsigned bit = kWidth; bit-- > 0;) {
            node = 2 * node + (coder.code(nodes_[node], (value >> bit & 1U) != 0) ? 1 : 0);
        }
        return node - (1U << kWidth);
    }

private:
    std::array<BitModel, 1U << kWidth> nodes_;
};

/// Codes a number of under 2^31 that is mostly small: its length in unary, and then its digits.
class MagnitudeModel {
public:
    std::uint32_t code(auto& coder, std::uint32_t value) {
        unsigned length = 0;
        while (length < longer_.size() && coder.code(longer_[length], value >> length != 0)) {
            ++length;
        }
        std::uint32_t found = length > 0 ? 1 : 0;
        for (unsigned left = length; left > 1; --left) {
            found = 2 * found + coder.code_plain(value >> (left - 2) & 1U, 1);
        }
        return found;
    }

    /// The same with a sign.
    std::int32_t code_signed(auto& coder, std::int32_t value) {
        const auto size = static_cast<std::int32_t>(code(coder, std::abs(value)));
        return size != 0 && coder.code_plain(value < 0 ? 1 : 0, 1) != 0 ? -size : size;
    }

private:
    std::array<BitModel, 31> longer_;
};

}  // namespace sinew

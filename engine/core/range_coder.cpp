#include "engine/core/range_coder.h"

#include "engine/core/error.h"

namespace sinew {

// A carry goes into the bytes that are written already. It never passes the first, since the range stays
// below 1.
void RangeEncoder::shift_out() {
    bool carries = low_ >> 32U != 0;
    for (auto byte = bytes_.rbegin(); carries; ++byte) {
        *byte = static_cast<char>(static_cast<std::uint8_t>(*byte) + 1);
        carries = *byte == 0;
    }
    bytes_.push_back(static_cast<char>(low_ >> 24U & 0xFFU));
    low_ = (low_ & 0xFFFFFFU) << 8U;
}

std::string RangeEncoder::finish() {
    for (std::size_t i = 0; i < sizeof range_; ++i) {
        shift_out();
    }
    return std::move(bytes_);
}

RangeDecoder::RangeDecoder(std::string_view bytes) : bytes_(bytes) {
    for (std::size_t i = 0; i < sizeof range_; ++i) {
        shift_in();
    }
}

void RangeDecoder::shift_in() {
    if (position_ == bytes_.size()) {
        fail("the file is damaged: some of its data ends early", "Copy or write it again.");
    }
    offset_ = offset_ << 8U | static_cast<std::uint8_t>(bytes_[position_++]);
}

}  // namespace sinew

#include "app/ui/scale_marks.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace sinew {

double round_step(double least) {
    const double decade = std::pow(10.0, std::floor(std::log10(std::max(least, 1e-30))));
    const double share = least / decade - 1e-9;
    return decade * (share <= 1 ? 1 : (share <= 2 ? 2 : (share <= 5 ? 5 : 10)));
}

std::vector<double> multiples_between(double from, double to, double step) {
    constexpr int kMost = 4096;
    const double first = std::ceil(from / step - 1e-6);
    std::vector<double> multiples;
    for (int i = 0; i < kMost && first + i <= to / step + 1e-6; ++i) {
        multiples.push_back((first + i) * step);
    }
    return multiples;
}

std::string number_to_step(double number, double step) {
    const int decimals = static_cast<int>(std::clamp(std::ceil(-std::log10(step) - 1e-6), 0.0, 9.0));
    if (std::abs(number) >= 1e6) {
        return fmt::format("{:.3g}", number);
    }
    return fmt::format("{:.{}f}", std::abs(number) < 0.5 * std::pow(10.0, -decimals) ? 0.0 : number,
                       decimals);
}

}  // namespace sinew

#pragma once

#include <string>
#include <vector>

// The round numbers along an axis.
namespace sinew {

/// The least of 1, 2 and 5 times a power of ten that is `least` or more.
double round_step(double least);

/// The multiples of `step` from `from` to `to`, and never more than a few thousand.
std::vector<double> multiples_between(double from, double to, double step);

/// With as many decimals as tell it from a number `step` away.
std::string number_to_step(double number, double step);

}  // namespace sinew

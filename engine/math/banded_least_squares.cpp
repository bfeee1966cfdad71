#include "engine/math/banded_least_squares.h"

#include <algorithm>

namespace sinew {

BandedLeastSquares::BandedLeastSquares(std::size_t unknowns, std::size_t band)
    : band_(band), matrix_(unknowns * band), right_side_(unknowns) {}

void BandedLeastSquares::add(std::span<const Term> terms, double error, double weight) {
    for (const Term& first : terms) {
        right_side_[first.unknown] -= weight * first.factor * error;
        for (const Term& second : terms) {
            if (second.unknown >= first.unknown) {
                row(first.unknown)[second.unknown - first.unknown] += weight * first.factor * second.factor;
            }
        }
    }
}

// Gaussian elimination. The matrix is symmetric and positive definite, so it needs no pivoting.
std::vector<double> BandedLeastSquares::solve() && {
    std::vector<double> x = std::move(right_side_);
    for (std::size_t i = 0; i < x.size(); ++i) {
        const std::size_t width = std::min(band_, x.size() - i);
        const double* pivot = row(i);
        for (std::size_t down = 1; down < width; ++down) {
            if (pivot[down] == 0.0) {
                continue;
            }
            const double share = pivot[down] / pivot[0];
            double* below = row(i + down);
            for (std::size_t column = down; column < width; ++column) {
                below[column - down] -= share * pivot[column];
            }
            x[i + down] -= share * x[i];
        }
    }
    for (std::size_t i = x.size(); i-- > 0;) {
        for (std::size_t column = 1; column < std::min(band_, x.size() - i); ++column) {
            x[i] -= row(i)[column] * x[i + column];
        }
        x[i] /= row(i)[0];
    }
    return x;
}

}  // namespace sinew

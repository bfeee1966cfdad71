#pragma once

#include <span>
#include <vector>

namespace sinew {

/// A linear least-squares problem in which each equation ties only unknowns that lie near one another, as
/// those of two frames in a row do. Time and memory grow in step with the number of unknowns.
class BandedLeastSquares {
public:
    struct Term {
        std::size_t unknown;
        double factor;
    };

    /// The unknowns of one equation are less than `band` apart.
    BandedLeastSquares(std::size_t unknowns, std::size_t band);

    /// Adds weight × (the sum of the terms + error)² to the cost that is minimized.
    void add(std::span<const Term> terms, double error, double weight);

    /// The equations must determine every unknown.
    [[nodiscard]] std::vector<double> solve() &&;

private:
    /// A row of the normal equations' upper triangle, from the diagonal on.
    [[nodiscard]] double* row(std::size_t unknown) { return &matrix_[unknown * band_]; }

    std::size_t band_;
    std::vector<double> matrix_;
    std::vector<double> right_side_;
};

}  // namespace sinew

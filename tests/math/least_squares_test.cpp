#include "engine/math/banded_least_squares.h"
#include "tests/support/expect.h"

namespace sinew::test {
namespace {

using Term = BandedLeastSquares::Term;

TEST(BandedLeastSquares, FindsTheWeightedMeanAndFollowsAChain) {
    BandedLeastSquares problem(50, 3);
    problem.add(std::array{Term{0, 1.0}}, -1.0, 3.0);
    problem.add(std::array{Term{0, 1.0}}, -5.0, 1.0);
    problem.add(std::array{Term{1, 1.0}, Term{0, -1.0}}, -1.0, 1.0);
    for (std::size_t i = 2; i < 50; ++i) {  // A second difference of 2 makes squares.
        problem.add(std::array{Term{i, 1.0}, Term{i - 1, -2.0}, Term{i - 2, 1.0}}, -2.0, 1.0);
    }
    const std::vector<double> x = std::move(problem).solve();
    for (std::size_t i = 0; i < x.size(); ++i) {
        EXPECT_NEAR(x[i], 2.0 + static_cast<double>(i * i), 1e-5);
    }
}

}  // namespace
}  // namespace sinew::test

#pragma once

namespace sinew {

/// The cubic Hermite spline from `from` to `to` at `t` in [0, 1]. Tangents are rates of change per unit of
/// `t`.
template <class Value, class Scalar>
Value hermite(const Value& from, const Value& out_tangent, const Value& to, const Value& in_tangent,
              Scalar t) {
    const Scalar rest = 1 - t;
    const Scalar arrival = t * t * (3 - 2 * t);
    return from * (1 - arrival) + to * arrival + out_tangent * (t * rest * rest) +
           in_tangent * (-t * t * rest);
}

/// The parameter at which the cubic Bézier through 0, `first`, `second` and 1 reaches `x`.
/// All lie in [0, 1], where the curve never turns back.
double bezier_parameter(double first, double second, double x);

}  // namespace sinew

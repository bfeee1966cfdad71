#include "engine/math/spline.h"

#include <cmath>

namespace sinew {

double bezier_parameter(double first, double second, double x) {
    const double c = 3 * first;
    const double b = 3 * (second - first) - c;
    const double a = 1 - b - c;
    // Newton's method inside a shrinking bracket, because the slope may be zero.
    double low = 0;
    double high = 1;
    double t = x;
    for (int step = 0; step < 60; ++step) {
        const double miss = ((a * t + b) * t + c) * t - x;
        if (std::abs(miss) < 1e-14) {
            break;
        }
        (miss < 0 ? low : high) = t;
        const double slope = (3 * a * t + 2 * b) * t + c;
        const double next = slope > 0 ? t - miss / slope : low;
        t = next > low && next < high ? next : (low + high) / 2;
    }
    return t;
}

}  // namespace sinew

#include "engine/face/blink.h"

#include <cmath>
#include <numbers>

#include "engine/core/text.h"
#include "engine/math/easing.h"

namespace sinew {

FacePose find_blink(const std::vector<FaceShape>& shapes) {
    const FaceShape* left = find_shape(shapes, ShapeSet::Arkit, "eyeBlinkLeft");
    const FaceShape* right = find_shape(shapes, ShapeSet::Arkit, "eyeBlinkRight");
    if (left != nullptr && right != nullptr) {
        return {{{left->name, 1.0F}, {right->name, 1.0F}}};
    }
    FacePose sides;
    for (const std::string_view word :
         {"blink", "au45", "au_45", "eyesclosed", "eyes_closed", "eye_close", "まばたき"}) {
        for (const FaceShape& shape : shapes) {
            if (fold_case(shape.name).ends_with(word)) {
                return {{{shape.name, 1.0F}}};
            }
            if (contains_ignoring_case(shape.name, word) && sides.shapes.size() < 2) {
                sides.shapes[shape.name] = 1.0F;
            }
        }
    }
    return sides;
}

float blink_at(double time, double interval) {
    constexpr double kClosing = 0.07;
    constexpr double kShut = 0.04;
    constexpr double kOpening = 0.15;
    const double number = std::floor(time / interval);
    // Multiples of the golden ratio scatter evenly and never repeat.
    const double scattered = (number + 1) * std::numbers::phi;
    const double since = time - interval * (number + 0.1 + 0.6 * (scattered - std::floor(scattered)));
    return ease(Easing::Smooth, since / kClosing) -
           ease(Easing::Smooth, (since - kClosing - kShut) / kOpening);
}

}  // namespace sinew

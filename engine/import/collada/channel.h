#pragma once

#include "engine/import/collada/document.h"
#include "engine/import/curve.h"

namespace sinew::collada {

/// A <channel>: what it drives, and how.
struct Channel {
    pugi::xml_node owner;     ///< The element that its target begins with, such as a <node>. May be null.
    std::string_view member;  ///< The sid after that, such as "rotateX". May be empty.
    std::size_t first = 0;    ///< Which of the member's numbers the first curve is for.
    /// The curves share their keyframe times. There are none if no keyframe is usable.
    std::vector<curves::Curve> curves;
    bool lost_keys = false;   ///< Some keyframes were out of order or not numbers.
    bool lost_shape = false;  ///< It has B-spline or cardinal keys, which are joined by lines.
};

/// Throws `Failure`.
Channel read_channel(const Document& document, pugi::xml_node element);

}  // namespace sinew::collada

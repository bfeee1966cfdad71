#include "app/shell/view/height_scale.h"

#include "app/ui/scale_marks.h"
#include "app/ui/text.h"

namespace sinew {

void draw_height_scale(ImDrawList& list, const ScreenView& view, float top) {
    const Camera& camera = view.camera;
    const bool is_level = std::abs(camera.pitch) < 1e-3F;
    if (!camera.is_orthographic || (!is_level && std::abs(camera.pitch) < glm::half_pi<float>() - 1e-3F)) {
        return;
    }
    const ImRect& pane = view.pane;
    const double pixel = view.pixel_at(camera.target);
    const double middle = glm::dot(camera.target, camera.axes()[1]);
    const auto y_of = [&](double height) {
        return ImFloor(pane.GetCenter().y - static_cast<float>((height - middle) / pixel));
    };
    const double step = round_step(pixel * points(44));
    const double reach = pixel * pane.GetHeight() / 2;
    for (const double height : multiples_between(middle - reach, middle + reach, step)) {
        const float y = y_of(height);
        const bool is_ground = is_level && std::abs(height) < step / 2;
        if (is_level) {
            list.AddRectFilled({pane.Min.x, y}, {pane.Max.x, y + 1},
                               color::faded(color::kText, is_ground ? 0.6F : 0.05F));
        }
        if (y > top) {
            // From above it is the distance from the origin, whichever axis points up.
            const std::string text = number_to_step(is_level ? height : std::abs(height), step) + " m";
            list.AddRectFilled({pane.Max.x - points(8), y}, {pane.Max.x, y + 1}, color::kDimText);
            draw_text(list, ImVec2(pane.Max.x - points(11), y - points(1)) - text_size(text, Font::Small),
                      text, {color::kDimText, Font::Small});
            Interface::current().controls["height/" + text] = {pane.Min.x, y, pane.Max.x, y};
        }
    }
}

}  // namespace sinew

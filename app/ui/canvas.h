#pragma once

#include "app/ui/widgets.h"

namespace sinew {

/// A plane that a drag pans and the wheel zooms. Its unit is a pixel at a zoom of 1.
///
/// It keeps its content in view until the user moves it. Items between `begin` and `end` take the mouse
/// first.
class Canvas {
public:
    /// `most_fitted` is the largest zoom that it chooses by itself.
    Canvas(float most_zoom, float most_fitted) : most_zoom_(most_zoom), most_fitted_(most_fitted) {}

    /// It takes `size` of the panel, where 0 is the rest.
    void begin(const char* id, ImVec2 size, const ImRect& content);
    /// Returns whether the empty plane was clicked.
    bool end();

    void fit() { is_fitted_ = true; }
    [[nodiscard]] bool is_fitted() const { return is_fitted_; }
    [[nodiscard]] float zoom() const { return zoom_; }
    [[nodiscard]] const ImRect& area() const { return area_; }

    [[nodiscard]] ImVec2 on_screen(ImVec2 point) const {
        return area_.GetCenter() + (point - centre_) * zoom_;
    }
    [[nodiscard]] ImRect on_screen(const ImRect& box) const {
        return {on_screen(box.Min), on_screen(box.Max)};
    }
    [[nodiscard]] ImVec2 point_at(ImVec2 pixel) const {
        return centre_ + (pixel - area_.GetCenter()) / zoom_;
    }

    /// Draws a dot at each crossing of a grid, by which a pan can be seen.
    void draw_dots() const;

private:
    float most_zoom_;
    float most_fitted_;
    const char* id_ = "";
    ImRect area_;
    ImVec2 centre_;
    float zoom_ = 1.0F;
    float least_zoom_ = 1.0F;
    bool is_fitted_ = true;
};

}  // namespace sinew

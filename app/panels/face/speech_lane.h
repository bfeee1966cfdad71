#pragma once

#include "app/ui/widgets.h"
#include "app/viewer/workspace.h"

namespace sinew {

/// The waveform and the visemes of the speech that plays, under the ruler. It has a scale of its own, at
/// which a viseme can be grasped, and turns the page when the playhead leaves it.
class SpeechLane {
public:
    [[nodiscard]] static bool is_wanted(const Workspace& workspace);

    void draw(Workspace& workspace);

private:
    [[nodiscard]] float x_of(double time) const {
        return IM_ROUND(area_.Min.x + static_cast<float>(time - first_) * scale_);
    }
    [[nodiscard]] double time_at(float x) const { return first_ + (x - area_.Min.x) / scale_; }

    void scroll(double now, double duration);
    void draw_waveform(const Sound& sound, float bottom) const;
    void draw_visemes(std::vector<VisemeSpan>& visemes, float top);
    void draw_choices(Speech& speech) const;

    ImRect area_;
    double first_ = 0.0;  ///< The time at the left.
    float scale_ = 1.0F;  ///< Pixels a second.
    float zoom_ = 1.0F;
    double followed_ = -1.0;
    double picked_time_ = 0.0;  ///< Within the viseme whose menu is open.
};

}  // namespace sinew

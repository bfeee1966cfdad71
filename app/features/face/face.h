#pragma once

#include <memory>

#include "app/cli/command_line.h"
#include "app/document/document.h"
#include "app/features/face/sound_player.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/workspace/workspace.h"
#include "app/ui/widgets.h"
#include "engine/scene/layering.h"

namespace sinew {

/// The flags for shapes, expressions and speech, and the command `lipsync`.
void add_face_flags(CommandLine& line);

// Speeches, as the window adds, plays and removes them.

constexpr std::string_view kFaceTab = "face";

/// Takes a sound out of dropped files, with a text file of its words if there is one.
SpeechRequest take_speech(std::vector<Path>& paths);

/// Finds the visemes in the background, and then adds the speech to the scene and speaks it.
LoadStep speech_step(Workspace& workspace, const SpeechRequest& request);
/// Returns an error, which names the file, if the face has nothing for lip sync to move.
Status check_speaker(const Scene& scene, const Path& character_file);
/// It says that the speech was added, or gives that error.
Notice notice_of_speech(const Scene& scene, const Path& character_file, const Path& sound_file);

/// Plays it from its start, on top of what plays, unless that would cost the scene its graph.
void speak(Workspace& workspace, std::size_t speech);
void remove_speech(Document& document, std::size_t speech);

/// Shapes, expressions and lip sync, on a page each.
class FacePanel {
public:
    void draw(Workspace& workspace, const SoundPlayer& player);

private:
    enum class Page : std::uint8_t { Shapes, Expressions, Speech };

    Page page_ = Page::Shapes;
    std::string search_;
    std::optional<std::size_t> edited_expression_;
    Viseme edited_viseme_ = Viseme::AA;
    std::weak_ptr<const Sound> known_sound_;  ///< A new sound opens the Speech page.
};

// These draw the pages. The last argument of each is its state between frames.

void draw_shape_sliders(Document& document, std::string& search);
void draw_expressions(Document& document, std::optional<std::size_t>& edited);
void draw_speeches(Workspace& workspace, const SoundPlayer& player, Viseme& edited);

/// Rows for the shapes and joints of a pose, and for adding to it.
void edit_face_pose(Document& document, FacePose& pose);

/// Takes the shapes that are set by hand, and the hand poses of joints under the head, out of the scene.
FacePose take_posed_face(Scene& scene);

/// The waveform and the visemes of the speech that plays, under the ruler. It has a scale of its own, at
/// which a viseme is wide enough to drag, and it scrolls a page when the playhead leaves it.
class SpeechLane {
public:
    void draw(Document& document, const Voice& voice);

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
    float scale_ = 1.0F;  ///< It is in pixels per second.
    float zoom_ = 1.0F;
    double followed_ = -1.0;
    double picked_time_ = 0.0;  ///< Within the viseme whose menu is open.
};

}  // namespace sinew

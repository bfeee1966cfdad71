#pragma once

#include "app/viewer/workspace.h"

// Speeches, as the window adds, plays and removes them.
namespace sinew {

/// Takes a sound out of dropped files, with a text file of its words if there is one.
SpeechRequest take_speech(std::vector<Path>& paths);

/// Has it listened to in the background, for the open character.
void request_speech(Workspace& workspace, SpeechRequest speech);

/// Adds it to the scene and speaks it. A face that cannot speak gets a notice.
void adopt_speech(Workspace& workspace, const Speech& speech);

/// From its start, on top of what plays, unless that would cost the scene its graph.
void speak(Workspace& workspace, std::size_t speech);

void remove_speech(Workspace& workspace, std::size_t speech);

}  // namespace sinew

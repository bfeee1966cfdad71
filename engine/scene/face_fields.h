#pragma once

#include "engine/scene/face.h"
#include "engine/scene/json_fields.h"

// The serialization of expressions and lip sync in a scene file.
namespace sinew::json {

void fields(FacePose& v, auto& io) {
    io("shapes", v.shapes, {});
    io("turns", v.turns, {});
    io("moves", v.moves, {});
}

void fields(Expression& v, auto& io) {
    io.always("name", v.name);
    io("weight", v.weight, 0.0F, Range{-10, 10});
    fields(v.pose, io);
}

void fields(Face& v, auto& io) {
    io("expressions", v.expressions, {});
    io("presets", v.presets, {});
    io("blink", v.blinks, false);
    io("blink_seconds", v.blink_seconds, Face().blink_seconds, Range{1, 60});
    io("solo", v.solo, {});
}

void fields(VisemeSpan& v, auto& io) {
    io.always("start", v.start, Range{0, kLongestSound});
    io.always("end", v.end, Range{0, kLongestSound});
    io.always("viseme", v.viseme, Words(kVisemeWords));
}

void fields(Speech& v, auto& io) {
    std::string file = v.file.string();
    io.always("name", v.name);
    io.always("file", file);
    io("text", v.text, {});
    io("visemes", v.visemes, {});
    v.file = file;
}

void fields(LipSync& v, auto& io) {
    io("driver", v.mouth.driver, MouthDriver::Automatic, Words(kMouthDriverWords));
    io("mouth", v.mouth.poses, {}, Words(kVisemeWords));
    io("speeches", v.speeches, {});
}

}  // namespace sinew::json

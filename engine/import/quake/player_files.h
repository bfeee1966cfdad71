#pragma once

#include <map>

#include "engine/import/quake/vertex_model.h"

// The text files beside an MD3 model.
namespace sinew::quake {

/// The sequences of an `animation.cfg`, named by their comments or else as Quake III names them. A player's
/// legs count their frames as if they had the torso's too, and that is taken out. Lines that are wrong go to
/// `problems`.
std::vector<Sequence> parse_animation_config(std::string_view bytes, bool is_player,
                                             std::vector<std::string>& problems);

/// From the name of a surface, in lower case, to its texture.
std::map<std::string, std::string> parse_skin(std::string_view bytes);

}  // namespace sinew::quake

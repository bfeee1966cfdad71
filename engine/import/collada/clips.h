#pragma once

#include <map>

#include "engine/asset/character.h"
#include "engine/import/collada/document.h"

// Assimp joins all Collada keys by lines, and drops animated shapes and the ranges of clips. So clips are
// read here.
namespace sinew::collada {

/// A node that is instanced has several joints.
using JointsById = std::multimap<std::string, std::uint32_t, std::less<>>;

/// Adds the clips of the document to the character that Assimp made of it. Throws `Failure`.
void read_clips(const Document& document, const JointsById& joints, Character& character);

}  // namespace sinew::collada

#pragma once

#include <span>

#include "engine/import/formats.h"

// The material libraries of OBJ files. Assimp drops the options of their maps, and refuses some statements.
namespace sinew {

/// Only the lines that begin a material.
std::string mtl_names_only(std::string_view library);

/// Adds a material to the character for each name. One that the libraries lack is neutral grey.
void read_mtl(std::span<const std::string> libraries, std::span<const std::string> names,
              const SourceFile& file, Character& character);

}  // namespace sinew

#pragma once

#include "app/shell/workspace/feature.h"

namespace sinew {

/// Fits the shell to a browser. It comes after the other features, since it changes what they have offered.
std::unique_ptr<Feature> make_site_feature();

}  // namespace sinew

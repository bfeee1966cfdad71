#pragma once

#include "app/shell/workspace/feature.h"

namespace sinew {

/// Fits the shell to a browser.
std::unique_ptr<Feature> make_site_feature();

}  // namespace sinew

#include "app/commands/look_flags.h"

namespace sinew {

void LookFlags::apply_to(Look& look) const {
    if (environment || !environment_file.empty()) {
        std::error_code ignored;
        look.environment = environment.value_or(look.environment);
        look.panorama = environment_file.empty() ? nullptr : read_panorama(environment_file).or_throw();
        look.environment_file = environment_file.empty() ? Path() : absolute(environment_file, ignored);
    }
    look.light_turn = light_turn.value_or(look.light_turn);
    look.light_height = light_height.value_or(look.light_height);
    look.exposure = exposure.value_or(look.exposure);
    look.tone_mapping = tone_mapping.value_or(look.tone_mapping);
    look.background = background.value_or(look.background);
    look.background_color = background_color.value_or(look.background_color);
    look.culling = culling.value_or(look.culling);
    look.lighting = lighting.value_or(look.lighting);
}

}  // namespace sinew

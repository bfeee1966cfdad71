#include "material.glsl"

void main() {
    discard_unless_in_pass(masked(material_alpha()), material_transmission());
}

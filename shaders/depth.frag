#include "material.glsl"

void main() {
    alpha_or_discard();
}

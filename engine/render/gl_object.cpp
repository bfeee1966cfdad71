#include "engine/render/gl_object.h"

namespace sinew {

void draw_screen(const GlVertexArray& no_vertices) {
    glDisable(GL_DEPTH_TEST);
    glBindVertexArray(no_vertices.id());
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEnable(GL_DEPTH_TEST);
}

}  // namespace sinew

// For transform feedback, which draws nothing. OpenGL ES links no program without a fragment shader.

void main() {}

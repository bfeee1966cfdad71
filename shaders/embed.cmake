# Writes the shader files into one C++ source.  cmake -DFOLDER=shaders -DOUTPUT=file.cpp -P embed.cmake
file(GLOB files RELATIVE "${FOLDER}" "${FOLDER}/*.glsl" "${FOLDER}/*.vert" "${FOLDER}/*.frag")
set(cases "")
foreach(name IN LISTS files)
    file(READ "${FOLDER}/${name}" text)
    string(APPEND cases "    if (name == \"${name}\") return R\"glsl(${text})glsl\";\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"engine/render/shader_source.h\"\n\n"
    "std::string_view sinew::embedded_shader(std::string_view name) {\n${cases}    return {};\n}\n")

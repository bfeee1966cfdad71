#pragma once

#include <string>
#include <string_view>

#include <glm/glm.hpp>
#include <nlohmann/json.hpp>

// Members of the document's JSON. What is missing, or of the wrong type, reads as null or as its default.
namespace sinew::gltf {

using Json = nlohmann::json;

inline const Json& member(const Json& object, std::string_view name) {
    static const Json none;
    const auto found = object.find(name);
    return found != object.end() ? *found : none;
}

inline const Json& extension(const Json& object, std::string_view name) {
    return member(member(object, "extensions"), name);
}

inline float number_or(const Json& value, float fallback) {
    return value.is_number() && std::abs(value.get<double>()) < 1e9 ? value.get<float>() : fallback;
}

/// -1 when there is none.
inline int index_in(const Json& value) {
    return static_cast<int>(number_or(value, -1.0F));
}

inline const Json& element(const Json& list, int index) {
    return list.is_array() && index >= 0 && index < std::ssize(list) ? list[index] : member(Json(), "");
}

inline std::string text_in(const Json& value) {
    return value.is_string() ? value.get<std::string>() : "";
}

template <class Vector>
Vector vector_or(const Json& list, Vector fallback) {
    for (int i = 0; i < Vector::length(); ++i) {
        fallback[i] = number_or(element(list, i), fallback[i]);
    }
    return fallback;
}

}  // namespace sinew::gltf

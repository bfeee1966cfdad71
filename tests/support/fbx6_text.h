#pragma once

#include <string>
#include <string_view>

namespace sinew::test {

/// FBX counts time in ticks.
std::string fbx_time(double seconds);

/// One line of a property list: `property6("Lcl Translation", "1,2,3")`.
std::string property6(std::string_view name, std::string_view numbers);

/// One channel of a take. `keys` is the list as FBX 6 spells it, with "@2" for the time of two seconds.
std::string channel6(std::string_view name, std::string_view keys);

/// The keys of one axis of "T", "R" or "S".
std::string transform_channel6(std::string_view part, std::string_view axis, std::string_view keys);

/// Writes a small ASCII FBX 6.1 file, in metres with Y up. Its objects go by names such as "Model::Knee".
class Fbx6Text {
public:
    void object(std::string_view name, std::string_view subtype, std::string_view properties = {},
                std::string_view body = {});
    void connect(std::string_view part, std::string_view owner);
    /// `name` and `parent` are without "Model::".
    void model(std::string_view name, std::string_view subtype, std::string_view parent = "Scene",
               std::string_view properties = {}, std::string_view body = {});
    /// Adds channels to the one take, which is named "Turn".
    void animate(std::string_view model, std::string_view channels);

    [[nodiscard]] std::string text(double start = 0, double stop = 1) const;

private:
    std::string objects_;
    std::string connections_;
    std::string take_;
};

/// The character of samples.h. Its shape "Bulge" moves the first corner by 1 along Z, and comes on over the
/// take.
Fbx6Text sample_fbx6();

/// Two triangles of the material "Cloth", of which the first wears red.png, embedded, and the second
/// blue.png.
Fbx6Text textured_fbx6();

}  // namespace sinew::test

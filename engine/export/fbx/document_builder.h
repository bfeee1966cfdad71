#pragma once

#include <map>

#include "engine/export/fbx/file_rig.h"
#include "engine/import/fbx/binary_writer.h"

namespace sinew::fbx_export {

using Id = std::int64_t;
constexpr Id kSceneRoot = 0;

/// A range of time, in FBX's ticks.
struct Ticks {
    std::int64_t start = 0;
    std::int64_t stop = 0;
};
std::int64_t to_ticks(double seconds);

/// An object's name as binary files write it, such as "Hips\0\1Model".
std::string tagged_name(std::string_view name, std::string_view tag);

/// The "Properties70" record of an object, which is open for as long as this lives.
class PropertyList {
public:
    explicit PropertyList(fbx::BinaryWriter& out) : out_(out) { out.open("Properties70"); }
    ~PropertyList() { out_.close(); }
    PropertyList(const PropertyList&) = delete;
    PropertyList& operator=(const PropertyList&) = delete;

    void integer(std::string_view name, int value) { out_.leaf("P", name, "int", "Integer", "", value); }
    void choice(std::string_view name, int value) { out_.leaf("P", name, "enum", "", "", value); }
    void flag(std::string_view name, bool value) { out_.leaf("P", name, "bool", "", "", value ? 1 : 0); }
    void number(std::string_view name, double value) { out_.leaf("P", name, "double", "Number", "", value); }
    void time(std::string_view name, std::int64_t ticks) { out_.leaf("P", name, "KTime", "Time", "", ticks); }
    void text(std::string_view name, std::string_view value) {
        out_.leaf("P", name, "KString", "", "", value);
    }
    void vector(std::string_view name, const glm::dvec3& value) {
        out_.leaf("P", name, "Vector3D", "Vector", "", value.x, value.y, value.z);
    }
    /// A property that a take may animate.
    void animatable(std::string_view name, std::string_view type, double value) {
        out_.leaf("P", name, type, "", "A", value);
    }
    void animatable(std::string_view name, std::string_view type, const glm::dvec3& value) {
        out_.leaf("P", name, type, "", "A", value.x, value.y, value.z);
    }

private:
    fbx::BinaryWriter& out_;
};

/// A binary FBX 7.4 document: objects, and the connections between them.
class DocumentBuilder {
public:
    struct ObjectType {
        std::string_view record;   ///< Such as "Deformer".
        std::string_view tag;      ///< What follows its name, such as "SubDeformer".
        std::string_view subtype;  ///< Such as "Cluster".
    };

    /// Opens an object's record in `out`, which the caller fills and closes.
    Id open_object(const ObjectType& type, std::string_view name);
    void connect(Id part, Id owner);
    void connect(Id part, Id owner, std::string_view property);
    void list_take(const std::string& name, Ticks range) { takes_.emplace_back(name, range); }

    void add_matrix(std::string_view name, const glm::dmat4& matrix);
    /// Adds a warning, unless the same message is there already.
    void report(std::string message);

    [[nodiscard]] std::string to_bytes(const FileSpace& space, double fps, std::string_view comment) const;

    fbx::BinaryWriter out{kVersion, true};
    std::vector<Warning> warnings;

private:
    static constexpr std::int32_t kVersion = 7400;

    void write_settings(const FileSpace& space, double fps, fbx::BinaryWriter& file) const;
    void write_definitions(fbx::BinaryWriter& file) const;

    fbx::BinaryWriter connections_{kVersion, false};
    std::map<std::string_view, std::int32_t> counts_;
    std::vector<std::pair<std::string, Ticks>> takes_;
    Id last_id_ = 1'000'000;
};

}  // namespace sinew::fbx_export

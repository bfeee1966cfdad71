#pragma once

#include <deque>
#include <string>
#include <unordered_map>

#include <glm/vec3.hpp>

#include "engine/import/fbx/document.h"

namespace sinew::fbx {

/// The "Properties70" of a record, with the file's template for its type behind them.
class Properties {
public:
    Properties() = default;
    explicit Properties(const Record& owner, const Record* defaults = nullptr)
        : own_(&owner["Properties70"]), defaults_(defaults) {}

    /// The index of a property's first value, after its name, type, label and flags.
    static constexpr std::size_t kFirstValue = 4;

    /// Whether the record itself sets the property, and not only its template.
    [[nodiscard]] bool sets(std::string_view name) const;
    [[nodiscard]] double number(std::string_view name, double fallback) const;
    [[nodiscard]] std::int64_t integer(std::string_view name, std::int64_t fallback) const;
    [[nodiscard]] glm::dvec3 vector(std::string_view name, const glm::dvec3& fallback) const;
    [[nodiscard]] std::string_view text(std::string_view name) const;

private:
    [[nodiscard]] const Record* find(std::string_view name) const;

    const Record* own_ = nullptr;
    const Record* defaults_ = nullptr;
};

struct Object;

struct Link {
    const Object* object;
    std::string_view property;  ///< The property at the owner's end; empty when whole objects are joined.
};

/// An FBX scene is a flat list of objects. Links make one a part of another: a curve of a curve node, that of
/// a model's property, the model of its parent.
struct Object {
    std::int64_t id = 0;
    std::string_view type;     ///< "Model", "Geometry", "Deformer"
    std::string_view subtype;  ///< "LimbNode", "Mesh", "Cluster"
    std::string name;          ///< UTF-8.
    const Record* record = nullptr;
    Properties properties;
    std::vector<Link> parts;  ///< In the file's order.
    std::vector<Link> owners;

    /// An empty `part_subtype` matches any.
    [[nodiscard]] std::vector<const Object*> parts_of(std::string_view part_type,
                                                      std::string_view part_subtype = {}) const;
    [[nodiscard]] const Object* first_part(std::string_view part_type,
                                           std::string_view part_subtype = {}) const;
};

/// The objects of a document, linked. The document must outlive it.
class ObjectGraph {
public:
    explicit ObjectGraph(const Document& document);
    ObjectGraph(const ObjectGraph&) = delete;
    ObjectGraph& operator=(const ObjectGraph&) = delete;

    [[nodiscard]] const Document& document() const { return document_; }
    /// The scene's root: a model that the file does not list.
    [[nodiscard]] const Object& root() const { return objects_.front(); }
    [[nodiscard]] const Object* find(std::int64_t id) const;
    [[nodiscard]] std::vector<const Object*> all_of(std::string_view type) const;

private:
    const Document& document_;
    std::deque<Object> objects_;
    std::unordered_map<std::int64_t, Object*> by_id_;
};

}  // namespace sinew::fbx

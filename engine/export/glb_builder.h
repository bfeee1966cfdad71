#pragma once

#include <array>
#include <span>

#include <tiny_gltf.h>

#include "engine/asset/character.h"
#include "engine/core/bytes.h"

namespace sinew::gltf {

template <class Item>
int append(std::vector<Item>& list, Item item) {
    list.push_back(std::move(item));
    return static_cast<int>(list.size()) - 1;
}

/// A glTF document with one buffer. Functions that add to it return the new index.
class GlbBuilder {
public:
    GlbBuilder();

    int add_view(std::string_view bytes, int target = 0);

    /// `type` is one of `TINYGLTF_TYPE_*`, and `values` may be of any type that is made of `component`s.
    template <class Value>
    int add_accessor(const std::vector<Value>& values, int type, int target = 0,
                     int component = TINYGLTF_COMPONENT_TYPE_FLOAT) {
        return add_accessor(bytes_of(values.data(), values.size()), type, target, component);
    }

    /// `count` vectors, which are zero but for those at the increasing `indices`.
    int add_sparse_accessor(std::size_t count, std::vector<std::uint32_t> indices,
                            std::vector<glm::vec3> values);

    int add_node(const std::string& name, int parent);

    /// Lists the extension in `extensionsUsed`, once.
    void use_extension(const std::string& name);

    /// Has JSON text written as a member of the object at a JSON pointer; tinygltf's own values would lose
    /// nulls, empty lists and large integers. Members that `model` has there stay as they are.
    void set_member(const std::string& object, const std::string& name, const std::string& json);

    /// Adds a warning, unless the same message is there already.
    void report(const std::string& message);

    /// Throws `Failure` beyond the 4 GB that a GLB file can hold.
    [[nodiscard]] std::string to_bytes() const;

    tinygltf::Model model;
    std::vector<int> parents;  ///< Each node's parent, or -1.
    std::vector<Warning> warnings;

private:
    int add_accessor(std::string_view bytes, int type, int target, int component);
    [[nodiscard]] std::string with_members(std::string_view json) const;

    std::vector<std::array<std::string, 3>> members_;
};

}  // namespace sinew::gltf

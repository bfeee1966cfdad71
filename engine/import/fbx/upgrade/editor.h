#pragma once

#include <unordered_set>

#include "engine/core/bytes.h"
#include "engine/import/fbx/document.h"

namespace sinew::fbx {

/// Adds objects and connections to a document, in the form of FBX 7. They join it in `finish`, so records
/// that are being read stay where they are until then.
class DocumentEditor {
public:
    explicit DocumentEditor(Document& document);

    [[nodiscard]] Document& document() const { return document_; }

    /// A copy of the text, which lasts as long as the document.
    Value text(std::string_view words);

    /// `T` is `double`, `float`, `std::int32_t` or `std::int64_t`.
    template <class T>
    Record array(std::string_view name, const std::vector<T>& elements) {
        const char code = std::is_integral_v<T> ? (sizeof(T) == 4 ? 'i' : 'l') : (sizeof(T) == 4 ? 'f' : 'd');
        return {name,
                {{.kind = Value::Kind::BinaryArray,
                  .element = code,
                  .integer = std::ssize(elements),
                  .bytes = document_.keep(std::string(bytes_of(elements.data(), elements.size())))}}};
    }

    /// Gives the owner this property, in place of any of that name.
    void set_property(Record& owner, std::string_view name, Value value);

    /// An id that no object has.
    Value new_id();

    /// The object has a new id, and no children yet.
    Record& add_object(std::string_view type, std::string_view name, std::string_view subtype = {});

    void connect(std::int64_t part, std::int64_t owner, std::string_view owner_property = {});

    void finish();

private:
    Document& document_;
    std::unordered_set<std::int64_t> taken_ids_;
    std::int64_t next_id_ = 1;
    std::deque<Record> objects_;
    std::vector<Record> connections_;
};

inline std::int64_t id_of(const Record& object) {
    return object.value().integer;
}

/// The first child with this name, which is added if there is none.
Record& child_of(Record& parent, std::string_view name);

/// Older files call a shape's weight "Smile (Shape)".
std::string_view without_shape_suffix(std::string_view property);

}  // namespace sinew::fbx

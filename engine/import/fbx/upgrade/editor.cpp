#include "engine/import/fbx/upgrade/editor.h"

#include <algorithm>

namespace sinew::fbx {

DocumentEditor::DocumentEditor(Document& document) : document_(document) {
    for (const Record& object : document.root["Objects"].children) {
        taken_ids_.insert(id_of(object));
    }
}

Value DocumentEditor::text(std::string_view words) {
    return {.kind = Value::Kind::Text, .bytes = document_.keep(std::string(words))};
}

void DocumentEditor::set_property(Record& owner, std::string_view name, Value value) {
    std::vector<Record>& properties = child_of(owner, "Properties70").children;
    std::erase_if(properties, [&](const Record& property) { return property.text() == name; });
    const Value empty{.kind = Value::Kind::Text};
    properties.push_back({"P", {text(name), empty, empty, empty, value}});
}

Value DocumentEditor::new_id() {
    while (taken_ids_.contains(next_id_)) {
        ++next_id_;
    }
    return integer_value(next_id_++);
}

Record& DocumentEditor::add_object(std::string_view type, std::string_view name, std::string_view subtype) {
    const std::string tagged = document_.is_binary ? std::string(name).append("\0\1", 2).append(type)
                                                   : std::string(type).append("::").append(name);
    return objects_.emplace_back(Record{type, {new_id(), text(tagged), text(subtype)}});
}

void DocumentEditor::connect(std::int64_t part, std::int64_t owner, std::string_view owner_property) {
    const Value kind{.kind = Value::Kind::Text, .bytes = owner_property.empty() ? "OO" : "OP"};
    connections_.push_back({"C", {kind, integer_value(part), integer_value(owner)}});
    if (!owner_property.empty()) {
        connections_.back().values.push_back(text(owner_property));
    }
}

void DocumentEditor::finish() {
    std::ranges::move(objects_, std::back_inserter(child_of(document_.root, "Objects").children));
    std::ranges::move(connections_, std::back_inserter(child_of(document_.root, "Connections").children));
    objects_.clear();
    connections_.clear();
}

Record& child_of(Record& parent, std::string_view name) {
    const auto found = std::ranges::find(parent.children, name, &Record::name);
    return found != parent.children.end() ? *found : parent.children.emplace_back(Record{name});
}

std::string_view without_shape_suffix(std::string_view property) {
    constexpr std::string_view kSuffix = " (Shape)";
    return property.substr(0, property.size() - (property.ends_with(kSuffix) ? kSuffix.size() : 0));
}

}  // namespace sinew::fbx

#include "engine/import/fbx/objects.h"

#include <algorithm>

#include "engine/core/encoding.h"

namespace sinew::fbx {
namespace {

const Record* find_in(const Record* list, std::string_view name) {
    if (list == nullptr) {
        return nullptr;
    }
    const auto found = std::ranges::find_if(list->children, [&](const Record& property) {
        return property.text() == name && property.values.size() > Properties::kFirstValue;
    });
    return found == list->children.end() ? nullptr : &*found;
}

/// Binary files write "Hips\0\1Model", and ASCII files "Model::Hips".
std::string plain_name(std::string_view tagged, bool is_binary) {
    if (is_binary) {
        return to_utf8(tagged.substr(0, tagged.find(std::string_view("\0\1", 2))));
    }
    const std::size_t tag_end = tagged.find("::");
    std::string name(tag_end == std::string_view::npos ? tagged : tagged.substr(tag_end + 2));
    constexpr std::string_view kQuote = "&quot;";
    for (std::size_t at = name.find(kQuote); at != std::string::npos; at = name.find(kQuote, at)) {
        name.replace(at, kQuote.size(), 1, '"');
    }
    return name;
}

bool matches(const Link& link, std::string_view type, std::string_view subtype) {
    return link.object->type == type && (subtype.empty() || link.object->subtype == subtype);
}

}  // namespace

const Record* Properties::find(std::string_view name) const {
    const Record* own = find_in(own_, name);
    return own != nullptr ? own : find_in(defaults_, name);
}

bool Properties::sets(std::string_view name) const {
    return find_in(own_, name) != nullptr;
}

double Properties::number(std::string_view name, double fallback) const {
    const Record* property = find(name);
    return property != nullptr ? property->value(kFirstValue).real : fallback;
}

std::int64_t Properties::integer(std::string_view name, std::int64_t fallback) const {
    const Record* property = find(name);
    return property != nullptr ? property->value(kFirstValue).integer : fallback;
}

glm::dvec3 Properties::vector(std::string_view name, const glm::dvec3& fallback) const {
    const Record* property = find(name);
    if (property == nullptr) {
        return fallback;
    }
    return {property->value(kFirstValue).real, property->value(kFirstValue + 1).real,
            property->value(kFirstValue + 2).real};
}

std::string_view Properties::text(std::string_view name) const {
    const Record* property = find(name);
    return property != nullptr ? property->text(kFirstValue) : std::string_view();
}

std::vector<const Object*> Object::parts_of(std::string_view part_type, std::string_view part_subtype) const {
    std::vector<const Object*> found;
    for (const Link& link : parts) {
        if (matches(link, part_type, part_subtype)) {
            found.push_back(link.object);
        }
    }
    return found;
}

const Object* Object::first_part(std::string_view part_type, std::string_view part_subtype) const {
    const auto found =
        std::ranges::find_if(parts, [&](const Link& link) { return matches(link, part_type, part_subtype); });
    return found == parts.end() ? nullptr : found->object;
}

ObjectGraph::ObjectGraph(const Document& document) : document_(document) {
    std::unordered_map<std::string_view, const Record*> templates;
    for (const Record& definition : document.root["Definitions"].children) {
        templates.emplace(definition.text(), &definition["PropertyTemplate"]["Properties70"]);
    }
    by_id_[0] = &objects_.emplace_back(Object{.type = "Model", .name = "RootNode", .record = &document.root});
    for (const Record& record : document.root["Objects"].children) {
        Object& object =
            objects_.emplace_back(Object{.id = record.value().integer,
                                         .type = record.name,
                                         .subtype = record.text(2),
                                         .name = plain_name(record.text(1), document.is_binary),
                                         .record = &record,
                                         .properties = Properties(record, templates[record.name])});
        if (!by_id_.emplace(object.id, &object).second) {
            objects_.pop_back();  // Links cannot tell it from the first object with its id.
        }
    }
    for (const Record& connection : document.root["Connections"].children) {
        const auto part = by_id_.find(connection.value(1).integer);
        const auto owner = by_id_.find(connection.value(2).integer);
        const bool joins_objects = connection.text() == "OO" || connection.text() == "OP";
        if (joins_objects && part != by_id_.end() && owner != by_id_.end()) {
            owner->second->parts.push_back({part->second, connection.text(3)});
            part->second->owners.push_back({owner->second, connection.text(3)});
        }
    }
}

const Object* ObjectGraph::find(std::int64_t id) const {
    const auto found = by_id_.find(id);
    return found == by_id_.end() ? nullptr : found->second;
}

std::vector<const Object*> ObjectGraph::all_of(std::string_view type) const {
    std::vector<const Object*> found;
    for (const Object& object : objects_) {
        if (object.type == type && &object != &root()) {
            found.push_back(&object);
        }
    }
    return found;
}

}  // namespace sinew::fbx

#include "engine/export/fbx/document_builder.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/core/encoding.h"
#include "engine/export/formats.h"
#include "engine/import/fbx/codes.h"

namespace sinew::fbx_export {
namespace {

constexpr std::string_view kCreator = "Sinew";

/// The time stamp is fixed, so that the same scene gives the same bytes.
void write_header(std::int32_t version, std::string_view comment, fbx::BinaryWriter& file) {
    file.open("FBXHeaderExtension");
    file.leaf("FBXHeaderVersion", 1003);
    file.leaf("FBXVersion", version);
    file.leaf("EncryptionType", 0);
    file.open("CreationTimeStamp");
    for (const auto& [name, value] : {std::pair("Version", 1000),
                                      {"Year", 1970},
                                      {"Month", 1},
                                      {"Day", 1},
                                      {"Hour", 10},
                                      {"Minute", 0},
                                      {"Second", 0},
                                      {"Millisecond", 0}}) {
        file.leaf(name, value);
    }
    file.close();
    file.leaf("Creator", kCreator);
    file.open("SceneInfo", tagged_name("GlobalInfo", "SceneInfo"), "UserData");
    file.leaf("Type", "UserData");
    file.leaf("Version", 100);
    file.open("MetaData");
    file.leaf("Version", 100);
    for (const char* name : {"Title", "Subject", "Author", "Keywords", "Revision"}) {
        file.leaf(name, "");
    }
    file.leaf("Comment", to_utf8(comment));
    file.close();
    PropertyList(file).text("Original|ApplicationName", kCreator);
    file.close();
    file.close();
    file.add_file_id();
    file.leaf("Creator", kCreator);
}

int time_mode_of(double fps) {
    // Of the modes of one rate, the last counts frames plainly, but for 30, whose last drops some.
    constexpr int kThirty = 6;
    for (int mode = fbx::kRateOfTimeMode.size() - 1; mode > 0; --mode) {
        if (std::abs(fbx::kRateOfTimeMode[mode] - fps) < 1e-6 * fps) {
            return fbx::kRateOfTimeMode[mode] == 30 ? kThirty : mode;
        }
    }
    return fbx::kCustomTimeMode;
}

}  // namespace

std::string tagged_name(std::string_view name, std::string_view tag) {
    std::string text = to_utf8(name);
    std::erase(text, '\0');
    return text.append({'\0', '\1'}).append(tag);
}

std::int64_t to_ticks(double seconds) {
    return std::llround(seconds * fbx::kTicksPerSecond);
}

Id DocumentBuilder::open_object(const ObjectType& type, std::string_view name) {
    ++counts_[type.record];
    out.open(type.record, ++last_id_, tagged_name(name, type.tag), type.subtype);
    return last_id_;
}

void DocumentBuilder::connect(Id part, Id owner) {
    connections_.leaf("C", "OO", part, owner);
}

void DocumentBuilder::connect(Id part, Id owner, std::string_view property) {
    connections_.leaf("C", "OP", part, owner, property);
}

void DocumentBuilder::add_matrix(std::string_view name, const glm::dmat4& matrix) {
    out.leaf(name, std::span<const double>(&matrix[0].x, 16));
}

void DocumentBuilder::report(std::string message) {
    report_loss(std::move(message), warnings);
}

void DocumentBuilder::write_settings(const FileSpace& space, double fps, fbx::BinaryWriter& file) const {
    file.open("GlobalSettings");
    file.leaf("Version", 1000);
    {
        PropertyList properties(file);
        for (const auto& [name, column] :
             {std::pair("UpAxis", 1), {"FrontAxis", 2}, {"CoordAxis", 0}, {"OriginalUpAxis", 1}}) {
            const glm::ivec3 axis = glm::round(space.axes()[column]);
            properties.integer(name, std::abs(axis.y + 2 * axis.z));
            properties.integer(std::string(name) + "Sign", axis.x + axis.y + axis.z);
        }
        properties.number("UnitScaleFactor", 100 * space.unit);
        properties.number("OriginalUnitScaleFactor", 100 * space.unit);
        properties.choice("TimeMode", time_mode_of(fps));
        properties.number("CustomFrameRate", fps);
        const Ticks span = takes_.empty() ? Ticks{0, to_ticks(1.0)} : takes_.front().second;
        properties.time("TimeSpanStart", span.start);
        properties.time("TimeSpanStop", span.stop);
    }
    file.close();
}

void DocumentBuilder::write_definitions(fbx::BinaryWriter& file) const {
    std::map<std::string_view, std::int32_t> counts = counts_;
    counts["GlobalSettings"] = 1;
    std::int32_t total = 0;
    std::ranges::for_each(counts, [&](const auto& entry) { total += entry.second; });
    file.open("Definitions");
    file.leaf("Version", 100);
    file.leaf("Count", total);
    for (const auto& [type, count] : counts) {
        file.open("ObjectType", type);
        file.leaf("Count", count);
        file.close();
    }
    file.close();
}

std::string DocumentBuilder::to_bytes(const FileSpace& space, double fps, std::string_view comment) const {
    const std::string first_take = takes_.empty() ? "" : to_utf8(takes_.front().first);
    fbx::BinaryWriter file(kVersion, false);
    write_header(kVersion, comment, file);
    write_settings(space, fps, file);
    file.open("Documents");
    file.leaf("Count", 1);
    file.open("Document", last_id_ + 1, "Scene", "Scene");
    PropertyList(file).text("ActiveAnimStackName", first_take);
    file.leaf("RootNode", kSceneRoot);
    file.close();
    file.close();
    file.leaf("References");
    write_definitions(file);
    for (const auto& [name, records] : {std::pair("Objects", &out), {"Connections", &connections_}}) {
        file.open(name);
        file.append(*records);
        file.close();
    }
    file.open("Takes");
    file.leaf("Current", first_take);
    for (const auto& [name, range] : takes_) {
        file.open("Take", to_utf8(name));
        file.leaf("FileName", to_utf8(name) + ".tak");
        file.leaf("LocalTime", range.start, range.stop);
        file.leaf("ReferenceTime", range.start, range.stop);
        file.close();
    }
    file.close();
    return std::move(file).finish();
}

}  // namespace sinew::fbx_export

#include "engine/check/policy.h"

#include "engine/scene/json_text.h"

namespace sinew::json {

void fields(Budgets& v, auto& io) {
    constexpr Range kCount{0, 1e9};
    io.always("triangles", v.triangles, kCount);
    io.always("bones", v.bones, kCount);
    io.always("influences", v.influences, Range{1, 1000});
    io.always("meshes", v.meshes, kCount);
    io.always("materials", v.materials, kCount);
    io.always("shapes", v.shapes, kCount);
    io.always("texture_size", v.texture_size, kCount);
    io.always("least_size", v.least_size, kCount);
    io.always("most_size", v.most_size, kCount);
}

}  // namespace sinew::json

namespace sinew {
namespace {

Policy read_policy(std::string_view bytes) {
    const std::vector<std::string> rules = {"too-many-influences",
                                            "unnormalized-weights",
                                            "unweighted-vertices",
                                            "stray-weights",
                                            "missing-texture",
                                            "non-uniform-scale",
                                            "mirrored",
                                            "bind-pose-mismatch",
                                            "suspect-size",
                                            "duplicate-names",
                                            "unbound-tracks",
                                            "rotation-flip",
                                            "loop-pop",
                                            "foot-slide",
                                            "volume-loss",
                                            "bone-stretch",
                                            "bad-normals",
                                            "keys-outside-take",
                                            "over-budget",
                                            "repaired",
                                            "not-shown"};
    std::vector<std::string> problems;
    const json::Json root = json::parse_text(bytes, problems);
    json::refuse_newer(root, "file of rules", kPolicyFileVersion);
    problems.insert(problems.end(), root.is_object() ? 0 : 1, "it is no JSON object");
    json::Reader reader(root, "", problems);
    Policy policy;
    int version = kPolicyFileVersion;
    std::map<std::string, std::string> severities;
    reader.always("version", version, json::Range{1, kPolicyFileVersion});
    reader.always("budgets", policy.budgets);
    reader.always("severities", severities);
    reader.report_unknown_members();
    for (const auto& [rule, word] : severities) {
        const auto severity = std::ranges::find(kSeverityWords, fold_case(word));
        if (std::ranges::count(rules, rule) == 0) {
            problems.push_back(fmt::format("there is no rule '{}'; the nearest: {}", rule,
                                           list_names(nearest_names(rule, rules))));
        } else if (severity == kSeverityWords.end()) {
            problems.push_back(
                fmt::format("'severities.{}' should be one of {}", rule, fmt::join(kSeverityWords, ", ")));
        } else {
            policy.severities[rule] = static_cast<Severity>(severity - kSeverityWords.begin());
        }
    }
    if (!problems.empty()) {
        fail(problems.front().substr(0, problems.front().rfind(", and is ignored")),
             "Correct it: the file has 'budgets' and 'severities'.");
    }
    return policy;
}

}  // namespace

Result<Policy> read_policy_file(const Path& path) {
    return catching(path.string(),
                    [&] { return read_policy(read_file(path, json::kLargestFile).or_throw()); });
}

}  // namespace sinew

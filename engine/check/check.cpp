#include "engine/check/check.h"

#include <fmt/core.h>

#include "engine/asset/group_warnings.h"
#include "engine/check/rules.h"
#include "engine/import/bind_clips.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

rules::Subject subject_of(const std::shared_ptr<const Actor>& actor, const Policy& policy,
                          const std::function<bool()>& goes_on) {
    rules::Subject subject{actor, actor->character, policy.budgets, goes_on ? goes_on : [] { return true; }};
    const Scene scene{.actor = actor};
    evaluate(scene, 0.0, subject.saved);
    const glm::vec3 size = skinned_bounds(scene, subject.saved).size();
    subject.size = std::max({size.x, size.y, size.z, 1e-6F});
    return subject;
}

/// An engine binds by name, whatever Sinew has done to show the clips.
void check_binding(const Actor& actor, const ClipFile& file, rules::Subject& subject) {
    Character bare{.skeleton = actor.character.skeleton,
                   .properties = actor.character.properties,
                   .avatar = actor.character.avatar};
    bind_clips(file.source->character, file.name, bare);
    const bool is_retargeted = file.binding == Binding::Retargeted || file.binding == Binding::Copied;
    for (const Warning& warning : bare.warnings) {
        if (warning.rule == "unbound-tracks") {
            subject.add(
                warning.rule, file.binding == Binding::Unmapped ? Severity::Error : Severity::Warning,
                warning.message +
                    (is_retargeted ? " Or bake the retargeting that Sinew shows, with 'sinew export'." : ""),
                {.clip = subject.character.clips.empty() ? std::nullopt : std::optional<std::size_t>(0)});
        }
    }
}

bool has_edited_motion(const Actor& actor, std::size_t clip) {
    const EditedClip* edited = edit_of(actor, clip);
    return edited != nullptr && edited->edit.motion != MotionEdit();
}

/// The character's own clips are judged on it, and so is any clip that has been edited there.
void check_motion_on_character(rules::Subject& subject) {
    const Actor& actor = *subject.actor;
    for (std::size_t clip = 0; clip < first_speech_clip(actor) && subject.goes_on(); ++clip) {
        const ClipFile* file = source_of(actor, clip).file;
        const std::size_t known = subject.findings.size();
        if (file == nullptr || has_edited_motion(actor, clip)) {
            rules::check_motion(subject, clip);
        }
        for (Finding& finding : std::span(subject.findings).subspan(known)) {
            finding.file = file != nullptr ? file - actor.assembly.files.data() + 1 : 0;
        }
    }
}

/// A file of clips is judged on its own rig, so that what retargeting adds or mends is not laid at its door.
std::vector<Finding> check_clip_file(const Actor& actor, std::size_t index, const Policy& policy,
                                     const std::function<bool()>& goes_on) {
    const ClipFile& file = actor.assembly.files[index];
    rules::Subject subject = subject_of(file.source, policy, goes_on);
    rules::check_file(subject);
    check_binding(actor, file, subject);
    for (std::size_t clip = 0; clip < subject.character.clips.size() && subject.goes_on(); ++clip) {
        if (!has_edited_motion(actor, file.first_clip + clip)) {
            rules::check_motion(subject, clip);
        }
    }
    for (Finding& finding : subject.findings) {
        const Place own = std::exchange(finding.place, {});
        finding.file = index + 1;
        finding.place.joint =
            own.joint ? find_joint(actor.character.skeleton, subject.joint_name(*own.joint)) : std::nullopt;
        if (own.clip && file.first_clip + *own.clip < actor.character.clips.size()) {
            finding.place.clip = file.first_clip + *own.clip;
            finding.place.time = own.time;
        }
    }
    return std::move(subject.findings);
}

/// On the character, since that is what they would stretch.
void check_stretch_by_file(rules::Subject& subject) {
    const std::vector<ClipFile>& files = subject.actor->assembly.files;
    for (std::size_t file = 0; file <= files.size(); ++file) {
        const std::size_t known = subject.findings.size();
        rules::check_stretch(
            subject, file == 0 ? 0 : files[file - 1].first_clip,
            file < files.size() ? files[file].first_clip : first_speech_clip(*subject.actor));
        for (Finding& finding : std::span(subject.findings).subspan(known)) {
            finding.file = file;
        }
    }
}

/// Of a finding that repeats over meshes, the worst stands for all.
std::vector<Finding> group_over_meshes(std::vector<Finding> findings, const Character& character) {
    // Each joint that pulls on far vertices is a fault of its own.
    const auto kind_of = [](const Finding& finding) {
        return std::pair(finding.rule, finding.rule == "stray-weights" ? finding.place.joint : std::nullopt);
    };
    std::map<decltype(kind_of(Finding())), std::vector<Finding*>> groups;
    for (Finding& finding : findings) {
        if (finding.place.mesh) {
            groups[kind_of(finding)].push_back(&finding);
        }
    }
    for (auto& entry : groups) {
        std::vector<Finding*>& group = entry.second;
        std::ranges::stable_sort(group, {},
                                 [](const Finding* one) { return std::pair(one->severity, -one->harm); });
        std::vector<std::string> names;
        for (Finding* other : std::span(group).subspan(1)) {
            names.push_back(character.meshes[*other->place.mesh].name);
            group.front()->other_places.push_back(other->place);
            other->rule.clear();
        }
        group.front()->message += also_in_meshes(names);
    }
    std::erase_if(findings, [](const Finding& finding) { return finding.rule.empty(); });
    return findings;
}

}  // namespace

std::string rules::Subject::moment_of(const Place& place) const {
    return place.clip
               ? fmt::format("at frame {} of '{}'", frame_number(character.clips[*place.clip], place.time),
                             character.clips[*place.clip].name)
               : "in the saved pose";
}

std::vector<Finding> check(const std::shared_ptr<const Actor>& actor, const Policy& policy,
                           const std::function<bool()>& goes_on) {
    rules::Subject subject = subject_of(actor, policy, goes_on);
    const std::vector<ClipFile>& files = actor->assembly.files;
    rules::check_file(subject);
    rules::check_skeleton(subject);
    rules::check_normals(subject);
    rules::check_stray_weights(subject);
    rules::check_deformation(subject);
    check_motion_on_character(subject);
    check_stretch_by_file(subject);
    std::vector<Finding> findings = group_over_meshes(std::move(subject.findings), actor->character);
    for (std::size_t file = 0; file < files.size() && subject.goes_on(); ++file) {
        std::ranges::move(check_clip_file(*actor, file, policy, goes_on), std::back_inserter(findings));
    }
    for (Finding& finding : findings) {
        const auto set = policy.severities.find(finding.rule);
        finding.severity = set != policy.severities.end() ? set->second : finding.severity;
    }
    std::erase_if(findings, [](const Finding& finding) { return finding.severity == Severity::Off; });
    std::ranges::stable_sort(findings, {}, &Finding::severity);
    return findings;
}

}  // namespace sinew

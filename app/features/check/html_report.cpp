#include <fmt/core.h>

#include "app/cli/setup.h"
#include "app/features/check/check.h"
#include "app/shell/view/offscreen_renderer.h"
#include "app/shell/view/place_view.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

constexpr std::string_view kStyle = R"(
body { background: #16181c; color: #e1e4e9; font: 15px/1.5 Inter, system-ui, sans-serif; }
main { max-width: 56em; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere; }
a { color: inherit; }
h2 { margin-top: 2em; font-size: 1.15em; }
article { display: flex; gap: 1em; margin: .5em 0; padding: .8em; background: #202328; border-radius: 6px; }
img { flex: none; width: 240px; height: 200px; border-radius: 4px; }
p { margin: 0; }
.error { color: #ff746c; } .warning { color: #f0c85a; } .note { color: #9299a5; }
)";

std::string escaped(std::string_view text) {
    std::string html;
    for (const char letter : printable(text)) {
        html += std::string_view("&<>\"'").find(letter) == std::string_view::npos
                    ? std::string(1, letter)
                    : fmt::format("&#{};", static_cast<int>(letter));
    }
    return html;
}

std::string picture_of(const Place& place, Camera camera, OffscreenRenderer& renderer) {
    constexpr glm::ivec2 kSize(300, 250);
    Subject& subject = renderer.subject;
    subject.scene.clip = place.clip;
    subject.view = {
        .bones = place.joint && place.vertices.empty(), .selected_joint = place.joint, .marked = place};
    renderer.go_to(place.time);
    frame_place(camera, place, subject.scene, renderer.frame(), static_cast<float>(kSize.x) / kSize.y);
    return fmt::format(R"(<img alt="" src="data:image/png;base64,{}">)",
                       to_base64(encode_png(renderer.shoot(camera, kSize))));
}

}  // namespace

HtmlReport::HtmlReport() : context_(HeadlessContext::create()) {}

void HtmlReport::add(const Path& file, const std::shared_ptr<const Actor>& actor,
                     const std::vector<Finding>& findings) {
    constexpr int kMostPictures = 12;
    const std::string name = escaped(file.string());
    contents_ += fmt::format(R"(<li><a href="#file{}">{}</a> <span class="{}">{}</span></li>)", ++files_,
                             name, findings.empty() ? "note" : word_of(findings.front().severity),
                             counted(findings.size(), "finding"));
    sections_ += fmt::format("<h2 id=\"file{}\">{}</h2>\n", files_, name);
    std::optional<OffscreenRenderer> renderer;
    Camera camera;
    if (actor && context_) {
        camera = default_camera(actor->character);
        renderer.emplace(Subject{{.actor = actor}}, true);
    }
    if (actor && (findings.empty() || findings.front().file == 0)) {
        sections_ +=
            fmt::format("<article>{}<p>{}</p></article>\n", renderer ? picture_of({}, camera, *renderer) : "",
                        fmt::format("{}, {}, {}", counted(triangle_count(actor->character), "triangle"),
                                    counted(actor->character.skeleton.size(), "joint"),
                                    counted(actor->character.clips.size(), "clip")));
    }
    int pictures = 0;
    for (const Finding& finding : findings) {
        const bool has_picture = renderer && !finding.place.empty() && ++pictures <= kMostPictures;
        const std::string vertices = actor ? list_vertices(finding.place, actor->character, 40) : "";
        sections_ += fmt::format("<article>{0}<p><b class=\"{1}\">{1}: {2}</b><br>{3}{4}</p></article>\n",
                                 has_picture ? picture_of(finding.place, camera, *renderer) : "",
                                 word_of(finding.severity), escaped(finding.rule), escaped(finding.message),
                                 vertices.empty() ? "" : "<br>Vertices " + vertices);
    }
}

std::string HtmlReport::html(std::string_view summary) const {
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>Sinew "
        "check</title>\n<style>{}</style>\n<main>\n<h1>Sinew "
        "check</h1>\n<p>{}{}</p>\n<ul>{}</ul>\n{}</main>\n</html>\n",
        kStyle, escaped(summary),
        context_ ? "" : ". There are no pictures: " + escaped(context_.error().message()), contents_,
        sections_);
}

}  // namespace sinew

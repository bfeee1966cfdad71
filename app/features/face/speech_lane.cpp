#include <numeric>

#include <fmt/core.h>

#include "app/features/face/face.h"

namespace sinew {

void SpeechLane::draw(Document& document, const Voice& voice) {
    Speech& speech = document.scene.lip_sync.speeches[voice.speech];
    const double duration = speech.visemes.empty() ? 1.0 : speech.visemes.back().end;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImRect whole(corner, corner + ImMax(ImGui::GetContentRegionAvail(), {points(80), points(40)}));
    area_ = whole;
    area_.Expand({-points(18), 0.0F});
    scroll(std::min(voice.time, duration), duration);

    const float visemes_top = area_.Max.y - points(22);
    ImGui::SetCursorScreenPos(area_.Min);
    ImGui::InvisibleButton("waveform", {area_.GetWidth(), visemes_top - area_.Min.y});
    mark("speech/waveform");
    tooltip("Drag to scrub. The wheel scrolls, and with Ctrl it zooms");
    if (ImGui::IsItemActive() && voice.speed != 0.0F && document.timeline() != nullptr) {
        const double wanted = std::clamp(time_at(ImGui::GetMousePos().x), 0.0, duration);
        const double time = document.transport.head.time + (wanted - voice.time) / voice.speed;
        document.transport.head = {.time = std::clamp(time, 0.0, document.timeline()->duration)};
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(whole.Min, whole.Max, color::kField, points(4));
    list.PushClipRect(area_.Min, area_.Max + ImVec2(2.0F, 0.0F), true);
    if (speech.sound) {
        draw_waveform(*speech.sound, visemes_top);
    }
    draw_visemes(speech.visemes, visemes_top);
    list.AddRectFilled({x_of(voice.time), area_.Min.y}, {x_of(voice.time) + points(2), area_.Max.y},
                       color::kAccent);
    list.PopClipRect();
    draw_choices(speech);
}

void SpeechLane::scroll(double now, double duration) {
    const ImGuiIO& io = ImGui::GetIO();
    const float wheel = ImGui::IsWindowHovered() ? io.MouseWheel : 0.0F;
    const double under_mouse = time_at(io.MousePos.x);
    const float whole = area_.GetWidth() / static_cast<float>(duration);
    const float usual = std::max(whole, points(260));
    zoom_ =
        std::clamp(zoom_ * (io.KeyCtrl ? std::pow(1.25F, wheel) : 1.0F), std::max(whole / usual, 0.1F), 8.0F);
    scale_ = usual * zoom_;
    const double page = area_.GetWidth() / scale_;
    if (wheel != 0.0F) {
        first_ =
            io.KeyCtrl ? under_mouse - (io.MousePos.x - area_.Min.x) / scale_ : first_ - 0.1 * page * wheel;
    }
    if (std::exchange(followed_, now) != now && (now < first_ || now > first_ + page)) {
        first_ = ImGui::IsAnyItemActive() ? std::clamp(first_, now - page, now) : now - 0.05 * page;
    }
    first_ = std::clamp(first_, 0.0, std::max(duration - page, 0.0));
}

void SpeechLane::draw_waveform(const Sound& sound, float bottom) const {
    const auto sample_at = [&](float x) {
        return sound.samples.begin() +
               std::clamp<long>(std::lround(time_at(x) * sound.rate), 0, std::ssize(sound.samples));
    };
    const auto peak = [&](float from, float to) {
        return std::accumulate(sample_at(from), sample_at(to), 1e-3F,
                               [](float most, float sample) { return std::max(most, std::abs(sample)); });
    };
    const float middle = (area_.Min.y + bottom) / 2;
    const float gain = (bottom - middle - points(3)) / std::max(peak(area_.Min.x, area_.Max.x), 0.05F);
    for (int column = 0; column < static_cast<int>(area_.GetWidth()); ++column) {
        const float x = area_.Min.x + static_cast<float>(column);
        const float half = std::max(gain * peak(x, x + 1), 0.5F);
        ImGui::GetWindowDrawList()->AddRectFilled({x, middle - half}, {x + 1, middle + half},
                                                  color::kDimText);
    }
}

void SpeechLane::draw_visemes(std::vector<VisemeSpan>& visemes, float top) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float grip = points(3);
    for (std::size_t i = 0; i < visemes.size(); ++i) {
        const VisemeSpan span = visemes[i];
        const ImRect box(x_of(span.start), top, x_of(span.end), area_.Max.y - points(2));
        if (box.Max.x < area_.Min.x || box.Min.x > area_.Max.x) {
            continue;
        }
        const bool is_now = span.start <= followed_ && followed_ < span.end;
        list.AddRectFilled(
            box.Min + ImVec2(1.0F, 0.0F), box.Max,
            is_now ? color::kAccentFill : (span.viseme == Viseme::Sil ? color::kPanel : color::kHovered),
            points(3));
        const ImVec2 size = text_size(word_of(span.viseme), Font::Small);
        if (size.x < box.GetWidth()) {
            draw_text(list, ImFloor(box.GetCenter() - size / 2), word_of(span.viseme),
                      {span.viseme == Viseme::Sil ? color::kDimText : color::kText, Font::Small});
        }
        ImGui::PushID(static_cast<int>(i));
        ImGui::SetCursorScreenPos(box.Min - ImVec2(grip, 0.0F));
        if (i > 0) {
            ImGui::InvisibleButton("edge", {2 * grip + 1, box.GetHeight()});
            mark(fmt::format("speech/edge{}", i));
            tooltip("Drag to move this edge");
            if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
                ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
                list.AddRectFilled({box.Min.x, area_.Min.y}, {box.Min.x + 1, box.Max.y}, color::kText);
            }
            if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1.0F)) {
                move_edge(visemes, i, time_at(std::clamp(ImGui::GetMousePos().x, area_.Min.x, area_.Max.x)));
            }
        }
        ImGui::SetCursorScreenPos(box.Min + ImVec2(grip + 1, 0.0F));
        const bool is_clicked = ImGui::InvisibleButton(
            "viseme", {std::max(box.GetWidth() - 2 * grip - 1, 1.0F), box.GetHeight()});
        mark(fmt::format("speech/viseme{}", i));
        tooltip(fmt::format("{}, {:.2f} to {:.2f} s. Click to change it", word_of(span.viseme), span.start,
                            span.end));
        ImGui::PopID();
        if (is_clicked) {
            picked_time_ = time_at(ImGui::GetMousePos().x);
            ImGui::OpenPopup("visemes");
        }
    }
}

/// A viseme that is changed to its neighbour's is merged with that one.
void SpeechLane::draw_choices(Speech& speech) const {
    if (!ImGui::BeginPopup("visemes")) {
        return;
    }
    std::vector<VisemeSpan>& visemes = speech.visemes;
    const auto picked = std::ranges::upper_bound(visemes, picked_time_, {}, &VisemeSpan::end);
    std::optional<Viseme> chosen;
    for (std::size_t i = 0; i < kVisemeCount && picked != visemes.end(); ++i) {
        if (ImGui::MenuItem(kVisemeWords[i].data(), kVisemePhones[i].data(),
                            picked->viseme == static_cast<Viseme>(i))) {
            chosen = static_cast<Viseme>(i);
        }
        mark(fmt::format("speech/choice.{}", kVisemeWords[i]));
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Split here") && picked != visemes.end()) {
        const VisemeSpan first{picked->start, picked_time_,
                               picked->viseme == Viseme::Sil ? Viseme::AA : Viseme::Sil};
        picked->start = picked_time_;
        visemes.insert(picked, first);
        visemes = tile(visemes, visemes.back().end);
    } else if (chosen) {
        picked->viseme = *chosen;
        visemes = tile(visemes, visemes.back().end);
    }
    ImGui::EndPopup();
}

}  // namespace sinew

#include "engine/import/collada/node_motion.h"

#include <algorithm>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

namespace sinew::collada {
namespace {

using Parts = NodeMotion::Parts;

/// As `to_transform`, but in double precision where the axes are at right angles, since curves are fitted to
/// it.
Parts parts_of(const glm::dmat4& matrix) {
    const glm::dmat3 linear(matrix);
    const double volume = glm::determinant(linear);
    const glm::dvec3 scale(std::copysign(glm::length(linear[0]), volume), glm::length(linear[1]),
                           glm::length(linear[2]));
    if (std::abs(volume) > (1 - 1e-7) * std::abs(scale.x * scale.y * scale.z)) {
        const glm::dmat3 axes(linear[0] / scale.x, linear[1] / scale.y, linear[2] / scale.z);
        return {matrix[3], glm::normalize(glm::quat_cast(axes)), scale};
    }
    const Transform nearest = to_transform(matrix);
    return {matrix[3], nearest.rotation, nearest.scale};
}

bool is_whole_matrix(const Channel& channel) {
    return channel.curves.size() == 16;
}

/// Mixing two matrices number by number would shrink a turn, so their parts are mixed, as in an engine.
glm::dmat4 matrix_between_keys(const Channel& channel, double time) {
    const auto matrix_at = [&](std::size_t key) {
        glm::dmat4 matrix;
        for (int i = 0; i < 16; ++i) {
            matrix[i % 4][i / 4] = channel.curves[i].keys[key].value;
        }
        return matrix;
    };
    const std::vector<curves::Key>& keys = channel.curves.front().keys;
    const std::size_t key =
        std::ranges::upper_bound(keys.begin() + 1, keys.end(), time, {}, &curves::Key::time) - keys.begin() -
        1;
    if (time <= keys[key].time || key + 1 == keys.size() || keys[key].segment == curves::Segment::Hold) {
        return matrix_at(key);
    }
    const double t = (time - keys[key].time) / (keys[key + 1].time - keys[key].time);
    const Parts from = parts_of(matrix_at(key));
    const Parts to = parts_of(matrix_at(key + 1));
    return glm::scale(glm::translate(glm::dmat4(1.0), glm::mix(from.translation, to.translation, t)) *
                          glm::mat4_cast(glm::slerp(from.rotation, to.rotation, t)),
                      glm::mix(from.scale, to.scale, t));
}

}  // namespace

NodeMotion::NodeMotion(pugi::xml_node node) {
    constexpr std::array<std::string_view, 5> kKinds = {"matrix", "translate", "rotate", "scale", "lookat"};
    for (const pugi::xml_node child : node.children()) {
        if (std::ranges::count(kKinds, std::string_view(child.name())) > 0) {
            Step& step = steps_.emplace_back(Step{child.name(), child.attribute("sid").value()});
            std::vector<double> numbers = numbers_of(child);
            numbers.resize(step.numbers.size());
            std::ranges::copy(numbers, step.numbers.begin());
        }
    }
}

bool NodeMotion::drive_by(const Channel& channel) {
    const auto step = std::ranges::find(steps_, channel.member, &Step::sid);
    if (step == steps_.end() || channel.first + channel.curves.size() > step->numbers.size()) {
        return false;
    }
    step->channels.push_back(&channel);
    channels_.push_back(&channel);
    return true;
}

bool NodeMotion::is_baked() const {
    return steps_.size() == 1 && steps_.front().kind == "matrix" && channels_.size() == 1 &&
           is_whole_matrix(*channels_.front()) && !may_jump(channels_.front()->curves.front());
}

glm::dmat4 NodeMotion::matrix_of(const Step& step, double time) {
    std::array<double, 16> numbers = step.numbers;
    for (const Channel* channel : step.channels) {
        if (is_whole_matrix(*channel)) {
            return matrix_between_keys(*channel, time);
        }
        for (std::size_t i = 0; i < channel->curves.size(); ++i) {
            numbers[channel->first + i] = evaluate(channel->curves[i], time);
        }
    }
    const glm::dmat4 identity(1.0);
    const glm::dvec3 vector = glm::make_vec3(numbers.data());
    if (step.kind == "rotate") {
        return vector == glm::dvec3(0.0) ? identity : glm::rotate(identity, glm::radians(numbers[3]), vector);
    }
    if (step.kind == "lookat") {
        return glm::inverse(glm::lookAt(vector, glm::make_vec3(&numbers[3]), glm::make_vec3(&numbers[6])));
    }
    if (step.kind == "matrix") {
        return glm::transpose(glm::make_mat4(numbers.data()));
    }
    return step.kind == "scale" ? glm::scale(identity, vector) : glm::translate(identity, vector);
}

Parts NodeMotion::at(double time) const {
    glm::dmat4 matrix(1.0);
    for (const Step& step : steps_) {
        matrix *= matrix_of(step, time);
    }
    return parts_of(matrix);
}

EulerAxes NodeMotion::euler_axes() const {
    const auto turn_of = [](std::span<const Step> steps) {
        glm::dmat4 matrix(1.0);
        for (const Step& step : steps) {
            matrix *= step.kind == "rotate" ? matrix_of(step, 0.0) : glm::dmat4(1.0);
        }
        return glm::quat(parts_of(matrix).rotation);
    };
    const std::span<const Step> all = steps_;
    const auto is_animated = [](const Step& step) { return step.kind == "rotate" && !step.channels.empty(); };
    const auto animated = std::ranges::count_if(all, is_animated);
    for (std::size_t first = 0; animated > 0 && first + 3 <= all.size(); ++first) {
        EulerAxes axes;
        for (std::size_t i = 0; i < 3; ++i) {
            const Step& step = all[first + i];
            const auto axis = std::ranges::find(step.numbers, 1.0) - step.numbers.begin();
            axes.order[2 - i] = step.kind == "rotate" && axis < 3 ? static_cast<int>(axis) : -1;
            axes.saved_degrees[std::max(axes.order[2 - i], 0)] = static_cast<float>(step.numbers[3]);
        }
        const std::span<const Step> three = all.subspan(first, 3);
        // A joint's orient may stand just before them, and is named otherwise: "jointOrientX", then
        // "rotateZ".
        const auto stem_of = [](const Step& step) { return step.sid.substr(0, step.sid.size() - 1); };
        if (std::ranges::count(three, stem_of(three[0]), stem_of) == 3 &&
            std::ranges::count_if(three, is_animated) == animated &&
            std::ranges::is_permutation(axes.order, kOrderXyz)) {
            axes.before = turn_of(all.first(first));
            axes.after = turn_of(all.subspan(first + 3));
            return axes;
        }
    }
    return {};
}

}  // namespace sinew::collada

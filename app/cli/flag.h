#pragma once

#include <deque>

#include "app/cli/setup.h"
#include "app/cli/values.h"

namespace sinew {

/// One flag or operand.
struct Flag {
    std::string
        name;  ///< "--clip" or "-o,--output"; or with no dash an operand, of which "FILE" may be many.
    std::string value;  ///< What it takes. Empty for a switch.
    std::string help;
    std::function<void(std::string_view text, Request& request)> read;
    bool is_required = false;
    bool is_exclusive = false;  ///< Of a command's exclusive flags, only one may be given.

    void require() { is_required = true; }
};

/// The type of an effect says when it happens:
///
///   - A pointer is assigned the value, or `true` for a switch, as the command line is parsed.
///   - A function of the value, with or without a `Request&` before it, is called then too.
///   - A function of a `Setup&` and the value is called at `stage`, once the files are open.
template <class Effect, class... Parsed>
void take_effect(const Effect& effect, SetupStage stage, Request& request, const Parsed&... value) {
    if constexpr (std::is_pointer_v<Effect> && std::is_object_v<std::remove_pointer_t<Effect>>) {
        *effect = std::get<0>(std::tuple(value..., true));
    } else if constexpr (std::is_invocable_v<Effect, Setup&, Parsed...>) {
        request.effects.emplace(stage, [=](Setup& setup) { effect(setup, value...); });
    } else if constexpr (std::is_invocable_v<Effect, Request&, Parsed...>) {
        effect(request, value...);
    } else {
        effect(value...);
    }
}

/// The flags of one command, or those that several share.
struct FlagList {
    const FlagList* base = nullptr;  ///< Whoever takes these flags takes those too.
    std::deque<Flag> flags;

    /// Declares a flag, with its value, its help and its effect.
    template <class Parsed, class Effect>
    Flag& add(std::string name, FlagValue<Parsed> value, std::string help, Effect effect,
              SetupStage stage = SetupStage::Scene) {
        const auto read = [=](std::string_view text, Request& request) {
            take_effect(effect, stage, request, value.parse(text));
        };
        return flags.emplace_back(Flag{std::move(name), value.name, std::move(help), read});
    }

    /// Declares a switch.
    template <class Effect>
    Flag& add(std::string name, std::string help, Effect effect, SetupStage stage = SetupStage::Scene) {
        const auto read = [=](std::string_view, Request& request) { take_effect(effect, stage, request); };
        return flags.emplace_back(Flag{std::move(name), {}, std::move(help), read});
    }

    /// Declares an operand whose values go to `Request::files`.
    void add_files(std::string name, std::string help) {
        const auto store = [](Request& request, const std::string& file) {
            request.files.emplace_back(file);
        };
        add(std::move(name), any_text(""), std::move(help), store).require();
    }
};

}  // namespace sinew

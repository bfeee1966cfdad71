#include <fmt/format.h>

#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "engine/core/text.h"

namespace sinew {

void run_lipsync(const SpeechRequest& request, bool as_json) {
    std::vector<Warning> warnings;
    const Speech speech = speech_for_command(request, warnings);
    std::vector<std::string> spans;
    for (const auto& [start, end, viseme] : speech.visemes) {
        spans.push_back(
            as_json ? fmt::format(R"({{"start":{},"end":{},"viseme":"{}"}})", start, end, word_of(viseme))
                    : fmt::format("{:8.2f} {:8.2f}  {}\n", start, end, word_of(viseme)));
    }
    print_result(as_json
                     ? fmt::format("{{\"visemes\":[{}],\"text\":{},\"warnings\":{}}}\n",
                                   fmt::join(spans, ","), json_string(speech.text), json_messages(warnings))
                     : fmt::format("{}\n\n   start      end  viseme\n{}", printable(speech.text),
                                   fmt::join(spans, "")));
}

}  // namespace sinew

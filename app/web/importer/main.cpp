// The child of a page's `ChildTask`. Its arguments are the task's name, and the file that holds the request.
#include "app/web/codec_tasks.h"
#include "app/web/importer/convert.h"
#include "engine/asset/image.h"
#include "engine/core/bytes.h"
#include "engine/face/sound.h"
#include "engine/import/import_child.h"
#include "engine/platform/child_messages.h"
#include "engine/platform/web/browser.h"

namespace sinew {
namespace {

void write(std::string_view bytes) {
    sinew_write_to_parent(bytes.data(), bytes.size());
}

/// Throws `Failure`.
void run_codec(std::string_view task, std::string request, const SendToParent& send) {
    const auto answer = [&](const auto& header, const auto& elements) {
        send(kCodecHeaderTag, bytes_of(&header, 1));
        send(kCodecDataTag, bytes_of(elements.data(), elements.size()));
    };
    if (task == kReadSoundTask) {
        const Sound sound = read_sound(request).or_throw();
        answer(sound.rate, sound.samples);
        return;
    }
    const Image image{.bytes = std::move(request)};
    const ImageHeader header = inspect_image(image).or_throw();
    if (task == kDecodeImageTask) {
        answer(header, decode_image(image).or_throw().pixels);
    } else if (task == kDecodeHdrImageTask) {
        answer(header, decode_hdr_image(image).or_throw().pixels);
    } else {
        answer(header, std::string());
    }
}

void run_task(std::string_view task, std::string request, const SendToParent& send) {
    if (task == "import") {
        import_in_child(request, send);
        return;
    }
    try {
        run_codec(task, std::move(request), send);
    } catch (const Failure& failure) {
        send(kCodecCauseTag, failure.error().cause);
        send(kCodecRemedyTag, failure.error().remedy);
    }
}

}  // namespace
}  // namespace sinew

int main(int /*argc*/, char** argv) {  // NOLINT(bugprone-exception-escape): the parent is ready for a crash
    using namespace sinew;
    std::string request = read_file(argv[2], SIZE_MAX).or_throw();
    if (const std::string_view task = argv[1]; task == "convert" || task == "list-images") {
        (task == "convert" ? convert_file : list_images)(request, write);
        return 0;
    }
    return os::work_and_send([&](const SendToParent& send) { run_task(argv[1], std::move(request), send); },
                             write);
}

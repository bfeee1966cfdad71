#include "app/shell/late_textures.h"

#include "app/cli/console.h"
#include "engine/render/draw_data.h"

namespace sinew {

bool LateTextures::are_worth_it(const Character& character) {
    return count_texels(character) >= std::size_t{4096} * 4096;
}

void LateTextures::start(Workspace& workspace, const std::shared_ptr<const Actor>& actor, bool prints) {
    const auto work = [actor, arrived = arrived_](Job& job) {
        const std::size_t total = count_texels(actor->character);
        std::size_t done = 0;
        std::vector<Warning> warnings =
            decode_textures(actor->character, [&](std::int32_t image, Picture picture) {
                const std::scoped_lock lock(arrived->mutex);
                done += static_cast<std::size_t>(picture.width) * picture.height;
                arrived->pictures.emplace_back(image, std::move(picture));
                job.wake_main_thread();
                return job.report(static_cast<float>(done) / static_cast<float>(total));
            });
        if (done < total) {
            job.throw_if_cancelled();
        }
        return warnings;
    };
    const auto finish = [&document = workspace.document, prints](const Result<std::vector<Warning>>& result) {
        const std::vector<Warning> warnings =
            result ? *result
                   : std::vector<Warning>{{"unreadable-texture", "Some textures are not shown, since " +
                                                                     result.error().cause +
                                                                     ". File > Reload reads them."}};
        document.add_warnings(warnings);
        if (prints) {
            print_warnings(warnings);
        }
        if (!result) {
            document.notice = Notice{warnings.front().message, result.error().kind != ErrorKind::Cancelled};
        }
    };
    job_ = workspace.jobs.start({"Decoding", "the textures"}, work, finish);
}

void LateTextures::drop() {
    job_.drop();
    arrived_ = std::make_shared<Arrived>();
}

bool LateTextures::update(const Upload& upload) {
    std::unique_lock lock(arrived_->mutex);
    if (arrived_->pictures.empty()) {
        return false;
    }
    auto [image, picture] = std::move(arrived_->pictures.front());
    arrived_->pictures.pop_front();
    lock.unlock();
    upload(image, std::move(picture));
    return true;
}

}  // namespace sinew

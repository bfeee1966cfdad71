#include "app/document/background_retargeting.h"

#include "engine/scene/clip_editing.h"

namespace sinew {

void BackgroundRetargeting::update(Document& document, Jobs& jobs) {
    const Scene& scene = document.scene;
    if (job_ && from_.lock() == scene.actor && wanted_ == scene.retargeting) {
        return;
    }
    job_.drop();
    if (!document.awaits_retargeting()) {
        return;
    }
    from_ = scene.actor;
    wanted_ = scene.retargeting;
    const auto work = [scene](Job& job) {
        return actor_for(scene, [&](float done) { return job.report(done); });
    };
    const auto finish = [&document, from = scene.actor](const Result<std::shared_ptr<const Actor>>& actor) {
        if (document.scene.actor != from) {
            return;  // The next update starts again.
        }
        if (actor) {
            document.set_actor(*actor);
            return;
        }
        document.withdraw_retargeting();
        document.notice = actor.error().kind == ErrorKind::Cancelled
                              ? Notice{"Retargeting was cancelled, and its settings are as they were."}
                              : notice_of(actor.error());
    };
    job_ = jobs.start({"Retargeting", "the clips"}, work, finish);
}

}  // namespace sinew

#include "engine/import/import_some.h"

#include <atomic>
#include <thread>

#include "engine/platform/threads.h"

namespace sinew {
namespace {

class ListImporter {
public:
    ListImporter(const FileList& files, const ImportOptions& options)
        : results(files.paths.size()),
          files_(files),
          options_(options),
          all_have_units_(std::ranges::all_of(files.paths, format_has_units)),
          fallback_unit_(options.fallback_unit),
          needed_(files.paths.size()),
          first_failure_(files.paths.size()) {}

    void run() {
        if (!files_.paths.empty() && !format_has_units(files_.paths.front()) && files_.first_unit) {
            fallback_unit_ = files_.first_unit;
        }
        std::vector<std::size_t> together;
        for (std::size_t i = 0; i < results.size() && i < first_failure_; ++i) {
            if (i < files_.is_skipped.size() && files_.is_skipped[i]) {
                ++done_;
            } else if (format_has_units(files_.paths[i]) ||
                       (files_.is_library ? fallback_unit_.has_value() : i > 0)) {
                together.push_back(i);
            } else if (import_alone(i)) {  // The others wait for its unit.
                fallback_unit_ = (*results[i])->file_unit;
            }
        }
        if (together.size() == 1) {
            import_alone(together.front());
        } else {
            import_together(together);
        }
        if (all_have_units_ && !files_.is_library && options_.choices.up && !results.empty() && results[0] &&
            *results[0]) {
            (*results[0])
                ->warn("unused-up",
                       "--up changes nothing here: it is for formats that state no axes, such as BVH.");
        }
    }

    std::vector<std::optional<Result<Character>>> results;

private:
    bool import(std::size_t i, const ImportOptions& options) {
        const Path& path = files_.paths[i];
        const bool takes_unit = all_have_units_ || files_.is_library || !format_has_units(path);
        results[i] = import_file(path, {takes_unit ? options_.unit : std::nullopt, fallback_unit_}, options);
        ++done_;
        if (!*results[i] && (files_.stops_at_failure || results[i]->error().kind != ErrorKind::File)) {
            for (std::size_t known = first_failure_;
                 i < known && !first_failure_.compare_exchange_weak(known, i);) {
            }
        }
        return static_cast<bool>(*results[i]);
    }

    bool import_alone(std::size_t i) {
        ImportOptions own = options_;
        own.report = [&](float fraction, std::string_view stage) {
            options_.report(share_done(fraction), stage);
        };
        return import(i, own);
    }

    void import_together(std::span<const std::size_t> indices) {
        std::atomic<bool> is_cancelled = false;
        std::atomic<std::size_t> latest = 0;
        const std::thread::id caller = std::this_thread::get_id();
        const auto look_for_cancel = [&] {
            is_cancelled = is_cancelled || (options_.is_cancelled && options_.is_cancelled());
        };
        const auto work = [&](std::size_t place) {
            const std::size_t i = latest = indices[place];
            ImportOptions own = options_;
            own.report = [](float, std::string_view) {};
            own.on_needed = [&](const MissingFile& file) { needed_[i].push_back(file); };
            own.is_cancelled = [&] {
                if (std::this_thread::get_id() == caller) {
                    look_for_cancel();
                }
                return is_cancelled || i > first_failure_;
            };
            if (i < first_failure_) {
                import(i, own);
            }
        };
        for_each_on_all_cores(indices.size(), work, [&] {
            options_.report(share_done(0.0F), files_.paths[latest].filename().string());
            look_for_cancel();
        });
        for (const std::size_t i : indices) {
            std::ranges::for_each(needed_[i], options_.on_needed);
        }
    }

    [[nodiscard]] float share_done(float of_the_next) const {
        return (static_cast<float>(done_) + of_the_next) / static_cast<float>(results.size());
    }

    const FileList& files_;
    const ImportOptions& options_;
    bool all_have_units_;
    std::optional<double> fallback_unit_;
    std::vector<std::vector<MissingFile>> needed_;
    std::atomic<std::size_t> first_failure_;  ///< Of those that stop the work.
    std::atomic<std::size_t> done_ = 0;
};

}  // namespace

std::vector<std::optional<Result<Character>>> import_some(const FileList& files,
                                                          const ImportOptions& options) {
    ListImporter importer(files, options);
    importer.run();
    return std::move(importer.results);
}

}  // namespace sinew

#include "engine/import/assimp/scene_reader.h"

#include <list>

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>

#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/assimp/tidy_text.h"
#include "engine/import/text/mtl.h"
#include "engine/platform/paths.h"

namespace sinew {
namespace {

/// Serves the main file from memory, and its companions as clean text in whatever letter case they are named.
class Files : public Assimp::DefaultIOSystem {
public:
    Files(const SourceFile& file, Path path, std::string_view bytes, std::vector<std::string>* libraries)
        : file_(file), path_(std::move(path)), bytes_(bytes), libraries_(libraries) {}

    bool Exists(const char* name) const override {
        return path_from_text(name) == path_ || file_.look_for(FileUse::Optional, {name});
    }

    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        if (path_from_text(name) == path_) {
            return stream_of(bytes_);
        }
        const auto path = file_.look_for(FileUse::Optional, {name});
        auto bytes = path ? read_file(*path, limits::kFileBytes) : Error{};
        if (!bytes) {
            return nullptr;
        }
        const std::string extension = lower_extension(*path);
        if (libraries_ != nullptr) {
            return stream_of(
                companions_.emplace_back(mtl_names_only(libraries_->emplace_back(decode_text(*bytes).text))));
        }
        return stream_of(companions_.emplace_back(is_text_for_assimp(extension)
                                                      ? tidy_for_assimp(decode_text(*bytes).text, extension)
                                                      : std::move(*bytes)));
    }

private:
    static Assimp::IOStream* stream_of(std::string_view bytes) {
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    }

    const SourceFile& file_;
    Path path_;
    std::string_view bytes_;
    std::vector<std::string>* libraries_;
    std::list<std::string> companions_;
};

}  // namespace

bool assimp_knows(const std::string& extension) {
    return !extension.empty() && Assimp::Importer().IsExtensionSupported(extension);
}

AssimpScene read_with_assimp(const SourceFile& file, const std::string& extension, std::string_view bytes) {
    return read_with_assimp(file, extension, bytes, nullptr);
}

AssimpScene read_with_assimp(const SourceFile& file, const std::string& extension, std::string_view bytes,
                             std::vector<std::string>* libraries) {
    file.report(0.2F, "Reading meshes");
    const Path path = Path(file.path).replace_extension(extension);
    const auto importer = std::make_shared<Assimp::Importer>();
    importer->SetIOHandler(new Files(file, path, bytes, libraries));
    importer->SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer->SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    const aiScene* scene = importer->ReadFile(path.string(), aiProcess_Triangulate);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        std::string reason = printable(trim(importer->GetErrorString())).substr(0, 300);
        if (reason.find("bad_alloc") != std::string::npos) {
            throw std::bad_alloc();
        }
        if (reason.starts_with("No suitable reader")) {
            reason = "its content is not of that format";
        }
        fail("the file cannot be read as " + extension + " (" + to_utf8(reason) + ")", "Export it again.");
    }
    file.report(0.5F, "Building meshes");
    return {importer, scene};
}

}  // namespace sinew

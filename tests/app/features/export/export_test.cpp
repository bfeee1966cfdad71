#include <tiny_gltf.h>

#include "tests/app/shell/windowless.h"

namespace sinew::test {
namespace {

using ExportFeature = Windowless;

TEST_F(ExportFeature, OfTwoExportsToOneFileTheLaterStays) {
    const Path file = folder.path() / "out.glb";
    document.select_clip(0);
    for (const char* action : {"export_all", "export"}) {
        workspace.run(action);
        answer(file);
    }
    settle();
    tinygltf::Model model;
    tinygltf::TinyGLTF reader;
    reader.SetImageLoader([](auto...) { return true; }, nullptr);
    ASSERT_TRUE(reader.LoadBinaryFromFile(&model, nullptr, nullptr, file.string()));
    EXPECT_EQ(model.animations.size(), 1U);
}

}  // namespace
}  // namespace sinew::test

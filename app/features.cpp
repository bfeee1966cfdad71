#include "app/shell/workspace/feature.h"

namespace sinew {

// Declares and calls the function that a feature's folder defines, so that a feature is one line here.
#define ADD_FEATURE(make)                   \
    extern std::unique_ptr<Feature> make(); \
    features.push_back(make())

/// The order is that of the tabs, the menus, the commands and the flags.
Features make_features() {
    Features features;
    ADD_FEATURE(make_info_feature);
    ADD_FEATURE(make_pose_feature);
    ADD_FEATURE(make_skinning_feature);
    ADD_FEATURE(make_curves_feature);
    ADD_FEATURE(make_materials_feature);
    ADD_FEATURE(make_edit_feature);
    ADD_FEATURE(make_blend_feature);
    ADD_FEATURE(make_ik_feature);
    ADD_FEATURE(make_physics_feature);
    ADD_FEATURE(make_face_feature);
    ADD_FEATURE(make_retarget_feature);
    ADD_FEATURE(make_beside_feature);
    ADD_FEATURE(make_look_feature);
    ADD_FEATURE(make_compress_feature);
    ADD_FEATURE(make_crowd_feature);
    ADD_FEATURE(make_check_feature);
    ADD_FEATURE(make_export_feature);
    ADD_FEATURE(make_share_feature);
    ADD_FEATURE(make_bench_feature);
    ADD_FEATURE(make_tour_feature);
    return features;
}

}  // namespace sinew

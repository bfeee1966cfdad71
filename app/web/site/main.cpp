#include "app/shell/program.h"
#include "app/web/canvas_window.h"
#include "app/web/site/site_feature.h"

int main(int argc, char** argv) {
    static sinew::Features features = sinew::make_features();
    features.push_back(sinew::make_site_feature());
    return sinew::run_program(features, argc, argv,
                              [](const auto& all, const auto& request, const auto& options) {
                                  sinew::start_on_canvas(all, request, options);
                                  return sinew::kSuccess;
                              });
}

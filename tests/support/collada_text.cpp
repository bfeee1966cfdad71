#include "tests/support/collada_text.h"

#include <fmt/core.h>

namespace sinew::test {
namespace {

std::string collada_triangle(const char* id, int first_y) {
    return fmt::format(R"(<geometry id="{0}" name="{0}"><mesh><source id="{0}-p">
<float_array id="{0}-a" count="9">0 {1} 0 1 0 0 0 0 1</float_array><technique_common>
<accessor source="#{0}-a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
<param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="{0}-v"><input semantic="POSITION" source="#{0}-p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#{0}-v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry>)",
                       id, first_y);
}

}  // namespace

std::string collada_animation(const std::string& id, const std::string& target, const ColladaKeys& keys) {
    std::string sources;
    std::string inputs;
    for (const auto& [semantic, words] : {std::pair("INPUT", keys.times),
                                          {"OUTPUT", keys.values},
                                          {"INTERPOLATION", keys.interpolations},
                                          {"IN_TANGENT", keys.in_tangents},
                                          {"OUT_TANGENT", keys.out_tangents}}) {
        if (!words.empty()) {
            sources += fmt::format("<source id='{0}{1}'><{2}_array>{3}</{2}_array></source>\n", id, semantic,
                                   words == keys.interpolations ? "Name" : "float", words);
            inputs += fmt::format("<input semantic='{1}' source='#{0}{1}'/>", id, semantic);
        }
    }
    return fmt::format(R"(<animation id="{0}" name="{0}">{1}<sampler id="{0}-s">{2}</sampler>
<channel source="#{0}-s" target="{3}"/></animation>)",
                       id, sources, inputs, target);
}

std::string collada_with(const std::string& animations, const std::string& clips) {
    return fmt::format(R"(<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<library_geometries>{}{}</library_geometries>
<library_controllers><controller id="morph"><morph source="#flat" method="NORMALIZED">
<source id="shapes"><IDREF_array id="shapes-a" count="1">lifted</IDREF_array><technique_common>
<accessor source="#shapes-a" count="1"><param name="IDREF" type="IDREF"/></accessor></technique_common></source>
<source id="weights"><float_array id="weights-a" count="1">0</float_array><technique_common>
<accessor source="#weights-a" count="1"><param name="WEIGHT" type="float"/></accessor></technique_common></source>
<targets><input semantic="MORPH_TARGET" source="#shapes"/><input semantic="MORPH_WEIGHT" source="#weights"/></targets>
</morph></controller></library_controllers>
<library_animations>{}</library_animations>
<library_animation_clips>{}</library_animation_clips>
<library_visual_scenes><visual_scene id="scene">
<node id="arm" name="arm"><translate sid="move">0 0 0</translate><rotate sid="spin">0 1 0 0</rotate>
<scale sid="size">1 1 1</scale><matrix sid="m">1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</matrix>
<node id="hand" name="hand"><translate>1 0 0</translate></node></node>
<node id="skin" name="skin"><instance_controller url="#morph"/></node>
</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene></COLLADA>)",
                       collada_triangle("flat", 0), collada_triangle("lifted", 1), animations, clips);
}

}  // namespace sinew::test

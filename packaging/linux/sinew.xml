<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="model/x-fbx">
    <comment>FBX model</comment>
    <glob pattern="*.fbx"/>
  </mime-type>
  <mime-type type="model/x-bvh">
    <comment>BVH motion capture</comment>
    <glob pattern="*.bvh"/>
  </mime-type>
  <mime-type type="model/vnd.collada+xml">
    <comment>Collada model</comment>
    <glob pattern="*.dae"/>
  </mime-type>
  <mime-type type="model/gltf-binary">
    <comment>glTF binary model</comment>
    <glob pattern="*.glb"/>
  </mime-type>
  <mime-type type="model/gltf+json">
    <comment>glTF model</comment>
    <glob pattern="*.gltf"/>
  </mime-type>
  <mime-type type="model/x-vrm">
    <comment>VRM avatar or animation</comment>
    <sub-class-of type="model/gltf-binary"/>
    <glob pattern="*.vrm" weight="60"/>
    <glob pattern="*.vrma"/>
  </mime-type>
  <mime-type type="model/x-quake-model">
    <comment>Quake model</comment>
    <glob pattern="*.md2"/>
    <glob pattern="*.md3"/>
  </mime-type>
  <mime-type type="model/x-md5">
    <comment>Doom 3 model</comment>
    <glob pattern="*.md5mesh"/>
    <glob pattern="*.md5anim"/>
  </mime-type>
  <mime-type type="application/x-sinew">
    <comment>Sinew character</comment>
    <glob pattern="*.sinew"/>
  </mime-type>
  <mime-type type="application/x-sinew-scene">
    <comment>Sinew scene</comment>
    <glob pattern="*.scene.json"/>
  </mime-type>
</mime-info>

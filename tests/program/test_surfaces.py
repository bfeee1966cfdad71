import json
import random
import shutil
import subprocess

import common
import driver
import numpy
from cards import Glb, card, data_uri, dds, painted_card, png, radiance
from common import DEMO, ROOT, changed_share, pixels
from PIL import Image

PUPPET = ROOT / "assets/puppet.glb"
PICTURE = ["--size", "80x80", "--camera", "0,0", "--no-grid"]


def is_near(pixel, expected, tolerance=3):
    return all(abs(int(got) - want) <= tolerance for got, want in zip(pixel, expected))


class Textures(common.ProgramTest):
    def picture(self, *arguments):
        self.stderr = self.sinew("render", *arguments, "-o", self.folder / "out.png", *PICTURE).stderr
        return pixels(self.folder / "out.png")

    def test_each_format_shows_what_another_program_wrote(self):
        source = Image.new("RGBA", (16, 16), (255, 0, 0, 255))
        source.paste((0, 0, 255, 255), (8, 0, 16, 8))
        source.paste((0, 188, 0, 0), (0, 8, 8, 16))  # A mask in alpha must not blacken the colour.
        source.save(self.folder / "a.webp", lossless=True, exact=True)
        source.save(self.folder / "a.tif", compression="tiff_lzw")
        source.save(self.folder / "a.dds")
        source.convert("RGB").point(lambda byte: 128 if byte == 188 else byte).save(
            self.folder / "linear.png"
        )
        subprocess.run(
            ["ffmpeg", "-v", "error", "-i", "linear.png", "-compression", "zip16", "a.exr"],
            cwd=self.folder,
            check=True,
        )
        for name in ["a.webp", "a.tif", "a.dds", "a.exr"]:
            with self.subTest(name):
                model = self.write("card.gltf", painted_card(name))
                shown = self.picture(model)
                self.assertEqual(self.stderr, "")
                self.assertTrue(is_near(shown[25, 25], (255, 0, 0)) and is_near(shown[25, 55], (0, 0, 255)))
                self.assertTrue(is_near(shown[55, 25], (0, 188, 0)), shown[55, 25])
                self.write(name, (self.folder / name).read_bytes()[:40])
                self.picture(model)
                self.assertRegex(self.stderr, f"^warning: Texture {name}: [^\n]*\n$")

    def test_random_dds_blocks_unpack_as_in_pillow(self):
        chance = random.Random(1)
        for name, tolerance in [("DXT1", 1), ("DXT3", 1), ("DXT5", 1), ("BC7", 0)]:
            with self.subTest(name):
                blocks = bytearray(chance.randbytes(512 * 512))
                # BC7's mode is its lowest bit that is set. Each gets as many blocks as the others.
                blocks[::16] = bytes((byte << 1 | 1) << i % 8 & 255 for i, byte in enumerate(blocks[::16]))
                image = self.write("a.dds", dds(512, name, blocks))
                material = {"emissiveTexture": {"index": 0}}
                model = self.write("card.gltf", json.dumps(card(material, "a.dds")))
                self.sinew("export", model, "-o", self.folder / "out.glb")
                got = numpy.array(Glb(self.folder / "out.glb").texels(material["emissiveTexture"]))
                self.assertLessEqual(abs(got - numpy.array(Image.open(image).getdata())).max(), tolerance)

    def test_info_lists_the_maps_and_the_flag_adds_a_folder(self):
        (self.folder / "a/b/c/d/e").mkdir(parents=True)
        self.write("a/b/c/d/e/skin.png", png((0, 255, 0)))
        model = self.write("card.gltf", painted_card("skin.png"))
        (material,) = json.loads(self.sinew("info", model, "--json").stdout)["materials"]
        self.assertEqual(material["maps"], {"base_color": "skin.png"})
        self.assertEqual((material["name"], material["double_sided"]), ("Paint", False))
        self.assertEqual(material["maps_not_shown"], ["base_color"])
        self.assertIn("missing-texture", self.sinew("check", model, "--json").stdout)
        flags = ["--textures", self.folder / "a"]
        self.assertNotIn("missing-texture", self.sinew("check", model, "--json", *flags).stdout)
        self.assertTrue(is_near(self.picture(model, *flags)[40, 40], (0, 255, 0)))
        self.assertIn("a folder", self.sinew("info", model, "--textures", "nowhere", status=2).stderr)

    def test_the_flags_set_the_look(self):
        white = self.write("card.gltf", json.dumps(card({"pbrMetallicRoughness": {"metallicFactor": 0}})))
        sky = self.write("sky.hdr", radiance(1, 0.5, 0.25))
        shown = self.picture(white, "--environment", sky, "--tone-mapping", "none", "--exposure", -1)
        self.assertTrue(is_near(shown[40, 40], (188, 137, 99)) and is_near(shown[1, 1], (188, 137, 99)))
        self.assertTrue(is_near(self.picture(white, sky, "--background", "#336699")[1, 1], (51, 102, 153)))
        self.assertGreater(
            self.picture(white)[40, 40, 0], self.picture(white, "--light", "180,10")[40, 40, 0]
        )
        for flag, value, status in [
            ("--environment", "moon", 2),
            ("--environment", self.write("bad.exr", png((1, 2, 3))), 3),
            ("--background", "12345", 2),
            ("--light", "0,90", 2),
            ("--exposure", "nan", 2),
        ]:
            refusal = self.sinew("render", white, flag, value, "-o", self.folder / "x.png", status=status)
            self.assertIn(str(value), refusal.stderr)

    def test_a_flat_character_is_seen_flat_unlit_and_from_the_front(self):
        def render(*flags):
            self.sinew("render", PUPPET, "--size", "200x200", "-o", self.folder / "out.png", *flags)
            return pixels(self.folder / "out.png")

        opened = render()
        self.assertEqual(
            changed_share(opened, render("--ortho", "--camera", "0,0", "--lighting", "unlit")), 0
        )
        self.assertGreater(changed_share(opened, render("--perspective")), 0.01)
        self.assertGreater((opened == (232, 120, 44)).all(axis=2).mean(), 0.05)  # The fur, as it is painted.


class Exporting(common.ProgramTest):
    def export(self, document):
        output = self.folder / "out.glb"
        done = self.sinew("export", self.write("in.gltf", json.dumps(document)), "-o", output, "--json")
        self.warnings = "\n".join(json.loads(done.stdout)["warnings"])
        return Glb(output)

    def test_what_gltf_can_hold_is_kept(self):
        extensions = {
            "KHR_materials_emissive_strength": {"emissiveStrength": 4},
            "KHR_materials_ior": {"ior": 1.25},
            "KHR_materials_specular": {"specularFactor": 0.5, "specularColorFactor": [2, 1, 0]},
            "KHR_materials_transmission": {"transmissionFactor": 0.75},
            "KHR_materials_unlit": {},
        }
        coat = {"clearcoatFactor": 0.5, "clearcoatNormalTexture": {"index": 0, "scale": 2, "texCoord": 1}}
        sampler = {"magFilter": 9728, "minFilter": 9985, "wrapS": 33071, "wrapT": 33648}
        material = {
            "emissiveFactor": [1, 0.5, 0],
            "occlusionTexture": {"index": 0, "texCoord": 1, "strength": 0.5},
            "extensions": extensions | {"KHR_materials_clearcoat": coat},
        }
        glb = self.export(card(material, textures=[{"source": 0, "sampler": 0}], samplers=[sampler]))
        (written,) = glb.json["materials"]
        self.assertEqual(self.warnings, "")
        self.assertFalse(written.get("doubleSided"))
        self.assertEqual(written, written | material)
        self.assertEqual(glb.json["samplers"], [sampler])
        self.assertEqual(glb.texels(written["occlusionTexture"]), [(255, 0, 0, 255), (0, 0, 255, 255)])
        self.assertEqual(set(glb.json["extensionsUsed"]), set(material["extensions"]))
        self.assertLess({"TEXCOORD_1", "TANGENT"}, set(glb.json["meshes"][0]["primitives"][0]["attributes"]))

    def test_copyright_and_extras_are_kept_and_the_rest_is_reported(self):
        extras = {"id": 2**40, "none": None, "empty": [], "text": 'é"%s'}
        document = card({"extras": [1], "extensions": {"ACME_shader": {}}}, extras="top")
        document["asset"] |= {"copyright": "© Sinew's tests", "extras": extras}
        for owner in [document[name][0] for name in ["scenes", "nodes", "meshes", "textures"]]:
            owner["extras"] = extras
        document["meshes"][0]["primitives"][0]["extras"] = 5
        document["materials"].append({"name": "Spare", "pbrMetallicRoughness": {"extras": 1}})
        written = self.export(document).json
        self.assertEqual(written["asset"]["copyright"], "© Sinew's tests")
        for owner in [written["asset"], written["scenes"][0], written["nodes"][0], written["meshes"][0]]:
            self.assertEqual(owner["extras"], extras)
        self.assertEqual(written["meshes"][0]["primitives"][0]["extras"], 5)
        self.assertEqual((written["extras"], written["materials"][0]["extras"]), ("top", [1]))
        self.assertIn("ACME_shader", self.warnings)
        for lost in ["extras of textures", "extras of parts of materials", "'Spare' is left out"]:
            self.assertIn(lost, self.warnings)

    def test_a_tiled_map_repeats_within_the_one_that_it_is_packed_with(self):
        self.write("color.png", png((255, 0, 0), (0, 0, 255)))
        self.write("mask.png", png((255, 255, 255), (0, 0, 0)))
        self.write("a.mtl", "newmtl a\nmap_Kd -s 2 1 color.png\nmap_d mask.png\n")
        model = self.write(
            "a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1\n"
        )
        self.sinew("export", model, "-o", self.folder / "out.glb")
        glb = Glb(self.folder / "out.glb")
        texels = glb.texels(glb.json["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"])
        self.assertEqual(texels, [(255, 0, 0, 255), (0, 0, 255, 255), (255, 0, 0, 0), (0, 0, 255, 0)])

    def test_glossiness_becomes_roughness(self):
        older = {"glossinessFactor": 0.5, "specularGlossinessTexture": {"index": 0}}
        material = {"extensions": {"KHR_materials_pbrSpecularGlossiness": older}}
        glb = self.export(card(material, data_uri(png((9, 9, 9, 0), (9, 9, 9, 204)))))
        (written,) = glb.json["materials"]
        surface = written["pbrMetallicRoughness"]
        self.assertEqual([texel[1] for texel in glb.texels(surface["metallicRoughnessTexture"])], [255, 153])
        self.assertEqual((surface.get("roughnessFactor", 1), surface["metallicFactor"]), (1, 0))
        self.assertEqual(written["extensions"]["KHR_materials_ior"], {"ior": 0})


class LookingAround(driver.WindowTest):
    def choose(self, *items):
        for item in ["View", *items]:
            self.click(f"menu/{item}")

    def test_the_view_menu_and_a_dropped_environment_are_saved_in_the_scene(self):
        shutil.copy(DEMO, self.folder / "Hero.fbx")
        self.start("Hero.fbx", "--time", 0)
        before = self.picture()
        for items, fields in [
            (["Light", "environment/evening"], {"environment": "evening"}),
            (["Tone mapping", "tone_mapping/aces"], {}),
            (["Background", "background/color"], {}),
            (["ortho"], {"orthographic": True}),
            (["Surface", "view/roughness"], {"view": "roughness"}),
        ]:
            self.choose(*items)
            self.wait(**fields)
            before, last = self.picture(), before
            self.assertGreater(changed_share(before, last), 0.003, items)
        self.choose("Back faces", "cull/back")
        self.xdotool("keydown", "ctrl")
        self.drag(self.place("viewport", 0.1), self.place("viewport", 0.3))
        self.xdotool("keyup", "ctrl")
        self.wait(lambda state: state["light_turn"] > 20)

        self.drop(self.write("bad.hdr", "#?RADIANCE\n"))
        self.wait(lambda state: "bad.hdr" in (state["notice"] or ""), environment="evening")
        self.drop(self.write("sky.hdr", radiance(1, 0.5, 0.25)))
        self.wait(environment="sky.hdr", files=[str(self.folder / "Hero.fbx")])
        self.keys("ctrl+z")
        self.wait(environment="evening")
        self.keys("ctrl+shift+z", "ctrl+s")
        self.click("dialog.confirm")
        self.wait(notice="Saved Hero.scene.json.")
        self.quit()
        scene = json.loads((self.folder / "Hero.scene.json").read_text())
        expected = {
            "environment_file": "sky.hdr",
            "tone_mapping": "aces",
            "background": "color",
            "cull": "back",
        }
        self.assertEqual(scene["look"], scene["look"] | expected)
        self.start("Hero.scene.json")
        self.wait(environment="sky.hdr", orthographic=True)

    def test_a_puppet_opens_flat_and_a_solid_character_after_it_does_not(self):
        self.start()
        self.drop(PUPPET)
        state = self.wait(files=[str(PUPPET)], orthographic=True)
        self.keys("k")
        self.click(state["joints"]["Legs"][:1] + [self.wait(playing=False)["joints"]["Body"][1] + 60])
        self.wait(lambda state: state["selected"])
        self.keys("ctrl+o")
        self.type(DEMO)
        self.keys("Return")
        self.wait(files=[str(DEMO)], orthographic=False)

    def test_a_dropped_folder_supplies_the_missing_textures(self):
        far = self.folder / "a/b/c/d/e"
        far.mkdir(parents=True)
        self.write(far / "skin.png", png((0, 255, 0)))
        self.start(self.write("card.gltf", painted_card("skin.png")))
        self.wait(warnings=1)
        self.drop(far)
        self.wait(warnings=0)
        self.assertGreater((self.picture() == (0, 255, 0)).all(axis=2).mean(), 0.1)
        self.keys("ctrl+s")
        self.click("dialog.confirm")
        self.wait(notice="Saved card.scene.json.")
        self.assertEqual(self.sinew("info", self.folder / "card.scene.json").stderr, "")

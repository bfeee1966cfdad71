import json

import driver
import numpy as np
from cards import Glb, card, data_uri, painted_card, png
from common import DEMO, ProgramTest, changed_share, pixels

GREEN = (0, 255, 0)


def bumpy_card(green):
    material = {"name": "Skin", "normalTexture": {"index": 0}, "pbrMetallicRoughness": {"metallicFactor": 0}}
    return json.dumps(card(material, data_uri(png((128, green, 218)))))


def middle_of(picture):
    return tuple(picture[len(picture) // 2, picture.shape[1] // 2])


class MaterialFlags(ProgramTest):
    def render(self, *arguments):
        self.sinew("render", *arguments, "--size", "64x64", "-o", self.folder / "a.png")
        return pixels(self.folder / "a.png")

    def test_a_relink_is_shown_and_exported_and_a_wrong_name_is_said(self):
        model, image = self.write("a.gltf", painted_card("gone.png")), self.write("b=1.png", png(GREEN))
        self.assertEqual(middle_of(self.render(model, "--relink", f"gone.png={image}")), GREEN)
        self.sinew("export", model, "--relink", f"gone.png={image}", "-o", self.folder / "out.glb")
        glb = Glb(self.folder / "out.glb")
        surface = glb.json["materials"][0]["pbrMetallicRoughness"]
        self.assertEqual(glb.texels(surface["baseColorTexture"]), [(*GREEN, 255)])
        self.assertIn("changes nothing", self.sinew("info", model, "--relink", f"other.png={image}").stderr)
        self.sinew("info", model, "--relink", "gone.png=nowhere.png", status=2)

    def test_flipped_green_is_the_map_that_was_painted_the_other_way(self):
        up, down = self.write("up.gltf", bumpy_card(215)), self.write("down.gltf", bumpy_card(40))
        flipped = self.render(up, "--flip-green", "Skin", "--view", "normals")
        self.assertEqual(changed_share(flipped, self.render(down, "--view", "normals")), 0)
        self.assertGreater(changed_share(flipped, self.render(up, "--view", "normals")), 0.3)
        self.sinew("export", up, "--flip-green", "Skin", "-o", self.folder / "out.glb")
        glb = Glb(self.folder / "out.glb")
        self.assertEqual(glb.texels(glb.json["materials"][0]["normalTexture"]), [(128, 40, 218, 255)])
        self.sinew("pose", self.write("a.gltf", painted_card(None)), "--flip-green", "Paint", status=2)


class MaterialsWindow(driver.WindowTest):
    def wait_for_card(self, color):
        self.wait(lambda _: middle_of(self.picture()) == color)

    def test_a_missing_texture_is_relinked_by_dialog_and_by_drop_and_saved(self):
        self.write("green.png", png(GREEN))
        self.start(self.write("a.gltf", painted_card("gone.png")))
        self.wait(tab="materials", missing_textures=["gone.png"])
        self.clicks("missing/gone.png/relink", "file/green.png", "dialog.confirm")
        state = self.wait(missing_textures=[], unsaved=True)
        self.assertEqual(state["images"]["gone.png"][::2], ["1 × 1 PNG with alpha", "Relinked by you"])
        self.wait_for_card(GREEN)
        self.assertEqual(middle_of(self.picture("Base colour/thumbnail")), GREEN)
        self.keys("ctrl+z")
        self.wait(missing_textures=["gone.png"], unsaved=False)
        self.assertNotEqual(middle_of(self.picture()), GREEN)
        self.keys("ctrl+shift+z")
        self.wait_for_card(GREEN)
        self.assertEqual(self.save_scene("mended")["relink"], {"gone.png": "green.png"})
        self.quit()

        self.start(self.folder / "mended.scene.json")
        self.wait_for_card(GREEN)
        self.clicks("tab.materials", "Base colour/unlink")
        self.wait(missing_textures=["gone.png"], unsaved=True)
        self.drop(self.write("torn.png", png(GREEN)[:40]))
        self.wait(lambda state: "torn.png" in state["notice"], missing_textures=["gone.png"])
        self.drop(self.write("blue.png", png((0, 0, 255))))
        self.wait_for_card((0, 0, 255))

    def test_the_texture_of_a_character_beside_is_relinked_and_so_is_that_of_the_next(self):
        first, second = (self.write(name, painted_card("gone.png")) for name in ("a.gltf", "b.gltf"))
        self.start(DEMO, "--time", 0, "--beside", first)
        self.wait(missing_textures=["gone.png"])
        self.drop(self.write("green.png", png(GREEN)))
        self.wait(missing_textures=[], tab="materials")
        self.click("tab.beside")
        self.wait(tab="beside")
        self.drop(second)
        self.wait(lambda state: len(state["peers"]) == 2, missing_textures=[])

    def test_a_map_is_shown_large_by_channel_under_its_uvs(self):
        self.start(self.write("a.gltf", painted_card(data_uri(png((200, 100, 50, 255), (0, 0, 255, 30))))))
        self.clicks("tab.materials", "Base colour/thumbnail")

        def halves():
            picture = self.picture("map/image")
            return [tuple(picture[len(picture) // 3, picture.shape[1] * along // 4]) for along in (1, 3)]

        self.assertEqual(halves(), [(200, 100, 50), (0, 0, 255)])
        with_uvs = self.picture("map/image")
        self.click("map/uvs")
        changed = np.abs(with_uvs - self.picture("map/image")).max(axis=2)[20:-20, 20:-20] > 12
        rows, columns = np.nonzero(changed)
        # The card's two triangles meet on the diagonal from the top left to the bottom right.
        self.assertGreater(np.corrcoef(rows, columns)[0, 1], 0.99)
        for channel, left, right in (("G", 100, 0), ("A", 255, 30)):
            self.click("map/channel/" + channel)
            self.wait(lambda _: halves() == [(left,) * 3, (right,) * 3])
        self.keys("Escape")
        self.wait(map="")

    def test_green_is_flipped_and_that_is_undone(self):
        self.start(self.write("up.gltf", bumpy_card(215)), "--view", "normals")
        self.click("tab.materials")
        before = middle_of(self.picture())
        self.click("Normal/flip_green")
        self.wait(flipped_normals=["Skin"])
        np.testing.assert_allclose(middle_of(self.picture()), (before[0], 255 - before[1], before[2]), atol=2)
        self.keys("ctrl+z")
        self.wait(flipped_normals=[])

    def test_a_clicked_mesh_is_outlined_and_leads_to_its_material(self):
        self.start(self.write("a.gltf", painted_card(None)), "--no-grid")

        def outline():
            red, green, blue = np.moveaxis(self.picture(), 2, 0)
            return np.nonzero((red > 240) & (abs(green - 149) < 12) & (abs(blue - 60) < 12))

        self.assertEqual(len(outline()[0]), 0)
        plain = self.picture()
        on_card = np.nonzero((plain[:, :, 1] < 3) & (plain.max(axis=2) > 150))
        self.click("viewport", 0.4)
        self.wait(mesh="Card", tab="joint")
        for drawn, covered in zip(outline(), on_card):
            self.assertAlmostEqual(drawn.min(), covered.min() - 2, delta=2)
        self.click("mesh_material/Paint")
        self.wait(tab="materials")
        self.keys("Escape")
        self.wait(mesh=None)

    def test_each_material_lists_its_meshes(self):
        self.start(DEMO, "--time", 0)
        self.clicks("mesh/Hair", "tab.materials", "section.maps", "section.factors")
        self.wait(lambda state: "Hair" in self.named("user/", state), mesh="Hair")

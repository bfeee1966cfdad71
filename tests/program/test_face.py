import json
import struct
import wave

import driver
import numpy as np
from common import DEMO, ROOT, ProgramTest, bvh, changed_share, pixels

HELLO = ROOT / "assets/hello.wav"
WORDS = "Hello! Drop your model on me, and watch it move."
SYDNEY = "/usr/share/assimp/models/MD2/sydney.md2"


def hello():
    with wave.open(str(HELLO)) as sound:
        return np.frombuffer(sound.readframes(sound.getnframes()), "<i2") / 32768, sound.getframerate()


def wav(samples, rate, kind="<i2"):
    samples = samples.reshape(len(samples), -1)
    data = {"<i2": samples * 32767, "u1": samples * 127 + 128.5, "<f4": samples}[kind].astype(kind)
    block = data.itemsize * data.shape[1]
    layout = struct.pack("<HHIIHH", 3 if kind == "<f4" else 1, data.shape[1], rate, rate * block, block,
                         8 * data.itemsize)
    body = b"WAVEfmt \x10\0\0\0" + layout + b"data" + struct.pack("<I", data.nbytes) + data.tobytes()
    return b"RIFF" + struct.pack("<I", len(body)) + body


class LipSyncCommands(ProgramTest):
    def visemes(self, sound=HELLO, text=WORDS):
        return json.loads(self.sinew("lipsync", sound, "--text", text, "--json").stdout)["visemes"]

    def closures(self, *arguments):
        return [(v["start"] + v["end"]) / 2 for v in self.visemes(*arguments) if v["viseme"] == "PP"]

    def skin(self, *arguments):
        return np.array(json.loads(self.sinew("pose", *arguments, "--json").stdout)["meshes"][0]["positions"])

    def test_the_visemes_are_those_of_the_words_end_to_end(self):
        spans = self.visemes()
        self.assertEqual([span["viseme"] for span in spans if span["viseme"] != "sil"][-6:],
                         ["CH", "I", "DD", "PP", "U", "FF"])
        self.assertEqual([span["start"] for span in spans], [0] + [span["end"] for span in spans[:-1]])

    def test_rate_channels_format_and_pauses_do_not_matter(self):
        samples, rate = hello()
        expected = np.array(self.closures())
        self.assertEqual(len(expected), 4)  # Drop, model, me, move.
        fine = np.interp(np.arange(0, len(samples), rate / 48000), np.arange(len(samples)), samples)
        for content, delay in [(wav(np.column_stack([fine, -fine]) / 20, 48000, "<f4"), 0),
                               (wav(np.concatenate([np.zeros(3 * rate), samples]), rate, "u1"), 3)]:
            np.testing.assert_allclose(self.closures(self.write("a.wav", content)), expected + delay,
                                       atol=0.05)

    def test_an_unknown_word_is_found_by_ear(self):
        done = self.sinew("lipsync", HELLO, "--text", WORDS.replace("watch", "wotchh"))
        self.assertIn("wotchh", done.stderr)
        self.assertEqual(done.stdout.count("PP"), 4)

    def test_a_text_that_is_too_short_or_too_long_is_set_aside(self):
        for text in ("Hello", 5 * WORDS):
            self.assertIn("does not fit", self.sinew("lipsync", HELLO, "--text", text).stderr)

    def test_what_is_no_speech_is_refused_by_name(self):
        time = np.arange(8000) / 16000
        tune = np.concatenate([np.sin(2 * np.pi * f * time) * np.exp(-5 * time) for f in (262, 330, 392,
                                                                                          523)])
        noise = np.random.default_rng(1).normal(0, 0.1, 32000)
        for content, cause in [(wav(0 * tune, 16000), "silent"), (wav(tune, 16000), "music"),
                               (wav(noise, 16000), "noise"), (HELLO.read_bytes()[:50000], "cut short"),
                               (b"", "damaged"), (wav(tune * np.nan, 16000, "<f4"), "damaged")]:
            message = self.sinew("lipsync", self.write("odd.wav", content), status=3).stderr
            self.assertRegex(message, f"odd.wav: .*{cause}")
        faceless = self.write("tail.bvh", bvh())
        self.assertIn("nothing to speak with", self.sinew("pose", faceless, "--speech", HELLO,
                                                          status=2).stderr)

    def test_a_speech_is_a_clip_that_layers_compresses_and_exports(self):
        at = ["--time", round(self.closures()[2] * 60) / 60]
        speech = ["--speech", HELLO, "--text", WORDS]
        closed = self.skin(DEMO, "--morph", "viseme_PP=1", "--gpu")
        self.assertGreater(np.abs(closed - self.skin(DEMO)).max(), 0.0005)
        np.testing.assert_allclose(self.skin(DEMO, *speech, *at), closed, atol=2e-5)
        np.testing.assert_allclose(self.skin(DEMO, *speech, *at, "--clip", "Idle"),
                                   self.skin(DEMO, "--morph", "PP=1", *at, "--clip", "Idle"), atol=2e-5)
        for command, name in [("export", "a.glb"), ("compress", "a.sinew")]:
            self.sinew(command, DEMO, *speech, "-o", self.folder / name)
            moved = self.skin(self.folder / name, "--clip", "hello", *at) - self.skin(self.folder / name)
            self.assertAlmostEqual(np.abs(moved).max(), np.abs(closed - self.skin(DEMO)).max(), delta=2e-4)

    def test_an_md2_is_interpolated_by_the_shader_as_by_the_cpu(self):
        first, second, between = (self.skin(SYDNEY, "--clip", "run", "--time", time, "--gpu")
                                  for time in (0.1, 0.2, 0.125))
        self.assertGreater(np.abs(first - second).max(), 0.1)
        np.testing.assert_allclose(between, 0.75 * first + 0.25 * second, atol=1e-5)
        np.testing.assert_allclose(between, self.skin(SYDNEY, "--clip", "run", "--time", 0.125), atol=1e-5)

    def test_a_solo_shape_is_a_heat_map(self):
        pictures = []
        for flags in (["--morph", "jawOpen=1"], ["--solo", "jawOpen"]):
            self.sinew("render", DEMO, "--face", *flags, "--size", "400x400", "-o", self.folder / "a.png")
            pictures.append(pixels(self.folder / "a.png"))
        self.assertGreater(changed_share(*pictures), 0.2)


class FaceWindow(driver.WindowTest):
    def saved_scene(self):
        self.keys("ctrl+s")
        self.wait(lambda state: "dialog.confirm" in state["controls"])
        self.keys("ctrl+a")
        self.type(self.folder / "a")
        self.click("dialog.confirm")
        self.wait(notice="Saved a.scene.json.")
        return json.loads((self.folder / "a.scene.json").read_text("utf-8"))

    def test_sliders_become_an_expression(self):
        self.start(DEMO, "--time", 0, "--face")
        plain = self.picture()
        self.click("face/search")
        self.type("jawo")
        self.wait(lambda state: sum(name.endswith("/solo") for name in state["controls"]) == 1)
        self.click("face/jawOpen/solo")
        self.wait(solo="jawOpen")
        self.click("face/jawOpen/weight", 0.8)
        posed = self.picture()
        self.assertGreater(changed_share(plain, posed), 0.005)
        self.click("face/expressions")
        self.click("face/new_expression")
        self.assertLess(changed_share(posed, self.picture()), 0.0005)
        shapes = self.saved_scene()["face"]["expressions"][0]["shapes"]
        self.assertAlmostEqual(shapes["jawOpen"], 0.8, delta=0.02)

    def test_a_dropped_speech_sounds_and_its_edges_can_be_dragged(self):
        played = self.folder / "played.wav"
        self.env["ALSOFT_DRIVERS"] = "wave"
        self.env["ALSOFT_CONF"] = str(self.write("al.conf", f"[wave]\nfile={played}\n"))
        self.start(DEMO, "--time", 0)
        self.drop(self.write("bad.wav", "no sound"))
        self.wait(lambda state: "bad.wav" in (state["notice"] or ""))
        self.drop(HELLO, self.write("words.txt", WORDS.encode("utf-16")))
        self.wait(lambda state: state.get("speech", {}).get("time", 0) > 1.5, sound_device=True)
        self.keys("k", "Home")
        x, y = self.place("speech/edge2")
        self.drag((x, y), (x + 50, y))
        self.click("speech/viseme0")
        self.click("speech/choice.TH")
        speech = self.saved_scene()["lip_sync"]["speeches"][0]
        heard = json.loads(self.sinew("lipsync", HELLO, "--text", WORDS, "--json").stdout)["visemes"]
        self.assertEqual(speech["visemes"][0]["viseme"], "TH")
        self.assertGreater(speech["visemes"][2]["start"], heard[2]["start"] + 0.1)
        self.keys("ctrl+z", "ctrl+z", "ctrl+z")
        self.wait(lambda state: "speech" not in state)
        self.keys("ctrl+s")
        self.quit()
        self.assertGreater(len(set(played.read_bytes()[100:])), 200)

    def test_a_sound_that_is_saved_again_is_listened_to_again(self):
        samples, rate = hello()
        self.start(DEMO, self.write("line.wav", wav(samples, rate)), "--time", 0)
        self.write("line.wav", "RIFF")
        self.wait(lambda state: "last good version" in (state["notice"] or ""))
        self.write("line.wav", wav(np.concatenate([np.zeros(rate), samples]), rate))
        self.wait(changes=1)
        first = self.saved_scene()["lip_sync"]["speeches"][0]["visemes"][0]
        self.assertEqual(first["viseme"], "sil")
        self.assertAlmostEqual(first["end"], 1, delta=0.15)

    def test_the_demo_speaks_without_a_sound_device(self):
        self.env["ALSOFT_DRIVERS"] = "none"
        self.start()
        self.wait(lambda state: state["speech"]["time"] > 1, sound_device=False)

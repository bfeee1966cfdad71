"""Scores `sinew lipsync` against published phone timings, with the transcript and without.

    check_lipsync.py SINEW SPEECH.wav

SPEECH.txt has the words, and SPEECH.phones.tsv a start, an end and a phone on each line.
"""
import json
import subprocess
import sys
from pathlib import Path

PHONES = {
    "PP": "p b m", "FF": "f v", "TH": "th dh", "DD": "t d", "kk": "k g ng", "CH": "ch jh sh zh", "SS": "s z",
    "nn": "n l", "RR": "r er", "aa": "aa ae ah ax ay aw hh", "E": "eh ey", "I": "ih iy y", "O": "ao ow oy",
    "U": "uw uh w", "sil": "sil pau",
}
VISEMES = {phone: viseme for viseme, phones in PHONES.items() for phone in phones.split()}


def agreement(sinew, sound, *flags):
    printed = subprocess.run([sinew, "lipsync", sound, "--json", *flags], check=True, capture_output=True)
    heard = json.loads(printed.stdout)["visemes"]
    rows = [line.split() for line in sound.with_suffix(".phones.tsv").read_text().splitlines()]
    published = [(float(row[0]), float(row[1]), VISEMES[row[2]]) for row in rows if row[0][0].isdigit()]
    agreed = sum(max(0, min(end, span["end"]) - max(start, span["start"]))
                 for start, end, viseme in published for span in heard if span["viseme"] == viseme)
    return agreed / sum(end - start for start, end, _ in published)


def main(sinew, sound):
    with_text = agreement(sinew, sound, "--text", sound.with_suffix(".txt").read_text())
    without = agreement(sinew, sound)
    print(f"visemes agree {with_text:.1%} of the time with the transcript, and {without:.1%} without")
    return 0 if with_text >= 0.75 and without >= 0.6 else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))

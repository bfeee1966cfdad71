"""Writes hello.wav, the line that the demo speaks, beside this script. It needs espeak-ng."""
import subprocess
from pathlib import Path

TEXT = "Hello! Drop your model on me, and watch it move."
VOICE = "en-us+f3"
WORDS_A_MINUTE = 140


def main() -> None:
    path = Path(__file__).resolve().with_name("hello.wav")
    subprocess.run(["espeak-ng", "-v", VOICE, "-s", str(WORDS_A_MINUTE), "-w", str(path), TEXT], check=True)


if __name__ == "__main__":
    main()

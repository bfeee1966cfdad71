"""gif_benchmark.py SINEW FILE: fails if a GIF of ten times the frames takes a fifth more memory."""
import os
import subprocess
import sys
import tempfile


def peak_megabytes(sinew: str, file: str, frames: int) -> float:
    """Of Sinew or of ffmpeg, whichever takes more."""
    with tempfile.TemporaryDirectory() as folder:
        process = subprocess.Popen([sinew, "render", file, "--turntable", "--seconds", "20", "--frames",
                                    str(frames), "--size", "640x360", "-o", f"{folder}/a.gif"])
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit("the GIF was not written")
    return usage.ru_maxrss / 1024


def main(sinew: str, file: str) -> int:
    short, long = (peak_megabytes(sinew, file, frames) for frames in (50, 500))
    print(f"50 frames: {short:.0f} MB, 500 frames: {long:.0f} MB, {long / short:.2f} times")
    return 0 if long <= 1.2 * short else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

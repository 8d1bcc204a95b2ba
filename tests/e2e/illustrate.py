"""Makes the manual's pictures: illustrate.py [NAME...]."""

import subprocess
import sys
import tempfile
from pathlib import Path

from scenes import SCENES
from support.desktop import Desktop
from support.programs import ROOT, Programs
from support.usb import Usb
from support.window import Window

SIZE = (1280, 800)


def photograph(desktop: Desktop, name: str) -> None:
    scene = SCENES[name]
    arguments = scene.arguments.split()
    path = ROOT / "docs/images" / f"{name}.png"
    with tempfile.TemporaryDirectory() as home:
        programs = Programs(Path(home))
        if scene.profile:
            (programs.home / "scene.ini").write_text("[Profile]\nversion=1\n" + scene.profile)
            arguments += ["--profile", "scene.ini"]
        try:
            usb = Usb(programs)
            usb.plug("ttyACM0", "/dev/null")
            window = Window(programs, desktop, *arguments, size=SIZE, dark=scene.dark, plot=scene.plot, env=usb.env)
            scene.stage(window)
            window.screenshot(path)
            window.close()
            usb.close()
        finally:
            programs.close()

    # With no compositor, GTK draws a border in place of the shadow.
    subprocess.run(["mogrify", "-shave", "4x4", "+repage", path], check=True)
    subprocess.run(["pngquant", "--force", "--strip", "--output", path, path], check=True)
    print(path.relative_to(ROOT))


def main() -> None:
    (ROOT / "docs/images").mkdir(exist_ok=True)
    desktop = Desktop()
    try:
        for name in sys.argv[1:] or SCENES:
            photograph(desktop, name)
    finally:
        desktop.close()


if __name__ == "__main__":
    main()

"""Makes the manual's pictures: illustrate.py [NAME...]."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from support.desktop import Desktop
from support.programs import ROOT, Programs
from support.usb import Usb
from support.window import Window

SIZE = (1200, 760)


def wait(window: Window) -> None:
    time.sleep(10)


# The arguments, whether it is dark, and what is done before the picture is taken.
SCENES: dict[str, tuple[str, bool, Callable[[Window], None]]] = {
    "overview": ("--demo", False, wait),
}


def photograph(desktop: Desktop, name: str) -> None:
    arguments, dark, stage = SCENES[name]
    path = ROOT / "docs/images" / f"{name}.png"
    with tempfile.TemporaryDirectory() as home:
        programs = Programs(Path(home))
        try:
            usb = Usb(programs)
            usb.plug("ttyACM0", "/dev/null")
            window = Window(programs, desktop, *arguments.split(), size=SIZE, dark=dark, plot=True, env=usb.env)
            stage(window)
            window.screenshot(path)
            window.close()
            usb.close()
        finally:
            programs.close()

    # With no compositor, GTK draws a border in place of the shadow.
    subprocess.run(["mogrify", "-shave", "4x4", "+repage", path], check=True)
    subprocess.run(["pngquant", "--force", "--strip", "--nofs", "--output", path, path], check=True)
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

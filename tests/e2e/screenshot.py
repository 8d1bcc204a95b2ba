#!/usr/bin/python3
"""Photographs the window: screenshot.py OUT.png [--size WxH]... [--dark | --both] -- PINPANEL-ARGUMENTS"""

import argparse
import tempfile
import time
from pathlib import Path

from support.desktop import Desktop
from support.programs import Programs
from support.window import Window


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="with several sizes or --both, each file gets a suffix")
    parser.add_argument("arguments", nargs="*")
    parser.add_argument("--size", action="append")
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--both", action="store_true", help="light and dark")
    parser.add_argument("--wait", type=float, default=3, help="seconds before the first picture")
    parser.add_argument("--press", action="append", default=[], help="a button to press first")
    parser.add_argument("--key", action="append", default=[], help="a key to press first")
    parser.add_argument("--env", action="append", default=[], help="NAME=VALUE, such as GDK_SCALE=2")
    options = parser.parse_intermixed_args()
    sizes = options.size or ["1280x800"]

    desktop = Desktop()
    try:
        for dark in (False, True) if options.both else (options.dark,):
            with tempfile.TemporaryDirectory() as home:
                programs = Programs(Path(home))
                try:
                    window = Window(programs, desktop, *options.arguments, dark=dark, plot=True,
                                    env=dict(item.split("=", 1) for item in options.env))
                    for name in options.press:
                        window.press(name)
                    time.sleep(options.wait)
                    for key in options.key:
                        window.key(key)
                    for size in sizes:
                        suffix = (f"-{size}" if len(sizes) > 1 else "") + ("-dark" if options.both and dark else "")
                        path = options.out.with_stem(options.out.stem + suffix)
                        window.resize(*map(int, size.split("x")))
                        window.screenshot(path, settle=1.2)
                        print(path)
                    window.close()
                finally:
                    programs.close()
    finally:
        desktop.close()


if __name__ == "__main__":
    main()

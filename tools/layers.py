"""Checks that the source keeps its layers: layers.py [SOURCE FOLDER]. docs/architecture.md describes them."""

import re
import sys
from pathlib import Path, PurePosixPath
from typing import Iterator

# From the top down. A folder includes only from the floors below its own; "" is the files of the folder itself.
FLOORS = {
    "": [["cli", "app", "watcher"], ["script"], ["hub"], ["connection"], ["devices"], ["protocols"],
         ["link", "profile", "capture"], ["model"], ["base"]],
    "app": [[""], ["window"], ["pages"], ["dialogs"], ["scope"], ["controls"], ["instruments"], ["kit"]],
    "protocols": [["*"], ["probes", "common"], [""]],
    "app/pages": [["*"], [""]],
}

# What a folder must not include, though it lies below.
BARRED = {
    "link/": ("model/",),
    "app/instruments/": ("script/", "hub/", "connection/", "devices/", "protocols/", "model/pp-board",
                         "model/pp-channel", "model/pp-group"),
    "app/kit/": ("script/", "hub/", "connection/", "devices/", "protocols/"),
}

# Who may include a private header, besides the files beside it.
FRIENDS = {"protocols/pp-session-private.h": "connection/"}

TOOLKIT = ("gtk/", "gtksourceview/", "adwaita.h")
INCLUDE = re.compile(r'^\s*#\s*include\s+["<]([^">]+)[">]', re.MULTILINE)


def find_floor(parent: str, folder: str) -> int | None:
    floors = FLOORS[parent]
    return next((level for name in (folder, "*") for level, floor in enumerate(floors) if name in floor), None)


def judge(source: str, header: str) -> str | None:
    """Why SOURCE must not include HEADER, if it must not. Both are relative to the source folder."""
    if header.startswith(TOOLKIT):
        return None if source.startswith("app/") else "only app/ uses GTK"
    ours, theirs = PurePosixPath(source).parent.parts, PurePosixPath(header).parent.parts
    if ".." in theirs:
        return "write its path from the source folder"
    if not theirs or find_floor("", theirs[0]) is None:
        return None

    if header.endswith("-private.h") and ours != theirs and not source.startswith(FRIENDS.get(header, "/")):
        return "it is private to its folder"
    if any(source.startswith(folder) and header.startswith(barred) for folder, barred in BARRED.items()):
        return "this folder must not know of it"

    for depth in range(max(len(ours), len(theirs))):
        parent = "/".join(ours[:depth])
        one, other = (parts[depth] if depth < len(parts) else "" for parts in (ours, theirs))
        if one == other:
            continue
        if parent not in FLOORS:
            return None
        above, below = find_floor(parent, one), find_floor(parent, other)
        if above is None or below is None:
            return "its folder, or this one, has no floor in tools/layers.py"
        return None if above < below else "it is not on a lower floor"
    return None


def check(root: Path) -> Iterator[str]:
    for path in sorted(root.rglob("*.[ch]")):
        source = path.relative_to(root).as_posix()
        if find_floor("", source.split("/")[0]) is None:
            yield f"{path}: its folder has no floor in tools/layers.py"
            continue
        for header in INCLUDE.findall(path.read_text()):
            if (reason := judge(source, header)) is not None:
                yield f"{path}: must not include {header}: {reason}"


def main() -> int:
    faults = list(check(Path(sys.argv[1] if len(sys.argv) > 1 else "src")))
    print("\n".join(faults), end="\n" if faults else "")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

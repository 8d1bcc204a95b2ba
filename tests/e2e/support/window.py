"""The real window, read through AT-SPI and worked through AT-SPI and xdotool."""

import re
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .desktop import Desktop
from .programs import APP, PATIENCE, Programs, assert_clean_exit, wait_for
from .tree import Widget, read_tree

Node = Any
Name = str | re.Pattern[str]
PASSIVE_ROLES = {"label", "filler", "panel", "grouping", "image", "frame", "scroll pane", "viewport"}


def xdotool(*words: object) -> str:
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True, timeout=PATIENCE).stdout


def walk(node: Node) -> Iterator[Node]:
    yield node
    for index in range(node.childCount):
        if (child := node.getChildAtIndex(index)) is not None:
            yield from walk(child)


def has_state(node: Node, state: str) -> bool:
    """`state` is "sensitive", "checked", "pressed", "focused" and so on."""
    import pyatspi
    node.clearCache()
    return bool(node.getState().contains(getattr(pyatspi, "STATE_" + state.upper())))


class Window:
    """One process of `pinpanel`. Wherever a widget is wanted, its accessible name or its node will do."""

    def __init__(self, programs: Programs, desktop: Desktop, *arguments: object, size: tuple[int, int] = (1280, 800),
                 dark: bool = False, plot: bool = False, env: dict[str, str] | None = None) -> None:
        """The live plot is hidden unless `plot`: under the sanitizers, drawing it slows every step."""
        import pyatspi  # it joins the bus on import, so the desktop comes first
        pyatspi.setTimeout(int(PATIENCE * 1000), int(PATIENCE * 1000))

        self.log = programs.home / f"window-{len(programs.children)}.log"
        settings = {
            "ADW_DEBUG_COLOR_SCHEME": "prefer-dark" if dark else "prefer-light",
            # GTK leaks when AT-SPI looks at it.
            "ASAN_OPTIONS": programs.env["ASAN_OPTIONS"] + ":detect_leaks=0:malloc_context_size=0",
        }
        gtk = programs.home / "config/gtk-4.0/settings.ini"
        gtk.parent.mkdir(parents=True, exist_ok=True)
        gtk.write_text("[Settings]\ngtk-enable-animations=0\ngtk-cursor-blink=0\ngtk-font-name=Cantarell 11\n"
                       "gtk-decoration-layout=:close\n")
        if "GSETTINGS_BACKEND" not in (env or {}):
            settings["GSETTINGS_BACKEND"] = "keyfile"
            state = programs.home / "config/glib-2.0/settings/keyfile"
            state.parent.mkdir(parents=True, exist_ok=True)
            state.write_text(f"[org/pinpanel/Pinpanel]\nlive-plot={str(plot).lower()}\n"
                             f"default-width={size[0]}\ndefault-height={size[1]}\n")
        xdotool("mousemove", 9999, 9999)
        with self.log.open("w") as log:
            self.process = programs.start(APP, *arguments, env=desktop.env | settings | (env or {}), stdout=log,
                                          stderr=log)
        self.id = self.wait(self.window_ids, "the window")[0]
        self.resize(*size)
        self.root = self.wait(self._find_application, "the accessibility tree")

    def _find_application(self) -> list[Node]:
        import pyatspi
        desktop = pyatspi.Registry.getDesktop(0)
        desktop.clearCache()
        return [app for app in desktop if app is not None and app.get_process_id() == self.process.pid]

    def wait(self, condition: Any, what: object = "a condition") -> Any:
        """wait_for(), which ends early if the program does, and bears with widgets that vanish meanwhile."""
        from gi.repository import GLib

        def attempt() -> Any:
            assert self.process.poll() is None, f"exit {self.process.returncode}\n{self.log.read_text()}"
            while GLib.MainContext.default().iteration(False):
                pass
            try:
                return condition()
            except GLib.Error:
                return None

        return wait_for(attempt, what)

    def window_ids(self) -> list[str]:
        return xdotool("search", "--onlyvisible", "--pid", self.process.pid).split()

    def resize(self, width: int, height: int) -> None:
        xdotool("windowmove", self.id, 0, 0, "windowsize", self.id, width, height, "windowfocus", self.id)

    def nodes(self, within: Node = None) -> Iterator[Node]:
        top = within or self.root[0]
        top.clearCache()
        return walk(top)

    def tree(self, within: Node = None) -> Widget:
        """The names, descriptions and roles of all widgets, many times faster than nodes()."""
        tree: Widget = self.wait(lambda: read_tree(within or self.root[0]), "the accessibility tree to hold still")
        return tree

    def texts(self) -> list[str]:
        """Every accessible name and description."""
        return [text for widget in self.tree() for text in (widget.name, widget.description) if text]

    def search(self, name: Name, role: str | None = None, within: Node = None) -> Node:
        """The widget of that name, or None. With no `role`, a control comes before a label."""
        step = self.tree(within)
        found = [widget for widget in step if role in (None, widget.role)
                 and (name.search(widget.name) if isinstance(name, re.Pattern) else widget.name == name)]
        if not found:
            return None
        best = min(found, key=lambda widget: (widget.role in PASSIVE_ROLES, widget.role == "label"))
        # Of a menu button, only the button inside can be pressed.
        best = next((child for child in best.children if (child.name, child.role) == (best.name, best.role)), best)
        node = within or self.root[0]
        for index in best.place:
            node.clearCache()
            step, child = step.children[index], node.getChildAtIndex(index)
            # Asked by index, a GtkStack gives a page that its list of children leaves out.
            if child is not None and child.path != step.path:
                child = child.getChildAtIndex(0)
            if child is None or child.path != step.path:
                return None
            node = child
        return node

    def find(self, name: Name | Node, role: str | None = None, within: Node = None) -> Node:
        if not isinstance(name, (str, re.Pattern)):
            return name
        return self.wait(lambda: [node] if (node := self.search(name, role, within)) is not None else None,
                         lambda: f"{name!r} ({role}) among {sorted(set(self.texts()))}")[0]

    def control(self, name: Name | Node, role: str | None = None) -> Node:
        """find(), waiting until the widget is sensitive."""
        return self.wait(lambda: [node] if has_state(node := self.find(name, role), "sensitive") else None,
                         f"{name!r} to be sensitive")[0]

    def wait_for_text(self, part: str) -> None:
        self.wait(lambda: any(part in text for text in self.texts()), lambda: f"{part!r} among {self.texts()}")

    def wait_for_state(self, name: Name | Node, state: str, on: bool = True, role: str | None = None) -> None:
        self.wait(lambda: has_state(self.find(name, role), state) == on, f"{name!r}: {state} to be {on}")

    def description(self, name: Name | Node, role: str | None = None) -> str:
        node = self.find(name, role)
        node.clearCache()
        return str(node.description)

    def press(self, name: Name | Node, role: str | None = None) -> None:
        """A button, a toggle button or a switch."""
        self.control(name, role).queryAction().doAction(0)

    def set_value(self, name: Name | Node, value: float, role: str | None = "slider") -> None:
        self.control(name, role).queryValue().currentValue = value

    def text(self, name: Name | Node, role: str | None = "text") -> str:
        text = self.find(name, role).queryText()
        return str(text.getText(0, text.characterCount))

    def set_text(self, name: Name | Node, text: str, role: str | None = "text") -> None:
        self.control(name, role).queryEditableText().setTextContents(text)

    def enter(self, name: Name | Node, text: str, role: str | None = "text") -> None:
        """Replaces the text of a field that is in view, and presses Enter."""
        node = self.control(name, role)
        self.click(node)
        self.wait_for_state(node, "focused")
        self.set_text(node, text)
        self.key("Return")

    def locate(self, name: Name | Node, x: float = 0.5, y: float = 0.5, role: str | None = None) -> tuple[int, int]:
        """A place in a widget, given as fractions of its size, once that has settled."""
        import pyatspi
        component = self.find(name, role).queryComponent()
        seen = []

        def settled() -> bool:
            box = component.getExtents(pyatspi.WINDOW_COORDS)
            seen.append((box.x, box.y, box.width, box.height))
            return bool(box.width > 0 and seen[-3:] == [seen[-1]] * 3)

        self.wait(settled, f"{name!r} to have a place")
        left, top, width, height = seen[-1]
        return round(left + width * x), round(top + height * y)

    def point(self, name: Name | Node, x: float = 0.5, y: float = 0.5, role: str | None = None) -> None:
        xdotool("mousemove", "--window", self.id, *self.locate(name, x, y, role))

    def click(self, name: Name | Node, x: float = 0.5, y: float = 0.5, role: str | None = None, button: int = 1) -> None:
        self.point(self.control(name, role), x, y)
        xdotool("click", button)

    def drag(self, name: Name | Node, start: tuple[float, float], end: tuple[float, float], role: str | None = None,
             release: bool = True) -> None:
        node = self.control(name, role)
        self.point(node, *start)
        xdotool("mousedown", 1)
        self.point(node, (start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        self.point(node, *end)
        if release:
            xdotool("mouseup", 1)

    def choose(self, name: Name | Node, index: int, role: str | None = "combo box") -> None:
        """Picks the item at `index` of a drop-down."""
        before = len(self.window_ids())
        self.click(name, role=role)
        self.wait(lambda: len(self.window_ids()) > before, "the list to open")
        self.key("Home", *["Down"] * index, "Return")
        self.wait(lambda: len(self.window_ids()) == before, "the list to close")

    def key(self, *keys: str) -> None:
        xdotool("key", *keys)

    def screenshot(self, path: Path | str, settle: float = 0.7) -> None:
        time.sleep(settle)
        shape = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", self.id).split())
        subprocess.run(["import", "-window", "root", "-crop", "{WIDTH}x{HEIGHT}+{X}+{Y}".format(**shape), "+repage",
                        "-strip", str(path)], check=True)

    def close(self) -> None:
        """Ends the program as SIGTERM does, and fails on a crash or a GTK warning."""
        xdotool("mouseup", 1)
        self.process.terminate()
        assert_clean_exit(self.process.wait(PATIENCE), self.log.read_text())

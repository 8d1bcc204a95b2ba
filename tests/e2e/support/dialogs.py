"""Menu actions, and the dialogs that they open."""

import re
from pathlib import Path

from .window import Node, Window, xdotool


def activate(node: Node, action: str) -> None:
    """Runs an action of a window or a page, as its menu would."""
    actions = node.queryAction()
    actions.doAction([actions.getName(index) for index in range(actions.nActions)].index(action))


def find_dialog(ui: Window) -> Node:
    def others() -> list[Node]:
        ui.root[0].clearCache()
        return list(ui.root[0])[1:]

    return ui.wait(others, "a dialog")[0]


def close_dialog(ui: Window, button: str) -> None:
    dialog = find_dialog(ui)
    ui.press(ui.find(re.compile(f"{button}$"), "push button", dialog))
    ui.wait(lambda: dialog not in list(ui.root[0]), "the dialog to close")


def focus_dialog(ui: Window) -> str:
    """Returns its X window."""
    title = find_dialog(ui).name
    [window] = ui.wait(lambda: xdotool("search", "--onlyvisible", "--name", f"^{title}$").split(), title)
    xdotool("windowfocus", "--sync", window)
    return str(window)


def choose_file(ui: Window, path: Path) -> None:
    """Types a path into the file chooser that is opening."""
    chooser = focus_dialog(ui)
    ui.key("ctrl+l", "ctrl+a")
    xdotool("type", "--delay", 1, path)

    # Enter does nothing until the chooser has read the folder.
    def accept() -> bool:
        if chooser not in ui.window_ids():
            return True
        ui.key("Return")
        return False

    ui.wait(accept, "the file chooser to close")
    xdotool("windowfocus", "--sync", ui.id)

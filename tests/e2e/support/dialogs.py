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


class Dialog:
    """The dialog that customises a channel. Its widgets are looked up once, which saves most of the time."""

    def __init__(self, ui: Window, label: str | None = None) -> None:
        self.ui = ui
        if label:
            ui.press(f"Customise {label}", "push button")
        self.frame = find_dialog(ui)
        self.widgets = {node.name: node for node in ui.nodes(self.frame)
                        if node.getRoleName() in ("text", "push button", "check box", "status bar")}

    def __setitem__(self, name: str, text: str) -> None:
        self.ui.set_text(self.widgets[name], text)

    def press(self, name: str) -> None:
        self.ui.press(self.widgets[name])

    def wait_for_preview(self, text: str) -> None:
        self.ui.wait(lambda: self.ui.description(self.widgets["Preview"]).startswith(text), text)

    def wait_for_label(self, part: str) -> None:
        self.ui.find(re.compile(re.escape(part)), "label", self.frame)

    def save(self) -> None:
        close_dialog(self.ui, "Save")


def wait_for_popup(ui: Window, *known: str) -> str:
    return str(ui.wait(lambda: set(ui.window_ids()) - {ui.id, *known}, "a menu or a dialog").pop())


def open_from_menu(ui: Window, item: str) -> str:
    ui.key("F10")
    menu = wait_for_popup(ui)
    ui.press(re.compile(item), "menu item")
    return menu

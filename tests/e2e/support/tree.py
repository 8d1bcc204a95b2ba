"""A program's whole accessibility tree, read at once.

A window that is drawing answers one request a frame, so all the widgets of one level are asked together.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from gi.repository import Gio, GLib

from .programs import PATIENCE

ACCESSIBLE = "org.a11y.atspi.Accessible"
PROPERTIES = "org.freedesktop.DBus.Properties"


@dataclass
class Widget:
    path: str
    place: tuple[int, ...] = ()  # the index of each child on the way down to it
    name: str = ""
    description: str = ""
    role: str = ""
    children: list["Widget"] = field(default_factory=list)

    def __iter__(self) -> Iterator["Widget"]:
        yield self
        for child in self.children:
            yield from child


@cache
def _connect() -> Any:
    session = Gio.bus_get_sync(Gio.BusType.SESSION)
    session.set_exit_on_close(False)
    address = session.call_sync("org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", None, None, 0, -1)[0]
    flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
    return Gio.DBusConnection.new_for_address_sync(address, flags)


def _ask_all(program: str, questions: list[tuple[str, str, str, Any]]) -> list[Any]:
    """Raises GLib.Error when a widget has gone meanwhile."""
    results: dict[int, Any] = {}
    bus = _connect()
    for index, (path, interface, method, arguments) in enumerate(questions):
        bus.call(program, path, interface, method, arguments, None, 0, int(PATIENCE * 1000), None,
                 lambda _, result, key: results.__setitem__(key, result), index)
    while len(results) < len(questions):
        GLib.MainContext.default().iteration(True)
    return [bus.call_finish(results[index]).get_child_value(0) for index in range(len(questions))]


def read_tree(top: Any) -> Widget:
    """`top` is a node of pyatspi."""
    from gi.repository import Atspi

    root = Widget(top.path)
    level = [root]
    name, description = (GLib.Variant("(ss)", (ACCESSIBLE, key)) for key in ("Name", "Description"))
    while level:
        answers = iter(_ask_all(top.app.bus_name, [question for widget in level for question in (
            (widget.path, PROPERTIES, "Get", name), (widget.path, PROPERTIES, "Get", description),
            (widget.path, ACCESSIBLE, "GetRole", None), (widget.path, ACCESSIBLE, "GetChildren", None))]))
        for widget in level:
            widget.name = next(answers).get_variant().get_string()
            widget.description = next(answers).get_variant().get_string()
            widget.role = Atspi.role_get_name(next(answers).get_uint32())
            children = next(answers)
            widget.children = [Widget(children.get_child_value(index).get_child_value(1).get_string(),
                                      widget.place + (index,)) for index in range(children.n_children())]
        level = [child for widget in level for child in widget.children]
    return root

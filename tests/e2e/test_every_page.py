"""Every page of each protocol's simulated board has names for its controls, and fits a small screen."""

import re

WIDTH, HEIGHT = 360, 480
BORDER = 5  # GTK draws one when there is no compositor
NEED_NO_NAME = {"panel", "filler", "grouping", "label", "image", "separator", "scroll pane", "scroll bar", "viewport"}


def list_nameless(widget, way=()):
    """GTK gives the name of its type to a widget that has no other."""
    named = widget.name and not re.fullmatch(r"(Gtk|Adw|Pp)[A-Z]\w+", widget.name)
    if not named and widget.role not in NEED_NO_NAME:
        yield " > ".join(way + (f"{widget.role} {widget.name}",))
    for child in widget.children:
        yield from list_nameless(child, way + (widget.name,) if named else way)


def assert_fits(ui, node, what):
    import pyatspi

    def box():
        place = node.queryComponent().getExtents(pyatspi.WINDOW_COORDS)
        return place.width, place.y + place.height

    def fits():
        ui.resize(WIDTH + 2 * BORDER, HEIGHT)
        width, bottom = box()
        return 0 < width <= WIDTH and bottom <= HEIGHT

    ui.wait(fits, lambda: f"{what} to fit {WIDTH}x{HEIGHT}; it takes {box()}")


def test_every_page(usb, window):
    ui = window(size=(WIDTH + 2 * BORDER, HEIGHT), env=usb.env)
    assert_fits(ui, ui.find("PpWelcome"), "the welcome page")
    nameless = set(list_nameless(ui.tree()))
    boards = [text for text in dict.fromkeys(ui.texts()) if text.startswith("Connect to sim:")]
    seen = set()

    for name in boards:
        ui.press(name)
        sidebar = ui.find("Pages", "list")
        titles = [row.name for row in ui.tree(sidebar).children if row.role == "list item"]
        ui.key("F7")
        holder = ui.find(titles[0], "panel").parent
        ui.find("Live plot")
        nameless.update(list_nameless(ui.tree()))
        ui.key("F7")
        for title in titles:
            page = ui.wait(lambda: holder.clearCache() or [child for child in holder if child.name == title], title)[0]
            assert_fits(ui, page, f"{title} ({name})")
            nameless.update(list_nameless(ui.tree(page)))
            seen.add(title)
            ui.key("ctrl+Next")
        ui.key("alt+1", "ctrl+d")
        ui.find(name)

    assert not nameless, "\n".join(sorted(nameless))
    assert len(boards) == 5
    assert seen == {"Overview", "Pins", "Servos", "Motors", "Pixels", "Display", "Sound", "Sensors", "Devices", "I2C",
                    "Actuator", "Vehicle", "Controls", "Scope", "Bench", "Console"}

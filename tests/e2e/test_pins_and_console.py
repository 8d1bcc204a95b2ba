"""Overview, Pins and Console, and with them the controls that every page is made from."""

from support.window import xdotool

ASIP = ("--protocol", "asip", "--baud", 57600)


def set_mode(ui, pin, mode):
    ui.press(f"Pin {pin} mode")
    ui.wait(lambda: len(ui.window_ids()) > 1, "the menu")
    ui.press(mode)
    ui.wait(lambda: len(ui.window_ids()) == 1, "the menu to close")


def wait_for_reading(ui, name, text):
    readout = ui.find(name, "status bar")
    ui.wait(lambda: ui.description(readout) == text, f"{name} to read {text}")


def test_pins(board, window):
    robot = board("asip")
    ui = window(robot.target, *ASIP, "--page", "pins")
    wait_for_reading(ui, "Pin 2", "High")
    assert any(text.startswith("Used by") for text in ui.texts())

    set_mode(ui, 13, "Output")
    assert b"I,d," not in robot.expect(b"I,P,13,3\n")
    switch = ui.find("Pin 13", "check box")
    ui.press(switch)
    robot.expect(b"I,d,13,1\n")
    ui.wait_for_state(switch, "checked")
    wait_for_reading(ui, "Pin 12", "High")

    set_mode(ui, 9, "PWM")
    slider, field = ui.find("PWM 9", "slider"), ui.find("PWM 9", "text")
    ui.set_value(slider, 50)
    robot.expect(b"I,a,9,128\n")

    # Neither the wheel nor a value out of range may reach the board.
    ui.point(slider)
    xdotool("click", 4, "click", 4)
    ui.enter(field, "150")
    ui.wait_for_text("0 to 100")
    ui.enter(field, "100")
    assert b"I,a," not in robot.expect(b"I,a,9,255\n")
    wait_for_reading(ui, "A0", "1023 counts")

    ui.key("Escape")
    robot.wait_for("pwm.9", 0)
    ui.wait_for_state(slider, "sensitive", False)
    ui.wait_for_state(switch, "sensitive", False)
    ui.key("ctrl+shift+r")
    ui.wait_for_state(slider, "sensitive")
    assert (slider.queryValue().currentValue, robot.get("pwm.9"), robot.get("pin.13")) == (0, 0, 1)


def test_console_and_presentation(programs, board, window):
    import pyatspi

    robot = board("asip,analog.1=700")
    profile = programs.home / "mine.ini"
    profile.write_text("[Profile]\nversion=1\n[Channel analog.1]\nlabel=Battery\nunit=V\ngain=0.01\npinned=true\n")
    ui = window(robot.target, *ASIP, "--profile", profile, "--page", "console", size=(1000, 700))
    log = ui.find("Messages", "log")

    def rows():
        return [line.split("\t") for line in ui.description(log).splitlines()]

    ui.wait(lambda: any(row[2].startswith("@I,a") for row in rows()), "readings")
    ui.set_text("Filter", "p,7", role=None)
    ui.enter("Message to send", "I,P,7,3")
    robot.expect(b"I,P,7,3\n")
    ui.wait(lambda: [row[1:3] for row in rows()] == [[">", "I,P,7,3\\n"]], rows)
    meaning = rows()[0][3]
    assert "7" in meaning and "output" in meaning.lower()

    ui.press("Pause")
    ui.wait_for_state("Pause", "pressed")
    ui.key("Up", "Return")
    robot.expect(b"I,P,7,3\n")
    ui.press("Save Messages")
    dialog = ui.wait(lambda: set(ui.window_ids()) - {ui.id}, "the file chooser").pop()
    xdotool("windowfocus", "--sync", dialog)
    ui.press("_Save Save")
    saved = programs.home / "messages.txt"
    ui.wait(saved.exists, "the file")
    assert saved.read_text().count("\t>\tI,P,7,3\\n\t") == len(rows()) == 1
    ui.press("Pause")
    ui.wait(lambda: len(rows()) == 2, "the second line")

    ui.resize(1000, 700)
    ui.key("alt+1")
    ui.find("Pinned")
    wait_for_reading(ui, "Battery", "7.00 V")
    number = ui.find("Battery", "status bar").queryComponent()
    height = number.getExtents(pyatspi.WINDOW_COORDS).height
    ui.key("F5", "F6")
    ui.wait(lambda: number.getExtents(pyatspi.WINDOW_COORDS).height > 1.5 * height, "large numbers")
    assert meaning in ui.description("Message Strip", "log")

"""The Servos, Motors, Pixels, Display, Sound and Sensors pages, down to the bytes that reach the board."""

import re
from contextlib import ExitStack

import pytest

from support.boards import SimBoard
from support.programs import Programs
from support.window import Window, xdotool

WHEEL_UP = 4
NO_WINDOW = 0


@pytest.fixture(scope="module")
def robot(desktop, tmp_path_factory):
    """One window serves all the tests of the ASIP robot, each of which has a page to itself."""
    programs = Programs(tmp_path_factory.mktemp("robot"))
    with ExitStack() as stack:
        stack.callback(programs.close)
        board = SimBoard(programs, "asip", programs.home / "board")
        stack.callback(board.unplug)
        ui = Window(programs, desktop, board.target, "--protocol", "asip", "--baud", 57600, size=(1200, 900))
        stack.callback(ui.close)
        yield board, ui


def show(ui, title):
    row = ui.find(title, "list item")
    ui.click(row)
    ui.wait_for_state(row, "selected")


def stays_silent(board, request):
    """Whether `request` has ceased: it comes no more between a heartbeat and the next."""
    board.forget()
    board.expect(b"#,?\n")
    return request not in board.expect(b"#,?\n")


def value(ui, name, role="slider"):
    return ui.find(name, role).queryValue().currentValue


def wait_for_description(ui, name, wanted, role=None):
    node = ui.find(name, role)
    ui.wait(lambda: ui.description(node) == wanted, lambda: f"{wanted!r}; it is {ui.description(node)!r}")


def stop_and_resume(ui):
    ui.key("Escape")
    ui.press("Resume")


def test_servos(robot):
    board, ui = robot
    show(ui, "Servos")
    dial = ui.control("Servo 0", "slider")
    assert ui.description(dial) == "Unknown" and ui.text("Servo 0") == ""
    ui.click(dial, 0.5, 0.15, button=WHEEL_UP)
    field = ui.find("Servo 1", "text")
    ui.enter(field, "181")
    ui.wait_for_text("0 to 180")
    ui.enter(field, "112")
    assert b"S,W" not in board.expect(b"S,W,1,112\n")
    ui.wait(lambda: value(ui, "Servo 1") == 112)
    ui.press("Servo 1: Centre")
    board.expect(b"S,W,1,90\n")

    ui.set_value(dial, 45)
    board.expect(b"S,W,0,45\n")
    assert ui.description(dial) == ""
    ui.drag(dial, (0.5, 0.3), (0.99, 0.95))
    board.expect(b"S,W,0,180\n")
    for key, angle in ("Left", 179), ("Next", 169), ("Home", 0), ("Up", 1):
        ui.key(key)
        board.expect(b"S,W,0,%d\n" % angle)

    sweep = ui.find("Servo 2: Sweep")
    ui.press(sweep)
    assert len(set(re.findall(rb"S,W,2,(\d+)", board.expect(b"S,W,2,180\n")))) > 5
    stop_and_resume(ui)
    ui.wait_for_state(sweep, "pressed", False)
    assert stays_silent(board, b"S,W")

    ui.press(sweep)
    board.expect(b"S,W,2,")
    ui.set_value("Servo 2", 7)
    ui.wait_for_state(sweep, "pressed", False)
    board.wait_for("servo.2", 7)

    ui.press(sweep)
    board.wait_for("servo.2", lambda angle: angle != 7)
    show(ui, "Sound")
    assert stays_silent(board, b"S,W")


def wait_for_wheels(board, left, right):
    board.wait_for("motor.0", left)
    board.wait_for("motor.1", right)


def test_motors(robot):
    board, ui = robot
    show(ui, "Motors")
    stick = ui.control("Joystick", "panel")
    ui.click(stick, 0.53, 0.47)
    ui.click("Both motors", role="slider", button=WHEEL_UP)
    ui.enter("Motor 1", "-35")
    assert b"M,m" not in board.expect(b"M,m,1,-35\n")
    ui.press("Stop Motor 1")
    board.expect(b"M,s,1\n")
    ui.set_value("Both motors", 25)
    board.expect(b"M,m,0,25\n")
    board.expect(b"M,m,1,25\n")
    stop = ui.find("Stop Motors", "push button")
    ui.press(stop)
    board.expect(b"M,S\n")
    ui.wait(lambda: value(ui, "Both motors") == 0)
    wait_for_description(ui, "Both motors", "0 %", "status bar")
    ui.press("Drive", "push button")
    board.expect(b"M,c,20,2000\n")
    ui.press("Rotate", "push button")
    board.expect(b"M,a,90,90\n")
    ui.press("Run Both Motors", "push button")
    board.expect(b"M,R,60,60,2000\n")
    ui.press(stop)
    wait_for_wheels(board, 0, 0)
    total = ui.find("Encoder 0", "status bar")
    ui.wait(lambda: board.get("encoder.0") > 0 and ui.description(total) == f"{board.get('encoder.0'):.0f} counts")
    ui.press("Reset Encoders")
    board.expect(b"M,E\n")


def test_joystick_mixes_and_always_lets_go(robot):
    board, ui = robot
    show(ui, "Motors")
    stick = ui.control("Joystick", "panel")
    ui.set_value("Top power", 80)
    ui.drag(stick, (0.5, 0.5), (0.5, -0.1), release=False)
    wait_for_wheels(board, 80, 80)
    ui.point(stick, 1, 0.5)
    wait_for_wheels(board, 80, -80)
    board.forget()
    xdotool("mouseup", 1)
    board.expect(b"M,S\n")

    try:
        xdotool("keydown", "Down")
        wait_for_wheels(board, -80, -80)
        xdotool("keyup", "Down", "keydown", "Up", "keydown", "Left")
        wait_for_wheels(board, 0, 80)
        xdotool("keyup", "Left")
        wait_for_wheels(board, 80, 80)
        ui.key("Tab")
        wait_for_wheels(board, 0, 0)
    finally:
        xdotool("keyup", "Up", "keyup", "Down", "keyup", "Left")

    # The hand stays on the stick through Stop and Resume, and moves it again.
    ui.drag(stick, (0.5, 0.5), (0.5, -0.1), release=False)
    board.wait_for("motor.0", lambda power: power > 0)
    board.forget()
    stop_and_resume(ui)
    wait_for_wheels(board, 0, 0)
    board.expect(b"M,S\n")
    ui.point(ui.control(stick), 0.5, 0.1)
    xdotool("mouseup", 1)
    ui.click("Reset Encoders")
    assert b"M,m" not in board.expect(b"M,E\n")

    ui.drag(stick, (0.5, 0.5), (0.5, -0.1), release=False)
    board.wait_for("motor.0", lambda power: power > 0)
    xdotool("windowfocus", NO_WINDOW)
    wait_for_wheels(board, 0, 0)
    xdotool("mouseup", 1, "windowfocus", ui.id)

    ui.set_value("Top power", 50)
    board.forget()
    actions = stick.queryAction()
    actions.doAction([actions.getName(i) for i in range(actions.nActions)].index("stick.left"))
    board.expect(b"M,m,0,-50\n")
    board.expect(b"M,m,1,50\n")
    board.expect(b"M,S\n")


def wait_for_pixels(board, strip, colors):
    for pixel, color in colors.items():
        board.wait_for(f"pixel.{strip}.{pixel}", color)


def test_pixels(robot):
    board, ui = robot
    show(ui, "Pixels")
    leds = ui.control("Strip 0", "slider")
    assert ui.description(leds) == "—"
    ui.click("Strip 0: Shade", button=WHEEL_UP)
    ui.click("Strip 0: Hue", button=WHEEL_UP)
    ui.click("Strip 0: Blue")
    assert not re.search(rb"P,[PS],", board.expect(b",0,{255,255,").rpartition(b"P,S,0,")[0])
    wait_for_pixels(board, 0, {0: 0x0000ff, 15: 0x0000ff})
    ui.set_value(leds, 3)
    hexadecimal = ui.find("Strip 0: Colour", "text")
    ui.enter(hexadecimal, "12345")
    ui.wait_for_text("#12345")
    ui.enter(hexadecimal, "102030")
    board.expect(b"P,P,0,1,{3:%d}\n" % 0x102030)
    wait_for_description(ui, leds, "#102030")

    ui.drag(leds, (0.01, 0.5), (0.49, 0.5))
    ui.wait_for_text("Selected: 8 of 16")
    ui.key("Home", "Right", "shift+Right", "shift+Right", "ctrl+End", "space")
    ui.wait_for_text("Selected: 4 of 16")
    ui.set_value("Strip 0: Hue", 120)
    ui.drag("Strip 0: Shade", (0.5, 0.5), (1, 0), release=False)
    wait_for_pixels(board, 0, {0: 0x0000ff, 1: 0x00ff00, 3: 0x00ff00, 4: 0x0000ff, 15: 0x00ff00})
    xdotool("mouseup", 1)

    ui.press("Strip 0: Gradient")
    ui.press("Strip 0: Last colour")
    ui.press("Strip 0: Red")
    wait_for_pixels(board, 0, {1: 0x00ff00, 2: 0x55aa00, 3: 0xaa5500, 15: 0xff0000})

    ui.press("Strip 1: Rainbow")
    wait_for_pixels(board, 1, {0: 0xff0000, 4: 0x00ffff})
    ui.set_value("Strip 1 brightness", 40)
    board.expect(b"P,B,1,102\n")
    ui.press("Strip 1: Clear")
    board.expect(b"P,C,1\n")


def test_display(robot):
    board, ui = robot
    show(ui, "Display")
    preview = ui.find("Preview", "image")
    assert ui.description(preview) == "—\n" * 5

    line = ui.find("Display line 1", "text")
    for text, complaint in (("123456789012345678901M,M,99,99", "“M,M,99,99” does not fit"),
                            ("Go\nM,M,99,99", "Character 3 is a line break"), ("Café <b>", "cannot show “é”")):
        ui.enter(line, text)
        ui.wait_for_text(complaint)
    ui.enter(line, "<b>Fish & chips</b> !")
    assert not re.search(rb"L,|M,M", board.expect(b"L,W,1,<b>Fish & chips</b> !\n"))

    ui.set_text("Write Text: Column", "4")
    ui.enter("Write Text: Text", "Hi")
    board.expect(b"L,w,0,4,Hi\n")
    ui.press("Display line 2: Bar graph")
    ui.set_value("Bar graph 2", 64)
    board.expect(b"L,G,1,{2:64}\n")
    wait_for_description(ui, preview, "    Hi\n<b>Fish & chips</b> !\n64 %\n—\n—\n")
    ui.press("Display: Clear")
    board.expect(b"L,C\n")
    wait_for_description(ui, preview, "\n" * 5)

    ui.enter("Display columns", "4")
    ui.wait_for_text("0/4")
    ui.enter("Display line 0", "Hello")
    ui.wait_for_text("“o” does not fit")
    ui.enter("Display line 0", "Hey!")
    assert b"L," not in board.expect(b"L,W,0,Hey!\n")


def test_sound(robot):
    board, ui = robot
    show(ui, "Sound")
    ui.press("A4", "push button")
    board.expect(b"T,P,440,250\n")
    ui.drag("C4", (0.5, 0.9), (1.5, 0.9), role="push button")
    board.expect(b"T,P,262,250\n")
    board.expect(b"T,P,294,250\n")
    ui.key("w", "k")
    board.expect(b"T,P,277,250\n")
    board.expect(b"T,P,523,250\n")
    ui.set_value("Octave", 5, "spin button")
    ui.set_text("Length", "900")
    ui.press("A5", "push button")
    board.expect(b"T,P,880,900\n")

    frequency = ui.find("Frequency", "text")
    ui.enter(frequency, "40000")
    ui.wait_for_text("1 to 32767")
    ui.enter(frequency, "1000")
    assert b"T,P,40000" not in board.expect(b"T,P,1000,900\n")


def test_sensors(robot):
    board, ui = robot
    stimuli = {"distance.0": 37, "heading.0": 250, "accel.0.x": 0, "accel.0.y": 5000, "accel.0.z": 8660, "bump.1": 1,
               "line.2": 812, "gyro.0.z": -131, "mag.0.y": 77}
    for key, stimulus in stimuli.items():
        board.set(key, stimulus)
    show(ui, "Sensors")
    for name, text in {"Distance 0": "37 cm", "Heading": "250°", "Roll": "30°", "Pitch": "0°",
                       "Rotation Z": "-131 counts", "Magnetic field Y": "77 counts", "Bump sensor 1": "Pressed",
                       "Line sensor 2": "812 counts"}.items():
        wait_for_description(ui, name, text, "status bar")
    assert (value(ui, "Distance 0", "level bar"), value(ui, "Heading", "level bar")) == (37, 250)

    ui.choose("Distance period", 0, role=None)
    board.expect(b"D,A,0\n")
    board.set("distance.0", 0)
    ui.press("Read Distance 0 once")
    board.expect(b"D,M\n")
    wait_for_description(ui, "Distance 0", "No echo", "status bar")
    board.set("release")


def test_unknown_service_gets_read_outs(board, window):
    station = board("asip-weather")
    station.set("pressure.0", 990.25)
    station.set("service.u.1", 12)
    ui = window(station.target, "--protocol", "asip", "--baud", 57600, "--page", "sensors")
    wait_for_description(ui, "Pressure", "990.25 hPa", "status bar")
    wait_for_description(ui, "Sunlight 1", "12.00", "status bar")
    assert ui.search("Pixels", "list item") is None

"""A finger on a small screen, where every page scrolls: it works the controls, and scrolling moves none."""

import re
import tempfile
from pathlib import Path

import pytest

from support.touch import TouchScreen


@pytest.fixture
def screen(programs, desktop, monkeypatch):
    """Ask for it before `window`."""
    with tempfile.TemporaryDirectory() as folder:
        started = TouchScreen(programs, Path(folder))
        monkeypatch.setenv("DISPLAY", started.display)
        monkeypatch.setitem(desktop.env, "DISPLAY", started.display)
        yield started
        started.close()


def shifted(place, right, down):
    return place[0] + right, place[1] + down


def scroll_from(screen, ui, control, x, y):
    """Scrolls the page a little. A busy machine can turn a stroke into a long press, so it may take several."""
    before = ui.locate(control, x, y)

    def scrolled():
        screen.swipe(before, shifted(before, 2, -40))
        return ui.locate(control, x, y)[1] < before[1]

    ui.wait(scrolled, "the page to scroll")


def test_robot(screen, board, window):
    robot = board("asip")
    ui = window(robot.target, "--protocol", "asip", "--baud", 57600, "--page", "motors", size=(800, 400))

    knob = ui.locate(ui.control("Joystick", "panel"))
    screen.down(knob)
    screen.move(shifted(knob, 0, -100))
    robot.wait_for("motor.1", 60)
    screen.up()
    robot.expect(b"M,S\n")

    slider = ui.control("Motor 0", "slider")
    scroll_from(screen, ui, ui.control("Both motors", "slider"), 0.85, 0.4)
    scroll_from(screen, ui, slider, 0.85, 0.4)
    ui.set_value("Motor 1", 5)
    assert b"M,m" not in robot.expect(b"M,m,1,5\n")
    ui.set_value("Both motors", -20)
    ui.wait(lambda: slider.queryValue().currentValue == -20, "the slider to go on following its motor")
    screen.swipe(ui.locate(slider, 0.75, 0.4), ui.locate(slider, 1.1, 0.4))
    robot.wait_for("motor.0", 100)
    screen.tap(ui.locate(slider, 0.51, 0.4))
    robot.wait_for("motor.0", 0)

    screen.tap(ui.locate("Servos", role="list item"))
    dial = ui.control("Servo 0", "slider")
    scroll_from(screen, ui, dial, 0.3, 0.6)
    ui.set_value(dial, 90)
    assert b"S,W" not in robot.expect(b"S,W,0,90\n")
    screen.swipe(ui.locate(dial, 0.5, 0.14), ui.locate(dial, 0.8, 0.95))
    robot.wait_for("servo.0", 180)

    screen.tap(ui.locate("Pixels", role="list item"))
    leds, shade = ui.control("Strip 0", "slider"), ui.control("Strip 0: Shade")
    screen.swipe(ui.locate(leds, 0.05), ui.locate(leds, 0.49))
    ui.wait_for_text("Selected: 8 of 16")
    screen.tap(ui.locate(shade))
    robot.wait_for("pixel.0.7", lambda color: color > 0)
    screen.swipe(ui.locate(shade), ui.locate(shade, -0.05, -0.1))
    robot.wait_for("pixel.0.7", 0xffffff)

    screen.tap(ui.locate("Sound", role="list item"))
    screen.tap(ui.locate(ui.control("A4", "push button"), y=0.9))
    robot.expect(b"T,P,440,250\n")


def test_two_levers_at_once(screen, board, window):
    vehicle = board("scini")
    ui = window(vehicle.target, "--protocol", "scini", "--baud", 9600, "--page", "vehicle", size=(800, 400))
    for number in 0, 1:
        ui.wait(lambda: ui.text(f"Neutral of thruster {number}") == "128")
        ui.press(f"Confirm the neutral of Thruster {number}")
    left, right = (ui.control(f"Thruster {number}", "slider") for number in (0, 1))

    scroll_from(screen, ui, left, 0.5, 2)
    ui.set_value("Lamp 6", 100)
    assert not re.search(rb"s0[01]", vehicle.expect(b"s06ff\n"))
    places = ui.locate(left), ui.locate(right)
    screen.down(places[0], finger=1)
    screen.down(places[1], finger=2)
    screen.move(shifted(places[0], 0, -80), finger=1)
    screen.move(shifted(places[1], 0, 80), finger=2)
    vehicle.expect(b"s00ff\n")
    vehicle.expect(b"s0100\n")

    # Stop works while both are held.
    screen.tap(ui.locate("Stop", role="push button"), finger=3)
    for number in 0, 1:
        vehicle.wait_for(f"thruster.{number}", 128)

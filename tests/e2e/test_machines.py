"""The Actuator and Vehicle pages in the real window, and their boards from the command line."""

import re

from support.window import has_state, xdotool

YALS = ("--protocol", "yals", "--baud", 115200)
SCINI = ("--protocol", "scini", "--baud", 9600)
NO_WINDOW = 0


def nudge(ui, slider, *steps):
    """Takes hold of a grip, and moves it by each (x, y) in turn without letting go."""
    ui.point(slider)
    xdotool("mousedown", 1)
    for step in steps:
        before = slider.queryValue().currentValue
        xdotool("mousemove_relative", "--", *step)
        ui.wait(lambda: slider.queryValue().currentValue != before, "the grip to follow the pointer")
    return round(slider.queryValue().currentValue)


def test_actuator_page(board, window):
    servo = board("yals")
    ui = window(servo.target, *YALS, "--page", "actuator")
    target, lower, upper = (ui.control(name, "slider") for name in ("Target", "Lower limit", "Upper limit"))

    ui.set_value(target, 600)
    assert not re.search(rb"[@<>*]", servo.expect(b"@60076\n")), "opening the page changes nothing"
    ui.wait(lambda: ui.description(target) == "600 · 60.1 mm")
    ui.wait(lambda: re.fullmatch(r"59\.[56]\smm", ui.description("Travel")))
    ui.click(target)
    ui.key("Right")
    servo.expect(b"@60177\n")

    # The target follows a drag; a limit is written once, on release.
    servo.wait_for("position.0.target", nudge(ui, target, (-60, 0)))
    xdotool("mouseup", 1)
    dragged = nudge(ui, lower, (30, 0), (30, 0), (30, 0))
    assert dragged > 150
    assert servo.get("eeprom.writes") == 0
    xdotool("mouseup", 1)
    servo.wait_for("position.0.min", dragged)
    assert servo.get("eeprom.writes") == 1
    ui.set_value(upper, 800)
    servo.expect(b">80006\n")
    ui.set_value("LED", 42)
    servo.expect(b"*422c\n")
    ui.wait(lambda: target.queryValue().maximumValue == 800)

    # A tap on the rail sends the carriage there, and into an obstacle.
    servo.set("obstacle", 650)
    ui.click("Rail", x=0.75)
    assert b"@" not in servo.expect(b"@7")
    ui.wait_for_text("jammed")
    servo.wait_for("drive", 0)

    # Stop in mid-drag: the limit that was never released is never sent.
    nudge(ui, upper, (-40, 0))
    servo.forget()
    ui.key("Escape")
    servo.expect(b"@6")
    ui.wait_for_state(upper, "sensitive", False)
    xdotool("mouseup", 1)
    ui.press("Resume")
    ui.wait(lambda: has_state(upper, "sensitive") and upper.queryValue().currentValue == 800)
    assert servo.get("eeprom.writes") == 3

    # Nor is it when the window loses the focus in mid-drag.
    nudge(ui, upper, (-40, 0))
    xdotool("windowfocus", NO_WINDOW)
    ui.wait(lambda: upper.queryValue().currentValue == 800, "the handle to go back")
    xdotool("mouseup", 1, "windowfocus", ui.id)
    servo.forget()
    ui.set_value("LED", 43)
    assert b">" not in servo.expect(b"*43")


def test_vehicle_page(board, window, cli):
    vehicle = board("scini,thruster.1=120,analog.0=700")
    ui = window(vehicle.target, *SCINI, "--page", "vehicle")
    lever = ui.find("Thruster 1", "slider")
    neutral = ui.find("Neutral of thruster 1", "text")

    ui.wait(lambda: ui.text(neutral) == "120", "the value read on connecting to be offered")
    assert not has_state(lever, "sensitive")
    confirm = ui.find("Confirm the neutral of Thruster 1")
    ui.point(lever)
    xdotool("click", 1)
    ui.wait_for_state(confirm, "focused")
    ui.set_text(neutral, "300")
    ui.press(confirm)
    ui.wait(lambda: "0 to 255" in ui.description(neutral))
    assert not has_state(lever, "sensitive")
    ui.set_text(neutral, "121")
    ui.press(confirm)
    ui.set_value(lever, 171)
    assert b"s" not in vehicle.expect(b"s01ab\n"), "confirming a neutral sends nothing"

    ui.click(lever)
    ui.key("Page_Up")
    vehicle.expect(b"s01b5\n")
    ui.key("Home")
    vehicle.expect(b"s0179\n")
    dragged = nudge(ui, lever, (0, 20), (0, 20))
    xdotool("mouseup", 1)
    assert dragged < 100
    vehicle.wait_for("thruster.1", dragged)
    vehicle.forget()
    ui.press("Centre Thruster 1")
    vehicle.expect(b"s0179\n")
    ui.set_value(lever, 60)
    vehicle.expect(b"s013c\n")
    ui.press("Centre All")
    vehicle.expect(b"s0179\n")

    ui.set_value("Lamp 6", 50)
    vehicle.expect(b"s0680\n")
    ui.set_value("Spare output 9", 100)
    vehicle.expect(b"s09ff\n")
    ui.press("Restart the average of Input 0")
    vehicle.expect(b"s2000\n")
    smoothed = ui.find("Input 0, smoothed")
    ui.wait(lambda: ui.description(smoothed) == "700 counts")
    ui.set_text("Write a variable: Variable", "42")
    ui.set_text("Write a variable: Value", "10")
    ui.press("Write a variable", "push button")
    vehicle.expect(b"s420a\n")
    ui.set_text("Read a variable: Variable", "9")
    ui.press("Read a variable", "push button")
    ui.find("255", "label")

    ui.set_value(lever, 200)
    vehicle.expect(b"s01c8\n")
    ui.key("Escape")
    vehicle.expect(b"\x1bs0179\n")
    vehicle.wait_for("pwm.6", 0)
    assert vehicle.get("thruster.0") == 128

    # The profile has kept that neutral, and only that one.
    ui.close()
    assert cli("set", vehicle.target, *SCINI, "thruster.1=200").returncode == 0
    vehicle.expect(b"s01c8\n")
    assert vehicle.get("thruster.1") == 121
    locked = cli("set", vehicle.target, *SCINI, "thruster.0=200")
    assert locked.returncode == 1
    assert "thruster.0.neutral" in locked.stderr


def test_a_move_outlives_the_command(board, cli):
    servo = board("yals-note")
    assert cli("set", servo.target, *YALS, "position.0.target=950").returncode == 0
    servo.wait_for("position.0", lambda position: position > 944)
    assert servo.get("position.0.target") == 950

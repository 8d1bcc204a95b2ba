"""What each of the manual's pictures shows."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from support.programs import ROOT
from support.window import Window


@dataclass
class Scene:
    arguments: str
    stage: Callable[[Window], object] = lambda window: None
    dark: bool = False
    plot: bool = True
    profile: str = ""  # the groups that follow [Profile]


def move(window: Window, *steps: tuple[str, float, float]) -> None:
    """Each step is a control, its value, and the seconds to wait after."""
    for name, value, seconds in steps:
        window.set_value(name, value)
        time.sleep(seconds)


def fill_plot(window: Window) -> None:
    time.sleep(10)


def tune(window: Window) -> None:
    move(window, ("P", 2, 4.5), ("D", 0.45, 0), ("P", 6, 0), ("I", 8, 5))


def pins(window: Window) -> None:
    for pin, mode in (13, "Output"), (9, "PWM"):
        window.press(f"Pin {pin} mode")
        window.press(mode)
    window.press("Pin 13", "check box")
    move(window, ("PWM 9", 20, 2), ("PWM 9", 85, 3), ("PWM 9", 50, 3))


def servos(window: Window) -> None:
    window.press("Servo 2: Sweep")
    move(window, ("Servo 0", 40, 1), ("Servo 1", 150, 2), ("Servo 0", 75, 2), ("Servo 1", 62, 2), ("Servo 0", 112, 2))


def motors(window: Window) -> None:
    move(window, ("Both motors", 0, 1), ("Both motors", 70, 3), ("Motor 1", -40, 2))
    window.drag("Joystick", (0.5, 0.5), (0.62, 0.2), role="panel", release=False)
    time.sleep(2)


def pixels(window: Window) -> None:
    window.press("Strip 0: Rainbow")
    window.press("Strip 1: Blue")


def sensors(window: Window) -> None:
    window.key("alt+4")
    move(window, ("Motor 0", 45, 0), ("Motor 1", 20, 0))
    window.key("alt+8")
    fill_plot(window)


def scan(window: Window) -> None:
    window.press("Scan", "push button")
    window.press("0x68", "push button")
    window.set_text("Register", "75")
    window.press("Read", "push button")


def actuator(window: Window) -> None:
    move(window, ("Target", 250, 4), ("Target", 700, 5))


def vehicle(window: Window) -> None:
    for number, value in enumerate((190, 160, 128, 70)):
        window.press(f"Confirm the neutral of Thruster {number}")
        move(window, (f"Thruster {number}", value, 1.5))
    move(window, ("Lamp 6", 60, 3))


def scope(window: Window) -> None:
    window.press("Plot beat")
    fill_plot(window)
    window.press("Statistics")
    window.press("Cursors")


def bench(window: Window) -> None:
    window.set_text("Script", (ROOT / "data/examples/asip.bench").read_text())
    window.press("Run", "push button")
    window.find("PASS")


def classroom(window: Window) -> None:
    window.key("F5", "F6")
    move(window, ("Servo 2", 70, 0), ("Servo 0", 30, 3), ("Servo 1", 140, 3), ("Servo 0", 112, 2))


DEVICES = "[Devices]\n1=attach.sonar 7 6\n2=attach.encoder 16 17\n3=attach.dht 15\n4=attach.ina226\n"

SCENES = {
    "welcome": Scene(""),
    "overview": Scene("--demo", fill_plot),
    "pins": Scene("--demo --page pins", pins, dark=True),
    "servos": Scene("--demo --page servos", servos),
    "motors": Scene("--demo --page motors", motors, dark=True),
    "pixels": Scene("--demo --page pixels", pixels, dark=True, plot=False),
    "sensors": Scene("--demo", sensors, plot=False),
    "devices": Scene("sim:telemetrix --page devices", lambda window: time.sleep(4), plot=False, profile=DEVICES),
    "i2c": Scene("sim:telemetrix --page i2c", scan, dark=True, plot=False),
    "actuator": Scene("sim:yals --page actuator", actuator),
    "vehicle": Scene("sim:scini --page vehicle", vehicle, dark=True, plot=False),
    "controls": Scene("sim:lines-pid --page controls", tune),
    "scope": Scene("sim:lines --page scope", scope, dark=True),
    "bench": Scene("--demo --page bench", bench, plot=False),
    "classroom": Scene("--demo --page servos", classroom),
}

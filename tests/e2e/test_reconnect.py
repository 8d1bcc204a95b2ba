"""Pulling cables under the real window."""

import signal
import socket
import time
from pathlib import Path

from support.programs import wait_for
from support.window import xdotool

ASIP = ("--protocol", "asip", "--baud", 57600)


def wake_ups(process):
    """How often the main thread has gone to sleep, and the CPU ticks that it has used."""
    status = dict(line.split(":") for line in Path(f"/proc/{process.pid}/status").read_text().splitlines())
    return status["voluntary_ctxt_switches"], Path(f"/proc/{process.pid}/stat").read_text().split()[13:15]


def wait_until_asleep(process):
    def undisturbed():
        before = wake_ups(process)
        time.sleep(1)
        return wake_ups(process) == before

    wait_for(undisturbed, "a second without waking")


def drive(ui, robot):
    ui.set_value("Motor 0", 60)
    robot.wait_for("motor.0", 60)


def test_replugging_under_another_name(usb, window, board):
    first, stranger = board("asip"), board("asip")
    usb.plug("ttyACM0", first.target, serial="A1")
    ui = window("/dev/ttyACM0", *ASIP, "--page", "motors", env=usb.env)
    drive(ui, first)

    first.unplug()
    usb.unplug("ttyACM0")
    ui.wait_for_text("/dev/ttyACM0 was unplugged")
    ui.wait_for_state("Motor 0", "sensitive", False, role="slider")
    wait_until_asleep(ui.process)

    second = board("asip")
    usb.plug("ttyACM0", stranger.target, serial="B2")
    usb.plug("ttyACM1", second.target, socket=2, serial="A1")
    ui.wait_for_state("Motor 0", "sensitive", role="slider")
    second.wait_for("analog.period", lambda period: period > 0)
    assert b"M,m" not in second.received() and second.get("motor.0") == 0
    assert stranger.received() == b""


def test_reset_silence_and_a_stalled_peer(window, board):
    robot = board("asip", port=0)
    ui = window(robot.target, "--protocol", "asip", "--page", "motors")
    drive(ui, robot)

    robot.process.send_signal(signal.SIGSTOP)
    try:
        ui.wait_for_text("stopped answering")
    finally:
        robot.process.send_signal(signal.SIGCONT)
    ui.wait_for_state("Motor 0", "sensitive", role="slider")
    assert robot.get("motor.0") == 0

    drive(ui, robot)
    robot.forget()
    robot.set("reset")
    robot.expect(b"#,N\n")
    ui.wait_for_state("Motor 0", "sensitive", role="slider")
    assert b"M,m" not in robot.received() and robot.get("motor.0") == 0


def test_a_peer_that_closes_and_comes_back(window, board):
    robot = board("asip", port=0)
    port = int(robot.target.rpartition(":")[2])
    with socket.socket() as reserved:
        ui = window(robot.target, "--protocol", "asip", "--page", "motors")
        drive(ui, robot)
        robot.unplug()

        # Bound but not listening, this refuses the window and keeps the port from other tests.
        reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        reserved.bind(("127.0.0.1", port))
        ui.wait_for_text("Waiting for the board")
        ui.wait_for_state("Motor 0", "sensitive", False, role="slider")
        again = board("asip", port=port)
    ui.wait_for_state("Motor 0", "sensitive", role="slider")
    assert b"M,m" not in again.expect(b"I,A,") + again.received()


def test_a_joystick_held_through_a_loss_drives_nothing(usb, window, board):
    first = board("asip")
    usb.plug("ttyACM0", first.target, serial="A1")
    ui = window("/dev/ttyACM0", *ASIP, "--page", "motors", env=usb.env)
    stick = ui.control("Joystick", "panel")
    ui.drag(stick, (0.5, 0.5), (0.5, -0.1), release=False)
    try:
        first.wait_for("motor.0", lambda power: power > 0)
        first.unplug()
        usb.unplug("ttyACM0")
        ui.wait_for_state(stick, "sensitive", False)

        second = board("asip")
        usb.plug("ttyACM0", second.target, serial="A1")
        ui.wait_for_state(stick, "sensitive")
        ui.point(stick, 0.5, 0.1)
    finally:
        xdotool("mouseup", 1)
    ui.press("Reset Encoders")
    assert b"M,m" not in second.expect(b"M,E\n")

"""The window itself: its command line, its ways to a board, Stop, recording and the kiosk."""

import re
import resource
import signal

import pytest

from support.programs import APP, PATIENCE, finish, wait_for
from support.terminal import Terminal
from support.window import xdotool

ASIP = ("--protocol", "asip", "--baud", 57600)
BOARD_TITLE = "DemoRobot · Simulator"


def start_motor(ui, robot, window=None):
    """By way of the Console."""
    ui.set_text(ui.find("Message to send", "text", window), "M,m,0,40")
    ui.press(ui.find("Send", "push button", window))
    robot.wait_for("motor.0", 40)


def assert_ends(ui):
    assert ui.process.wait(PATIENCE) == 0, ui.log.read_text()


@pytest.mark.parametrize("words, cause", [
    (["--bogus"], "--bogus"),
    (["--page", "pinz"], "overview, "),
    (["--protocol", "firmata"], "firmata"),
    (["sim:asip", "--baud", "fast"], "“fast”"),
    (["sim:nothing"], "nothing"),
    (["sim:asip", "--profile", "/"], "/"),
    (["absent.pinrec"], "absent.pinrec: No such file"),
    (["--demo"], "no display"),
])
def test_refusals(programs, words, cause):
    done = programs.run(APP, *words)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_version(programs):
    assert re.fullmatch(r"pinpanel \d+\.\d+\.\d+\n", programs.run(APP, "--version").stdout)


def test_from_welcome_to_a_recording(programs, usb, board, window, cli):
    ui = window(*ASIP, env=usb.env, size=(900, 700))
    ui.wait_for_text("brltty")

    ui.set_text("Path or address", str(programs.home / "late"))
    ui.press("Connect")
    ui.wait_for_text("Could not connect")
    with Terminal(programs.home / "late"):
        ui.press("Retry")
        ui.press("Cancel")
        assert ui.text("Path or address") == str(programs.home / "late")

    robot = board("asip")
    usb.plug("ttyACM0", robot.target, serial="A1", product="<b>Uno & co")
    ui.wait_for_text("<b>Uno & co")
    assert not any("brltty" in text for text in ui.texts())
    ui.press("Connect to /dev/ttyACM0")
    ui.wait_for_text("no fail-safe")
    robot.set("analog.0", 321)
    ui.wait_for_text("321 counts")

    ui.press("Record")
    recording = wait_for(lambda: list(programs.home.glob("pinpanel-*.pinrec")))[0]
    robot.set("silent", 1)
    ui.wait_for_text("Waiting for the board…")
    robot.set("analog.0", 654)
    robot.set("silent", 0)
    ui.wait_for_text("654 counts")
    ui.wait(lambda: not any("Waiting for the board" in text for text in ui.texts()), "the banner to go")

    ui.press("Disconnect")
    ui.find("Path or address")
    rows = cli("export", recording).stdout
    assert ",321," in rows and ",654," in rows

    ui.close()
    viewer = window(recording)
    viewer.find(recording.name, "frame")
    viewer.wait_for_text("A0")


def test_stop_reaches_every_board(programs, board, window):
    robots = [board("asip"), board("asip"), board("asip")]
    other = window(robots[2].target, *ASIP, "--page", "console", size=(400, 400))
    start_motor(other, robots[2])
    ui = window(robots[0].target, robots[1].target, *ASIP, "--page", "console")
    ui.wait(lambda: [widget.name for widget in ui.tree().children] == [BOARD_TITLE] * 2, "two windows")
    frames = {robot: frame for frame in ui.root[0] for robot in robots if ui.search(robot.target, "label", frame)}
    for robot, frame in frames.items():
        start_motor(ui, robot, frame)

    ui.press("Stop")
    for robot in robots:
        robot.wait_for("motor.0", 0)
    other.wait_for_state("Send", "sensitive", False)

    # Resume is for one board, and each way out stops the boards of one program.
    other.press("Resume")
    start_motor(other, robots[2])
    assert "Stopped" in ui.texts()
    for robot, frame in frames.items():
        ui.press(ui.find("Resume", "push button", frame))
        start_motor(ui, robot, frame)
    ui.press(ui.find("Close", "push button", frames[robots[0]]))
    robots[0].wait_for("motor.0", 0)
    assert robots[1].get("motor.0") == 40
    ui.process.send_signal(signal.SIGHUP)
    assert_ends(ui)
    assert (robots[1].get("motor.0"), robots[2].get("motor.0")) == (0, 40)

    other.resize(400, 400)
    other.key("ctrl+q")
    assert_ends(other)
    assert robots[2].get("motor.0") == 0


def test_nothing_blocks_stop(board, window):
    robot = board("asip")
    ui = window(robot.target, *ASIP, "--page", "console", size=(900, 600))
    stop = ui.find("Stop")

    def opened():
        return ui.wait(lambda: set(ui.window_ids()) - {ui.id}, "a menu or a dialog").pop()

    def stops():
        robot.wait_for("motor.0", 0)
        ui.wait(lambda: ui.window_ids() == [ui.id], "it to close")
        ui.resize(900, 600)
        ui.press("Resume")
        start_motor(ui, robot)

    start_motor(ui, robot)
    ui.key("F10")
    opened()
    ui.key("Escape")
    stops()

    ui.key("F10")
    opened()
    ui.click(stop)
    stops()

    ui.key("F10")
    opened()
    ui.press(re.compile("About Pinpanel"), "menu item")
    ui.find("Legal")
    ui.press("Stop")
    robot.wait_for("motor.0", 0)
    about = ui.wait(lambda: xdotool("search", "--onlyvisible", "--name", "^About").split())[0]
    xdotool("windowfocus", "--sync", about)
    ui.key("Escape")
    stops()

    # GTK makes this window modal.
    ui.key("ctrl+question")
    dialog = opened()
    xdotool("windowmove", "--sync", dialog, 0, 300)
    ui.click(stop)
    robot.wait_for("motor.0", 0)
    ui.press("Resume")
    start_motor(ui, robot)
    xdotool("windowfocus", "--sync", dialog)
    ui.key("Escape")
    stops()

    ui.key("ctrl+d")
    robot.wait_for("motor.0", 0)


def test_kiosk_waits_for_its_board(programs, board, window):
    ui = window(programs.home / "late", *ASIP, "--page", "console", "--fullscreen", size=(800, 480))
    ui.wait_for_text("Waiting for the board")
    robot = board("asip", name="late")
    start_motor(ui, robot)

    robot.set("reset")
    ui.wait_for_text("The board is back")
    assert robot.get("motor.0") == 0

    start_motor(ui, robot)
    ui.process.send_signal(signal.SIGINT)
    assert_ends(ui)
    assert robot.get("motor.0") == 0


def test_full_disk_and_remembered_state(programs, desktop, board, window):
    robot = board("asip")
    kept = {"GSETTINGS_BACKEND": "keyfile"}
    ui = window(robot.target, *ASIP, "--page", "console", size=(640, 500), env=kept)
    start_motor(ui, robot)
    resource.prlimit(ui.process.pid, resource.RLIMIT_FSIZE, (2000, resource.RLIM_INFINITY))
    ui.press("Record")
    ui.wait_for_text(".pinrec")
    ui.find("Record", "push button")
    assert "Connected" in ui.texts() and robot.get("motor.0") == 40
    ui.close()
    assert robot.get("motor.0") == 0

    damaged = programs.home / "damaged.csv"
    damaged.write_bytes(b"\0\1\2")
    again = programs.start(APP, damaged, env=desktop.env | kept)
    shown = wait_for(lambda: xdotool("search", "--onlyvisible", "--pid", again.pid).split())[0]
    assert re.search(r"WIDTH=640\nHEIGHT=500", xdotool("getwindowgeometry", "--shell", shown))
    again.terminate()
    assert finish(again).returncode == 0


def test_disconnecting_warns_of_an_unconfirmed_stop(window, board):
    uno = board("asip")
    ui = window(uno.target, "--protocol", "asip", "--baud", 57600, "--page", "motors")
    ui.set_value("Motor 0", 50)
    uno.wait_for("motor.0", 50)
    uno.unplug()
    ui.wait_for_text("Waiting for the board")
    ui.press("Disconnect")
    ui.wait_for_text("The board did not confirm the Stop.")
    ui.find("Simulated Boards")

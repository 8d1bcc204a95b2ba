"""Slow readers, stuck files and files that vanish: none holds up Stop, and nothing is lost in silence."""

import fcntl
import os
import re
import resource
import signal
import struct
import termios
from contextlib import ExitStack

import pytest

from support.dialogs import activate, choose_file
from support.programs import PATIENCE, finish, wait_for
from support.terminal import Terminal

ASIP = ("--protocol", "asip", "--baud", 57600)
LINES = ("--protocol", "lines", "--baud", 115200)
SMALL = {"PINPANEL_HISTORY_MIB": "8"}


def unread(fd):
    return struct.unpack("i", fcntl.ioctl(fd, termios.FIONREAD, bytes(4)))[0]


def wait_until_full(pipe):
    wait_for(lambda: unread(pipe) > 4096, "a pipe to fill")


def write_table(path, rows=200000, columns=3):
    head = ",".join(f"c{column}" for column in range(columns))
    path.write_text(f"time,{head}\n" + "".join(f"{row}{',12345' * columns}\n" for row in range(rows)))


def assert_whole_rows(text):
    assert text.endswith("\n") and len({row.count(",") for row in text.splitlines()}) == 1


@pytest.fixture
def held_terminal():
    """A terminal on which somebody has pressed Ctrl+S."""
    master, slave = os.openpty()
    termios.tcflow(slave, termios.TCOOFF)
    yield slave
    os.close(master)
    os.close(slave)


def test_a_held_terminal_holds_up_nothing(start_cli, board, held_terminal):
    robot = board("asip")
    child = start_cli("set", robot.target, "motor.0=50", "--hold", "5min", "--profile", "makes-a-note.ini", *ASIP,
                      stdout=held_terminal, stderr=held_terminal)
    robot.wait_for("motor.0", 50)
    robot.forget()
    robot.expect(b"#,?\n")
    assert os.get_blocking(held_terminal)

    child.send_signal(signal.SIGINT)
    robot.wait_for("motor.0", 0)
    assert child.wait(PATIENCE) == 1


@pytest.fixture
def stall():
    """stall(path) makes a file, and gives an open one. Until that is closed, a lease makes writers wait to open it."""
    def lease(path):
        path.touch()
        holder = stack.enter_context(open(path))
        fcntl.fcntl(holder, fcntl.F_SETSIG, signal.SIGURG)
        try:
            fcntl.fcntl(holder, fcntl.F_SETLEASE, fcntl.F_RDLCK)
        except OSError:
            pytest.skip("this file system has no leases")
        return holder

    with ExitStack() as stack:
        yield lease


def wait_for_a_writer(holder):
    wait_for(lambda: fcntl.fcntl(holder, fcntl.F_GETLEASE) == fcntl.F_UNLCK, "the file to be opened")


@pytest.mark.parametrize("recovers", [True, False])
def test_record_on_a_stalled_disk(cli, start_cli, board, stall, tmp_path, recovers):
    robot = board("asip,analog.1=100")
    holder = stall(tmp_path / "run.pinrec")
    child = start_cli("record", robot.target, "run.pinrec", "analog.1", *ASIP)
    wait_for_a_writer(holder)
    robot.forget()
    robot.expect(b"#,?\n")
    child.send_signal(signal.SIGINT)
    robot.expect(b"M,S\n")

    if recovers:
        holder.close()
        assert finish(child).returncode == 0
        exported = cli("export", "run.pinrec")
        assert ",100" in exported.stdout and exported.stderr == ""
    else:
        wait_for(lambda: child.send_signal(signal.SIGINT) or child.poll(), "it to give up")
        done = finish(child)
        assert done.returncode == 2 and "may be missing" in done.stderr


def count_on(port, child, count):
    """Once `child` prints, sends it the numbers from 1 to `count`."""
    def connected():
        port.say(b"a:0,b:0,c:0,d:0\n")
        return unread(child.stdout)

    wait_for(connected, "the board to be found")
    for first in range(1, count + 1, 1000):
        port.say(b"".join(b"a:%d,b:%d,c:%d,d:%d\n" % (n, n, n, n) for n in range(first, first + 1000)))


def numbers(rows):
    return [int(row.split(",")[1]) for row in rows if re.match(r"[\d.]+,[1-9]", row)]


def test_watch_keeps_rows_for_a_slow_reader(start_cli, tmp_path):
    with Terminal(tmp_path / "port") as port:
        child = start_cli("watch", port.link, *LINES, env=SMALL)
        count_on(port, child, 150000)
        rows = []
        while not rows or not rows[-1].endswith(",150000\n"):
            rows.append(child.stdout.readline())
            assert rows[-1]
        child.send_signal(signal.SIGINT)
        assert finish(child).returncode == 0
    assert numbers(rows) == list(range(1, 150001))


def test_watch_says_how_many_rows_it_lost(start_cli, tmp_path):
    with Terminal(tmp_path / "port") as port:
        child = start_cli("watch", port.link, *LINES, env=SMALL)
        count_on(port, child, 300000)
        child.send_signal(signal.SIGINT)
        child.wait(PATIENCE)
        done = finish(child)
    assert done.returncode == 2 and "rows were lost" in done.stderr and "had not taken" in done.stderr
    assert_whole_rows(done.stdout)

    # The last lines may still have been in the terminal.
    told = sum(map(int, re.findall(r"\d+", done.stderr)))
    assert told + len(numbers(done.stdout.splitlines())) == pytest.approx(300000, abs=3000)


def test_record_loses_nothing_to_a_small_history(cli, start_cli, tmp_path):
    """So many channels fill history before any of them has a chunk of its own."""
    with Terminal(tmp_path / "port") as port:
        child = start_cli("record", port.link, "run.pinrec", *LINES, env=SMALL)

        def send(number):
            for half in "ab":
                port.say(",".join(f"{half}{i}x:{number}" for i in range(64)).encode() + b"\n")

        wait_for(lambda: send(0) or (tmp_path / "run.pinrec").exists(), "the recording")
        for number in range(1, 9001):
            send(number)
        wait_for(lambda: ",9000" in cli("export", "run.pinrec").stdout[-2000:], "the last line")
        child.send_signal(signal.SIGINT)
        assert finish(child).returncode == 0
    rows = cli("export", "run.pinrec").stdout.splitlines()
    assert numbers(rows) == list(range(1, 9001)) and not any("nan" in row for row in rows)


@pytest.mark.parametrize("columns", [3, 1000])
def test_an_interrupted_export_ends_with_a_whole_row(start_cli, tmp_path, columns):
    write_table(tmp_path / "long.csv", 600000 // columns, columns)
    child = start_cli("export", "long.csv")
    wait_until_full(child.stdout)
    child.send_signal(signal.SIGINT)
    assert child.wait(PATIENCE) == 1
    assert_whole_rows(finish(child).stdout)


def test_export_ends_with_its_reader(cli, start_cli, tmp_path):
    write_table(tmp_path / "long.csv")
    child = start_cli("export", "long.csv")
    assert child.stdout.readline() == "time,c0,c1,c2\n"
    child.stdout.close()
    assert (child.wait(PATIENCE), child.stderr.read()) == (0, "")

    with open("/dev/full", "w") as full:
        done = cli("export", "long.csv", stdout=full)
    assert done.returncode == 2 and done.stderr.count("No space left") == 1


def test_a_file_truncated_during_export(start_cli, tmp_path):
    write_table(tmp_path / "long.csv")
    child = start_cli("export", "long.csv")
    wait_until_full(child.stdout)
    os.truncate(tmp_path / "long.csv", 100)
    done = finish(child)
    assert done.returncode == 2 and "long.csv: The file was truncated" in done.stderr
    assert_whole_rows(done.stdout)


def test_a_deleted_recording_is_told(start_cli, tmp_path):
    child = start_cli("record", "sim:lines", "run.pinrec")
    wait_for((tmp_path / "run.pinrec").exists, "the recording")
    (tmp_path / "run.pinrec").unlink()
    done = finish(child)
    assert done.returncode == 2 and "run.pinrec was deleted" in done.stderr


def test_no_output_overwrites_an_input(cli, tmp_path):
    write_table(tmp_path / "table.csv", 2)
    assert cli("set", "sim:asip", "lcd.columns=20", "--profile", "rig.ini").returncode == 0
    (tmp_path / "alias").symlink_to("rig.ini")
    before = [(tmp_path / name).read_bytes() for name in ("table.csv", "rig.ini")]

    with open(tmp_path / "table.csv", "a") as table:
        done = cli("export", "table.csv", stdout=table)
    assert done.returncode == 2 and "both the input and the output" in done.stderr
    done = cli("record", "sim:asip", "alias", "--profile", "rig.ini", "--force", "--duration", "1ms")
    assert done.returncode == 2 and "will not overwrite" in done.stderr
    assert [(tmp_path / name).read_bytes() for name in ("table.csv", "rig.ini")] == before


def stop_a_motor(ui, robot):
    ui.set_value("Motor 0", 40)
    robot.wait_for("motor.0", 40)
    ui.press("Stop", "push button")
    robot.wait_for("motor.0", 0)


def test_a_stuck_file_does_not_hold_up_stop(window, board, tmp_path):
    robot = board("asip")
    os.mkfifo(tmp_path / "stuck.csv")
    ui = window(robot.target, tmp_path / "stuck.csv", *ASIP, "--page", "motors")
    ui.find("Opening “stuck.csv”", "progress bar")
    stop_a_motor(ui, robot)
    ui.press(re.compile("Cancel$"), "push button")
    ui.find("Path or address")


def test_a_stuck_profile_does_not_hold_up_stop_or_closing(window, board, tmp_path):
    robot = board("asip")
    os.mkfifo(tmp_path / "stuck.ini")
    ui = window(robot.target, *ASIP, "--page", "motors")
    ui.control("Motor 0", "slider")
    activate(ui.root[0][0], "win.profile-import")
    choose_file(ui, tmp_path / "stuck.ini")
    ui.find("Opening “stuck.ini”", "progress bar")
    stop_a_motor(ui, robot)


def test_a_closing_window_stops_its_board_and_waits_for_its_file(cli, window, board, stall, tmp_path):
    robot = board("asip")
    holder = stall(tmp_path / "run.pinrec")
    ui = window(robot.target, *ASIP, "--page", "motors")
    ui.control("Motor 0", "slider")
    activate(ui.root[0][0], "win.record-to")
    choose_file(ui, tmp_path / "run.pinrec")
    wait_for_a_writer(holder)
    ui.set_value("Motor 0", 40)
    robot.wait_for("motor.0", 40)

    ui.process.terminate()
    robot.wait_for("motor.0", 0)
    ui.find("Saving “run.pinrec”", "progress bar")
    holder.close()
    assert ui.process.wait(PATIENCE) == 0
    exported = cli("export", "run.pinrec")
    assert ",40" in exported.stdout and exported.stderr == ""


def test_the_window_tells_of_a_lost_recording(window, tmp_path):
    ui = window("sim:lines,rate=2000")
    ui.press("Record")
    wait_for(lambda: list(tmp_path.glob("*.pinrec")), "the recording")[0].unlink()
    ui.wait_for_text("was deleted")

    resource.prlimit(ui.process.pid, resource.RLIMIT_FSIZE, (20000, 20000))
    ui.press("Record")
    ui.wait_for_text("the disk is full")


def save_view(ui, path):
    ui.click("Plot", 0.5, 0.3)
    ui.key("ctrl+s")
    choose_file(ui, path)


def test_the_window_spares_the_file_that_it_shows(window, tmp_path):
    write_table(tmp_path / "table.csv", 100)
    before = (tmp_path / "table.csv").read_bytes()
    ui = window(tmp_path / "table.csv")
    save_view(ui, tmp_path / "table.csv")
    ui.wait_for_text("will not overwrite")
    assert (tmp_path / "table.csv").read_bytes() == before

    save_view(ui, tmp_path / "view.csv")
    ui.wait_for_text("Saved “view.csv”")
    assert (tmp_path / "view.csv").read_text().count("\n") == 101

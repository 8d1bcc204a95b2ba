"""Ports that other programs claim with lock files, as minicom does. Each test has a lock folder of its own."""

import os
import signal
import struct
from pathlib import Path

import pytest

from support.programs import finish, wait_for

ASIP = ("--protocol", "asip", "--baud", 57600)


@pytest.fixture
def locks(programs):
    folder = Path(programs.env["PINPANEL_LOCK_DIR"])
    folder.mkdir()
    return folder


def lock_name(target):
    return "LCK..pts_" + Path(target).resolve().name


def as_text(pid):
    return b"%10d\n" % pid


@pytest.mark.parametrize("spell", [as_text, lambda pid: b"%05d minicom pi\n" % pid, lambda pid: struct.pack("i", pid)])
def test_a_live_lock_is_honoured(cli, programs, board, locks, spell):
    uno = board("asip-uno")
    holder = programs.start("cat")
    for name in (lock_name(uno.target), "LCK.." + Path(uno.target).name):
        (locks / name).write_bytes(spell(holder.pid))
        done = cli("set", uno.target, "pin.13=1", *ASIP)
        assert done.returncode == 3 and f"cat (process {holder.pid})" in done.stderr
        assert (locks / name).read_bytes() == spell(holder.pid) and uno.received() == b""
        (locks / name).unlink()


def test_a_lock_under_another_name_of_the_port(cli, programs, usb, board, locks):
    usb.plug("ttyUSB0", board("asip-uno").target)
    (usb.root / "dev/serial/by-path").mkdir(parents=True)
    (usb.root / "dev/serial/by-path/usb-1").symlink_to("../../ttyUSB0")
    holder = programs.start("cat")
    (locks / "LCK..serial_by-path_usb-1").write_bytes(as_text(holder.pid))

    done = cli("get", "/dev/ttyUSB0", "analog.0", *ASIP, env=usb.env)
    assert done.returncode == 3 and f"cat (process {holder.pid})" in done.stderr


def test_ours_replaces_a_stale_one_and_goes_with_us(start_cli, programs, board, locks):
    uno = board("asip-uno")
    lock = locks / lock_name(uno.target)
    ended = programs.start("true")
    os.waitid(os.P_PID, ended.pid, os.WEXITED | os.WNOWAIT)
    lock.write_bytes(as_text(ended.pid))

    watch = start_cli("watch", uno.target, "analog.0", *ASIP, umask=0o077)
    wait_for(uno.received, "the first request")
    assert list(locks.iterdir()) == [lock]
    assert lock.read_bytes() == as_text(watch.pid) and lock.stat().st_mode & 0o777 == 0o644

    watch.send_signal(signal.SIGINT)
    finish(watch)
    assert list(locks.iterdir()) == []


@pytest.mark.parametrize("make", [Path.touch, os.mkfifo, Path.mkdir, lambda lock: lock.write_text("-1\n"),
                                  lambda lock: lock.symlink_to("elsewhere")])
def test_what_names_no_process_is_no_lock(cli, board, locks, make):
    uno = board("asip-uno,analog.0=321")
    lock = locks / lock_name(uno.target)
    make(lock)

    assert cli("get", uno.target, "analog.0", *ASIP).stdout == "321\n"
    assert list(locks.iterdir()) == [lock]

"""Tables that other programs wrote, and text in Windows-1252."""

import re
from pathlib import Path

import pytest

from support.dialogs import activate, choose_file

SAMPLES = Path(__file__).parents[1] / "capture/samples"
DATES = "Date,Time,Air,Note\n01/02/2024,12:00,20,<b>\n02/02/2024,12:00,21,&\n"
PROFILE = "[Profile]\nversion=1\n[Channel analog.0]\nlabel=Öl €\nunit=°C\n".encode("cp1252")
SCRIPT = "# Größe\nwait 1ms\n".encode("cp1252")


def wait_for_axes(ui, wanted):
    ui.wait(lambda: re.search(wanted, ui.description("Plot")), lambda: f"{wanted!r} in {ui.description('Plot')!r}")


def test_export_names_the_option_for_a_counter(cli):
    assumed = cli("export", SAMPLES / "millis.csv")
    assert assumed.returncode == 0 and assumed.stdout.startswith("time,sway\n1200.000000,0.1\n")
    assert "seconds were assumed" in assumed.stderr and "--time time:ms" in assumed.stderr

    told = cli("export", SAMPLES / "millis.csv", "--time", "time:ms")
    assert (told.stdout, told.stderr) == ("time,sway\n1.200000,0.1\n1.210000,0.2\n1.220000,0.3\n", "")


def test_export_names_the_way_past_a_doubt(cli, tmp_path):
    refused = cli("export", SAMPLES / "thousands.csv")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "“1,002”: the “,” could be either" in refused.stderr and "--decimal-mark point" in refused.stderr
    assert cli("export", SAMPLES / "thousands.csv", "--decimal-mark", "point").stdout.endswith("2.000000,1010\n")

    (tmp_path / "dates.csv").write_text(DATES)
    assert "--date-order dmy" in cli("export", "dates.csv").stderr
    assert "\n86400.000000,21," in cli("export", "dates.csv", "--date-order", "dmy").stdout


@pytest.mark.parametrize("option, value, cause", [
    ("--time", "swya", "did you mean “sway”?"), ("--time", "time:weeks", "“weeks” is not a unit"),
    ("--date-order", "dym", "dmy, mdy or ymd"), ("--decimal-mark", "dash", "point or comma")])
def test_export_refuses_a_wrong_option(cli, option, value, cause):
    done = cli("export", SAMPLES / "millis.csv", option, value)
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr


def test_window_corrects_an_assumed_unit(window):
    ui = window(SAMPLES / "millis.csv")
    ui.wait_for_text("seconds were assumed")
    assert not any("--time" in text for text in ui.texts())
    ui.press("Change…")
    ui.wait_for_text("are 10 s apart")
    ui.press("Cancel")
    wait_for_axes(ui, "^Time: 1200.0 s to 1220.0 s")

    ui.press("Change…")
    ui.choose("Time unit", 3)
    ui.wait_for_text("are 10 ms apart")
    ui.press("Open")
    ui.wait_for_text("read as you chose")
    wait_for_axes(ui, "^Time: 1.200+ s to 1.220+ s")


def test_window_asks_for_the_order_of_dates(window, tmp_path):
    (tmp_path / "dates.csv").write_text(DATES)
    ui = window(tmp_path / "dates.csv")
    ui.wait_for_text("Does the day or the month come first?")
    assert {"01/02/2024", "<b>", "&"} <= set(ui.texts())
    ui.choose("Order of the dates", 1)
    ui.press("Open")
    wait_for_axes(ui, "^Time: 0 s to 2678400 s")


def test_window_asks_for_the_decimal_mark(window):
    ui = window(SAMPLES / "thousands.csv")
    ui.wait_for_text("Which is the decimal mark?")
    ui.choose("Decimal mark", 0)
    ui.press("Open")
    wait_for_axes(ui, r"\nload: 99\d\S* to 101\d")


def test_window_asks_when_the_named_column_is_missing(window):
    ui = window(SAMPLES / "no-header.csv", "--time", "millis:ms")
    ui.wait_for_text("There is no column “millis”")
    ui.choose("Time column", 1)
    ui.choose("Time unit", 3)
    ui.press("Open")
    wait_for_axes(ui, "^Time: 5.100+ s to 5.120+ s")


def test_script_in_windows_1252(cli, tmp_path):
    (tmp_path / "size.bench").write_bytes(SCRIPT)
    done = cli("run", "sim:asip", "size.bench")
    assert done.returncode == 0 and "size.bench: Line 1 is not UTF-8, so Windows-1252 was assumed" in done.stderr

    (tmp_path / "twice.bench").write_bytes(SCRIPT * 2)
    with open(tmp_path / "twice.bench") as steps:
        piped = cli("run", "sim:asip", "-", stdin=steps)
    assert piped.returncode == 0 and piped.stderr.count("Windows-1252 was assumed") == 1


def test_bench_page_opens_windows_1252(window, tmp_path):
    (tmp_path / "size.bench").write_bytes(SCRIPT)
    ui = window("sim:asip", "--page", "bench")
    activate(ui.find("Bench", "panel"), "bench.open")
    choose_file(ui, tmp_path / "size.bench")
    ui.wait_for_text("Windows-1252 was assumed")
    assert ui.text("Script").startswith("# Größe\n")


def test_profile_in_windows_1252(window, tmp_path):
    (tmp_path / "rig.ini").write_bytes(PROFILE)
    ui = window("sim:asip", "--profile", tmp_path / "rig.ini")
    ui.wait_for_text("rig.ini: Line 4 is not UTF-8, so Windows-1252 was assumed")
    ui.wait_for_text("Öl €")
    assert (tmp_path / "rig.ini").read_bytes() == PROFILE


def test_imported_profile_in_windows_1252(window, tmp_path):
    (tmp_path / "rig.ini").write_bytes(PROFILE)
    ui = window("sim:asip")
    ui.find("Overview", "list item")
    activate(ui.root[0][0], "win.profile-import")
    choose_file(ui, tmp_path / "rig.ini")
    ui.wait_for_text("Windows-1252 was assumed")
    ui.wait_for_text("Öl €")

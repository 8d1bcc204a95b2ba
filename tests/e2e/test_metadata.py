"""What gets installed beside the programs."""

import re
import shutil

import pytest

from support.programs import APP, BUILD, CLI, ROOT

APP_ID = "org.pinpanel.Pinpanel"


def commands(cli):
    return re.findall(r"^  ([a-z]+) ", cli("--help").stdout, re.MULTILINE)


def options(help_text):
    return set(re.findall(r"^ +(?:-., )?(--[a-z-]+)", help_text, re.MULTILINE))


def test_desktop_file_and_appstream(programs):
    desktop = programs.run("desktop-file-validate", BUILD / f"data/{APP_ID}.desktop")
    assert (desktop.returncode, desktop.stdout) == (0, "")

    # The project has no home page to name yet.
    report = programs.run("appstreamcli", "validate", "--no-net", BUILD / f"data/{APP_ID}.metainfo.xml").stdout
    assert "Validation" in report
    assert [line for line in report.splitlines() if line[:2] in ("E:", "W:") and "url-homepage-missing" not in line] == []


def test_recordings_have_a_type(programs, tmp_path):
    packages = tmp_path / "data/mime/packages"
    packages.mkdir(parents=True)
    shutil.copy(BUILD / f"data/{APP_ID}.xml", packages)
    shutil.copy(ROOT / "tests/capture/samples/version-1.pinrec", tmp_path / "nameless")

    assert programs.run("update-mime-database", packages.parent).returncode == 0
    assert "application/x-pinpanel-recording" in programs.run("gio", "info", "nameless").stdout


def test_manual_pages_are_sound_and_complete(programs, cli):
    def read(name):
        page = programs.run("man", "--warnings", "-l", BUILD / f"data/{name}.1", env={"MANWIDTH": "200"})
        assert page.stderr == ""
        return set(re.findall(r"[a-z0-9-]+", page.stdout))

    assert options(programs.run(APP, "--help").stdout) <= read("pinpanel")
    words, manual = read("pinpanel-cli"), (ROOT / "docs/command-line.md").read_text()
    for command in commands(cli):
        for word in options(cli(command, "--help").stdout) | {command}:
            assert word in words and word in manual


@pytest.fixture
def complete(programs):
    def run(*words):
        script = f'''. /usr/share/bash-completion/bash_completion; . "{ROOT}/data/completion/${{1##*/}}.bash"
            PATH="{CLI.parent}:$PATH"
            COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"; COMP_POINT=${{#COMP_LINE}}
            name=${{1##*/}}; "_${{name/-/_}}" "$1"; echo "${{COMPREPLY[@]}}"'''
        return set(programs.run("bash", "-c", script, "bash", *words).stdout.split())

    return run


def test_completion(programs, cli, complete):
    assert complete(CLI, "") == {*commands(cli), "--help", "--version"}
    assert complete(CLI, "watch", "--p") == {"--period", "--protocol", "--profile"}
    assert complete(CLI, "get", "--baud", "9600", "si") >= {"sim:asip", "sim:lines"}
    assert complete(APP, "--") == options(programs.run(APP, "--help").stdout)

    refusal = programs.run(APP, "--page", "x").stderr
    pages = complete(APP, "--page", "")
    assert all(page in refusal for page in pages) and refusal.count(",") < len(pages) + 1


def test_every_protocol_and_simulated_board_is_listed(programs, cli, complete):
    def choices(*words):
        return cli(*words).stderr.partition("choose one of ")[2].strip().split(", ")

    protocols, models = choices("info", "sim:lines", "--protocol", "x"), choices("info", "sim:x")
    assert set(protocols) < set(models)

    for program, *words in [APP], [CLI, "info"]:
        assert f"--protocol={'|'.join(protocols)} " in programs.run(program, *words, "--help").stdout
        assert ", ".join(protocols) in (BUILD / f"data/{program.name}.1").read_text()
        assert complete(program, *words, "--protocol", "") == set(protocols)
        assert complete(program, *words, "sim") == {f"sim:{model}" for model in models}
    assert complete(CLI, "simulate", "") == set(models)


def test_the_command_line_needs_no_gtk(programs):
    assert "libgtk" not in programs.run("ldd", CLI).stdout and "libgtk" in programs.run("ldd", APP).stdout


def test_every_file_of_the_interface_is_a_resource():
    folder = ROOT / "ui"
    listed = set(re.findall(r">([^<>]+)</file>", (folder / "pinpanel.gresource.xml").read_text()))
    present = {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}
    assert present - listed == {"pinpanel.gresource.xml"}

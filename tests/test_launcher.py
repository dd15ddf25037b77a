"""course.py's decisions. That it really installs and runs is shown by every run of these tests."""

import shutil
import sys

import pytest
from conftest import ROOT

import course


@pytest.fixture
def commands(tmp_path, monkeypatch):
    """Run course.py in a scratch checkout, and record the commands that it would run."""
    for name in ("requirements.txt", "requirements-dev.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / ".venv").mkdir()
    (tmp_path / ".venv-tools").mkdir()
    recorded = []

    def record(*command, folder=None):
        recorded.append(" ".join(map(str, command)).removeprefix(str(tmp_path))[1:])
        return ""

    monkeypatch.setattr(course, "ROOT", tmp_path)
    monkeypatch.setattr(course, "failure_of", record)
    monkeypatch.setattr(course, "run", record)
    return recorded


def installs(commands):
    return sum("pip install" in command for command in commands)


def test_it_installs_once_and_again_when_stale(commands, tmp_path):
    course.main([])
    course.main([])
    assert installs(commands) == 1
    (tmp_path / "requirements.txt").write_text("nltk\n", encoding="utf-8")
    course.main([])
    assert installs(commands) == 2


@pytest.mark.parametrize(
    ("said", "cause"),
    [
        ("OSError: [Errno 28] No space left on device", "The disk is full"),
        ("this system does not have Windows Long Path support enabled", "A path is too long"),
        ("broken by 'NewConnectionError'\nNo matching distribution found", "cannot reach"),
        ("ERROR: No matching distribution found for numpy", "no ready-made version"),
        ("Something new", "pip says why above"),
    ],
)
def test_a_failed_installation_is_explained_and_tried_again(said, cause, commands, monkeypatch):
    with monkeypatch.context() as broken, pytest.raises(SystemExit) as stop:
        broken.setattr(course, "failure_of", lambda *command: said if "install" in command else "")
        course.main([])
    assert said in stop.value.code and cause in stop.value.code
    course.main([])
    assert installs(commands) == 1


def test_a_new_environment_has_pip_and_nothing_else(tmp_path):
    course.make_environment(tmp_path)
    installed = tmp_path.glob("**/site-packages/*.dist-info")
    assert [folder.name.split("-")[0] for folder in installed] == ["pip"]


def test_a_command_that_fails_gives_what_it_said(tmp_path):
    assert course.failure_of(sys.executable, "-c", "print('fine')") == ""
    assert "broken" in course.failure_of(sys.executable, "-c", "exit('broken')")
    assert course.failure_of(sys.executable, "-c", "exit(1)")
    assert course.failure_of(tmp_path / "no such program")


@pytest.mark.parametrize(
    ("arguments", "command"),
    [
        ([], ".venv -m syntaxcourse start"),
        (["--port", "9000"], ".venv -m syntaxcourse start --port 9000"),
        (["check", "hw.ipynb"], ".venv -m syntaxcourse check hw.ipynb"),
        (["export"], ".venv -m syntaxcourse export"),
    ],
)
def test_arguments_pass_through(commands, arguments, command):
    course.main(arguments)
    assert commands[-1] == command


@pytest.mark.parametrize("arguments", [["test"], ["export", "4", "--live"]])
def test_the_tools_never_touch_the_learners_environment(commands, arguments, tmp_path):
    course.main(arguments)
    assert installs(commands) == 2
    assert all(command.startswith(".venv-tools") for command in commands)
    assert not any((tmp_path / ".venv").iterdir())


def test_a_path_that_is_too_long_for_windows_is_warned_of(monkeypatch, capsys):
    monkeypatch.setattr(course, "allows_long_paths", lambda: False)
    room = course.LONGEST_WINDOWS_PATH - course.DEEPEST_INSTALLED_PATH
    course.warn_of_a_long_path("x" * room)
    assert capsys.readouterr().err == ""
    course.warn_of_a_long_path("x" * (room + 7))
    assert "7 characters too long" in capsys.readouterr().err

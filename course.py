"""Set the course up and open it. Needs nothing but Python 3.11 or newer.

python course.py           open JupyterLab on chapter 0
python course.py test      run the tests; further arguments go to pytest
python course.py COMMAND   run `syntaxcourse COMMAND`; try --help

The tests and `export --live` need packages that add menus and kernels to JupyterLab. So those two
run in .venv-tools, and leave the learner's .venv as it was.
"""

from __future__ import annotations

import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
OLDEST_PYTHON = (3, 11)
# Windows refuses longer paths unless it is told otherwise, and JupyterLab's files lie deep.
LONGEST_WINDOWS_PATH = 259
DEEPEST_INSTALLED_PATH = 156
MOVE = r"Move the course to a folder such as C:\course."
# What pip may print, and the cause. The first that fits is named.
CAUSES = {
    "No space left|not enough space|Disk quota": "The disk is full. The course needs about 600 MB.",
    "[Ll]ong [Pp]ath|WinError 206": f"A path is too long. {MOVE}",
    "CERTIFICATE_VERIFY_FAILED": "A certificate was refused, perhaps because of a proxy.",
    "ProxyError|NewConnectionError|ConnectTimeout|Read timed out": (
        "pip cannot reach the package index. Check your connection, and any proxy."
    ),
    "Permission denied|Access is denied": (
        "A file is in use, or is not yours to change. Close JupyterLab, or use your own folder."
    ),
    "No matching distribution|ResolutionImpossible|Failed building wheel|subprocess-exited": (
        "A package has no ready-made version for this Python on this machine. Try Python 3.13."
    ),
}


def python_in(venv: Path) -> Path:
    return venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def failure_of(*command: str | Path) -> str:
    """Run a set-up command. If it fails, give all that it said, and otherwise ""."""
    try:
        done = subprocess.run(
            command,
            cwd=ROOT,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
        )
    except OSError as error:
        return str(error)
    return f"{done.stdout}{done.stderr}\n" if done.returncode else ""


def make_environment(venv: Path) -> None:
    """Create it, or create it again if it was left half made or its Python has gone."""
    python = python_in(venv)
    if not failure_of(python, "-c", "import importlib.util as u; exit(not u.find_spec('pip'))"):
        return
    print(f"Creating {venv.name} ...", file=sys.stderr)
    for stamp in venv.glob("*.installed"):
        stamp.unlink()
    for link in python.parent.glob("python*"):
        link.unlink()
    if said := failure_of(sys.executable, "-m", "venv", venv):
        advice = "On Debian or Ubuntu, install python3-venv first."
        sys.exit(f"{said}Could not create {venv.name}. {advice}")
    # Python 3.11 adds 10 MB of setuptools, which later Pythons leave out and nothing here needs.
    failure_of(python, "-m", "pip", "uninstall", "--yes", "setuptools")


def allows_long_paths() -> bool:
    if sys.platform != "win32":
        return True
    import winreg

    place = r"SYSTEM\CurrentControlSet\Control\FileSystem"
    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, place) as key:
            return bool(winreg.QueryValueEx(key, "LongPathsEnabled")[0])
    except OSError:
        return False


def warn_of_a_long_path(venv: Path) -> None:
    excess = len(str(venv)) + DEEPEST_INSTALLED_PATH - LONGEST_WINDOWS_PATH
    if excess > 0 and not allows_long_paths():
        print(
            f"warning: this folder's path is {excess} characters too long for Windows, so the "
            f"installation may fail. {MOVE}",
            file=sys.stderr,
        )


def install(venv: Path, requirements: str, *more: str) -> None:
    """Install a requirements file, unless the same one is installed for this folder already."""
    wanted = hashlib.sha256(os.fsencode(ROOT))
    for name in (requirements, "pyproject.toml"):
        wanted.update((ROOT / name).read_bytes())
    stamp = venv / f"{requirements}.installed"
    if stamp.exists() and stamp.read_bytes() == wanted.digest():
        return
    warn_of_a_long_path(venv)
    print(f"Installing {requirements}. This takes a few minutes, once ...", file=sys.stderr)
    # An older wheel is better than a newer package that would need a compiler.
    pip = ("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--prefer-binary")
    if said := failure_of(python_in(venv), *pip, "-r", requirements, *more):
        causes = (cause for signs, cause in CAUSES.items() if re.search(signs, said))
        cause = next(causes, "pip says why above.")
        sys.exit(f"{said}The installation failed. {cause} Run this again to retry.")
    stamp.write_bytes(wanted.digest())


def run(venv: Path, *arguments: str, folder: Path | None = None) -> int:
    """Run the course's Python. Ctrl-C reaches it too, so we just keep waiting."""
    process = subprocess.Popen([str(python_in(venv)), *arguments], cwd=folder)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"The course needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    is_test = arguments[:1] == ["test"]
    needs_tools = is_test or (arguments[:1] == ["export"] and "--live" in arguments)
    if needs_tools and not (ROOT / "requirements-dev.txt").exists():
        sys.exit("That needs the whole course, and this folder is a student's copy.")
    venv = ROOT / (".venv-tools" if needs_tools else ".venv")
    make_environment(venv)
    install(venv, "requirements.txt", "--editable", ".")
    if needs_tools:
        install(venv, "requirements-dev.txt")
    if is_test:
        pytest = ("-m", "pytest", "-n", "2", "--dist", "loadgroup")
        return run(venv, *pytest, *arguments[1:], folder=ROOT)
    if not arguments or arguments[0].split("=")[0] in ("--no-browser", "--port"):
        arguments = ["start", *arguments]
    return run(venv, "-m", "syntaxcourse", *arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Stopped. Run this again to finish the set-up.")

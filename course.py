"""Set the course up and open it. Needs nothing but Python 3.11 or newer.

python course.py           open JupyterLab on chapter 0
python course.py test      run the tests; further arguments go to pytest
python course.py COMMAND   run `syntaxcourse COMMAND`; try --help
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def succeeds(*command: str | Path) -> bool:
    """Run a set-up command, keeping its chatter out of standard output."""
    try:
        return subprocess.call(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0
    except OSError:
        return False


def make_environment() -> None:
    """Create .venv, or create it again if it was left half made or its Python has gone."""
    if succeeds(PYTHON, "-c", "import importlib.util as u; exit(not u.find_spec('pip'))"):
        return
    print("Creating .venv ...", file=sys.stderr)
    for stamp in VENV.glob("*.installed"):
        stamp.unlink()
    for link in PYTHON.parent.glob("python*"):
        link.unlink()
    if not succeeds(sys.executable, "-m", "venv", VENV):
        sys.exit("Could not create .venv. On Debian or Ubuntu, install python3-venv first.")


def install(requirements: str, *more: str) -> None:
    """Install a requirements file, unless the same one is installed for this folder already."""
    wanted = hashlib.sha256(os.fsencode(ROOT))
    for name in (requirements, "pyproject.toml"):
        wanted.update((ROOT / name).read_bytes())
    stamp = VENV / f"{requirements}.installed"
    if stamp.exists() and stamp.read_bytes() == wanted.digest():
        return
    print(f"Installing {requirements}. This takes a few minutes, once ...", file=sys.stderr)
    pip = ("-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    if not succeeds(PYTHON, *pip, "-r", requirements, *more):
        sys.exit("The installation failed; pip says why above. Run this again to retry.")
    stamp.write_bytes(wanted.digest())


def run(*arguments: str, folder: Path | None = None) -> int:
    """Run the course's Python. Ctrl-C reaches it too, so we just keep waiting."""
    process = subprocess.Popen([str(PYTHON), *arguments], cwd=folder)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"The course needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    make_environment()
    install("requirements.txt", "--editable", ".")
    if arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        return run("-m", "pytest", "-n", "2", "--dist", "loadgroup", *arguments[1:], folder=ROOT)
    if not arguments or arguments[0].split("=")[0] in ("--no-browser", "--port"):
        arguments = ["start", *arguments]
    return run("-m", "syntaxcourse", *arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Stopped. Run this again to finish the set-up.")

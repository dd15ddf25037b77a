"""The `syntaxcourse` command. Each subcommand imports only what it needs, to start quickly."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from syntaxcourse.constituency.parsing import ALGORITHMS
from syntaxcourse.errors import CourseError


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    options = _parser().parse_args(arguments)
    try:
        return int(options.run(options))
    except CourseError as error:
        print(f"syntaxcourse: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Keep Python from trying to flush at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="syntaxcourse", description="A course on parsing.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    start = commands.add_parser("start", help="open the course in JupyterLab")
    start.add_argument("folder", nargs="?", type=Path, metavar="DIR", help="where your copy lives")
    start.add_argument("--no-browser", action="store_true", help="only print the address")
    start.add_argument("--port", type=int, metavar="N")
    start.set_defaults(run=_start)

    check = commands.add_parser("check", help="mark a homework notebook")
    check.add_argument("notebook", type=Path, metavar="NOTEBOOK")
    check.set_defaults(run=_check)

    parse = commands.add_parser("parse", help="parse one tokenised sentence a line")
    parse.add_argument("input", nargs="?", metavar="INPUT", help="default: standard input")
    parse.add_argument("--grammar", type=Path, required=True, metavar="FILE")
    parse.add_argument(
        "--algorithm", choices=ALGORITHMS, default="fast-cky", help="default: %(default)s"
    )
    parse.add_argument("--count", action="store_true", help="print the number of trees")
    parse.set_defaults(run=_parse)
    return parser


def _start(options: argparse.Namespace) -> int:
    from syntaxcourse.launch import start

    return start(options.folder, not options.no_browser, options.port)


def _check(options: argparse.Namespace) -> int:
    from syntaxcourse.homework.marking import mark_notebook, report

    marks = mark_notebook(options.notebook)
    print(report(marks))
    return 0 if all(mark.passed for mark in marks) else 1


def _parse(options: argparse.Namespace) -> int:
    from syntaxcourse.batch import parse_file

    return parse_file(options.input, options.grammar, options.algorithm, options.count)

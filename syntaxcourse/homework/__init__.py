"""Checking homework."""

from syntaxcourse.homework.checking import CheckFailed, check
from syntaxcourse.homework.overview import check_setup, progress

__all__ = ["CheckFailed", "check", "check_setup", "progress"]

"""Write docs/python.md from the signatures and docstrings of the public names.

python tools/write_reference.py
"""

import dataclasses
import importlib
import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "python.md"
MODULES = [
    "syntaxcourse",
    "syntaxcourse.grammar",
    "syntaxcourse.constituency",
    "syntaxcourse.constituency.latent",
    "syntaxcourse.reranking",
    "syntaxcourse.dependency",
    "syntaxcourse.dependency.learned",
    "syntaxcourse.learning",
    "syntaxcourse.attachment",
    "syntaxcourse.chunking",
    "syntaxcourse.evaluation",
    "syntaxcourse.corpora",
    "syntaxcourse.draw",
    "syntaxcourse.widgets",
    "syntaxcourse.homework",
    "syntaxcourse.homework.judges",
]
INTRODUCTION = """# Python reference

These names are public, and stay compatible in later releases. Everything else in the package may change.
A phrase-structure tree is an `nltk.Tree`, and bad input raises `syntaxcourse.CourseError`.
`tools/write_reference.py` makes this page from the docstrings, so edit those.
"""  # noqa: E501
LINE_WIDTH = 100


def page_text() -> str:
    contents = ["| Module | Names |", "|:--|:--|"]
    sections = []
    for module in map(importlib.import_module, MODULES):
        names = sorted(module.__all__, key=str.casefold)
        link = f"[`{module.__name__}`](#{module.__name__.replace('.', '')})"
        contents.append(f"| {link} | {', '.join(f'`{name}`' for name in names)} |")
        sections += [f"## {module.__name__}", prose(module)]
        for name in names:
            sections += entry(name, getattr(module, name))
    return "\n\n".join([INTRODUCTION.strip(), "\n".join(contents), *sections]) + "\n"


def entry(name: str, value: Any) -> Iterator[str]:
    yield f"### {name}"
    if not is_error(value):
        yield f"```python\n{signature(name, value)}\n```"
    yield prose(value)
    if isinstance(value, type):
        yield from methods(value)


def is_error(value: Any) -> bool:
    """An exception with no arguments of its own has no signature to show."""
    is_exception = isinstance(value, type) and issubclass(value, Exception)
    return is_exception and "__init__" not in vars(value)


def methods(cls: type) -> Iterator[str]:
    """The methods and properties that have a docstring, with those inherited from our classes."""
    ours = [each for each in cls.__mro__ if each.__module__.startswith("syntaxcourse")]
    members: dict[str, Any] = {}
    for ancestor in ours:
        members = members | vars(ancestor) | members  # a subclass's come first, and win
    for name, member in members.items():
        if name.startswith("_") or not getattr(member, "__doc__", None):
            continue
        if isinstance(member, property | cached_property):
            heading = f"{cls.__name__}.{name}"
        elif inspect.isfunction(member) or isinstance(member, classmethod | staticmethod):
            member = getattr(cls, name)
            if member.__name__ != name:  # an alias
                continue
            heading = signature(f"{cls.__name__}.{name}", member, width=1000)
        else:
            continue
        yield f"**`{heading}`**\n\n{prose(member)}"


def signature(name: str, value: Any, width: int = LINE_WIDTH) -> str:
    described = inspect.signature(value)
    parameters: list[str] = []
    for parameter in described.parameters.values():
        if parameter.name == "self":
            continue
        if parameter.kind is parameter.KEYWORD_ONLY and not any(p[0] == "*" for p in parameters):
            parameters.append("*")
        parameters.append(parameter_text(parameter))
    ending = ""
    if not isinstance(value, type) and described.return_annotation is not described.empty:
        ending = f" -> {type_text(described.return_annotation)}"
    line = f"{name}({', '.join(parameters)}){ending}"
    if len(line) <= width:
        return line
    return f"{name}(\n" + "".join(f"    {each},\n" for each in parameters) + f"){ending}"


def parameter_text(parameter: inspect.Parameter) -> str:
    text = parameter.name
    if parameter.kind is parameter.VAR_POSITIONAL:
        text = f"*{text}"
    elif parameter.kind is parameter.VAR_KEYWORD:
        text = f"**{text}"
    if parameter.annotation is not parameter.empty:
        text += f": {type_text(parameter.annotation)}"
    if parameter.default is not parameter.empty:
        text += f" = {default_text(parameter.default)}"
    return text


def type_text(annotation: Any) -> str:
    """Without the modules, which a reader does not need, and which may change."""
    text = annotation if isinstance(annotation, str) else inspect.formatannotation(annotation)
    # NumPy's aliases expand into lines of private names, and a type variable gains a tilde.
    text = text.replace(str(ArrayLike), "ArrayLike").replace("~", "")
    text = re.sub(r"ndarray\[tuple\[[^]]*\], [\w.]+\[[\w.]+\]\]", "ndarray", text)
    text = re.sub(r"ForwardRef\('([^']*)'[^)]*\)", r"\1", text)
    return re.sub(r"\b(?:[a-z_]\w*\.)+(?=\w)", "", text)


def default_text(default: Any) -> str:
    if inspect.isfunction(default):
        return "..." if default.__name__ == "<lambda>" else default.__name__
    text = repr(default)
    is_opaque = text.startswith("<") or dataclasses.is_dataclass(default)
    return "..." if is_opaque or len(text) > 40 else text


def prose(value: Any) -> str:
    """A docstring as Markdown, with each example in a block of code."""
    paragraphs = []
    for paragraph in inspect.cleandoc(value.__doc__).split("\n\n"):
        if paragraph.startswith(">>>"):
            paragraphs.append(f"```pycon\n{paragraph}\n```")
        else:
            paragraphs.append(paragraph)
    return "\n\n".join(paragraphs)


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8")

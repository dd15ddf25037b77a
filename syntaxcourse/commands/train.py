"""`syntaxcourse train`: a treebank in, a model file out."""

from collections.abc import Sequence
from pathlib import Path

from syntaxcourse.commands.console import say, with_progress
from syntaxcourse.constituency.pcfg import TreebankParser
from syntaxcourse.constituency.splits import require_known
from syntaxcourse.corpora.treebanks import trees_named
from syntaxcourse.model_files import require_replaceable
from syntaxcourse.text import counted


def train_pcfg(
    treebank: str, out: Path, vertical: int, horizontal: int | None, splits: Sequence[str]
) -> int:
    require_replaceable(out)
    require_known(splits)
    trees = trees_named(treebank, "train")
    parser = TreebankParser.train(
        with_progress(trees, len(trees), "trees"), vertical, horizontal, splits
    )
    parser.save(out)
    say(f"Learned {counted(len(parser.rules), 'rule')} from {counted(len(trees), 'tree')}: {out}")
    return 0

"""`syntaxcourse parse --count` on the ATIS grammar, beside NLTK's left-corner chart parser."""

import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.result import Result
from benchmarks.timing import Run, timed

ROUNDS = 3


def measure(archive: Path) -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(archive) as opened:
        grammar = Path(opened.extract("large_grammars/atis.cfg", folder))
        suite = opened.read("large_grammars/atis_sentences.txt").decode("latin-1")
        pairs = [line.split(" : ") for line in suite.splitlines() if line[:1].isdigit()]
        sentences = [sentence for _, sentence in pairs]
        ours, theirs = [], []
        for _ in range(ROUNDS):
            ours.append(_whole_command(grammar, sentences))
            theirs.append(_nltk_charts(grammar, sentences))

    right = sum(
        found == count for found, (count, _) in zip(ours[0].output.split(), pairs, strict=True)
    )
    seconds, megabytes = median(run.seconds for run in ours), max(run.megabytes for run in ours)
    ratio = median(theirs) / seconds
    yield Result(
        "ATIS: published tree counts", f"{right} of {len(pairs)}", "all", right == len(pairs)
    )
    times = f"{ratio:.1f} times as fast ({seconds:.2f} s against {median(theirs):.1f} s)"
    yield Result("ATIS: speed against NLTK", times, "at least 8 times", ratio >= 8)
    yield Result("ATIS: peak memory", f"{megabytes:.0f} MB", "under 300 MB", megabytes < 300)


def _whole_command(grammar: Path, sentences: list[str]) -> Run:
    """Seconds, megabytes and output, with starting Python and reading the grammar included."""
    given = grammar.with_name("sentences.txt")
    given.write_text("\n".join(sentences), encoding="utf-8")
    return timed("parse", "--count", "--grammar", grammar, given)


def _nltk_charts(grammar_file: Path, sentences: list[str]) -> float:
    """Seconds to fill the charts alone. NLTK refuses the sentences with an unknown word."""
    import nltk

    grammar = nltk.CFG.fromstring(grammar_file.read_text(encoding="latin-1"))
    parser = nltk.parse.LeftCornerChartParser(grammar, max_time=None)
    known = {word for rule in grammar.productions() for word in rule.rhs() if isinstance(word, str)}
    began = time.perf_counter()
    for words in filter(known.issuperset, map(str.split, sentences)):
        parser.chart_parse(words)
    return time.perf_counter() - began

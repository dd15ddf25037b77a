"""`syntaxcourse parse --count` on the ATIS grammar, beside NLTK's left-corner chart parser."""

import os
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median

from benchmarks.result import Result

ROUNDS = 3


def measure(archive: Path) -> Iterator[Result]:
    if not archive.exists():
        sys.exit(f"{archive} is missing. It is NLTK's large_grammars.zip; see --corpora.")
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(archive) as opened:
        grammar = Path(opened.extract("large_grammars/atis.cfg", folder))
        suite = opened.read("large_grammars/atis_sentences.txt").decode("latin-1")
        pairs = [line.split(" : ") for line in suite.splitlines() if line[:1].isdigit()]
        sentences = [sentence for _, sentence in pairs]
        ours, theirs = [], []
        # NLTK gets a process of its own, since a child's peak memory starts from its parent's.
        with ProcessPoolExecutor(1) as peer:
            for _ in range(ROUNDS):
                ours.append(_whole_command(grammar, sentences))
                theirs.append(peer.submit(_nltk_charts, grammar, sentences).result())

    right = sum(found == count for found, (count, _) in zip(ours[0][2], pairs, strict=True))
    seconds, megabytes = median(run[0] for run in ours), max(run[1] for run in ours)
    ratio = median(theirs) / seconds
    yield Result(
        "ATIS: published tree counts", f"{right} of {len(pairs)}", "all", right == len(pairs)
    )
    times = f"{ratio:.1f} times as fast ({seconds:.2f} s against {median(theirs):.1f} s)"
    yield Result("ATIS: speed against NLTK", times, "at least 8 times", ratio >= 8)
    yield Result("ATIS: peak memory", f"{megabytes:.0f} MB", "under 300 MB", megabytes < 300)


def _whole_command(grammar: Path, sentences: list[str]) -> tuple[float, float, list[str]]:
    """Seconds, megabytes and output, with starting Python and reading the grammar included."""
    given = grammar.with_name("sentences.txt")
    given.write_text("\n".join(sentences), encoding="utf-8")
    command = [sys.executable, "-m", "syntaxcourse", "parse", "--count", "--grammar"]
    began = time.perf_counter()
    process = subprocess.Popen(
        [*command, str(grammar), str(given)], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    )
    output = process.stdout.read().decode() if process.stdout else ""
    peak = os.wait4(process.pid, 0)[2].ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - began, peak / 1e6, output.split()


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

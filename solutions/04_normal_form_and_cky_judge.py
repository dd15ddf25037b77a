"""Homework 4: normal form and CKY."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import pairwise
from random import Random
from typing import Any
from unittest.mock import patch

from syntaxcourse._support.phrasing import listed
from syntaxcourse.constituency import Chart, Node, cky, extended_cky, parse
from syntaxcourse.constituency.chart import Entry
from syntaxcourse.corpora import load_grammar
from syntaxcourse.grammar import Grammar, NormalForm, read_grammar
from syntaxcourse.grammar.normal_form import offending_rules
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    GrammarJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    as_brackets,
    as_list,
    as_number,
    as_set,
)
from syntaxcourse.homework.judges.calling import PARSERS
from syntaxcourse.homework.judges.cases import toy_cases
from syntaxcourse.homework.judges.exercise import Dodged
from syntaxcourse.homework.judges.grammars import Words
from syntaxcourse.homework.judges.mistakes import (
    IGNORES_WORD,
    WORD_IS_NO_STRING,
    ascending_mistakes,
)
from syntaxcourse.homework.judges.readers import symbols_among
from syntaxcourse.homework.judges.shrinking import Case
from syntaxcourse.homework.judges.trial_calls import trial_call

# 04-fill-the-cells

TIME_FLIES = read_grammar("""
    S → NP VP | V NP
    NP → NP NP | NP PP | Det NP | time | flies | arrow
    VP → V NP | V PP
    PP → P NP
    V → time | flies | like
    P → like
    Det → an
""")


def chart_of(words: list[str], grammar: Grammar) -> Chart:
    return Chart(words, cky(words, grammar))


def cell_advice(chart: Chart, i: int, j: int, yours: frozenset[str]) -> str:
    cell = chart[i, j]
    if extra := sorted(yours - cell.keys()):
        return (
            f"No rule builds {listed(extra, 'or')} over just these words. A rule's two parts must "
            "come in its order, meet at one fencepost, and together cover the whole span."
        )
    missing = next(category for category in cell if category not in yours)
    k = cell[missing][0].split
    if k is None:
        return "The word has more than one category. Enter every one of them."
    left, right = cell[missing][0].rule.rhs
    return (
        f"Something is missing. Split at {k}: [{i}, {k}] has {left}, and [{k}, {j}] has {right}. "
        f"Enter every rule with the right side {left} {right}."
    )


def cell_parts() -> dict[tuple[int, int], Part]:
    chart = chart_of("time flies like an arrow".split(), TIME_FLIES)
    read = symbols_among(TIME_FLIES.categories)
    parts = {}
    for i, j in [(1, 2), (0, 2), (1, 3), (2, 5), (1, 5), (0, 5)]:
        advice = partial(cell_advice, chart, i, j)
        parts[i, j] = Part(frozenset(chart[i, j]), read=read, advice=advice)
    return parts


# 04-normal-form

TO_CONVERT = """
    S → NP VP
    NP → Det Adjs N | Name
    Adjs → old Adjs | ε
    VP → V | V NP | V NP to NP
    Det → the
    N → dog
    Name → Mary
    V → reads
"""


def require_normal_form(grammar: Grammar, sentences: list[Words]) -> None:
    offenders = offending_rules(grammar)
    if not offenders:
        return
    rule = offenders[0]
    fault_by_length = {0: "is empty", 1: "is unary", 2: "has a word beside another symbol"}
    fault = fault_by_length.get(len(rule.rhs), "is too long")
    raise Wrong(f"The language is right, but {rule} {fault}, so this is not normal form.")


def diagnose_conversion(words: Words, accepted: bool) -> str:
    """The likely mistake of a grammar that wrongly accepts these words, or wrongly rejects them."""
    if accepted:
        return (
            "Find the node of your tree that the original grammar could not build. Does one "
            "helper serve two purposes, or has a rule lost a symbol that cannot be empty?"
        )
    if len(words) == 2:
        return "Removing a unary rule A → B means giving A a copy of every rule of B."
    if "to" in words:
        return (
            "VP → V NP to NP must become a chain of binary rules that keeps all four symbols in "
            "order."
        )
    if words.count("old") > 1:
        return "Any number of adjectives is allowed, so their rule must stay recursive."
    if words[-1] != "reads":
        return (
            "“Reads” can take any NP as its object. Are VP → V NP and V → reads still there, and "
            "has that NP all the rules of the subject?"
        )
    if "old" in words:
        return (
            "An NP can have one adjective. Has Adjs → 'old' Adjs a variant without Adjs, and has "
            "NP a rule that uses Adjs?"
        )
    return (
        "An NP needs no adjective. When Adjs → ε goes, every rule that uses Adjs needs a variant "
        "without it."
    )


def conversion_form(answer: Any) -> str:
    from syntaxcourse.grammar.normal_form import offending_rules
    from syntaxcourse.homework.judges.grammars import grammar_in

    if rules := offending_rules(grammar_in(answer)):
        raise Wrong(f"{rules[0]} is not in normal form, which has two categories or one word.")
    return "It is in normal form."


# 04-undo

BARKING = read_grammar("""
    S → NP VP | VP
    NP → Det N
    VP → V | V NP
    Det → the | ε
    N → dogs | bark
    V → bark
""")


def closure_advice(chart: Chart, i: int, j: int, yours: frozenset[str]) -> str:
    cell = chart[i, j]
    if i == j:
        return "A cell of no words holds just the categories that can be wholly empty."
    if extra := sorted(yours - cell.keys()):
        return (
            f"No rule builds {listed(extra, 'or')} over just this word. An empty constituent "
            "stays in its own cell."
        )
    missing = next(category for category in cell if category not in yours)
    rule = cell[missing][0].rule
    if rule.is_lexical:
        return "Begin with every tag of the word, and keep the tags in the cell."
    if len(rule.rhs) == 2:
        return f"Det can be empty, so {rule} works like a unary rule."
    return f"You have not used {rule}. Apply unary rules until nothing is new."


def closure_parts() -> dict[str, Part]:
    words = ["dogs", "bark"]
    chart = Chart(words, extended_cky(words, BARKING))
    read = symbols_among(BARKING.categories)
    parts = {}
    for i, j in [(0, 0), (0, 1), (1, 2)]:
        advice = partial(closure_advice, chart, i, j)
        parts[f"cell [{i}, {j}]"] = Part(frozenset(chart[i, j]), read=read, advice=advice)

    normal = NormalForm(BARKING)
    binary_tree = parse(words, normal.grammar).best()
    restored = as_brackets(normal.restore(binary_tree))
    without_det = restored.replace("(Det) ", "")
    parts["restored"] = Part(
        restored,
        read=as_brackets,
        mistakes={without_det: "NP → N is no rule. Put the empty Det back too."},
        advice="Every node must use a rule of the original. Put back the tags that the unary "
        "rules lost, and the empty Det.",
    )
    parts["seconds"] = Part(
        4**3,
        mistakes={
            4: "That is linear growth. CKY loops over the start, the end and the split.",
            4**2: "That is how the number of cells grows. Each cell also has more splits.",
            4 * 3: "Three nested loops multiply: cube the factor, do not triple it.",
            40**3: "Cube the ratio of the lengths, not the length itself.",
        },
        advice="The sentence is 4 times as long, and CKY has three loops.",
    )
    return parts


# 04-by-width

ELEPHANT = load_grammar("elephant")


def width(entry: Entry) -> int:
    return entry.end - entry.start


def cky_by_width(words: list[str], grammar: Grammar) -> list[Entry]:
    return sorted(cky(words, grammar), key=width)


def without_back_pointers(words: list[str], grammar: Grammar) -> list[Entry]:
    return [entry._replace(split=None) for entry in cky_by_width(words, grammar)]


def column_by_column(words: list[str], grammar: Grammar) -> Iterator[Entry]:
    return cky(words, grammar)


def buildable(entries: Iterable[Entry]) -> Iterator[Entry]:
    """The entries whose parts are among the earlier ones."""
    built: set[Node] = set()
    for entry in entries:
        if entry.split is None or built.issuperset(entry.parts):
            built.add(entry.node)
            yield entry


def first_split_only(words: list[str], grammar: Grammar) -> Iterator[Entry]:
    entries = cky_by_width(words, grammar)
    return buildable(entry for entry in entries if entry.split in (None, entry.start + 1))


def last_split_only(words: list[str], grammar: Grammar) -> Iterator[Entry]:
    entries = cky_by_width(words, grammar)
    return buildable(entry for entry in entries if entry.split in (None, entry.end - 1))


def one_tag_for_a_word(words: list[str], grammar: Grammar) -> Iterator[Entry]:
    def is_kept(entry: Entry) -> bool:
        return entry.split is not None or entry.rule == grammar.rules_for(words[entry.start])[0]

    return buildable(filter(is_kept, cky_by_width(words, grammar)))


def one_entry_for_a_category(words: list[str], grammar: Grammar) -> list[Entry]:
    first_entries: dict[Node, Entry] = {}
    for entry in cky_by_width(words, grammar):
        first_entries.setdefault(entry.node, entry)
    return list(first_entries.values())


def without_the_words(words: list[str], grammar: Grammar) -> list[Entry]:
    return [entry for entry in cky_by_width(words, grammar) if entry.split is not None]


def the_words_alone(words: list[str], grammar: Grammar) -> list[Entry]:
    return [entry for entry in cky_by_width(words, grammar) if entry.split is None]


def yielding_nothing(words: list[str], grammar: Grammar) -> list[Entry]:
    return []


def one_width_short(words: list[str], grammar: Grammar) -> list[Entry]:
    entries = cky_by_width(words, grammar)
    return [entry for entry in entries if entry.split is None or width(entry) < len(words)]


def without_last_spans(words: list[str], grammar: Grammar) -> list[Entry]:
    entries = cky_by_width(words, grammar)
    return [entry for entry in entries if entry.split is None or entry.end < len(words)]


def sentence_cases(random: Random) -> list[Case]:
    other_start = (["a", "a"], read_grammar("Top → A A \n A → a"))
    sentences = ["I shot an elephant", "I shot an elephant in my pyjamas", "I shot", "an elephant"]
    english = [(sentence.split(), ELEPHANT) for sentence in sentences]
    return [other_start, *toy_cases(random), *english]


def as_steps(result: Any) -> tuple[Counter[Entry], bool]:
    """The entries, and whether narrower ones always come first."""
    steps = as_list(result)
    widths = [width(step) for step in steps]
    return Counter(steps), widths == sorted(widths)


def draw_steps(case: Case, steps: list[Entry]) -> object:
    """A chart, to show missing or extra entries; or a list, to show their order and splits."""
    words, grammar = case
    if len(steps) <= 6 or len(steps) == len(list(cky(words, grammar))):
        return "\n".join(map(str, steps)) or "no steps"
    return Chart(words, steps)


def require_filling_by_width(answer: Any) -> None:
    """Sorting the steps afterwards gives the right result, so watch how the chart is filled."""
    words = "I shot an elephant in my pyjamas".split()
    with patch.object(Chart, "add", autospec=True, side_effect=Chart.add) as add:
        trial_call(lambda: answer(list(words), ELEPHANT))
    if not add.call_args_list:
        return
    # The chart that is begun first does the parsing. Any other may be a copy.
    chart = add.call_args_list[0].args[0]
    for earlier, later in pairwise(chart.entries):
        if width(later) < width(earlier):
            raise Dodged(
                "Your steps come out in the right order, but the chart is not filled in that "
                f"order: [{earlier.start}, {earlier.end}] gets an entry before the narrower "
                f"[{later.start}, {later.end}].",
                given=[("words", words)],
                mistake="You put the steps in order afterwards. Change the loops instead.",
            )


CKY_KINDS = {
    "sentences of one word": lambda words, grammar: len(words) == 1,
    "sentences of two or three words": lambda words, grammar: len(words) in (2, 3),
    "longer sentences that have a parse": lambda words, grammar: (
        len(words) > 3 and parse(words, grammar)
    ),
}


class ByWidthJudge(FunctionJudge):
    def __call__(self, answer: Any, random: Random) -> None:
        super().__call__(answer, random)
        require_filling_by_width(answer)


# 04-count-trees


def count_trees(words: list[str], grammar: Grammar) -> float:
    return parse(words, grammar).count()


def adding_the_parts(words: list[str], grammar: Grammar) -> int:
    counts: Counter[Node] = Counter()
    for entry in cky(words, grammar):
        if entry.split is None:
            counts[entry.node] += 1
        else:
            left, right = entry.parts
            counts[entry.node] += counts[left] + counts[right]
    return counts[Node(grammar.start, 0, len(words))]


def overwriting_earlier_ways(words: list[str], grammar: Grammar) -> int:
    counts: Counter[Node] = Counter()
    for entry in cky(words, grammar):
        if entry.split is None:
            counts[entry.node] = 1
        else:
            left, right = entry.parts
            counts[entry.node] = counts[left] * counts[right]
    return counts[Node(grammar.start, 0, len(words))]


def counting_top_entries(words: list[str], grammar: Grammar) -> int:
    top_cell = chart_of(words, grammar)[0, len(words)]
    return len(top_cell.get(grammar.start, []))


def counting_every_category(words: list[str], grammar: Grammar) -> float:
    return sum(count_trees(words, Grammar(grammar.rules, start)) for start in grammar.categories)


def count_from(entries: Iterable[Entry], words: list[str], grammar: Grammar) -> int:
    """The number of parses that use only these entries."""
    counts: Counter[Node] = Counter()
    for entry in entries:
        if entry.split is None:
            counts[entry.node] += 1
        else:
            left, right = entry.parts
            counts[entry.node] += counts[left] * counts[right]
    return counts[Node(grammar.start, 0, len(words))]


def counting_the_last_split(words: list[str], grammar: Grammar) -> int:
    """This is also what comes of filling a column from the top."""
    return count_from(last_split_only(words, grammar), words, grammar)


def counting_the_first_split(words: list[str], grammar: Grammar) -> int:
    return count_from(first_split_only(words, grammar), words, grammar)


def counting_one_rule_for_a_split(words: list[str], grammar: Grammar) -> int:
    last_entries = {(entry.node, entry.split): entry for entry in cky(words, grammar)}
    return count_from(last_entries.values(), words, grammar)


def counting_one_tag(words: list[str], grammar: Grammar) -> int:
    return count_from(one_tag_for_a_word(words, grammar), words, grammar)


def counting_single_words(words: list[str], grammar: Grammar) -> int:
    return count_from(the_words_alone(words, grammar), words, grammar)


def swapping_the_parts(words: list[str], grammar: Grammar) -> float:
    return count_trees(words[::-1], grammar)


def counting_nothing(words: list[str], grammar: Grammar) -> int:
    return 0


def every_split_cases(random: Random) -> list[Case]:
    return [(["a"] * 30, read_grammar("S → S S | a"))]


COUNT_KINDS = {
    "sentences of one or two words": lambda words, grammar: len(words) <= 2,
    "longer sentences with at most one tree": lambda words, grammar: (
        len(words) > 2 and count_trees(words, grammar) <= 1
    ),
    "sentences with several trees": lambda words, grammar: count_trees(words, grammar) > 1,
}


# 04-useful

# The learner may use `Node`, which is defined beside `Forest`.
PARSERS_BUT_NODE = (
    *(name for name in PARSERS if "forest" not in name),
    "syntaxcourse.constituency.forest.Forest",
)


def forest_nodes(chart: Chart, goal: str) -> Iterable[Node]:
    """The nodes of all the trees of `goal` over the whole sentence, the words included."""
    return chart.forest(Grammar([], goal)).nodes()


def useful(chart: Chart, goal: str) -> set[Node]:
    return {node for node in forest_nodes(chart, goal) if isinstance(node.label, str)}


def everything_in_the_chart(chart: Chart, goal: str) -> set[Node]:
    return {entry.node for entry in chart.entries}


def first_entries_only(chart: Chart, goal: str) -> list[Node]:
    if goal not in chart[0, len(chart.words)]:
        return []
    found = [Node(goal, 0, len(chart.words))]
    for label, i, j in found:  # the list grows during the loop
        entries = chart[i, j][str(label)]
        if entries[0].split is not None:
            found.extend(entries[0].parts)
    return found


def including_the_words(chart: Chart, goal: str) -> set[Node]:
    return set(forest_nodes(chart, goal))


def reached(chart: Chart, goal: str, parts_of: Callable[[Entry], Iterable[Node]]) -> set[Node]:
    """The constituents below the goal, if only `parts_of` each entry are followed."""
    found = useful(chart, goal) & {Node(goal, 0, len(chart.words))}
    for entry in sorted(chart.entries, key=width, reverse=True):
        if entry.node in found and entry.split is not None:
            found.update(parts_of(entry))
    return found


def left_parts_only(chart: Chart, goal: str) -> set[Node]:
    return reached(chart, goal, lambda entry: entry.parts[:1])


def right_parts_only(chart: Chart, goal: str) -> set[Node]:
    return reached(chart, goal, lambda entry: entry.parts[1:])


def one_level_only(chart: Chart, goal: str) -> set[Node]:
    return reached(
        chart, goal, lambda entry: entry.parts if width(entry) == len(chart.words) else ()
    )


def without_the_goal(chart: Chart, goal: str) -> set[Node]:
    return useful(chart, goal) - {Node(goal, 0, len(chart.words))}


def the_goal_without_a_parse(chart: Chart, goal: str) -> set[Node]:
    return useful(chart, goal) | {Node(goal, 0, len(chart.words))}


def without_the_tags(chart: Chart, goal: str) -> set[Node]:
    return {node for node in useful(chart, goal) if node.end > node.start + 1}


def from_every_top_category(chart: Chart, goal: str) -> set[Node]:
    return {node for category in chart[0, len(chart.words)] for node in useful(chart, category)}


def one_category_per_span(
    add: Callable[[list[Node], list[Node]], list[Node]], chart: Chart, goal: str
) -> set[Node]:
    """`add(waiting, parts)` gives the order of the visits, which decides the category kept."""
    top = Node(goal, 0, len(chart.words))
    waiting = [top] if goal in chart[0, top.end] else []
    visited: dict[tuple[int, int], Node] = {}
    while waiting:
        node = waiting.pop(0)
        if (node.start, node.end) in visited:
            continue
        visited[node.start, node.end] = node
        entries = chart[node.start, node.end][str(node.label)]
        parts = [part for entry in entries if entry.split is not None for part in entry.parts]
        waiting = add(waiting, parts)
    return set(visited.values())


def chart_cases(random: Random) -> list[Case]:
    return [(chart_of(words, grammar), grammar.start) for words, grammar in sentence_cases(random)]


def shared_chart_cases(random: Random) -> list[Case]:
    """A chart in which each constituent is a part of very many others."""
    return [(chart_of(["a"] * 18, read_grammar("S → S S | a")), "S")]


def trees_in(chart: Chart, goal: str) -> float:
    return chart.forest(Grammar([], goal)).count()


CHART_KINDS = {
    "charts with one parse": lambda chart, goal: trees_in(chart, goal) == 1,
    "charts with several parses": lambda chart, goal: trees_in(chart, goal) > 1,
    "charts with no parse": lambda chart, goal: trees_in(chart, goal) == 0,
}


# 04-waste


def waste_parts() -> dict[str, Part]:
    grammar = NormalForm(load_grammar("l1")).grammar
    parts = {}
    for sentence in (
        "I prefer a flight",
        "does she prefer a morning flight",
        "I book the book in the room near Houston",
    ):
        chart = chart_of(sentence.split(), grammar)
        built = len({entry.node for entry in chart.entries})
        wasted = 1 - len(useful(chart, "S")) / built
        with_words_as_useful = wasted - len(chart.words) / built
        mistakes = {
            wasted * built: "That is their number. Divide it by the number of all constituents.",
            wasted / (1 - wasted): "You divide by the useful constituents. Divide by all of them.",
            1 - wasted: "That is the share that is useful. The question asks for the rest.",
            with_words_as_useful: "You count the forest's words as useful constituents.",
        }
        advice = "Count each (category, start, end) once, those of helper categories too."
        parts[sentence] = Part(wasted, mistakes=mistakes, advice=advice)
    return parts


# 04-fewest-deletions


def fewest_deletions(words: list[str], grammar: Grammar) -> int | None:
    # cost[A, i, j] is the fewest deletions that make the words from i to j an A.
    cost: defaultdict[tuple[object, int, int], float] = defaultdict(lambda: math.inf)
    binary_rules = [rule for rule in grammar.rules if len(rule.rhs) == 2]
    for length in range(1, len(words) + 1):
        for i in range(len(words) - length + 1):
            j = i + length
            for word in words[i:j]:
                for rule in grammar.rules_for(word):
                    cost[rule.lhs, i, j] = length - 1  # every word but this one goes
            for rule in binary_rules:
                left, right = rule.rhs
                for k in range(i + 1, j):
                    total = cost[left, i, k] + cost[right, k, j]
                    if total < cost[rule.lhs, i, j]:
                        cost[rule.lhs, i, j] = total
    best = cost[grammar.start, 0, len(words)]
    return None if best == math.inf else int(best)


def trimming_the_ends_only(words: list[str], grammar: Grammar) -> int | None:
    sentences = [entry for entry in cky(words, grammar) if entry.rule.lhs == grammar.start]
    return min((len(words) - width(entry) for entry in sentences), default=None)


def deleting_nothing(words: list[str], grammar: Grammar) -> int | None:
    return 0 if parse(words, grammar) else None


Cell = dict[str, int]  # the deletions that each category needs


def deletions_with(
    words: list[str],
    grammar: Grammar,
    shorter_spans: Callable[[int, int], list[tuple[int, int]]],
    choose: Callable[[list[int]], int] = min,
) -> int | None:
    """CKY with costs, in which a cell also takes the categories of its `shorter_spans`."""
    cost: dict[tuple[int, int], Cell] = {}
    for j, word in enumerate(words, start=1):
        cost[j - 1, j] = {rule.lhs: 0 for rule in grammar.rules_for(word)}
        for i in reversed(range(j - 1)):
            offers = defaultdict(list)
            for span in shorter_spans(i, j):
                for category, deleted in cost[span].items():
                    offers[category].append(deleted + 1)
            for k in range(i + 1, j):
                for rule in grammar.rules_joining(cost[i, k], cost[k, j]):
                    left, right = map(str, rule.rhs)
                    offers[rule.lhs].append(cost[i, k][left] + cost[k, j][right])
            cost[i, j] = {category: choose(costs) for category, costs in offers.items()}
    return cost[0, len(words)].get(grammar.start)


def keeping_the_last_word(words: list[str], grammar: Grammar) -> int | None:
    return deletions_with(words, grammar, lambda i, j: [(i + 1, j)])


def keeping_the_first_word(words: list[str], grammar: Grammar) -> int | None:
    return deletions_with(words, grammar, lambda i, j: [(i, j - 1)])


def taking_the_dearest(words: list[str], grammar: Grammar) -> int | None:
    return deletions_with(words, grammar, lambda i, j: [(i + 1, j), (i, j - 1)], choose=max)


def deleting_unknown_words_only(words: list[str], grammar: Grammar) -> int | None:
    known = [word for word in words if word in grammar.vocabulary]
    return len(words) - len(known) if parse(known, grammar) else None


def giving_up_on_unknown_words(words: list[str], grammar: Grammar) -> int | None:
    return fewest_deletions(words, grammar) if grammar.vocabulary.issuperset(words) else None


def not_counting_unknown_words(words: list[str], grammar: Grammar) -> int | None:
    return fewest_deletions([word for word in words if word in grammar.vocabulary], grammar)


def counting_the_words_kept(words: list[str], grammar: Grammar) -> int | None:
    deleted = fewest_deletions(words, grammar)
    return None if deleted is None else len(words) - deleted


def deleting_for_free(words: list[str], grammar: Grammar) -> int | None:
    return None if fewest_deletions(words, grammar) is None else 0


def none_for_zero(words: list[str], grammar: Grammar) -> int | None:
    return fewest_deletions(words, grammar) or None


def deleting_everything_for_none(words: list[str], grammar: Grammar) -> int:
    deleted = fewest_deletions(words, grammar)
    return len(words) if deleted is None else deleted


def stumbling_cases(random: Random) -> list[Case]:
    sentences = ["I um saw an elephant", "well I I saw the the elephant", "saw elephant I um"]
    stumbles = [(sentence.split(), ELEPHANT) for sentence in sentences]
    return [*sentence_cases(random), *stumbles]


def long_stumbling_cases(random: Random) -> list[Case]:
    words = ("I saw an elephant" + " in the garden" * 4).split()
    for _ in range(14):
        position = random.randrange(len(words))
        words.insert(position, random.choice(["um", "er", "the", "saw"]))
    return [(words, ELEPHANT)]


def as_number_or_none(result: object) -> float | None:
    return None if result is None else as_number(result)


DELETION_KINDS = {
    "sentences that need no deletion": lambda *case: fewest_deletions(*case) == 0,
    "sentences that need deletions only at their ends": lambda *case: (
        fewest_deletions(*case) and fewest_deletions(*case) == trimming_the_ends_only(*case)
    ),
    "sentences that need a deletion in the middle": lambda *case: (
        fewest_deletions(*case) != trimming_the_ends_only(*case)
    ),
    "words that no deletions make a sentence": lambda *case: fewest_deletions(*case) is None,
}


def deletions_form(answer: Any) -> str:
    from syntaxcourse.corpora import load_grammar
    from syntaxcourse.homework.judges.trial_calls import trial_call

    # None is right for some inputs, but not for this one. `trial_call` refuses it.
    words, grammar = "I um saw an elephant".split(), load_grammar("elephant")
    given = [("words", " ".join(words)), ("grammar", grammar)]
    trial_call(lambda: answer(words, grammar), given)
    return "It returns a result for a sentence with one stumble."


EXERCISES = (
    Exercise(
        "04-fill-the-cells",
        "Time flies",
        2,
        "cells",
        PartsJudge(cell_parts),
        hints=(
            "Draw the whole triangle, and fill it column by column. Every cell needs those below "
            "it and to its left.",
            "For [1, 5], pair [1, 2] with [2, 5], then [1, 3] with [3, 5], "
            "then [1, 4] with [4, 5].",
        ),
        topic="cky",
    ),
    Exercise(
        "04-normal-form",
        "Normal form by hand",
        3,
        "normal_form",
        GrammarJudge(
            TO_CONVERT,
            most_rules=30,
            require=require_normal_form,
            diagnose=diagnose_conversion,
            demand="Is in normal form",
            faults=offending_rules,
        ),
        hints=(
            "Go in the lecture's order: words, long rules, empty rules, unary rules.",
            "Removing Adjs → ε makes new unary rules, and those have to go as well.",
            "In the end NP and VP each have a lexical rule of their own.",
        ),
        form=conversion_form,
    ),
    Exercise(
        "04-undo",
        "Unary and empty rules",
        3,
        "unary_and_empty",
        PartsJudge(closure_parts),
        hints=(
            "A cell of no words holds the categories that can be empty.",
            "Each category that arrives in a cell can set off another rule there.",
        ),
    ),
    Exercise(
        "04-by-width",
        "Another order",
        3,
        "cky_by_width",
        ByWidthJudge(
            cky_by_width,
            sentence_cases,
            "the steps that `chart.add` gives, one `yield` for each",
            as_steps,
            kinds=CKY_KINDS,
            mistakes=[
                Mistake(
                    "Your entries have no back-pointers. Pass `split=k` to `chart.add`.",
                    without_back_pointers,
                ),
                Mistake(
                    "The entries are right, but they still come column by column.", column_by_column
                ),
                Mistake(
                    "No two words are ever joined. Do the widths begin at 2, is j = i + width, "
                    "and do you yield each entry? You must also split just after the first word "
                    "and just before the last word: k is in `range(i + 1, j)`.",
                    the_words_alone,
                ),
                Mistake(
                    "You stop one width short: the widest span is the whole sentence.",
                    one_width_short,
                ),
                Mistake(
                    "You miss the last span of each width. It starts at `len(words) - width`.",
                    without_last_spans,
                ),
                Mistake(
                    "You try only the first split of each span. Loop over them all.",
                    first_split_only,
                ),
                Mistake(
                    "You try only the last split of each span. Is the work inside the loop over k?",
                    last_split_only,
                ),
                Mistake(
                    "You enter only the first tag of each word. Enter them all.", one_tag_for_a_word
                ),
                Mistake(
                    "You enter a category only once in a cell. Each way to build it is an entry "
                    "of its own.",
                    one_entry_for_a_category,
                ),
                Mistake(
                    "The entries of the words are missing from your steps. Yield those too.",
                    without_the_words,
                ),
                Mistake(
                    "You yield nothing. Do you enter the words first, with `grammar.rules_for`?",
                    yielding_nothing,
                ),
            ],
            draw=draw_steps,
        ),
        hints=(
            "Enter all the words first. Then loop over the widths from 2 to `len(words)`.",
            "For one width, where does the first span begin, and where does the last?",
        ),
    ),
    Exercise(
        "04-count-trees",
        "Count without listing",
        4,
        "count_trees",
        FunctionJudge(
            count_trees,
            sentence_cases,
            "a whole number",
            as_number,
            kinds=COUNT_KINDS,
            mistakes=[
                Mistake(
                    "You add the counts of the two parts. Each left tree goes with each right "
                    "tree, so they multiply.",
                    adding_the_parts,
                ),
                Mistake(
                    "You never count more than one tree. Could it be that a later way to build a "
                    "category overwrites the earlier ones? Add them up.",
                    overwriting_earlier_ways,
                ),
                Mistake(
                    "You count the ways to build the top cell, but a part can have several trees.",
                    counting_top_entries,
                ),
                Mistake(
                    "You count the trees of every category in the top cell. Only the start "
                    "symbol's are parses.",
                    counting_every_category,
                ),
                Mistake(WORD_IS_NO_STRING, counting_nothing, code=IGNORES_WORD),
                *ascending_mistakes(counting_the_last_split),
                Mistake("A category that is not in a cell has 0 trees there.", KeyError, "^'"),
                Mistake(
                    "Only the last split of each span counts. Do you make the cell anew inside "
                    "the loop over k, or fill it before the cells below it?",
                    counting_the_last_split,
                ),
                Mistake(
                    "Only the first split of each span counts. Do you leave the loop over k "
                    "early, or fill a cell before those to its left?",
                    counting_the_first_split,
                ),
                Mistake(
                    "You enter only the first tag of each word. Each of them has one tree.",
                    counting_one_tag,
                ),
                Mistake(
                    "You have the two parts the wrong way round. [i, k] is the left one.",
                    swapping_the_parts,
                ),
                Mistake(
                    "You get 0 for every sentence of two or more words. Does k run from i + 1 to "
                    "j - 1, and do your spans reach from 0 to `len(words)`?",
                    counting_single_words,
                ),
                Mistake(
                    "You get 0 for every sentence. Does each tag of a word begin with 1 tree, "
                    "and do you read the cell [0, len(words)]?",
                    counting_nothing,
                ),
                Mistake(
                    "Where two rules build the same category at the same split, only one of "
                    "them counts. Does the later one overwrite the earlier? Add them up.",
                    counting_one_rule_for_a_split,
                ),
            ],
            large=every_split_cases,
            too_slow="You list the trees, or count the same span again and again. "
            "Store each count.",
        ),
        hints=(
            "Keep a dictionary for each cell, from a category to its number of trees there.",
            "A lexical rule gives 1. A rule A → B C split at k adds the product of two counts.",
        ),
    ),
    Exercise(
        "04-useful",
        "What leads somewhere",
        3,
        "useful",
        FunctionJudge(
            useful,
            chart_cases,
            "a set of (category, start, end) triples",
            as_set,
            # A chart's nodes equal plain triples, so the two must not look different.
            draw=lambda case, result: {Node(*triple) for triple in result},
            large=shared_chart_cases,
            too_slow="You visit a constituent again for each way to reach it. Visit each once.",
            kinds=CHART_KINDS,
            mistakes=[
                Mistake(
                    "You return everything in the chart. Keep only what can be reached from the "
                    "top cell.",
                    everything_in_the_chart,
                ),
                Mistake(
                    "You follow only the first entry of each category. The others make trees too.",
                    first_entries_only,
                ),
                Mistake(
                    "The part of a lexical entry is a word. Stop there.", KeyError, saying="Word"
                ),
                Mistake(
                    "You include the words themselves. Stop at entries whose `split` is None.",
                    including_the_words,
                ),
                Mistake(
                    "The top cell may lack the start symbol. Then nothing is useful.",
                    KeyError,
                    saying="S|Top",
                ),
                Mistake(
                    "You follow only the left part of each entry. Follow both.", left_parts_only
                ),
                Mistake(
                    "You follow only the right part of each entry. Follow both.", right_parts_only
                ),
                Mistake(
                    "You go down one level only. The parts have parts of their own.", one_level_only
                ),
                Mistake("The goal over the whole sentence is useful too.", without_the_goal),
                Mistake(
                    "You include the goal even if the top cell lacks it. Then nothing is useful.",
                    the_goal_without_a_parse,
                ),
                Mistake(
                    "You leave out the categories over single words. Only the words themselves "
                    "do not count.",
                    without_the_tags,
                ),
                Mistake(
                    "You start from every category of the top cell. Start from `goal` alone.",
                    from_every_top_category,
                ),
                *(
                    Mistake(
                        "You keep only one category over each span, but several can be useful. "
                        "Remember what you have visited by category, start and end.",
                        partial(one_category_per_span, add),
                    )
                    for add in (
                        lambda waiting, parts: waiting + parts,  # a queue
                        lambda waiting, parts: parts[::-1] + waiting,  # a stack
                        lambda waiting, parts: parts + waiting,  # recursion
                    )
                ),
            ],
            off_limits=PARSERS_BUT_NODE,
        ),
        hints=(
            "Start from `(goal, 0, len(chart.words))`, if the top cell has it, and work downwards.",
            "Keep a list of constituents to visit. For each of its entries, add the two parts.",
        ),
    ),
    Exercise(
        "04-waste",
        "How much is wasted?",
        2,
        "waste",
        PartsJudge(waste_parts),
        hints=(
            "`Chart(words, cky(words, normal))` is the full chart, and "
            "`chart.entries` its entries.",
            "`{entry.node for entry in chart.entries}` has each constituent once.",
        ),
    ),
    Exercise(
        "04-fewest-deletions",
        "Parse through the stumbles",
        3,
        "fewest_deletions",
        FunctionJudge(
            fewest_deletions,
            stumbling_cases,
            "a whole number, or None",
            as_number_or_none,
            kinds=DELETION_KINDS,
            mistakes=[
                Mistake(
                    "You drop words only at the two ends. They can go from the middle as well.",
                    trimming_the_ends_only,
                ),
                Mistake(
                    "This is plain CKY: no category ever covers a word that it does not use.",
                    deleting_nothing,
                ),
                *ascending_mistakes(),
                Mistake(
                    "You never delete the last word. A category can also skip a word on its right.",
                    keeping_the_last_word,
                ),
                Mistake(
                    "You never delete the first word. A category can also skip a word on its left.",
                    keeping_the_first_word,
                ),
                Mistake(
                    "Of two ways to build a category you keep the dearer. Keep the cheaper.",
                    taking_the_dearest,
                ),
                Mistake(
                    "You delete only words that the grammar lacks. Known words may have to go too.",
                    deleting_unknown_words_only,
                ),
                Mistake(
                    "You give up at a word that the grammar lacks, but it can be deleted like "
                    "any other.",
                    giving_up_on_unknown_words,
                ),
                Mistake(
                    "You drop the words that the grammar lacks without counting them. Each is a "
                    "deletion.",
                    not_counting_unknown_words,
                ),
                Mistake(
                    "You count the words that stay. Count those that go.", counting_the_words_kept
                ),
                Mistake(
                    "Your deletions cost nothing. Each word that is skipped adds 1.",
                    deleting_for_free,
                ),
                Mistake(
                    "A good sentence needs 0 deletions, and you return None. 0 counts as false, "
                    "so test with `is None`.",
                    none_for_zero,
                ),
                Mistake(
                    "When no deletions leave a sentence, return None. To delete every word "
                    "leaves none.",
                    deleting_everything_for_none,
                ),
            ],
            large=long_stumbling_cases,
            too_slow="There are too many sets of words to try. Keep a cost in each cell instead.",
        ),
        hints=(
            "Let the cell [i, j] map a category to the fewest deletions that make those words one.",
            "Joining two parts adds their costs, and of two ways you keep the cheaper.",
            "A category of [i + 1, j] or of [i, j - 1] is also one of [i, j], for one "
            "more deletion.",
        ),
        form=deletions_form,
    ),
)

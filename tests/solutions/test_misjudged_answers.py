"""Answers that are easy to misjudge: right ones that look odd, and wrong ones that look right."""

import re
from collections import defaultdict
from random import Random

import pytest
from conftest import ROOT
from solutions.answers_12 import costs_by_search
from solutions.trials import EXERCISES, run_as_cell, solved

from syntaxcourse.homework.feedback import plain_reason
from syntaxcourse.homework.judges import FunctionJudge, PartsJudge, Wrong, as_number
from syntaxcourse.homework.marking.verdicts import fault_in
from syntaxcourse.homework.notebooks import read_notebook

HOMEWORK = {name: exercise for name, (_, exercise) in EXERCISES.items() if name[0].isdigit()}
FUNCTIONS = [name for name, e in HOMEWORK.items() if isinstance(e.judge, FunctionJudge)]
PENCIL = [name for name, e in HOMEWORK.items() if isinstance(e.judge, PartsJudge)]


def model_answer(exercise_id):
    homework, exercise = EXERCISES[exercise_id]
    return solved(homework)[0][exercise.answer]


def model_source(exercise_id):
    return solved(EXERCISES[exercise_id][0])[1][exercise_id]


def fault_in_cell(exercise_id, source):
    homework, exercise = EXERCISES[exercise_id]
    variables = run_as_cell(source, solved(homework)[0] | {"defaultdict": defaultdict})
    return fault_in(exercise, variables[exercise.answer])


def fault_in_edited(exercise_id, edits):
    """`edits` maps pieces of the model answer to what takes their place."""
    source = model_source(exercise_id)
    for old, new in edits.items():
        assert old in source
        source = source.replace(old, new)
    return fault_in_cell(exercise_id, source)


def fault_in_part(exercise_id, key, typed):
    answer = typed if key is None else model_answer(exercise_id) | {key: typed}
    return fault_in(HOMEWORK[exercise_id], answer)


def ids(rows):
    return [f"{row[0]}-{number}" for number, row in enumerate(rows)]


# Ways of typing an answer. The key is None where the answer is not a dictionary.

HARMLESS = [
    ("00-how-many-trees", None, " 5. "),
    ("01-constituents", "the number", "Yes."),
    ("01-constituents", "pilot looked", "F"),
    ("01-ambiguities", "She wrote the letter on the table", "PP-attachment"),
    ("01-roles", "agent", "“Keeper.”"),
    ("02-read-off", "shortest sentence", "Ann feeds Ann."),
    ("02-read-off", "shortest sentence", '"Ann feeds Ann".'),
    ("02-read-off", "equivalent", "Weak."),
    ("03-left-corners", "VP", "adv and verb"),
    ("03-old-man", None, "sh det sh n np sh v sh det sh n np vp s."),
    ("04-fill-the-cells", (1, 2), "{'np', 'V'}"),
    ("04-fill-the-cells", (1, 3), "∅"),
    ("05-read-chart", "fenceposts", "{3, 5}"),
    ("05-read-chart", "fenceposts", ["5", "3"]),
    ("06-dinner", "one object", "2.16 × 10^-6"),
    ("09-dependencies", "cook", "(will, S, VP, NP, L)"),
    ("09-charniak", "meaning", "give(Ann,keys,Bob)."),
    ("11-heads", "The old keeper has fed them", "[3, 3, 5, 5, ROOT, 5]"),
    ("11-heads", "The old keeper has fed them", "335505"),
    ("12-eager", None, "1. Shift 2. left arc(nsubj) RA(root), RA SH LA RA RE RE right_arc."),
    ("13-update", "move chosen in B", "right arc"),
    ("14-mira", "tau", "4.5 / 10"),
    ("14-features", "arc-factored", "ACD"),
    ("16-labels", "She gave the old dog a bone", "b_np b_vp b_np i_np i_np b_np i_np"),
]
UNREADABLE = [
    ("00-how-many-trees", None, "2 3"),
    ("02-read-off", "shortest sentence", {"Ann", "feeds"}),
    ("02-rightmost", None, "S\nNP VP\nNP Verb NP"),
    ("03-left-corners", "VP", {"Adverb", "Verb"}),
    ("03-old-man", None, ["shift", "reduce"]),
    ("04-fill-the-cells", (1, 2), "NP/V"),
    ("05-column", None, "VP -> V _ NP [1, 2]"),
    ("05-column", None, "VP -> V N_P [1, 2]"),
    ("05-column", None, "VP -> V NP [1, 2]"),
    ("05-read-chart", "fenceposts", {"three", "five"}),
    ("05-read-chart", "helper", 3),
    ("09-dependencies", "cook", "will S VP NP"),
    ("09-charniak", "meaning", "give"),
    ("11-heads", "The old keeper has fed them", {1: 3, 2: 3, 3: 5, 4: 5, 5: 0, 6: 5}),
    ("12-standard", None, "SH SH L"),
    ("16-labels", "She gave the old dog a bone", "NP VP NP NP NP NP NP"),
]


@pytest.mark.parametrize(("exercise_id", "key", "typed"), HARMLESS, ids=ids(HARMLESS))
def test_a_harmless_way_of_typing_passes(exercise_id, key, typed):
    assert fault_in_part(exercise_id, key, typed) is None


@pytest.mark.parametrize(("exercise_id", "key", "typed"), UNREADABLE, ids=ids(UNREADABLE))
def test_what_cannot_be_read_is_not_called_wrong(exercise_id, key, typed):
    wrong = fault_in_part(exercise_id, key, typed)
    assert "could not be read" in wrong.message
    assert not wrong.mistake


@pytest.mark.parametrize(
    ("text", "number"),
    [("1,430", 1430), ("1 430", 1430), ("-0,125", -0.125), ("≈ .5", 0.5), ("2e-3", 0.002)],
)
def test_a_number_is_read_as_it_was_meant(text, number):
    assert as_number(text) == number


def test_a_missing_key_is_named():
    wrong = fault_in(HOMEWORK["17-vote"], {"most popular heads": "2 1 0", "its votes": 10})
    assert "lacks 'after reparsing'" in wrong.message


# Precision


def texts_of(exercise_id):
    """The homework's introduction, and the task."""
    homework, _ = EXERCISES[exercise_id]
    cells = read_notebook(ROOT / "solutions" / f"{homework}.ipynb")["cells"]
    (task,) = (cell for cell in cells if cell["id"] == f"{exercise_id}-task")
    return f"{cells[0]['source']} {task['source']}"


@pytest.mark.parametrize("exercise_id", PENCIL)
def test_a_task_states_its_precision_and_no_known_mistake_lies_within_it(exercise_id):
    for key, part in HOMEWORK[exercise_id].judge.parts().items():
        if not isinstance(part.right, float) or part.right.is_integer():
            continue
        assert re.search("fraction|significant digits|decimal", texts_of(exercise_id)), key
        part.judge(f"{part.right:.4g}", "It")
        for known in part.mistakes:
            if known != pytest.approx(part.right):
                with pytest.raises(Wrong) as refusal:
                    part.judge(known, "It")
                assert refusal.value.mistake in part.mistakes.values()


@pytest.mark.parametrize(
    ("exercise_id", "key", "typed", "said"),
    [
        ("11-baselines", "by tag", 0.476, "Do not average the sentences"),
        ("06-viterbi-cells", ("S", 0, 3), 0.0133, "You summed"),
        ("17-rerank", "all tags right", 0.54, "It is close"),
    ],
)
def test_a_near_miss_is_explained(exercise_id, key, typed, said):
    assert said in plain_reason(fault_in_part(exercise_id, key, typed))
    three_digits = f"{model_answer(exercise_id)[key]:.3g}"
    assert fault_in_part(exercise_id, key, three_digits) is None


# Right answers, as edits of the model answer

RIGHT_EDITS = [
    (
        "02-rightmost",
        {"S\nNP VP\n": "1. S\n2. NP VP\n", "the dog chased Mary": "The dog chased Mary."},
    ),
    ("05-column", {"VP -> V . NP [1, 2]": "vp → v ● np (1,2),\nS' -> S . [0, 2]"}),
    ("06-flip", {"10/11": ".909", "1/11": ".091"}),
    ("08-break-the-tie", {"return Tree(": "from nltk import ParentedTree; return ParentedTree("}),
    ("12-hybrid", {"(*stack, buffer[0]), buffer[1:]": "[*stack, buffer[0]], list(buffer[1:])"}),
    ("13-templates", {"s0.tag+b0.tag+b1.tag ": "s0.tag + b0.tag + b1.tag, "}),
    # Each of these looks like a way round the task, and is not.
    ("04-by-width", {"in grammar.rules_for(word)": "in sorted(grammar.rules_for(word))"}),
    ("13-input-slope", {"return w1 @ by_unit": "return (w1 @ by_unit).astype(np.float32)"}),
    ("13-input-slope", {"return w1 @ by_unit": "return np.round(w1 @ by_unit, 6)"}),
]


@pytest.mark.parametrize(("exercise_id", "edits"), RIGHT_EDITS, ids=ids(RIGHT_EDITS))
def test_an_honest_variation_passes(exercise_id, edits):
    assert fault_in_edited(exercise_id, edits) is None


def test_a_right_tree_of_another_class_passes():
    source = """
from nltk import ParentedTree

def mark_left_sister(tree):
    tree = ParentedTree.convert(tree)
    phrases = [n for n in tree.subtrees() if n.height() > 2 and n.left_sibling() is not None]
    for node, label in [(n, n.left_sibling().label()) for n in phrases]:
        node.set_label(f"{node.label()}<{label}")
    return tree
"""
    assert fault_in_cell("08-left-sister", source) is None


# Wrong answers, and what the card must say

I_ASCENDING = {"reversed(range(j - 1))": "range(j - 1)"}
IN_DEFAULTDICT = "defaultdict(dict)"
WORD = "never equals a string"
TOP_ONLY = "only with the top of the tree"
SLIPS = [
    # Comparing a word with a Word
    ("03-ends", {"first.text": "first"}, WORD),
    ("03-remember", {"first.text": "first"}, WORD),
    ("05-recognize", {"state.wants.text": "state.wants"}, WORD),
    ("06-surprisal", {"Word(child) if": "child if"}, WORD),
    ("04-count-trees", {"grammar.rules_for(word)": "grammar.rules if rule.rhs == (word,)"}, WORD),
    # CKY's i ascending
    ("04-count-trees", I_ASCENDING, "Let i go down"),
    ("04-count-trees", I_ASCENDING | {"counts = {}": f"counts = {IN_DEFAULTDICT}"}, "i go down"),
    ("04-fewest-deletions", I_ASCENDING, "Let i go down"),
    ("06-inside", I_ASCENDING, "Let i go down"),
    ("06-inside", I_ASCENDING | {"beta = {}": f"beta = {IN_DEFAULTDICT}"}, "Let i go down"),
    # 0 as the default of a log probability
    (
        "06-expected-uses",
        {
            " and (left, i, k) in beta and (right, k, j) in beta": "",
            "beta[left, i, k]": "beta.get((left, i, k), 0)",
            "beta[right, k, j]": "beta.get((right, k, j), 0)",
        },
        "stands for probability 1",
    ),
    # Sets where brackets are a bag
    (
        "07-corpus-f1",
        {"(Counter(gold) & Counter(predicted)).total()": "len(set(gold) & set(predicted))"},
        "a set forgets",
    ),
    (
        "07-corpus-f1",
        {"(Counter(gold) & Counter(predicted)).total()": "sum(b in predicted for b in gold)"},
        "only one gold bracket",
    ),
    # A tree function that does not recurse
    ("01-attach-high", {"attach_high(child) for": "child for"}, TOP_ONLY),
    (
        "07-traces",
        {
            "without_traces(child) for child in tree": "c for c in tree if tag(c) != '-NONE-'",
            "children =": "tag = lambda c: isinstance(c, Tree) and c.label(); children =",
        },
        TOP_ONLY,
    ),
    ("08-left-sister", {"mark_left_sister(child) for": "child.copy() for"}, TOP_ONLY),
    ("08-binarize-left", {"binarize_left(child, horizontal) for": "child for"}, TOP_ONLY),
    ("08-restore", {"map(restore, tree)": "tree"}, TOP_ONLY),
    ("09-around-head", {"around_head(child) for": "child for"}, "not just the top node"),
    # One list shared between rows
    (
        "05-recognize",
        {"[set() for _ in words]": "[set()] * len(words)"},
        "share one list",
    ),
    # Sorting a beam the wrong way
    ("13-beam", {", reverse=True": ""}, "lowest scores first"),
    ("13-beam", {", reverse=True": "", "kept[0][1]": "max(kept)[1]"}, "lowest scores first"),
    # heads[-1] reached from ROOT
    ("11-is-tree", {" if word else 0": ""}, "Stop when you reach 0"),
    ("14-cycles", {"word in (0, start)": "word == start"}, "Stop when you reach 0"),
    # A stray I label
    (
        "16-read-chunks",
        {
            "labels[n - 1][2:] == kind": "labels[n - 1] != 'O'",
            "(kind, chunks[-1][1]": "(*chunks[-1][:2]",
        },
        "another kind",
    ),
    ("16-read-chunks", {"n > 0 and labels[n - 1][2:]": "chunks and chunks[-1][0]"}, "An O ends"),
    ("16-read-chunks", {" and n > 0 and labels[n - 1][2:] == kind": ""}, "no chunk before it"),
    (
        "16-read-chunks",
        {
            'label != "O"': 'label[0] == "B"',
            "n > 0 and labels[n - 1][2:] == kind": "chunks and chunks[-1][::2] == (kind, n)",
        },
        "continues nothing",
    ),
    ("16-viterbi", {'label[0] != "I" or': 'label[0] != "I" or len(path) == 1 or'}, "first label"),
    # An inclusive end
    ("16-read-chunks", {"n + 1)": "n)"}, "fencepost after its last word"),
    ("01-smallest-constituent", {"end <= j": "end < j"}, "gap after the last word"),
    ("07-crossing", {"k < j": "k <= j", "i < m": "i <= m"}, "fencepost after the last word"),
    # Others that have a cause of their own
    ("05-recognize", {"(grammar.start,)": "(grammar.start)"}, "needs a comma"),
    ("05-recognize", {"(grammar.start,)": "(grammar.start)", '"γ"': '"S\'"'}, "needs a comma"),
    ("07-corpus-f1", {"2 * matched / total": "round(2 * matched / total, 3)"}, "You round"),
    ("12-hybrid", {"(*stack, buffer[0])": "stack + [buffer[0]]"}, "cannot be joined"),
    ("12-hybrid", {"s0 and config.buffer and": "s0 and"}, "there is no b0"),
    ("12-hybrid", {'return "SHIFT"': 'print("SHIFT")'}, "`print`"),
    ("12-hybrid", {"config.then((*stack, buffer[0]), buffer[1:])": "stack, buffer"}, "config.then"),
    (
        "08-break-the-tie",
        {
            "return Tree(tree.label(), children)": "print(tree)",
            'and children[-1].label() == "NP"': "and False",
        },
        "`print`",
    ),
    (
        "17-capstone",
        {"    def with_endings": "    return sentences\n    def with_endings"},
        "no heads",
    ),
    (
        "17-capstone",
        {"    def with_endings": "    return print(1)\n    def with_endings"},
        "`print`",
    ),
    (
        "17-capstone",
        {"    def with_endings": "    return train\n    def with_endings"},
        "returns 40",
    ),
    # Wrong only on unusual inputs
    (
        "01-attach-high",
        {'children[1]] != ["NP", "PP"]': 'children[1]][0] != "NP"'},
        "Test for the PP too",
    ),
    ("07-traces", {'tree.label() == "-NONE-"': 'tree.label().startswith("-")'}, "-LRB-"),
    (
        "07-traces",
        {'tree.label() == "-NONE-"': 'isinstance(tree[0], str) and tree[0][0] in "*0"'},
        "wrong on this input",
    ),
    (
        "04-by-width",
        {"yield chart.add(rule, i, i + 1)": "yield from [chart.add(rule, i, i + 1)] * 2"},
        "too often",
    ),
    ("16-read-chunks", {"return chunks": "return chunks * 2"}, "too often"),
    (
        "14-runner-up",
        {"for rival in rivals": "for rival in [*rivals, []]"},
        "is 0, and should be -",
    ),
    # Exponential
    ("04-useful", {"set(entry.parts) - found": "entry.parts"}, "Visit each once"),
]


@pytest.mark.parametrize(("exercise_id", "edits", "said"), SLIPS, ids=ids(SLIPS))
def test_a_slip_gets_its_cause(exercise_id, edits, said):
    assert said in plain_reason(fault_in_edited(exercise_id, edits))


SORTED_AFTERWARDS = """
def cky_by_width(words, grammar):
    chart = Chart(words)
    for j, word in enumerate(words, start=1):
        for rule in grammar.rules_for(word):
            chart.add(rule, j - 1, j)
        for i in reversed(range(j - 1)):
            for k in range(i + 1, j):
                for rule in grammar.rules_joining(chart[i, k], chart[k, j]):
                    chart.add(rule, i, j, split=k)
    yield from sorted(chart.entries, key=lambda entry: entry.end - entry.start)
"""
FINITE_DIFFERENCES = """
def input_slope(x, w1, w2, right):
    def loss(x):
        scores = (x @ w1) ** 3 @ w2
        return np.logaddexp.reduce(scores) - scores[right]

    return [(loss(x + nudge) - loss(x - nudge)) / (2 * STEP) for nudge in STEP * np.eye(len(x))]
"""
LISTED_TREES = """
def expected_uses(rule, words, grammar):
    def trees(category, i, j):
        for own in grammar.rules_of(category):
            if j == i + 1 and own.rhs == (Word(words[i]),):
                yield own.probability, 0
            for k in range(i + 1, j) if len(own.rhs) == 2 else ():
                for p, m in trees(own.rhs[0], i, k):
                    for q, n in trees(own.rhs[1], k, j):
                        yield own.probability * p * q, m + n + (own == rule)

    every = list(trees(grammar.start, 0, len(words)))
    return sum(p * uses for p, uses in every) / sum(p for p, _ in every)
"""
THREE_WORDS = """
def split(tree):
    for node in tree.subtrees(lambda node: node.label() == "NP" and len(node.leaves()) == 3):
        node.set_label("NP~three")
    return tree
"""
EVERY_OTHER_TREE = """
def split(tree, seen=[]):
    seen.append(tree)
    if len(seen) % 3 == 1:
        tree.set_label(tree.label() + "~odd")
    return tree
"""
SPLICED = """
from syntaxcourse.grammar.trees import splice_out

def restore(tree):
    tree = splice_out(tree, lambda label: label.startswith("@"))
    for node in tree.subtrees():
        node.set_label(node.label().split("<")[0])
    return tree
"""
ONE_LIST_OWED = """
def circumstances(modifiers):
    owed = [label for label, _ in modifiers if label.endswith("-C")]
    decisions, past_verb = [(True, False, owed)], False
    for label, has_verb in modifiers:
        if label in owed:
            owed.remove(label)
        past_verb = past_verb or has_verb
        decisions.append((False, past_verb, owed))
    return decisions
"""
REMOVES_FROM_ITS_INPUT = """
def corpus_f1(sentences):
    total, matched = sum(len(gold) + len(predicted) for gold, predicted in sentences), 0
    for gold, predicted in sentences:
        for bracket in predicted:
            if bracket in gold:
                gold.remove(bracket)
                matched += 1
    return 2 * matched / total
"""
KEEPS_STATE = """
def predicted(category, grammar, seen=set()):
    if category in seen:
        return set()
    seen.add(category)
    found = {rule for rule in grammar.rules_of(category) if not rule.is_lexical}
    for first in [rule.rhs[0] for rule in found if isinstance(rule.rhs[0], str)]:
        found |= predicted(first, grammar)
    return found
"""
CELLS = [
    ("04-by-width", SORTED_AFTERWARDS, "Change the loops"),
    ("13-input-slope", f"STEP = 1e-4{FINITE_DIFFERENCES}", "chain rule"),
    ("13-input-slope", f"STEP = 1e-9{FINITE_DIFFERENCES}", "chain rule"),
    ("06-expected-uses", LISTED_TREES, "too many trees"),
    ("08-break-the-tie", THREE_WORDS, "how many they are"),
    ("08-break-the-tie", EVERY_OTHER_TREE, "left something behind"),
    ("08-restore", SPLICED, "calls `splice_out`"),
    ("10-circumstances", ONE_LIST_OWED, "share one list"),
    ("07-corpus-f1", REMOVES_FROM_ITS_INPUT, "changes its input"),
    ("05-predicted", KEEPS_STATE, "the default value of `seen`"),
    ("11-is-tree", "def is_tree(heads):\n    print(heads.count(0) == 1)", "`print`"),
]


@pytest.mark.parametrize(("exercise_id", "source", "said"), CELLS, ids=ids(CELLS))
def test_an_answer_that_only_looks_right_is_told_why(exercise_id, source, said):
    assert said in plain_reason(fault_in_cell(exercise_id, source))


def test_an_input_that_was_changed_is_shown_as_it_was_given():
    ((_, sentences),) = fault_in_cell("07-corpus-f1", REMOVES_FROM_ITS_INPUT).given
    assert any(set(gold) & set(predicted) for gold, predicted in sentences)


def test_costs_by_search_are_right_but_too_slow():
    wrong = fault_in(HOMEWORK["12-hybrid-costs"], costs_by_search)
    assert "right on short inputs" in wrong.message


# The judges themselves


@pytest.mark.parametrize("exercise_id", FUNCTIONS)
def test_every_known_mistake_is_wrong_on_some_case(exercise_id):
    HOMEWORK[exercise_id].judge.require_useful_mistakes(Random(exercise_id))


@pytest.mark.parametrize("exercise_id", [name for name in FUNCTIONS if name != "00-count-words"])
def test_no_hint_quotes_a_line_of_the_answer(exercise_id):
    for code in re.findall("`(.*?)`", " ".join(HOMEWORK[exercise_id].hints)):
        assert len(code) < 30 or code not in model_source(exercise_id)


def test_the_capstone_leaves_the_clue_to_be_found():
    said = " ".join([texts_of("17-capstone"), *HOMEWORK["17-capstone"].hints])
    assert not re.search(r"\b(letters|endings?|suffix)", said)


def test_many_sentences_have_a_passive_with_an_agent():
    cases = HOMEWORK["11-relations"].judge.cases(Random(0))
    assert sum("obl:agent" in sentence.labels for (sentence,) in cases) > len(cases) / 5


def test_an_arc_may_be_forbidden_with_minus_infinity():
    variables, sources = solved("14_graph_based_parsing")
    leaving_out = "{a: x for a, x in scores.items() if a != arc}"
    assert leaving_out in sources["14-runner-up"]
    code = sources["14-runner-up"].replace(leaving_out, "scores | {arc: float('-inf')}")
    answer = run_as_cell(code, dict(variables))["runner_up"]
    assert fault_in(EXERCISES["14-runner-up"][1], answer) is None

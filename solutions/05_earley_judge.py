"""Homework 5: Earley's algorithm."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from itertools import takewhile
from random import Random
from typing import Any

from syntaxcourse._support.graphs import closure
from syntaxcourse._support.phrasing import counted, quoted
from syntaxcourse.constituency import State, earley, extended_cky, next_words, parse
from syntaxcourse.constituency.earley_algorithm import Deduction
from syntaxcourse.corpora import load_grammar
from syntaxcourse.grammar import Grammar, Rule, Word, read_grammar
from syntaxcourse.grammar.analysis import left_recursive_rules
from syntaxcourse.grammar.generating import random_tree
from syntaxcourse.grammar.rules import ARROW
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    as_brackets,
    as_number,
    as_set,
    as_symbols,
    as_truth,
    one_of,
    require_answer,
)
from syntaxcourse.homework.judges.calling import PARSERS
from syntaxcourse.homework.judges.cases import toy_cases, toy_grammar
from syntaxcourse.homework.judges.exercise import Credit
from syntaxcourse.homework.judges.mistakes import IGNORES_WORD, WORD_IS_NO_STRING
from syntaxcourse.homework.judges.readers import symbols_among
from syntaxcourse.homework.judges.shrinking import Case

EARLEY = "syntaxcourse.constituency.earley_algorithm"
OTHER_PARSERS = tuple(name for name in PARSERS if name != EARLEY)
# The learner may use `State`, but nothing else of the course's parser.
PARSERS_BUT_STATE = (
    *OTHER_PARSERS,
    f"{EARLEY}.earley",
    f"{EARLEY}.earley_forest",
    f"{EARLEY}.EarleyChart",
    f"{EARLEY}.next_words",
)

# 05-which-move


def move_parts() -> dict[str, Part]:
    read = one_of("predict", "scan", "complete", "nothing")
    moves = {
        "S → NP • VP [0, 1]": "predict",
        "VP → • V NP [1, 1]": "scan",
        "PP → • P NP [1, 1]": "nothing",
        "VP → V • [1, 2]": "complete",
        "NP → NP • PP [2, 3]": "predict",
    }
    advice = {
        "predict": "A phrase stands after the dot. Earley predicts without looking at the word.",
        "scan": "A tag stands after the dot. Does the word after the span have that tag?",
        "complete": (
            "Nothing stands after the dot, so the constituent is found. Others were waiting for it."
        ),
        "nothing": "A tag stands after the dot. Does the word after the span have that tag?",
    }
    never_predicted = {"predict": "A tag stands after the dot, and tags are never predicted."}
    mistakes = {"scan": never_predicted, "nothing": never_predicted}
    return {
        state: Part(move, read=read, mistakes=mistakes.get(move, {}), advice=advice[move])
        for state, move in moves.items()
    }


# 05-column

FISH = read_grammar("""
    S → NP VP
    NP → N | NP PP
    VP → V | V NP
    PP → P NP
    N → people | fish
    V → fish
    P → with
""")
GIVEN_STATE = "V → fish • [1, 2]"
SPELLINGS = {symbol.lower(): symbol for symbol in (*FISH.categories, *FISH.vocabulary)}
# A left side, an arrow, a right side with its dot, and a span in square or round brackets.
STATE_PATTERN = re.compile(
    rf"(?P<lhs>\S+?)\s*(?:{ARROW})(?P<rhs>.*?)"
    r"[\[(]\s*(?P<start>\d+)\s*,\s*(?P<end>\d+)\s*[\])]"
)


def read_state(line: str) -> str:
    """A state in the course's own spelling, whichever arrow, dot and brackets the line has."""
    unread = f"The line {quoted(line)} could not be read."
    match = STATE_PATTERN.fullmatch(line.rstrip(".,;"))
    if match:
        written = re.findall(r"""•|[^\s•,'"]+""", re.sub("[·∙●.*]", "•", match["rhs"]))
        lhs, *symbols = [SPELLINGS.get(name.lower(), name) for name in (match["lhs"], *written)]
        if lhs not in FISH.categories and set(symbols) == {"S", "•"}:
            lhs = "γ"  # the dummy state, by any name
        for symbol in (lhs, *symbols):
            if symbol not in ("γ", "•", *SPELLINGS.values()):
                raise Wrong(f"{unread} The grammar has no symbol {quoted(symbol)}.")
        if symbols.count("•") == 1:
            return f"{lhs} → {' '.join(symbols)} [{int(match['start'])}, {int(match['end'])}]"
    raise Wrong(f"{unread} A state has one dot, and looks like S -> NP . VP [0, 1].")


def read_column(answer: Any) -> list[str]:
    """The learner's states. Dummy states may be written or not, so they are left out."""
    lines = answer.splitlines() if isinstance(answer, str) else answer
    if not isinstance(lines, list | tuple | set):
        raise Wrong("The answer should be text, with one state on each line.")
    stripped = [str(line).strip() for line in lines]
    states = [read_state(line) for line in stripped if line]
    return [state for state in states if not state.startswith("γ")]


def right_column() -> dict[str, Deduction]:
    """Each state of column 2 but the dummy, with a step that derives it."""
    return {
        read_state(str(step.state)): step
        for step in earley(["people", "fish"], FISH)
        if step.state.end == 2 and step.state.rule.lhs != "γ"
    }


def without_span(state: str) -> str:
    return state.split("[")[0]


def diagnose_extra_state(state: str, right: Collection[str]) -> str:
    lhs = state.split()[0]
    rhs = without_span(state).split()[2:]
    before_dot = rhs[: rhs.index("•")]
    rules = [[str(symbol).strip("'") for symbol in rule.rhs] for rule in FISH.rules_of(lhs)]
    if [symbol for symbol in rhs if symbol != "•"] not in rules:
        return "The grammar has no such rule."
    if not state.endswith(" 2]"):
        return "Column 2 holds only the states that end at 2."
    if any(without_span(other) == without_span(state) for other in right):
        return "The dotted rule is right, but not its span. Where did its left side begin?"
    if lhs in FISH.tags and "→ •" in state:
        return "Lexical rules are scanned, never predicted."
    if state.startswith("N → fish"):
        return "“Fish” can be a noun, but no state of column 1 was waiting for one."
    if not before_dot:
        return f"{lhs} is predicted only if a state of column 2 has {lhs} right after its dot."
    if lhs in FISH.tags:
        return "Only the second word, “fish”, is scanned into column 2."
    return (
        f"The dot moves over {before_dot[-1]} only if a complete {before_dot[-1]} ends at 2, and "
        "none does."
    )


def judge_column(answer: Any, random: Random) -> None:
    require_answer(answer)
    yours = read_column(answer)
    right = right_column()
    extra = [state for state in yours if state not in right]
    missing = [state for state in right if state not in yours]
    if extra:
        message = f"{extra[0]} is not in column 2."
        mistake = diagnose_extra_state(extra[0], right)
    elif missing:
        step = right[missing[0]]
        message = f"All of those belong, but the column has {counted(len(missing), 'state')} more."
        mistake = (
            f"You have not followed up {step.parents[-1]}, which calls for a {step.move} step."
        )
    else:
        return
    wrong = Wrong(
        message,
        results=[("Yours", "\n".join(yours))],
        mistake=mistake,
        spoilers=[("Right", "\n".join(right))],
    )
    wrong.credits = credits_for_column(set(yours), set(right))
    raise wrong


def credits_for_column(yours: set[str], right: set[str]) -> list[Credit]:
    to_find = right - {GIVEN_STATE}
    found, extra = yours & to_find, yours - right
    if len(extra) > len(to_find):  # a list of every possible state has the right ones too
        return []
    share = len(found) / len(to_find)
    is_clean = not extra and share >= 1 / 2
    return [
        Credit("The states of the column, besides the given one", share, weight=2),
        Credit("At least half of them, and none that does not belong", float(is_clean)),
    ]


def column_form(answer: Any) -> str:
    import re

    from syntaxcourse.grammar.rules import ARROW

    symbols = "s np vp pp n v p people fish with".split()
    pattern = rf"\S+?\s*(?:{ARROW})(?P<rhs>.*?)[\[(]\s*\d+\s*,\s*(?P<end>\d+)\s*[\])][.,;]*"
    lines = answer.splitlines() if isinstance(answer, str) else answer
    if not isinstance(lines, list | tuple | set) or not lines:
        raise Wrong("The answer should be text, with one state on each line.")
    for line in filter(None, (str(line).strip() for line in lines)):
        match = re.fullmatch(pattern, line)
        if not match or len(re.findall("[•·∙●.*]", match["rhs"])) != 1:
            raise Wrong(f"“{line}” should have one dot, and look like S -> NP . VP [0, 1].")
        for symbol in re.findall(r"\w+", match["rhs"]):
            if symbol.lower() not in symbols:
                raise Wrong(f"“{line}” has “{symbol}”, which is no symbol of the grammar.")
        if int(match["end"]) != 2:
            raise Wrong(f"“{line}” does not end at 2, as every state of column 2 does.")
    return "Each line can be read as a state, and ends at 2."


# 05-read-chart


def complete_states(words: list[str], grammar: Grammar) -> list[State]:
    return [step.state for step in earley(words, grammar) if step.state.wants is None]


def as_capitals(name: object) -> str:
    """The letters of a helper's name, so that @B_C_D and “b c d” are the same answer."""
    letters = re.sub("[^A-Z]", "", str(name).upper())
    if not re.fullmatch("[A-E]+", letters):
        raise TypeError('the name of a helper, such as "@A_B"')
    return letters


def as_fenceposts(value: Any) -> frozenset[float]:
    items = value if isinstance(value, Iterable) else [value]
    try:
        return frozenset(map(as_number, as_symbols(items) if isinstance(items, str) else items))
    except TypeError:
        raise TypeError("a set of numbers, such as {0, 1}") from None


def chart_parts() -> dict[str, Part]:
    words = "people fish fish with people with fish".split()

    # The categories that each algorithm finds over the third word.
    by_cky = {entry.rule.lhs for entry in extended_cky(words[2:3], FISH)}
    by_earley = {
        state.rule.lhs
        for state in complete_states(words, FISH)
        if (state.start, state.end) == (2, 3)
    }

    # The object has two trees, which differ in where the last PP begins.
    fenceposts = set()
    for step in earley(words, FISH):
        if str(step.state) == "NP → NP PP • [2, 7]":
            waiting, _ = step.parents
            fenceposts.add(waiting.end)
    trees = parse(words[2:], Grammar(FISH.rules, "NP")).trees()
    early, late = sorted(trees, key=lambda tree: len(tree[0].leaves()))

    return {
        "next tags": Part(
            frozenset(next_words(words[:1], FISH)),
            read=symbols_among(FISH.categories),
            mistakes={
                frozenset({"V"}): "NP → NP • PP is in column 1 too. Follow its predictions.",
                frozenset(
                    {"VP", "PP"}
                ): "Those are phrases. Predict them, and see which tags they begin with.",
                frozenset(FISH.tags): "No state of column 1 has N right after its dot.",
            },
            advice="Look after the dots of column 1, once it is full, and list only the tags.",
        ),
        "only by CKY": Part(
            frozenset(by_cky - by_earley),
            read=symbols_among(FISH.categories),
            mistakes={
                frozenset(by_cky): "That is all that CKY builds. Take away what Earley builds too.",
                frozenset(by_earley): "Earley builds those too, since column 2 wants an NP.",
                frozenset(
                    (by_cky - by_earley) & FISH.tags
                ): "CKY also applies the unary rules to that tag.",
            },
            advice="CKY builds all that the word allows. Which of those does column 2 want?",
        ),
        "fenceposts": Part(
            frozenset(fenceposts),
            read=as_fenceposts,
            advice="The waiting state ends where the PP begins.",
        ),
        "tree": Part(
            as_brackets(late),
            read=as_brackets,
            mistakes={as_brackets(early): "That tree has the earlier fencepost."},
            advice="The complete parent is the last child. The waiting one leads to the first.",
        ),
        "helper": Part(
            "BCD",
            read=as_capitals,
            mistakes={
                "E": "That is what is still wanted. The helper stands for what is before the dot.",
                "BCDE": "E is after the dot, so it has not been found yet.",
                "ABCD": "The helper does not name the left side, only the symbols found.",
            },
            advice="A helper names the symbols that have been found, as in @Verb_NP.",
        ),
    }


def chart_form(answer: Any) -> str:
    import re

    fenceposts, helper = str(answer["fenceposts"]), str(answer["helper"])
    numbers = re.findall(r"\d+(?:\.\d+)?", fenceposts)
    if not numbers or max(map(float, numbers)) > 7:
        raise Wrong("The answer for 'fenceposts' should be a set of numbers from 0 to 7.")
    if not re.fullmatch("[A-E]+", re.sub("[^A-Z]", "", helper.upper())):
        raise Wrong("The answer for 'helper' should be the name of a helper, such as “@A_B”.")
    return "The fenceposts lie in the sentence, and the helper has only the state's symbols."


# 05-complete

WANTS_LEFT_SIDE = "A state is advanced only if it wants the left side of `finished`."


def complete(finished: State, states: list[State]) -> set[State]:
    return {
        state.advanced(finished.end)
        for state in states
        if state.wants == finished.rule.lhs and state.end == finished.start
    }


def from_every_column(finished: State, states: list[State]) -> set[State]:
    return {state.advanced(finished.end) for state in states if state.wants == finished.rule.lhs}


def from_earlier_columns_too(finished: State, states: list[State]) -> set[State]:
    return from_every_column(finished, [state for state in states if state.end <= finished.start])


def from_later_columns_too(finished: State, states: list[State]) -> set[State]:
    return from_every_column(finished, [state for state in states if state.end >= finished.start])


def starting_where_finished_starts(finished: State, states: list[State]) -> set[State]:
    return {state._replace(start=finished.start) for state in complete(finished, states)}


def matching_start_with_start(finished: State, states: list[State]) -> set[State]:
    return {
        state.advanced(finished.end)
        for state in states
        if state.wants == finished.rule.lhs and state.start == finished.start
    }


def keeping_the_old_end(finished: State, states: list[State]) -> set[State]:
    return {state._replace(end=finished.start) for state in complete(finished, states)}


def whatever_is_wanted(finished: State, states: list[State]) -> set[State]:
    unfinished = [state for state in states if state.wants is not None]
    return {state.advanced(finished.end) for state in unfinished if state.end == finished.start}


def whatever_ends_there(finished: State, states: list[State]) -> set[State]:
    return {state.advanced(finished.end) for state in states if state.end == finished.start}


def matching_left_sides(finished: State, states: list[State]) -> set[State]:
    return {
        state.advanced(finished.end)
        for state in states
        if state.rule.lhs == finished.rule.lhs and state.end == finished.start
    }


def the_waiting_states(finished: State, states: list[State]) -> set[State]:
    return {state for state in states if complete(finished, [state])}


def the_first_waiting_state(finished: State, states: list[State]) -> set[State]:
    waiting = [state for state in states if complete(finished, [state])]
    return complete(finished, waiting[:1])


def leaving_the_dot(finished: State, states: list[State]) -> set[State]:
    return {state._replace(dot=state.dot - 1) for state in complete(finished, states)}


def advancing_nothing(finished: State, states: list[State]) -> set[State]:
    return set()


def completion_cases(random: Random) -> Iterator[Case]:
    """Each complete state of some charts, with all the states that came before it."""
    sentences = ["people fish fish", "people with fish fish", "fish fish fish with people"]
    for _ in range(4):
        sentences.append(" ".join(random.choices(["people", "fish", "fish", "with"], k=5)))
    for sentence in sentences:
        states = [step.state for step in earley(sentence.split(), FISH) if not step.again]
        for number, state in enumerate(states):
            if state.wants is None:
                yield state, states[:number]


def is_wanted_elsewhere(finished: State, states: list[State]) -> bool:
    return any(state.wants == finished.rule.lhs and state.end != finished.start for state in states)


COMPLETION_KINDS = {
    "constituents that one state waits for": lambda *case: len(complete(*case)) == 1,
    "constituents that several states wait for": lambda *case: len(complete(*case)) > 1,
    "categories that are wanted in just one column": lambda *case: (
        complete(*case) and not is_wanted_elsewhere(*case)
    ),
    "categories that are wanted in other columns too": is_wanted_elsewhere,
}


# 05-predicted

L1 = load_grammar("l1")
WORDS_AMONG_CATEGORIES = read_grammar("S → A b \n A → a B | a \n B → A A")
LEXICAL_RULES_FIRST = read_grammar("S → a | A S \n A → b | B A \n B → a")


def phrasal_rules(category: str, grammar: Grammar) -> set[Rule]:
    return {rule for rule in grammar.rules_of(category) if not rule.is_lexical}


def first_categories(rules: Iterable[Rule]) -> list[str]:
    return [rule.rhs[0] for rule in rules if isinstance(rule.rhs[0], str)]


def predicted_categories(category: str, grammar: Grammar) -> Iterable[str]:
    """The category, those that its rules begin with, those that theirs begin with, and so on."""
    return closure([category], lambda lhs: first_categories(grammar.rules_of(lhs)))


def predicted(category: str, grammar: Grammar) -> set[Rule]:
    categories = predicted_categories(category, grammar)
    return {rule for lhs in categories for rule in phrasal_rules(lhs, grammar)}


def one_round_only(category: str, grammar: Grammar) -> set[Rule]:
    return phrasal_rules(category, grammar)


def predicting_lexical_rules(category: str, grammar: Grammar) -> set[Rule]:
    categories = predicted_categories(category, grammar)
    return {rule for lhs in categories for rule in grammar.rules_of(lhs)}


def following_every_symbol(category: str, grammar: Grammar) -> set[Rule]:
    def mentioned(lhs: str) -> list[str]:
        symbols = [symbol for rule in grammar.rules_of(lhs) for symbol in rule.rhs]
        return [symbol for symbol in symbols if isinstance(symbol, str)]

    categories = closure([category], mentioned)
    return {rule for lhs in categories for rule in phrasal_rules(lhs, grammar)}


def two_rounds_only(category: str, grammar: Grammar) -> set[Rule]:
    categories = [category, *first_categories(grammar.rules_of(category))]
    return {rule for lhs in categories for rule in phrasal_rules(lhs, grammar)}


def following(category: str, grammar: Grammar, step: Callable[[str], list[str]]) -> set[Rule]:
    """The rules of the category, and of all that repeated steps lead to."""
    return {rule for lhs in closure([category], step) for rule in phrasal_rules(lhs, grammar)}


def following_the_first_rule(category: str, grammar: Grammar) -> set[Rule]:
    return following(category, grammar, lambda lhs: first_categories(grammar.rules_of(lhs))[:1])


def following_the_last_symbol(category: str, grammar: Grammar) -> set[Rule]:
    def last_categories(lhs: str) -> list[str]:
        return [rule.rhs[-1] for rule in grammar.rules_of(lhs) if isinstance(rule.rhs[-1], str)]

    return following(category, grammar, last_categories)


def without_left_recursive_rules(category: str, grammar: Grammar) -> set[Rule]:
    return {rule for rule in predicted(category, grammar) if rule.rhs[0] != rule.lhs}


def without_rules_that_begin_with_a_word(category: str, grammar: Grammar) -> set[Rule]:
    return {rule for rule in predicted(category, grammar) if isinstance(rule.rhs[0], str)}


def skipping_categories_with_words(category: str, grammar: Grammar) -> set[Rule]:
    with_words = {rule.lhs for rule in grammar.rules if rule.is_lexical}
    rules = [rule for rule in grammar.rules if rule.lhs not in with_words]
    return predicted(category, Grammar(rules, grammar.start))


def stopping_at_a_lexical_rule(category: str, grammar: Grammar) -> set[Rule]:
    rules: list[Rule] = []
    for lhs in grammar.categories:
        rules += takewhile(lambda rule: not rule.is_lexical, grammar.rules_of(lhs))
    return predicted(category, Grammar(rules, grammar.start))


def prediction_cases(random: Random) -> list[Case]:
    toys = [toy_grammar(random, lengths=(1, 2, 2, 3)) for _ in range(20)]
    grammars = [L1, FISH, WORDS_AMONG_CATEGORIES, LEXICAL_RULES_FIRST, *toys]
    return [(category, grammar) for grammar in grammars for category in grammar.categories]


def has_rules(category: str, grammar: Grammar) -> bool:
    return bool(grammar.rules_of(category))


def meets_left_recursion(category: str, grammar: Grammar) -> bool:
    return not predicted(category, grammar).isdisjoint(left_recursive_rules(grammar))


PREDICTION_KINDS: dict[str, Callable[..., object]] = {
    "categories that predict only their own rules": lambda category, grammar: (
        {rule.lhs for rule in predicted(category, grammar)} == {category}
    ),
    "predictions that lead to further ones": lambda *case: (
        predicted(*case) != one_round_only(*case)
    ),
    "predictions with no left recursion": lambda *case: (
        predicted(*case) and not meets_left_recursion(*case)
    ),
    "predictions with left recursion": meets_left_recursion,
}


# 05-first-error

NESTED = read_grammar("Top → a Top b | c")
FROM_ZERO = "A complete start symbol makes a sentence only if it begins at 0."
TO_THE_END = (
    "You accept a sentence with further words after it. The start symbol must end at `len(words)`."
)
OF_THE_START = (
    "You accept a complete state of any category. It must be of the start symbol, from 0."
)
UNDER_WAY = (
    "You accept a state of the start symbol that still wants something. It must be complete."
)


def furthest_column(words: list[str], grammar: Grammar) -> int:
    return max(step.state.end for step in earley(words, grammar))


def ends_in_a_sentence(words: list[str], grammar: Grammar) -> bool:
    """Is the start symbol complete in the last column, wherever it begins?"""
    states = complete_states(words, grammar)
    return any(state.rule.lhs == grammar.start and state.end == len(words) for state in states)


def first_error(words: list[str], grammar: Grammar) -> int | None:
    if parse(words, grammar):
        return None
    return furthest_column(words, grammar)


def no_error_if_unfinished(words: list[str], grammar: Grammar) -> int | None:
    column = furthest_column(words, grammar)
    return None if column == len(words) else column


def no_error_from_any_start(words: list[str], grammar: Grammar) -> int | None:
    if ends_in_a_sentence(words, grammar):
        return None
    return furthest_column(words, grammar)


def always_an_error(words: list[str], grammar: Grammar) -> int:
    return furthest_column(words, grammar)


def one_too_late(words: list[str], grammar: Grammar) -> int | None:
    error = first_error(words, grammar)
    return None if error is None else error + 1


def naming_the_empty_column(words: list[str], grammar: Grammar) -> int | None:
    error = one_too_late(words, grammar)
    return None if error is None else min(error, len(words))


def one_too_early(words: list[str], grammar: Grammar) -> int | None:
    error = first_error(words, grammar)
    return None if error is None else error - 1


def blaming_the_last_word(words: list[str], grammar: Grammar) -> int | None:
    error = first_error(words, grammar)
    return None if error is None else min(error, len(words) - 1)


def always_the_length(words: list[str], grammar: Grammar) -> int | None:
    return None if parse(words, grammar) else len(words)


def the_latest_start(words: list[str], grammar: Grammar) -> int | None:
    if parse(words, grammar):
        return None
    return max(step.state.start for step in earley(words, grammar))


def begins_with_a_sentence(words: list[str], grammar: Grammar) -> bool:
    states = complete_states(words, grammar)
    return any(state.rule.lhs == grammar.start and state.start == 0 for state in states)


def ends_in_a_constituent(words: list[str], grammar: Grammar) -> bool:
    return any(state.end == len(words) for state in complete_states(words, grammar))


def is_one_constituent(words: list[str], grammar: Grammar) -> bool:
    states = complete_states(words, grammar)
    return any((state.start, state.end) == (0, len(words)) for state in states)


def has_a_start_rule_under_way(words: list[str], grammar: Grammar) -> bool:
    states = [step.state for step in earley(words, grammar) if step.state.rule.lhs == grammar.start]
    return any((state.start, state.end) == (0, len(words)) for state in states)


def no_error_if(is_good: Callable[[list[str], Grammar], bool]) -> Callable[..., int | None]:
    """`first_error`, with another test for a good sentence."""
    return lambda words, grammar: (
        None if is_good(words, grammar) else furthest_column(words, grammar)
    )


def error_cases(random: Random) -> Iterator[Case]:
    """Good sentences, each also cut short, and also with one word replaced."""
    yield ["a", "c"], NESTED
    for grammar in (L1, FISH, NESTED) * 20:
        words = random_tree(grammar, random, 6).leaves()
        position = random.randrange(len(words))
        other_word = random.choice(sorted(grammar.vocabulary))
        yield words, grammar
        yield words[: position + 1], grammar
        yield [*words[:position], other_word, *words[position + 1 :]], grammar


def as_number_or_none(result: object) -> float | None:
    return None if result is None else as_number(result)


ERROR_KINDS = {
    "good sentences": lambda words, grammar: first_error(words, grammar) is None,
    "sentences with a word that cannot come next": lambda words, grammar: (
        furthest_column(words, grammar) < len(words)
    ),
    "sentences that stop too early": lambda words, grammar: (
        first_error(words, grammar) == len(words)
    ),
}


def error_form(answer: Any) -> str:
    from syntaxcourse.corpora import load_grammar
    from syntaxcourse.homework.judges.trial_calls import trial_call

    # None is right for some inputs, but not for this one. `trial_call` refuses it.
    words, grammar = "book the the flight".split(), load_grammar("l1")
    given = [("words", " ".join(words)), ("grammar", grammar)]
    trial_call(lambda: answer(words, grammar), given)
    return "It returns a result for a sentence with an error."


# 05-left-or-right

RECURSIVE = {
    "left": read_grammar("S → S A | A \n A → a"),
    "right": read_grammar("S → A S | A \n A → a"),
}


def states_of(length: int, grammar: Grammar) -> list[State]:
    return [step.state for step in earley(["a"] * length, grammar)]


def count_part(states: list[State], other_states: list[State], other_side: str) -> Part:
    distinct = set(states)
    last_column = max(state.end for state in distinct)
    dummies = [state for state in distinct if state.rule.lhs == "γ"]
    mistakes = {
        len(
            {state.dotted for state in distinct}
        ): "You count dotted rules. Two states also differ if their spans do.",
        len(
            [state for state in distinct if state.end == last_column]
        ): "That is the last column alone. Count the whole chart.",
        len(distinct) - len(dummies): "You leave out the dummy states. They count too.",
        len(states): "You count the steps, but some make a state again. Put the states in a set.",
        len(set(other_states)): f"That is the figure for {other_side} recursion.",
    }
    advice = "Count the distinct states of all the columns, dummy states included."
    return Part(len(distinct), mistakes=mistakes, advice=advice)


def recursion_parts() -> dict[str, Part]:
    lengths = (20, 40)
    states = {(side, n): states_of(n, RECURSIVE[side]) for side in RECURSIVE for n in lengths}
    parts = {}
    for side, other_side in [("left", "right"), ("right", "left")]:
        for n in lengths:
            parts[f"{side}, {n} words"] = count_part(
                states[side, n], states[other_side, n], other_side
            )
    parts["quadratic"] = Part(
        "right",
        read=one_of("left", "right"),
        advice="Compare how the two counts grow when the length doubles.",
    )
    return parts


# 05-recognize


def recognize(words: list[str], grammar: Grammar) -> bool:
    return bool(parse(words, grammar))


def forgetting_empties(
    words: list[str], grammar: Grammar, copies_column: bool = True, sees_empty_rules: bool = False
) -> bool:
    """The textbook's three moves alone: a state that comes after an empty one misses it.

    A completer that does not copy the column also sees the states that it adds itself.
    With `sees_empty_rules`, the dot also steps over a category that has an empty rule of its own.
    """
    columns: list[list[State]] = [[] for _ in range(len(words) + 1)]

    def add(state: State) -> None:
        if state not in columns[state.end]:
            columns[state.end].append(state)

    goal = Rule("", (grammar.start,))
    add(State(goal, 0, 0, 0))
    for j, column in enumerate(columns):
        for state in column:
            if state.wants is None:
                origin = columns[state.start]
                for other in list(origin) if copies_column else origin:
                    if other.wants == state.rule.lhs:
                        add(other.advanced(j))
            elif isinstance(state.wants, Word):
                if j < len(words) and words[j] == state.wants.text:
                    add(state.advanced(j + 1))
            else:
                for rule in grammar.rules_of(state.wants):
                    add(State(rule, 0, j, j))
                    if sees_empty_rules and not rule.rhs:
                        add(state.advanced(j))
    return State(goal, 1, 0, len(words)) in columns[-1]


def ignoring_empty_rules(words: list[str], grammar: Grammar) -> bool:
    return forgetting_empties(
        words, Grammar([rule for rule in grammar.rules if rule.rhs], grammar.start)
    )


def rejecting_no_words(words: list[str], grammar: Grammar) -> bool:
    return bool(words) and recognize(words, grammar)


def accepting_no_words(words: list[str], grammar: Grammar) -> bool:
    return not words or recognize(words, grammar)


def accepting_nothing(words: list[str], grammar: Grammar) -> bool:
    return False


def accepting_from_any_start(words: list[str], grammar: Grammar) -> bool:
    return ends_in_a_sentence(words, grammar)


def accepting_any_last_state(words: list[str], grammar: Grammar) -> bool:
    return furthest_column(words, grammar) == len(words)


def spelling_out_the_start(words: list[str], grammar: Grammar) -> bool:
    """A right side that is a string is read letter by letter, which suits only a name like S."""
    return len(grammar.start) == 1 and recognize(words, grammar)


def recognition_cases(random: Random) -> list[Case]:
    optional = read_grammar("S → A A b \n A → a | ε")
    nested_empties = read_grammar("S → A B B a \n A → B B \n B → ε | b")
    indirectly_empty = read_grammar("Top → A A b \n A → B \n B → ε")
    # C is predicted only after the empty A has had its turn.
    wanted_late = read_grammar("Top → A C b \n C → A \n A → B \n B → ε")
    return [
        (["b"], optional),
        (["a", "b"], optional),
        ([], optional),
        ([], read_grammar("S → a S | ε")),
        (["a"], nested_empties),
        (["b"], indirectly_empty),
        (["b"], wanted_late),
        (["a", "c"], NESTED),
        (["a", "c", "b"], NESTED),
        ("book that flight".split(), L1),
        ("book that".split(), L1),
        ("that book the meal".split(), L1),
        *toy_cases(random, lengths=(0, 1, 2, 2, 3), grammars=14, longest=3),
    ]


def needs_an_empty_rule(words: list[str], grammar: Grammar) -> bool:
    return recognize(words, grammar) and not ignoring_empty_rules(words, grammar)


RECOGNITION_KINDS = {
    "grammars with no empty rule": lambda words, grammar: all(rule.rhs for rule in grammar.rules),
    "sentences that need an empty rule": needs_an_empty_rule,
    "bad sentences with a good part at one end": lambda words, grammar: (
        not recognize(words, grammar)
        and (begins_with_a_sentence(words, grammar) or ends_in_a_sentence(words, grammar))
    ),
}


EXERCISES = (
    Exercise(
        "05-which-move",
        "Which move?",
        2,
        "moves",
        PartsJudge(move_parts),
        hints=(
            "Look only at what stands right after the dot: a phrase, a tag or nothing.",
            "A state that ends at 1 faces the second word.",
        ),
    ),
    Exercise(
        "05-column",
        "One column by hand",
        4,
        "column_2",
        judge_column,
        hints=(
            "Work out columns 0 and 1 first. Column 2 begins with what column 1 scans.",
            "Give each state its turn. Completing V moves two dots, and one of those completes VP.",
        ),
        topic="earley",
        form=column_form,
    ),
    Exercise(
        "05-read-chart",
        "What the chart knows",
        3,
        "from_the_chart",
        PartsJudge(chart_parts),
        hints=(
            "The first two parts need only the columns that you have made already.",
            "In the long sentence, the last PP is “with people with fish” or “with fish”.",
        ),
        form=chart_form,
    ),
    Exercise(
        "05-complete",
        "The completer",
        2,
        "complete",
        FunctionJudge(
            complete,
            completion_cases,
            "a set of states",
            as_set,
            kinds=COMPLETION_KINDS,
            mistakes=[
                Mistake(
                    "You advance states from every column. One must end where `finished` starts.",
                    from_every_column,
                ),
                Mistake(
                    "The new state starts where the waiting one did, not where `finished` does.",
                    starting_where_finished_starts,
                ),
                Mistake(
                    "A waiting state must end where `finished` starts. It may start earlier.",
                    matching_start_with_start,
                ),
                Mistake("The new state ends where `finished` ends.", keeping_the_old_end),
                Mistake(WANTS_LEFT_SIDE, whatever_is_wanted),
                Mistake(WANTS_LEFT_SIDE, whatever_ends_there),
                Mistake(WANTS_LEFT_SIDE, matching_left_sides),
                Mistake(
                    "You advance no state at all. Do you compare `wants` with "
                    "`finished.rule.lhs`, and a state's end with `finished.start`?",
                    advancing_nothing,
                ),
                Mistake(
                    "You return the waiting states as they are. `advanced` gives a new state: "
                    "collect that.",
                    the_waiting_states,
                ),
                Mistake(
                    "You advance only the first waiting state. Several can wait for the same "
                    "constituent.",
                    the_first_waiting_state,
                ),
                Mistake("The span is right, but the dot has not moved.", leaving_the_dot),
                Mistake(
                    "You also advance states that end before `finished` starts, which skips "
                    "the words in between. The two positions must be equal.",
                    from_earlier_columns_too,
                ),
                Mistake(
                    "You also advance states that end after `finished` starts, which uses "
                    "some words twice. The two positions must be equal.",
                    from_later_columns_too,
                ),
            ],
            off_limits=PARSERS_BUT_STATE,
        ),
        hints=(
            "A waiting state must fit `finished` in two ways: in what it wants, and in position.",
            "`state.advanced(end)` is the state with its dot moved on, ending at `end`.",
        ),
    ),
    Exercise(
        "05-predicted",
        "All the predictions at once",
        3,
        "predicted",
        FunctionJudge(
            predicted,
            prediction_cases,
            "a set of rules",
            as_set,
            kinds=PREDICTION_KINDS,
            mistakes=[
                Mistake(
                    "You stop after one round, but a predicted rule makes predictions too. Do "
                    "you follow its first symbol, and keep what you find?",
                    one_round_only,
                ),
                Mistake("Lexical rules are scanned, never predicted.", predicting_lexical_rules),
                Mistake(
                    "You follow every symbol. Only the first is after the dot.",
                    following_every_symbol,
                ),
                Mistake(
                    "Left recursion brings you back to a category. Remember those you have done.",
                    RecursionError,
                ),
                Mistake(
                    "You stop after two rounds. Go on until no new category is wanted.",
                    two_rounds_only,
                ),
                Mistake(
                    "You follow only the first rule of each category. Every rule makes "
                    "predictions.",
                    following_the_first_rule,
                ),
                Mistake(
                    "You follow a rule's last symbol. The dot stands before its first.",
                    following_the_last_symbol,
                ),
                Mistake(
                    "You leave out left-recursive rules. They are predicted too: just do not "
                    "follow their category again.",
                    without_left_recursive_rules,
                ),
                Mistake(
                    "You leave out every rule that begins with a word. A rule is lexical only if "
                    "that word is all it has.",
                    without_rules_that_begin_with_a_word,
                ),
                Mistake(
                    "You skip a whole category if it has a lexical rule. Its other rules are "
                    "still predicted.",
                    skipping_categories_with_words,
                ),
                Mistake("You return categories. Return their rules.", predicted_categories),
                Mistake(
                    "You miss the rules of a category that come after a lexical one. Skip that "
                    "rule alone, and go on with the loop.",
                    stopping_at_a_lexical_rule,
                ),
            ],
            valid=has_rules,
        ),
        hints=(
            "Keep a list of categories to predict, and never put one on it twice.",
            "For each rule that is not lexical, `rule.rhs[0]` goes on the list if it is a string.",
        ),
    ),
    Exercise(
        "05-first-error",
        "Where does it go wrong?",
        3,
        "first_error",
        FunctionJudge(
            first_error,
            error_cases,
            "a position, or None",
            as_number_or_none,
            kinds=ERROR_KINDS,
            mistakes=[
                Mistake(
                    "You take a sentence that stops too early for a good one. Look for a complete "
                    "start symbol over all the words.",
                    no_error_if_unfinished,
                ),
                Mistake(FROM_ZERO, no_error_from_any_start),
                Mistake(
                    "You never return None. A good sentence has a complete state of "
                    "`grammar.start` from 0 to `len(words)`: does your test find it?",
                    always_an_error,
                ),
                Mistake(
                    "Your position is always one too large. Word j lies between columns j and j "
                    "+ 1.",
                    one_too_late,
                ),
                Mistake(
                    "You give the first empty column. The word that could not be scanned has the "
                    "index before it.",
                    naming_the_empty_column,
                ),
                Mistake(
                    "Your position is always one too small. If column j is the last with states, "
                    "word j is at fault.",
                    one_too_early,
                ),
                Mistake(
                    "An unfinished sentence has no bad word. It gives `len(words)`.",
                    blaming_the_last_word,
                ),
                Mistake(
                    "You give `len(words)` for every bad sentence. Find the last column that has "
                    "a state.",
                    always_the_length,
                ),
                Mistake(TO_THE_END, no_error_if(begins_with_a_sentence)),
                Mistake(OF_THE_START, no_error_if(ends_in_a_constituent)),
                Mistake(OF_THE_START, no_error_if(is_one_constituent)),
                Mistake(UNDER_WAY, no_error_if(has_a_start_rule_under_way)),
                Mistake(
                    "You give the last position at which a state starts. A state belongs to the "
                    "column where it ends, so look at the ends.",
                    the_latest_start,
                ),
            ],
            off_limits=(*OTHER_PARSERS, f"{EARLEY}.next_words"),
        ),
        hints=(
            "If column j has states and column j + 1 has none, then word j could not be scanned.",
            "The sentence is good if a state of the start symbol is complete from 0 to the end.",
        ),
        form=error_form,
    ),
    Exercise(
        "05-left-or-right",
        "Left or right recursion?",
        2,
        "states",
        PartsJudge(recursion_parts),
        hints=(
            "`{step.state for step in earley(words, grammar)}` is the set of all states.",
            "A count that is linear doubles with the length. One that is quadratic "
            "nears four times.",
        ),
    ),
    Exercise(
        "05-recognize",
        "Your own Earley recognizer",
        4,
        "recognize",
        FunctionJudge(
            recognize,
            recognition_cases,
            "True or False",
            as_truth,
            kinds=RECOGNITION_KINDS,
            mistakes=[
                *(
                    Mistake(
                        "An empty constituent is completed before some state that wants it has "
                        "arrived, so that state's dot never moves. A category can also be empty "
                        "through others, as with A → B and B → ε.",
                        partial(forgetting_empties, copies_column=copies),
                    )
                    for copies in (True, False)
                ),
                Mistake(FROM_ZERO, accepting_from_any_start),
                Mistake(
                    "The right side of your dummy rule is a string, not a tuple. A tuple of one "
                    "item needs a comma: `(grammar.start,)`.",
                    spelling_out_the_start,
                    code=r"Rule\([^,]+, *\(?grammar\.start\)",
                ),
                Mistake(
                    "You accept whenever the last column has a state. It must be a complete one, "
                    "of the start symbol, from 0.",
                    accepting_any_last_state,
                ),
                Mistake(TO_THE_END, begins_with_a_sentence),
                Mistake(OF_THE_START, ends_in_a_constituent),
                Mistake(OF_THE_START, is_one_constituent),
                Mistake(UNDER_WAY, has_a_start_rule_under_way),
                Mistake(
                    "Empty rules have no effect. Such a rule is complete as soon as it is "
                    "predicted, and must advance the states of its own column.",
                    ignoring_empty_rules,
                ),
                Mistake(
                    "A sentence of no words is good if the start symbol can be empty.",
                    rejecting_no_words,
                ),
                Mistake(
                    "A sentence of no words is good only if the start symbol can be empty.",
                    accepting_no_words,
                ),
                Mistake(WORD_IS_NO_STRING, accepting_nothing, code=IGNORES_WORD),
                Mistake(
                    "You accept no sentence at all. Does the last column get its turn? Does a "
                    "scanned state go into the next column? Are lexical rules used?",
                    accepting_nothing,
                ),
                Mistake(
                    "You read past the end of a list. Are there `len(words) + 1` columns, and do "
                    "you scan only while a word is left?",
                    IndexError,
                    "^list",
                ),
                Mistake(
                    "A set cannot grow while you loop over it. Loop over a copy until nothing is "
                    "new, or use a list.",
                    RuntimeError,
                    "changed size",
                ),
                *(
                    Mistake(
                        "You sometimes miss a category that is empty only through others, as "
                        "with A → B and B → ε. The dot must move over such a category too.",
                        partial(forgetting_empties, copies_column=copies, sees_empty_rules=True),
                    )
                    for copies in (True, False)
                ),
            ],
            off_limits=PARSERS_BUT_STATE,
        ),
        hints=(
            "Make each column a list, and append a state only if it is not there yet.",
            "You need no special case for tags: predict lexical rules too, and scan their words.",
            "The simplest cure for empty rules is to go over a column until it stops growing.",
        ),
    ),
)

"""Homework 3: parsing as search."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import pairwise
from operator import add, mul
from random import Random
from typing import Any

from nltk import Tree

from syntaxcourse._support.phrasing import listed, quoted
from syntaxcourse.constituency import parse, top_down
from syntaxcourse.constituency.fast.fast_cky import FastChart
from syntaxcourse.constituency.search import PARSE, Visit
from syntaxcourse.constituency.shift_reduce_search import Stack, reductions
from syntaxcourse.corpora import load_grammar
from syntaxcourse.draw.search import draw_stack
from syntaxcourse.grammar import Grammar, Rule, Word, left_corners, read_grammar, read_tree
from syntaxcourse.grammar.analysis import left_recursive_rules
from syntaxcourse.grammar.rules import Symbol, spelled
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    GrammarJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    as_list,
    as_number,
    as_set,
    require_answer,
)
from syntaxcourse.homework.judges.cases import english_trees, toy_grammar, toy_sentences
from syntaxcourse.homework.judges.exercise import Credit
from syntaxcourse.homework.judges.grammars import Words
from syntaxcourse.homework.judges.mistakes import IGNORES_WORD, WORD_IS_NO_STRING
from syntaxcourse.homework.judges.readers import symbols_among
from syntaxcourse.homework.judges.shrinking import Case

# 03-old-man

OLD_MAN = read_grammar("""
    S → NP VP
    NP → Det N | Det Adj N
    VP → V NP
    Det → the
    Adj → old
    N → old | man | boats
    V → man
""")
OLD_MAN_WORDS = ["the", "old", "man", "the", "boats"]
GARDEN_PATH = "You took the garden path: if “the old man” is the subject, no verb is left."
BURIED_NP = "Det N lies under other symbols, out of reach. Reduce it to NP before you shift again."


def read_moves(answer: Any) -> list[str]:
    moves = re.split(r"[,\s]", answer) if isinstance(answer, str) else answer
    if not isinstance(moves, list | tuple) or not all(isinstance(move, str) for move in moves):
        raise Wrong('The answer should be a list of strings, such as ["shift", "Det"].')
    spellings = {name.lower(): name for name in ("shift", *OLD_MAN.categories)} | {"sh": "shift"}
    names = [move.strip().strip("\"'[].") for move in moves]
    return [spellings.get(name.lower(), name) for name in names if name]


def judge_moves(answer: Any, random: Random) -> None:
    """Replay the moves. Any sequence that ends in a parse is right."""
    require_answer(answer)
    state = Stack()
    for number, move in enumerate(read_moves(answer), start=1):
        if move != "shift" and move not in OLD_MAN.categories:
            wrong = Wrong(
                f"Move {number}, {quoted(move)}, could not be read. "
                'A move is "shift", or just the category that it makes, such as "Det".'
            )
            wrong.credits = credits_up_to(state)
            raise wrong
        fitting = [rule for rule in reductions(state, OLD_MAN) if rule.lhs == move]
        if move == "shift" and state.position < len(OLD_MAN_WORDS):
            state = state.shift(OLD_MAN_WORDS[state.position])
        elif fitting:
            state = state.reduce(fitting[0])
        else:
            message = f"Move {number}, {quoted(move)}, cannot be made here."
            raise wrong_at(state, message, diagnose_move(move, state))
    if state.symbols != ("S",) or state.position < len(OLD_MAN_WORDS):
        message = f"Your moves end with {spelled(state.symbols)} on the stack, not with a lone S."
        mistake = "Go on until every word is shifted, and the stack is reduced to S."
        if took_the_garden_path(state):
            mistake = GARDEN_PATH
        elif has_buried_np(state):
            mistake = BURIED_NP
        raise wrong_at(state, message, mistake)


def wrong_at(state: Stack, message: str, mistake: str) -> Wrong:
    picture = draw_stack(state, OLD_MAN_WORDS, 0, OLD_MAN.categories)
    wrong = Wrong(message, results=[("Your parser at that point", picture)], mistake=mistake)
    wrong.credits = credits_up_to(state)
    return wrong


def credits_up_to(state: Stack) -> list[Credit]:
    """The stages of the parse that the moves have reached before they go wrong."""
    reached = [(step.symbols, step.position) for step in state.history()]
    has_subject = (("NP",), 2) in reached
    has_object = (("NP", "V", "NP"), 5) in reached
    return [
        Credit("The moves that build the subject", float(has_subject)),
        Credit("The moves for the verb and its object", float(has_object)),
        Credit("The moves that finish the parse", 0),
    ]


def diagnose_move(move: str, state: Stack) -> str:
    """The likely mistake behind a move that cannot be made."""
    on_top = state.symbols[-1] if state.symbols else None
    if move == "shift":
        return "Every word has been shifted already."
    if any(isinstance(symbol, Word) for symbol in state.symbols[:-1]):
        return "Only the top of the stack can be reduced, so tag each word as you shift it."
    if move == "NP" and on_top == "Adj":
        return "No rule has the right side Det Adj."
    if took_the_garden_path(state):
        return GARDEN_PATH
    if move in OLD_MAN.tags and not isinstance(on_top, Word):
        return "A word must be shifted before it can be reduced to its tag."
    if move in OLD_MAN.tags:
        return f"The lexicon does not give {on_top} the tag {move}."
    if isinstance(on_top, Word):
        return f"{on_top} is still a bare word. Reduce it to a tag first."
    if has_buried_np(state):
        return BURIED_NP
    right_sides = [spelled(rule.rhs) for rule in OLD_MAN.rules_of(move)]
    return (
        f"A phrase is made after its parts. {move} needs {listed(right_sides, 'or')} on top of "
        "the stack."
    )


def has_buried_np(state: Stack) -> bool:
    return ("Det", "N") in pairwise(state.symbols[:-1])


def took_the_garden_path(state: Stack) -> bool:
    """Was “old” taken for an adjective?"""
    return any(isinstance(step.move, Rule) and step.move.lhs == "Adj" for step in state.history())


def moves_form(answer: Any) -> str:
    from syntaxcourse.constituency.shift_reduce_search import Stack, reductions
    from syntaxcourse.grammar import read_grammar
    from syntaxcourse.homework.judges.pencil import read_part
    from syntaxcourse.homework.judges.readers import as_sequence

    grammar = read_grammar("""
        S → NP VP
        NP → Det N | Det Adj N
        VP → V NP
        Det → the
        Adj → old
        N → old | man | boats
        V → man
    """)
    words = ["the", "old", "man", "the", "boats"]
    state = Stack()
    for number, typed in enumerate(read_part(as_sequence, answer, "The moves"), start=1):
        move = typed.strip("'.")
        fitting = [rule for rule in reductions(state, grammar) if rule.lhs.lower() == move]
        if move in ("shift", "sh") and state.position < len(words):
            state = state.shift(words[state.position])
        elif fitting:
            state = state.reduce(fitting[0])
        else:
            raise Wrong(f"Move {number}, “{move}”, is no shift or reduction that can be made here.")
    if state.position < len(words):
        raise Wrong("Your moves stop before every word is shifted.")
    return "Each move can be made, and every word is shifted."


# 03-left-corners

CORNERS = read_grammar("""
    S → NP VP | Aux NP VP | PP S
    NP → Det Nominal | Nominal | Pronoun
    Nominal → Adjs Noun
    Adjs → Adj Adjs | ε
    VP → Adv VP | Verb NP
    PP → Prep NP
    Aux → do
    Det → the
    Pronoun → we
    Noun → boats
    Adj → old
    Adv → often
    Verb → sail
    Prep → in
""")


def corner_advice(right: frozenset[Symbol], yours: frozenset[str]) -> str:
    if phrases := sorted(yours - CORNERS.tags):
        return f"List only tags, and {listed(phrases)} is not one."
    if extra := sorted(yours - right):
        return (
            f"It cannot begin with {listed(extra, 'or')}. A later symbol of a rule comes first "
            "only if all before it can be empty."
        )
    if right - yours == {"Noun"}:
        return "One tag is missing. What comes first when Adjs is empty?"
    if right - yours == {"Prep"}:
        return "One tag is missing. S can begin with a PP, so follow that too."
    return "Some are missing. Follow the first symbol of every rule, all the way down."


def corner_parts() -> dict[str, Part]:
    corners = left_corners(CORNERS)
    read = symbols_among(CORNERS.categories)
    parts = {}
    for category in ("VP", "Nominal", "NP", "S"):
        right = frozenset(corners[category] & CORNERS.tags)
        parts[category] = Part(right, read=read, advice=partial(corner_advice, right))
    return parts


# 03-moves-for

NESTED_LISTS = "Each child's moves go in as one item. Add them with `extend`, not `append`."
BARE_WORDS = [read_tree("(NP a flight)"), read_tree("(PP to (NP Houston))")]


def moves_for(tree: Tree | str) -> list[str]:
    if isinstance(tree, str):
        return ["shift"]
    below = [move for child in tree for move in moves_for(child)]
    return [*below, tree.label()]


def parent_before_children(tree: Tree | str) -> list[str]:
    if isinstance(tree, str):
        return ["shift"]
    below = [move for child in tree for move in parent_before_children(child)]
    return [tree.label(), *below]


def shifting_all_words_first(tree: Tree) -> list[str]:
    moves = moves_for(tree)
    shifts = [move for move in moves if move == "shift"]
    labels = [move for move in moves if move != "shift"]
    return shifts + labels


def without_shifts(tree: Tree) -> list[str]:
    return [move for move in moves_for(tree) if move != "shift"]


def shifts_alone(tree: Tree) -> list[str]:
    return [move for move in moves_for(tree) if move == "shift"]


def without_the_last_reduction(tree: Tree) -> list[str]:
    return moves_for(tree)[:-1]


def naming_the_words(tree: Tree) -> list[str]:
    words = iter(tree.leaves())
    return [next(words) if move == "shift" else move for move in moves_for(tree)]


def right_to_left(tree: Tree) -> list[str]:
    return parent_before_children(tree)[::-1]


def taking_a_word_for_the_only_child(tree: Tree | str) -> list[str]:
    if isinstance(tree, str):
        return ["shift"]
    if isinstance(tree[0], str):
        return ["shift", tree.label()]
    below = [move for child in tree for move in taking_a_word_for_the_only_child(child)]
    return [*below, tree.label()]


def shifting_without_tagging(tree: Tree | str) -> list[str]:
    if isinstance(tree, str) or isinstance(tree[0], str):
        return ["shift"]
    below = [move for child in tree for move in shifting_without_tagging(child)]
    return [*below, tree.label()]


def nesting_the_lists(tree: Tree) -> list[object]:
    below = ["shift" if isinstance(child, str) else nesting_the_lists(child) for child in tree]
    return [*below, tree.label()]


def nesting_the_shifts_too(tree: Tree | str) -> list[object]:
    if isinstance(tree, str):
        return ["shift"]
    return [*map(nesting_the_shifts_too, tree), tree.label()]


def losing_the_moves_below(tree: Tree) -> list[str]:
    return [*("shift" for child in tree if isinstance(child, str)), tree.label()]


def tree_cases(random: Random) -> list[Case]:
    return [(tree,) for tree in BARE_WORDS + english_trees(random, 40)]


def has_a_word_with_sisters(tree: Tree) -> bool:
    return any(len(node) > 1 and isinstance(node[0], str) for node in tree.subtrees())


def most_children(tree: Tree) -> int:
    return max(len(node) for node in tree.subtrees())


TREE_KINDS = {
    "tagged trees whose nodes have one or two children": lambda tree: (
        most_children(tree) <= 2 and not has_a_word_with_sisters(tree)
    ),
    "nodes with more than two children": lambda tree: most_children(tree) > 2,
    "words that have no tag of their own": has_a_word_with_sisters,
}


# 03-possessives

POSSESSIVES = """
    NP → Det N | NP PP | Mary
    Det → the | NP "'s"
    PP → near NP
    N → dog | bowl
"""


def require_no_left_recursion(grammar: Grammar, sentences: list[Words]) -> None:
    rules = left_recursive_rules(grammar)
    if not rules:
        return
    mistake = "A → A α | β becomes A → β Tail, with Tail → α Tail | ε."
    if not any(rule.rhs[0] == rule.lhs for rule in rules):
        mistake = "The recursion is indirect. Write one category out in the other's rule first."
    raise Wrong(
        f"The language is right, but there is still left recursion, in {listed(rules)}.",
        mistake=mistake,
    )


def recursion_that_counts(grammar: Grammar) -> list[Rule]:
    """To remove the direct loop and miss the one through Det is half of the task."""
    rules = left_recursive_rules(grammar)
    is_one_indirect_loop = len(rules) == 2 and all(rule.rhs[0] != rule.lhs for rule in rules)
    return [] if is_one_indirect_loop else list(rules)


def diagnose_possessives(words: Words, accepted: bool) -> str:
    if not accepted and len(words) > 3:
        return "Any number of 's N and PPs can follow an NP, in any order."
    if accepted:
        return (
            "An NP begins with “Mary”, or with “the” and an N. Only whole tails can follow: 's "
            "with its N, or “near” with its NP."
        )
    if "'s" in words:
        return "Any NP can be followed by 's and an N, and can end there."
    if "near" in words:
        return "Any NP, even “Mary”, can be followed by a PP, and can end there."
    return "An NP need not have a tail. Can yours be empty, or be left out?"


def recursion_form(answer: Any) -> str:
    from syntaxcourse.grammar.analysis import left_recursive_rules
    from syntaxcourse.homework.judges.grammars import grammar_in

    if rules := left_recursive_rules(grammar_in(answer)):
        raise Wrong(f"There is still left recursion, in {rules[0]}.")
    return "It has no left recursion."


# 03-ends

FLIGHTS = load_grammar("flights")
RIGHT_BRANCHING = read_grammar("S → a S S | a S | a")
Symbols = tuple[Symbol, ...]


def ends(symbols: Symbols, words: list[str], start: int, grammar: Grammar) -> set[int]:
    return FastChart(words, grammar).ends_of_run(symbols, start)


def without_backtracking(
    symbols: Symbols, words: list[str], start: int, grammar: Grammar
) -> set[int]:
    """Each category keeps to the first of its rules that works."""
    if not symbols:
        return {start}
    first, rest = symbols[0], symbols[1:]
    if isinstance(first, Word):
        if start < len(words) and words[start] == first.text:
            return without_backtracking(rest, words, start + 1, grammar)
        return set()
    for rule in grammar.rules_of(first):
        found = without_backtracking(rule.rhs, words, start, grammar)
        if found:
            return without_backtracking(rest, words, found.pop(), grammar)
    return set()


def whole_sentence_only(
    symbols: Symbols, words: list[str], start: int, grammar: Grammar
) -> set[int]:
    return ends(symbols, words, start, grammar) & {len(words)}


def finding_no_end(symbols: Symbols, words: list[str], start: int, grammar: Grammar) -> set[int]:
    return set()


def giving_up_at_the_end(
    symbols: Symbols, words: list[str], start: int, grammar: Grammar
) -> set[int]:
    if not symbols:
        return {start}
    if start >= len(words):
        return set()
    first, rest = symbols[0], symbols[1:]
    if isinstance(first, Word):
        goals = [(rest, start + 1)] if words[start] == first.text else []
    else:
        goals = [(rule.rhs + rest, start) for rule in grammar.rules_of(first)]
    return {end for left, at in goals for end in giving_up_at_the_end(left, words, at, grammar)}


def descending(
    symbols: Symbols,
    words: list[str],
    start: int,
    expansions: Callable[[str, Symbols], list[Symbols]],
) -> set[int]:
    """Recursive descent, in which `expansions(category, rest)` gives what is then to be found."""
    if not symbols:
        return {start}
    first, rest = symbols[0], symbols[1:]
    if isinstance(first, Word):
        matches = start < len(words) and words[start] == first.text
        return descending(rest, words, start + 1, expansions) if matches else set()
    goals = expansions(first, rest)
    return {end for goal in goals for end in descending(goal, words, start, expansions)}


def forgetting_the_rest(
    symbols: Symbols, words: list[str], start: int, grammar: Grammar
) -> set[int]:
    def expansions(category: str, rest: Symbols) -> list[Symbols]:
        return [rule.rhs for rule in grammar.rules_of(category)]

    return descending(symbols, words, start, expansions)


def first_rule_only(symbols: Symbols, words: list[str], start: int, grammar: Grammar) -> set[int]:
    def expansions(category: str, rest: Symbols) -> list[Symbols]:
        return [rule.rhs + rest for rule in grammar.rules_of(category)[:1]]

    return descending(symbols, words, start, expansions)


def last_rule_only(symbols: Symbols, words: list[str], start: int, grammar: Grammar) -> set[int]:
    def expansions(category: str, rest: Symbols) -> list[Symbols]:
        return [rule.rhs + rest for rule in grammar.rules_of(category)[-1:]]

    return descending(symbols, words, start, expansions)


def skipping_empty_rules(
    symbols: Symbols, words: list[str], start: int, grammar: Grammar
) -> set[int]:
    def expansions(category: str, rest: Symbols) -> list[Symbols]:
        return [rule.rhs + rest for rule in grammar.rules_of(category) if rule.rhs]

    return descending(symbols, words, start, expansions)


def descent_grammars(random: Random, number: int) -> Iterator[Grammar]:
    """Toy grammars with no left recursion, on which recursive descent comes to an end."""
    found = 0
    for _ in range(2000):
        grammar = toy_grammar(random, lengths=(0, 1, 2, 2, 3))
        if left_recursive_rules(grammar):
            continue
        if found == number:
            return
        found += 1
        yield grammar


def descent_cases(random: Random) -> Iterator[tuple[list[str], Grammar]]:
    for sentence in ("I prefer a morning flight", "book that flight", "do I book", "a flight"):
        yield sentence.split(), FLIGHTS
    yield ["a", "b"], read_grammar("Top → A B | a B \n A → a \n B → b | ε")
    for grammar in descent_grammars(random, 8):
        for words in toy_sentences(3):
            yield words, grammar
    for length in range(1, 6):
        yield ["a"] * length, RIGHT_BRANCHING


def ends_cases(random: Random) -> Iterator[Case]:
    """Each sentence with the start symbol from 0, and with random symbols from a random place."""
    for words, grammar in descent_cases(random):
        yield (grammar.start,), words, 0, grammar
        length = random.randint(0, 2)
        symbols = random.choices([*grammar.categories, Word(words[-1])], k=length)
        start = random.randint(0, len(words))
        yield tuple(symbols), words, start, grammar


def is_defined(symbols: Symbols, words: list[str], start: int, grammar: Grammar) -> bool:
    """Is `start` within the sentence, and has each category a rule?"""
    categories = [symbol for symbol in symbols if isinstance(symbol, str)]
    return start <= len(words) and all(grammar.rules_of(category) for category in categories)


def has_empty_rules(grammar: Grammar) -> bool:
    return any(not rule.rhs for rule in grammar.rules)


ENDS_KINDS = {
    "symbols with just one end, when no rule is empty": lambda symbols, words, start, grammar: (
        symbols and len(ends(symbols, words, start, grammar)) == 1 and not has_empty_rules(grammar)
    ),
    "symbols that can end in several places": lambda *case: len(ends(*case)) > 1,
    "searches that start after the first word": lambda symbols, words, start, grammar: (
        symbols and start > 0 and ends(symbols, words, start, grammar)
    ),
    "grammars with empty rules": lambda symbols, words, start, grammar: has_empty_rules(grammar),
}


# 03-lookahead


def steps_part(search: Iterable[Visit[Any]]) -> Part:
    """The number of steps that a search takes to find its first parse."""
    outcomes = [visit.outcome for visit in search]
    steps = outcomes.index(PARSE) + 1
    mistakes = {
        len(outcomes): "That is the whole search. Stop at the first parse.",
        steps - 1: "You are one short: the step that finds the parse counts too.",
        steps + 1: "You count one step too many. Do you add 1 to a count that began at 1?",
    }
    advice = (
        "Count every visit up to the first parse, dead ends too. Are `lookahead` and "
        "`breadth_first` set as this part says?"
    )
    return Part(steps, mistakes=mistakes, advice=advice)


def lookahead_parts() -> dict[str, Part]:
    words = "do I book that morning flight".split()
    return {
        "none": steps_part(top_down(words, FLIGHTS, lookahead="none")),
        "tags": steps_part(top_down(words, FLIGHTS, lookahead="tags")),
        "left corner": steps_part(top_down(words, FLIGHTS, lookahead="left corner")),
        "none, breadth-first": steps_part(top_down(words, FLIGHTS, breadth_first=True)),
    }


# 03-remember

NESTING = read_grammar("S → a S A | a S B | a \n A → a \n B → a")


def count_parses(words: list[str], grammar: Grammar) -> float:
    return parse(words, grammar).count()


def counting_at_most_one(words: list[str], grammar: Grammar) -> float:
    return min(1, count_parses(words, grammar))


def counting_prefixes_too(words: list[str], grammar: Grammar) -> float:
    return sum(count_parses(words[:end], grammar) for end in range(len(words) + 1))


def counting_with(
    words: list[str],
    grammar: Grammar,
    join: Callable[[int, int], int] = mul,
    over_splits: Callable[[int, int], int] = add,
    over_rules: Callable[[int, int], int] = add,
) -> int:
    """Count top-down. The functions combine two parts, two splits and two rules."""

    @cache
    def ways(symbols: Symbols, start: int) -> Counter[int]:
        found: Counter[int] = Counter()
        if not symbols:
            found[start] = 1
        elif len(symbols) > 1:
            for middle, left in ways(symbols[:1], start).items():
                for end, right in ways(symbols[1:], middle).items():
                    found[end] = over_splits(found[end], join(left, right))
        elif isinstance(symbols[0], Word):
            if words[start : start + 1] == [symbols[0].text]:
                found[start + 1] = 1
        else:
            for rule in grammar.rules_of(symbols[0]):
                for end, count in ways(rule.rhs, start).items():
                    found[end] = over_rules(found[end], count)
        return found

    return ways((grammar.start,), 0)[len(words)]


def the_later(earlier: int, later: int) -> int:
    return later


def adding_the_parts(words: list[str], grammar: Grammar) -> int:
    return counting_with(words, grammar, join=add)


def forgetting_the_first_part(words: list[str], grammar: Grammar) -> int:
    return counting_with(words, grammar, join=the_later)


def overwriting_splits(words: list[str], grammar: Grammar) -> int:
    return counting_with(words, grammar, over_splits=the_later)


def overwriting_rules(words: list[str], grammar: Grammar) -> int:
    return counting_with(words, grammar, over_rules=the_later)


def counting_without_empty_rules(words: list[str], grammar: Grammar) -> int:
    return counting_with(
        words, Grammar([rule for rule in grammar.rules if rule.rhs], grammar.start)
    )


def counting_nothing(words: list[str], grammar: Grammar) -> int:
    return 0


def long_cases(random: Random) -> list[Case]:
    return [(["a"] * 36, RIGHT_BRANCHING), (["a"] * 41, NESTING)]


COUNT_KINDS = {
    "sentences with at most one tree, when no rule is empty": lambda words, grammar: (
        count_parses(words, grammar) <= 1 and not has_empty_rules(grammar)
    ),
    "sentences with several trees": lambda words, grammar: count_parses(words, grammar) > 1,
    "sentences of a grammar with empty rules": lambda words, grammar: (
        has_empty_rules(grammar) and parse(words, grammar)
    ),
}


EXERCISES = (
    Exercise(
        "03-old-man",
        "Be the shift-reduce parser",
        2,
        "moves",
        judge_moves,
        hints=(
            "Find the tree first. Which word is the verb?",
            "The subject is “the old”. There are 5 shifts and 9 reductions.",
        ),
        form=moves_form,
    ),
    Exercise(
        "03-left-corners",
        "Left corners",
        2,
        "first_tags",
        PartsJudge(corner_parts),
        hints=(
            "Work upwards: Nominal first, then NP, which can begin with a Nominal, then S.",
            "If a rule's first symbol can be empty, its second can come first.",
        ),
    ),
    Exercise(
        "03-moves-for",
        "From a tree to its moves",
        3,
        "moves_for",
        FunctionJudge(
            moves_for,
            tree_cases,
            "a list of strings",
            as_list,
            kinds=TREE_KINDS,
            mistakes=[
                Mistake(
                    "You put a parent before its children. Bottom-up, it is last.",
                    parent_before_children,
                ),
                Mistake(
                    "You shift all the words first. A reduction works only on top of the stack.",
                    shifting_all_words_first,
                ),
                Mistake("You never shift. Each word takes one shift.", without_shifts),
                Mistake(
                    "You never reduce. Each node's label follows the moves of its children.",
                    shifts_alone,
                ),
                Mistake(
                    "The last reduction, which makes the root, is missing.",
                    without_the_last_reduction,
                ),
                Mistake("You give the word itself. The move is just `shift`.", naming_the_words),
                Mistake(
                    "You take the children from right to left. The parser reads from the left.",
                    right_to_left,
                ),
                Mistake(
                    "You take a node that begins with a word for a tag. A word can have sisters, "
                    "so deal with each child.",
                    taking_a_word_for_the_only_child,
                ),
                Mistake(
                    "You shift a word, but do not reduce it to its tag. That is a move too.",
                    shifting_without_tagging,
                ),
                Mistake(NESTED_LISTS, nesting_the_lists),
                Mistake(NESTED_LISTS, nesting_the_shifts_too),
                Mistake(
                    "The moves of the subtrees are missing. Do you call your function on each, "
                    "and keep what it returns?",
                    losing_the_moves_below,
                ),
            ],
        ),
        hints=(
            'A word, which is a string, takes the one move "shift".',
            "A node takes the moves of each child in turn, and then its own label.",
        ),
    ),
    Exercise(
        "03-possessives",
        "Remove the left recursion",
        4,
        "right_recursive",
        GrammarJudge(
            POSSESSIVES,
            most_rules=30,
            require=require_no_left_recursion,
            diagnose=diagnose_possessives,
            demand="Has no left recursion",
            faults=recursion_that_counts,
        ),
        hints=(
            "There are two loops. One is direct, and the other goes through Det.",
            "Write Det out in NP's first rule. Then NP has two rules of the form NP → NP α.",
            "An NP is “Mary” or “the” N, and then any number of tails.",
        ),
        form=recursion_form,
    ),
    Exercise(
        "03-ends",
        "Recursive descent",
        4,
        "ends",
        FunctionJudge(
            ends,
            ends_cases,
            "a set of positions",
            as_set,
            kinds=ENDS_KINDS,
            mistakes=[
                Mistake(
                    "You settle for the first rule that works. Collect the ends of all of them.",
                    without_backtracking,
                ),
                Mistake(
                    "You keep only ends that use up the sentence. Words may be left over.",
                    whole_sentence_only,
                ),
                Mistake(
                    "You find no end at all. With no symbols left, do you return `{start}`? And "
                    "do you keep what each call returns?",
                    finding_no_end,
                ),
                Mistake(
                    "`symbols` may be empty, and so may a right side. Test for that before you "
                    "take the first symbol.",
                    IndexError,
                    "^tuple",
                ),
                Mistake(
                    "You read past the end of a list. A word can be wanted when none is left: do "
                    "you test `start` first?",
                    IndexError,
                ),
                Mistake(
                    "You give up when the words run out, but the symbols that are left may all "
                    "be empty.",
                    giving_up_at_the_end,
                ),
                Mistake(
                    "After a category you forget the symbols that follow it. They must be found "
                    "too, from each of its ends.",
                    forgetting_the_rest,
                ),
                Mistake(
                    "You try only a category's first rule. Is your `return` inside the loop?",
                    first_rule_only,
                ),
                Mistake(
                    "Only a category's last rule counts. Add each rule's ends to those that you "
                    "have.",
                    last_rule_only,
                ),
                Mistake(
                    "Empty rules have no effect. An empty right side ends where it starts.",
                    skipping_empty_rules,
                ),
                Mistake(
                    "The grammar has no left recursion, so every rule that leads back to its "
                    "category reads a word first. After a symbol, do you go on only from "
                    "where it ends, and drop the positions from before it? Does each call get "
                    "what is left to find?",
                    RecursionError,
                ),
            ],
            valid=is_defined,
        ),
        hints=(
            "There are three cases: no symbols, a word first, and a category first.",
            "A category can be rewritten by any of its rules. Which symbols are then still to be "
            "found?",
        ),
    ),
    Exercise(
        "03-lookahead",
        "What lookahead saves",
        2,
        "steps",
        PartsJudge(lookahead_parts),
        hints=(
            'Loop over `enumerate(top_down(words, flights, lookahead="tags"), start=1)`.',
            'Stop at the first visit whose `outcome` is "parse".',
        ),
    ),
    Exercise(
        "03-remember",
        "Never do it twice",
        3,
        "count_parses",
        FunctionJudge(
            count_parses,
            descent_cases,
            "a whole number",
            as_number,
            kinds=COUNT_KINDS,
            mistakes=[
                Mistake(
                    "You never count more than one tree. Do you keep a set of ends, or overwrite "
                    "a count? Each end needs the sum of all the ways to reach it.",
                    counting_at_most_one,
                ),
                Mistake("You count derivations that leave words unread.", counting_prefixes_too),
                Mistake(
                    "You add the counts along a right side. Each tree of one symbol goes with "
                    "each of the next, so they multiply.",
                    adding_the_parts,
                ),
                Mistake(
                    "The first symbol's count is lost. Multiply it by the count of the rest.",
                    forgetting_the_first_part,
                ),
                Mistake(
                    "Two splits can reach the same end, and one overwrites the other. Add them up.",
                    overwriting_splits,
                ),
                Mistake(
                    "Two rules can reach the same end, and one overwrites the other. Add them "
                    "up: a plain dictionary's `update` does not.",
                    overwriting_rules,
                ),
                Mistake(
                    "Empty rules have no effect. An empty right side has one tree, which ends "
                    "where it starts.",
                    counting_without_empty_rules,
                ),
                Mistake(WORD_IS_NO_STRING, counting_nothing, code=IGNORES_WORD),
                Mistake(
                    "You get 0 for every sentence. Do no symbols count as one way? Does a "
                    "product begin at 1? Do you read the count at `len(words)`?",
                    counting_nothing,
                ),
                Mistake(
                    "You read past the end of a sequence. Do you test for no words left, and for "
                    "no symbols left?",
                    IndexError,
                ),
            ],
            large=long_cases,
            too_slow="The same goal is solved again at the same position. Remember the results "
            "for one symbol, since whole lists of goals seldom recur.",
        ),
        hints=(
            "Let a helper map (symbol, start) to a Counter from each end to its number of trees.",
            "Put `@functools.cache` on it, inside `count_parses`, so that each "
            "sentence starts afresh.",
            "Along a right side the counts multiply, and across rules they add.",
        ),
    ),
)

"""Homework 14: graph-based parsing."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import cache, partial
from itertools import permutations
from random import Random
from typing import Any

from syntaxcourse._support.phrasing import listed, quoted
from syntaxcourse.dependency import Sentence, chu_liu_edmonds, eisner, eliminate, read_constraints
from syntaxcourse.dependency.constraints import Constraints, all_arcs
from syntaxcourse.dependency.structure import Pair, find_cycle
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    as_number,
    as_set,
    require_answer,
)
from syntaxcourse.homework.judges.dependency_answers import as_heads, first_wrong_head
from syntaxcourse.homework.judges.dependency_cases import DEPENDENCY_CODE, is_tree
from syntaxcourse.homework.judges.exercise import Credit
from syntaxcourse.homework.judges.mistakes import PAST_ROOT
from syntaxcourse.homework.judges.readers import symbols_among
from syntaxcourse.homework.judges.shrinking import Case

# 14-contract

WORDS = "a b c"
# The score of each arc, as (head, dependent).
SCORES = {
    (0, 1): 3,
    (0, 2): 9,
    (0, 3): 1,
    (1, 2): 12,
    (1, 3): 10,
    (2, 1): 8,
    (2, 3): 6,
    (3, 1): 2,
    (3, 2): 4,
}


def contraction_parts() -> dict[str, Part]:
    steps = list(chu_liu_edmonds(WORDS.split(), SCORES, one_root=False))
    # The first three steps each choose one word's favourite, and the fourth contracts the cycle.
    favourites = tuple(steps[2].heads)
    contracted = steps[3].scores
    best = tuple(steps[-1].heads)
    eisner_steps = list(eisner(WORDS.split(), SCORES))
    best_projective = tuple(eisner_steps[-1].heads)
    cycle_score = SCORES[1, 2] + SCORES[2, 1]

    def entering_part(arc: Pair) -> Part:
        other_word = 2 if arc[1] == 1 else 1
        with_cycle = contracted[arc] + cycle_score
        mistakes = {
            SCORES[arc]: "Subtract the score of the cycle's arc that it would push out.",
            with_cycle: "Use the lecture's way, which does not add the cycle's score.",
            -contracted[arc]: (
                "Take the old arc's score from the new one's, not the other way round."
            ),
            SCORES[arc] - cycle_score: "Subtract only the one arc that it would push out.",
            SCORES[arc] - SCORES[arc[1], other_word]: (
                "Subtract the cycle's arc into that word, not the one out of it."
            ),
        }
        return Part(contracted[arc], mistakes=mistakes, advice="Which arc has the same dependent?")

    return {
        "favourite heads": Part(
            favourites,
            read=as_heads,
            advice=(
                "Take the highest score in each column, not each row. The favourites need not "
                "form a tree."
            ),
        ),
        "ROOT → a, after contracting": entering_part((0, 1)),
        "ROOT → b, after contracting": entering_part((0, 2)),
        "best tree": Part(
            best,
            read=as_heads,
            mistakes={
                (0, 1, 1): "You broke the cycle at its weakest arc. Compare the two ways in."
            },
            advice=first_wrong_head(WORDS, best, "Enter the cycle where it costs least."),
        ),
        "best projective tree": Part(
            best_projective,
            read=as_heads,
            mistakes={best: "In that tree, a → c crosses the arc from ROOT."},
            advice=first_wrong_head(
                WORDS, best_projective, "There are only seven such trees to compare."
            ),
        ),
    }


# 14-mira


def mira_parts() -> dict[str, Part]:
    differences = (1, 2, -1, -2)  # each feature's count in the gold tree, less that in the guess
    weights = (0.5, 0, 1, 1)
    loss = 2
    lead = sum(d * weight for d, weight in zip(differences, weights, strict=True))
    squared_norm = sum(d * d for d in differences)
    tau = (loss - lead) / squared_norm
    tau_mistakes = {
        -lead / squared_norm: "You left out the loss.",
        (loss - lead) / sum(map(abs, differences)): "Divide by the sum of the squares.",
        (loss - lead) / squared_norm**0.5: "Divide by the sum of the squares, with no square root.",
        (1 - lead) / squared_norm: "The loss is the number of wrong heads, which is 2.",
        (loss + lead) / squared_norm: (
            "Subtract the lead from the loss. The lead is negative, so that adds."
        ),
        loss / squared_norm: "The step must also make up what gold is behind by now.",
    }
    return {
        "gold's lead now": Part(
            lead,
            mistakes={-lead: "Gold is behind, so its lead is negative."},
            advice="Score each tree as its counts times the weights, and subtract.",
        ),
        "tau": Part(tau, mistakes=tau_mistakes, advice="First subtract the two rows of counts."),
        "gold's lead after MIRA": Part(loss, advice="What is MIRA's step chosen to achieve?"),
        "gold's lead after the perceptron": Part(
            lead + squared_norm,
            mistakes={
                squared_norm: "That is what the lead gains. Add the lead that it had.",
                loss + squared_norm: (
                    "The perceptron's step is instead of MIRA's. Begin from the table's weights."
                ),
                lead - squared_norm: (
                    "Add gold's counts and subtract the guess's, not the other way round."
                ),
                lead + sum(map(abs, differences)): (
                    "Each weight moves by the whole difference of its counts, not by 1."
                ),
            },
            advice="Add the difference of the counts to the weights, and score again.",
        ),
    }


# 14-features


def as_letters(value: Any) -> frozenset[str]:
    if isinstance(value, str) and re.fullmatch("[a-fA-F]+", value):  # "acd", with no spaces
        value = list(value)
    return symbols_among("abcdef")(value)


def first_wrong_fact(
    right: frozenset[str], reasons: Mapping[str, str], answer: frozenset[str]
) -> str:
    letter = min(right ^ answer)
    return f"Look again at {letter}. {reasons[letter]}"


def feature_parts() -> dict[str, Part]:
    about_words = frozenset("acd")
    so_far = about_words | frozenset("be")
    words = dict.fromkeys(
        about_words, "It needs the sentence, all of which is in view, and no other arc."
    )
    for_arcs = words | dict.fromkeys("bef", "It is about another arc, and each is scored alone.")
    for_eager = words | {
        "b": "The parser sees the arcs so far, and s0 has its left dependents.",
        "e": "The parser sees the arcs so far, and even b0 may have dependents.",
        "f": "The parser sees only the arcs so far, and that one is still to come.",
    }
    return {
        "arc-factored": Part(
            about_words, read=as_letters, advice=partial(first_wrong_fact, about_words, for_arcs)
        ),
        "arc-eager": Part(
            so_far, read=as_letters, advice=partial(first_wrong_fact, so_far, for_eager)
        ),
    }


def features_form(answer: Any) -> str:
    import re

    from syntaxcourse.homework.judges.pencil import read_part
    from syntaxcourse.homework.judges.readers import symbols_among

    for key, value in answer.items():
        is_run_together = isinstance(value, str) and re.fullmatch("[a-fA-F]+", value)
        if not is_run_together:
            read_part(symbols_among("abcdef"), value, f"The answer for {key!r}")
    return "Each is a set of the task's letters."


# 14-cycles


def ancestors_of(heads: list[int], word: int) -> set[int]:
    """All that is reached by following heads from a word, up to ROOT or round a cycle."""
    found = set()
    while word != 0 and heads[word - 1] not in found:
        word = heads[word - 1]
        found.add(word)
    return found


def on_cycles(heads: list[int]) -> set[int]:
    return {word for word in range(1, len(heads) + 1) if word in ancestors_of(heads, word)}


def takes_all_that_miss_root(heads: list[int]) -> set[int]:
    return {word for word in range(1, len(heads) + 1) if 0 not in ancestors_of(heads, word)}


def finds_only_one_cycle(heads: list[int]) -> set[int]:
    return set(find_cycle(dict(enumerate(heads, start=1))))


def walks_on_past_root(heads: list[int]) -> set[int]:
    found = set()
    for start in range(1, len(heads) + 1):
        word = start
        for _ in heads:
            word = heads[word - 1]
            if word == start:
                found.add(start)
    return found


def finds_only_pairs(heads: list[int]) -> set[int]:
    return {word for word, head in enumerate(heads, start=1) if head and heads[head - 1] == word}


def walks_only_from_word_1(heads: list[int]) -> set[int]:
    return on_cycles(heads) & ancestors_of(heads, 1)


def keeps_one_word_of_each(heads: list[int]) -> set[int]:
    return {min(ancestors_of(heads, word)) for word in on_cycles(heads)}


def walks_one_step_too_few(heads: list[int]) -> set[int]:
    return {word for word in on_cycles(heads) if len(ancestors_of(heads, word)) < len(heads)}


def favourite_heads(random: Random) -> list[Case]:
    def any_head(word: int, length: int) -> int:
        return random.choice([head for head in range(length + 1) if head != word])

    two_cycles = [2, 1, 4, 3]
    cases: list[Case] = [(two_cycles,)]
    for length in range(2, 10):
        for _ in range(10):
            heads = [any_head(word, length) for word in range(1, length + 1)]
            cases.append((heads,))
    return cases


def are_possible_heads(heads: list[int]) -> bool:
    return all(head != word and head <= len(heads) for word, head in enumerate(heads, start=1))


def count_cycles(heads: list[int]) -> int:
    return len({frozenset(ancestors_of(heads, word)) for word in on_cycles(heads)})


CYCLE_KINDS = {
    "heads with no cycle": lambda heads: count_cycles(heads) == 0,
    "heads with just one cycle": lambda heads: count_cycles(heads) == 1,
    "heads with several cycles": lambda heads: count_cycles(heads) > 1,
    "cycles from which no other word hangs": lambda heads: (
        count_cycles(heads) > 0 and on_cycles(heads) == takes_all_that_miss_root(heads)
    ),
}


# 14-constraints

TAGGED = [
    Sentence("she sings", [2, 0], tags="PRON VERB"),
    Sentence("we sold boats in the port", [2, 0, 2, 6, 6, 2], tags="PRON VERB NOUN ADP DET NOUN"),
    Sentence("dogs bark loudly", [2, 0, 2], tags="NOUN VERB ADV"),
    Sentence("the old dog will sleep", [3, 3, 5, 5, 0], tags="DET ADJ NOUN AUX VERB"),
    Sentence("the cook sold a pie", [2, 3, 0, 5, 3], tags="DET NOUN VERB DET NOUN"),
    Sentence(
        "we have often sold very old boats",
        [4, 4, 4, 0, 6, 7, 4],
        tags="PRON AUX ADV VERB DEG ADJ NOUN",
    ),
    Sentence(
        "young birds sleep in the nest", [2, 3, 0, 6, 6, 3], tags="ADJ NOUN VERB ADP DET NOUN"
    ),
]


def tag_and_side(sentence: Sentence, head: int, word: int) -> tuple[str, str]:
    return sentence.tags[head - 1] if head else "ROOT", "left" if head < word else "right"


def why_struck_out(sentence: Sentence, constraints: Constraints) -> str:
    """The first line that forbids an arc of the right tree."""
    for word, head in enumerate(sentence.heads, start=1):
        tag = sentence.tags[word - 1]
        head_tag, side = tag_and_side(sentence, head, word)
        if tag not in constraints or {(head_tag, ""), (head_tag, side)} & set(constraints[tag]):
            continue
        name = quoted(sentence.word(word))
        if any(allowed == head_tag for allowed, _ in constraints[tag]):
            return (
                f"Look at the side in your line for {tag}. It says where the head lies, and that "
                f"of {name} lies to its {side}."
            )
        return (
            f"Your line for {tag} lists the heads that it may have, and lacks {head_tag}, which "
            f"{name} needs."
        )
    return ""


def why_not_settled(sentence: Sentence, constraints: Constraints, word: int, rival: int) -> str:
    """Why the word can still have a `rival` for its right head."""
    tag = sentence.tags[word - 1]
    if tag not in constraints:
        return f"You have no line for {tag}, so it may have any head."
    rival_tag, rival_side = tag_and_side(sentence, rival, word)
    right_tag, right_side = tag_and_side(sentence, sentence.heads[word - 1], word)
    if rival_tag != right_tag:
        return f"Your line for {tag} allows {rival_tag} as its head. Does any sentence need that?"
    if rival_side != right_side:
        return f"Your line for {tag} allows {rival_tag} on either side. Say on which it lies."
    return "Only crossing can decide between these, once the words around are settled."


def check_arcs_left(
    sentence: Sentence, arcs_left: Collection[Pair], constraints: Constraints
) -> None:
    """The arcs that the constraints leave must be just those of the sentence's tree."""
    given = [("The right tree", sentence)]
    for word, head in enumerate(sentence.heads, start=1):
        if (head, word) not in arcs_left:
            name = quoted(sentence.word(word))
            raise Wrong(
                f"Your constraints strike out the true head of {name}.",
                given=given,
                mistake=why_struck_out(sentence, constraints),
            )
    for word in range(1, len(sentence) + 1):
        heads = sorted(head for head, dependent in arcs_left if dependent == word)
        if len(heads) > 1:
            name = quoted(sentence.word(word))
            options = listed(map(sentence.word, heads), "or")
            rival = next(head for head in heads if head != sentence.heads[word - 1])
            raise Wrong(
                f"{name} is not settled: its head could be {options}.",
                given=given,
                mistake=why_not_settled(sentence, constraints, word, rival),
            )


def arcs_left_by(constraints: Constraints, sentence: Sentence) -> Collection[Pair]:
    steps = list(eliminate(sentence, constraints))
    return steps[-1].left if steps else all_arcs(sentence)


def constraint_credits(constraints: Constraints) -> list[Credit]:
    words = []  # for each word: its right head, and the heads that it is left with
    for sentence in TAGGED:
        arcs = arcs_left_by(constraints, sentence)
        for word, right in enumerate(sentence.heads, start=1):
            words.append((right, {head for head, dependent in arcs if dependent == word}))
    settled = sum(1 for right, left in words if left == {right})
    # The other two depend on this, since doing nothing strikes out no right arc either.
    does_work = settled >= len(words) / 2
    keeps_right_arcs = all(right in left for right, left in words)
    leaves_no_choice = all(len(left) <= 1 for _, left in words)
    return [
        Credit("Settles at least half of the words on their right heads", float(does_work)),
        Credit("Does so, and strikes out no right arc", float(does_work and keeps_right_arcs)),
        Credit("Does so, and leaves no word two heads", float(does_work and leaves_no_choice)),
    ]


def constraints_form(answer: Any) -> str:
    from syntaxcourse.dependency import read_constraints

    if not isinstance(answer, str):
        raise Wrong("Give the constraints as one string, with a line for each tag.")
    read_constraints(answer)
    return "Each line can be read as a constraint."


def judge_constraints(answer: Any, random: Random) -> None:
    require_answer(answer)
    constraints_form(answer)
    constraints = read_constraints(answer)
    try:
        for sentence in TAGGED:
            check_arcs_left(sentence, arcs_left_by(constraints, sentence), constraints)
    except Wrong as wrong:
        wrong.credits = constraint_credits(constraints)
        raise


# 14-runner-up

TIE_FOR_FIRST = (
    ("a", "b", "c"),
    dict.fromkeys(SCORES, 1) | {(0, 1): 9, (1, 2): 7, (1, 3): 5, (2, 3): 5},
)


def best_arcs(words: Sequence[str], scores: Mapping[Pair, float]) -> list[Pair]:
    steps = list(chu_liu_edmonds(words, scores))
    return [(head, word) for word, head in enumerate(steps[-1].heads, start=1)]


def best_score_without(banned: Pair, words: Sequence[str], scores: Mapping[Pair, float]) -> float:
    others = {arc: score for arc, score in scores.items() if arc != banned}
    return sum(scores[arc] for arc in best_arcs(words, others))


def runner_up(words: Sequence[str], scores: Mapping[Pair, float]) -> float:
    """Any other tree lacks at least one arc of the best tree."""
    return max(best_score_without(arc, words, scores) for arc in best_arcs(words, scores))


def bans_only_the_weakest_arc(words: Sequence[str], scores: Mapping[Pair, float]) -> float:
    weakest = min(best_arcs(words, scores), key=lambda arc: scores[arc])
    return best_score_without(weakest, words, scores)


def best_score(words: Sequence[str], scores: Mapping[Pair, float]) -> float:
    return sum(scores[arc] for arc in best_arcs(words, scores))


def rival_scores(words: Sequence[str], scores: Mapping[Pair, float]) -> list[float]:
    return [best_score_without(arc, words, scores) for arc in best_arcs(words, scores)]


def scores_with_bans_kept(words: Sequence[str], scores: Mapping[Pair, float]) -> list[float]:
    penalized = dict(scores)
    totals = []
    for arc in best_arcs(words, scores):
        penalized[arc] = -(10**6)
        totals.append(sum(scores[each] for each in best_arcs(words, penalized)))
    return totals


def passes_over_a_tie(words: Sequence[str], scores: Mapping[Pair, float]) -> float:
    best = best_score(words, scores)
    return max(score for score in rival_scores(words, scores) if score < best)


def changes_one_head(
    needs_a_tree: bool, words: Sequence[str], scores: Mapping[Pair, float]
) -> float:
    best = [head for head, _ in best_arcs(words, scores)]
    totals = []
    for head, word in scores:
        heads = [*best[: word - 1], head, *best[word:]]
        if heads != best and (is_tree(heads) or not needs_a_tree):
            totals.append(sum(scores[h, d] for d, h in enumerate(heads, start=1)))
    return max(totals)


def bans_with_a_zero(words: Sequence[str], scores: Mapping[Pair, float]) -> float:
    return max(best_score(words, {**scores, arc: 0}) for arc in best_arcs(words, scores))


def arcs_over(length: int) -> list[Pair]:
    return [(head, word) for head, word in permutations(range(length + 1), 2) if word != 0]


def score_tables(random: Random, lengths: Sequence[int] = (2, 3, 3, 4, 5) * 6) -> list[Case]:
    cases: list[Case] = []
    for length in lengths:
        words = tuple("abcdefghijkl"[:length])
        lowest = random.choice([0, 0, -40])  # scores such as log probabilities are negative
        scores = {arc: lowest + random.randint(0, 40) for arc in arcs_over(length)}
        cases.append((words, scores))
    return cases


TABLE_KINDS = {
    "tables with no negative score": lambda words, scores: min(scores.values()) >= 0,
    "tables with negative scores": lambda words, scores: min(scores.values()) < 0,
    "tables with no tie for first": lambda words, scores: (
        runner_up(words, scores) < best_score(words, scores)
    ),
}


# 14-count


def count_projective(length: int, allowed: set[Pair]) -> int:
    """Eisner's algorithm, with a sum in place of max, and a product in place of +."""

    @cache
    def triangle(head: int, end: int) -> int:
        """The ways for `head` to have, on one side, just the words as far as `end`."""
        if head == end:
            return 1
        words = range(head + 1, end + 1) if head < end else range(end, head)
        return sum(trapezoid(head, word) * triangle(word, end) for word in words)

    @cache
    def trapezoid(head: int, word: int) -> int:
        """The ways to make the arc head → word, with all that lies under it."""
        if (head, word) not in allowed:
            return 0
        i, j = sorted((head, word))
        return sum(triangle(i, k) * triangle(j, k + 1) for k in range(i, j))

    roots = [word for word in range(1, length + 1) if (0, word) in allowed]
    return sum(triangle(root, 1) * triangle(root, length) for root in roots)


def allows_several_roots(length: int, allowed: set[Pair]) -> int:
    """Treats ROOT as an ordinary first word, which may have any number of dependents."""
    moved_along = {(head + 1, word + 1) for head, word in allowed}
    return count_projective(length + 1, moved_along | {(0, 1)})


def allows_any_root(length: int, allowed: set[Pair]) -> int:
    from_root = {(0, word) for word in range(1, length + 1)}
    return count_projective(length, allowed | from_root)


def with_arcs_turned(keeps_them_too: bool, length: int, allowed: set[Pair]) -> int:
    turned = {(word, head) if head else (head, word) for head, word in allowed}
    return count_projective(length, turned | allowed if keeps_them_too else turned)


def looks_up_the_left_word_first(length: int, allowed: set[Pair]) -> int:
    return with_arcs_turned(True, length, {(head, word) for head, word in allowed if head < word})


def checks_only_the_root_arc(length: int, allowed: set[Pair]) -> int:
    return count_projective(length, allowed | {arc for arc in arcs_over(length) if arc[0]})


def counts_by_root(length: int, allowed: set[Pair]) -> list[int]:
    between_words = {arc for arc in allowed if arc[0]}
    roots = [word for word in range(1, length + 1) if (0, word) in allowed]
    return [count_projective(length, between_words | {(0, root)}) for root in roots]


def adds_the_two_sides(length: int, allowed: set[Pair]) -> int:
    def side(root: int, first: int, last: int) -> int:
        inside = range(first, last + 1)
        arcs = {(h - first + 1, d - first + 1) for h, d in allowed if h in inside and d in inside}
        return count_projective(len(inside), arcs | {(0, root - first + 1)})

    roots = [word for word in range(1, length + 1) if (0, word) in allowed]
    return sum(side(root, 1, root) + side(root, root, length) for root in roots)


def arc_sets(random: Random, lengths: Sequence[int] = (1, 2, 3, 4, 5) * 8) -> list[Case]:
    return [(n, {arc for arc in arcs_over(n) if random.random() < 0.75}) for n in lengths]


def count_roots(allowed: set[Pair]) -> int:
    return sum(1 for head, _ in allowed if head == 0)


ARC_SET_KINDS = {
    "sentences of one or two words": lambda length, allowed: length <= 2,
    "longer sentences in which any word may be the root": lambda length, allowed: (
        length > 2 and count_roots(allowed) == length
    ),
    "longer sentences in which some word may not be the root": lambda length, allowed: (
        length > 2 and count_roots(allowed) < length
    ),
}


EXERCISES = (
    Exercise(
        "14-contract",
        "Chu-Liu-Edmonds by hand",
        3,
        "by_hand",
        PartsJudge(contraction_parts),
        hints=(
            "The favourites of a and b form a cycle.",
            "A score after contracting can be negative.",
        ),
        topic="mst",
    ),
    Exercise(
        "14-mira",
        "One step of MIRA",
        2,
        "one_step",
        PartsJudge(mira_parts),
        hints=(
            "The lead is the weights times the difference of the two rows.",
            "The difference is 1, 2, −1, −2.",
        ),
    ),
    Exercise(
        "14-features",
        "What an arc can see",
        2,
        "visible",
        PartsJudge(feature_parts),
        hints=(
            "Which of the facts are about words, and which about other arcs?",
            "In arc-eager, b0 has all its left dependents before it gets its head.",
        ),
        form=features_form,
    ),
    Exercise(
        "14-cycles",
        "Find the cycles",
        3,
        "on_cycles",
        FunctionJudge(
            on_cycles,
            favourite_heads,
            "a set of positions",
            as_set,
            kinds=CYCLE_KINDS,
            mistakes=[
                Mistake(
                    "A word that only hangs from a cycle is not on it.", takes_all_that_miss_root
                ),
                Mistake("There can be more than one cycle.", finds_only_one_cycle),
                Mistake(PAST_ROOT, walks_on_past_root),
                Mistake("A cycle can have more than two words in it.", finds_only_pairs),
                Mistake(
                    "You follow the heads from word 1 only. A cycle may lie elsewhere.",
                    walks_only_from_word_1,
                ),
                Mistake(
                    "You give one word of each cycle. Give all of its words.",
                    keeps_one_word_of_each,
                ),
                Mistake(
                    "A cycle may go through every word, so allow as many steps as there are words.",
                    walks_one_step_too_few,
                ),
                Mistake(
                    "Each position is 1 too small. Words count from 1.",
                    lambda heads: {word - 1 for word in on_cycles(heads)},
                ),
                Mistake(
                    "Those are the words that are on no cycle.",
                    lambda heads: set(range(1, len(heads) + 1)) - on_cycles(heads),
                ),
                Mistake(
                    "You give every word. Do you test for the starting word before you have taken "
                    "a step?",
                    lambda heads: set(range(1, len(heads) + 1)),
                ),
                Mistake(
                    "Words count from 1, so word d's head is `heads[d - 1]`.",
                    IndexError,
                    code=r"heads\[\w+\]",
                ),
            ],
            off_limits=DEPENDENCY_CODE,
            valid=are_possible_heads,
        ),
        hints=(
            "A word is on a cycle if following heads from it brings you back to it.",
            "Stop at ROOT, or after as many steps as there are words.",
        ),
    ),
    Exercise(
        "14-constraints",
        "A grammar of constraints",
        3,
        "constraints",
        judge_constraints,
        hints=(
            "Write one line for each of the nine tags. Use the stepper on a sentence that fails.",
            "A noun here never depends on a noun. Crossing does the rest of the work.",
        ),
        form=constraints_form,
    ),
    Exercise(
        "14-runner-up",
        "The second-best tree",
        4,
        "runner_up",
        FunctionJudge(
            runner_up,
            lambda random: [*score_tables(random), TIE_FOR_FIRST],
            "a score",
            as_number,
            kinds=TABLE_KINDS,
            mistakes=[
                Mistake(
                    "The runner-up need not lack the weakest arc. Try leaving out each in turn.",
                    bans_only_the_weakest_arc,
                ),
                Mistake(
                    "That is the best tree's score. Does the decoder get the scores without the "
                    "banned arc? Is the best tree itself among your candidates?",
                    best_score,
                ),
                Mistake(
                    "That is the lead of the best tree. Return the second-best tree's own score.",
                    lambda words, scores: best_score(words, scores) - runner_up(words, scores),
                ),
                Mistake(
                    "Of the trees that lack one arc, you take the worst. Take the best.",
                    lambda words, scores: min(rival_scores(words, scores)),
                ),
                Mistake(
                    "An arc that you ban stays banned. Begin each try from a fresh copy of the "
                    "scores.",
                    lambda words, scores: max(scores_with_bans_kept(words, scores)),
                ),
                Mistake(
                    "You ban all the best tree's arcs at once. The runner-up need lack only one.",
                    lambda words, scores: scores_with_bans_kept(words, scores)[-1],
                ),
                Mistake(
                    "If two trees tie for first, the second-best has that same score.",
                    passes_over_a_tie,
                ),
                Mistake(
                    "Scores may be negative, so the best so far cannot begin at 0.",
                    lambda words, scores: max(runner_up(words, scores), 0),
                ),
                Mistake(
                    "Changing one head can make a cycle or a second root. Ban the arc, and let "
                    "the decoder find a tree.",
                    partial(changes_one_head, False),
                ),
                Mistake(
                    "The runner-up may differ in several heads. Ban one arc, and run the decoder "
                    "again.",
                    partial(changes_one_head, True),
                ),
                Mistake(
                    "A banned arc still competes. A score of 0 is no ban, since others may be "
                    "negative: leave the arc out.",
                    bans_with_a_zero,
                ),
            ],
            large=lambda random: score_tables(random, [10]),
            too_slow="Do not list all the trees. The decoder need only run once for each word.",
        ),
        hints=(
            "Any other tree lacks at least one of the best tree's arcs.",
            "To forbid an arc, leave it out of the dictionary.",
        ),
    ),
    Exercise(
        "14-count",
        "Eisner counts",
        5,
        "count_projective",
        FunctionJudge(
            count_projective,
            arc_sets,
            "a whole number",
            as_number,
            kinds=ARC_SET_KINDS,
            mistakes=[
                Mistake(
                    "You allow ROOT several dependents. Choose one root word at the end.",
                    allows_several_roots,
                ),
                Mistake("The arc from ROOT must be allowed too.", allows_any_root),
                Mistake(
                    "You count every projective tree, whatever is in `allowed`.",
                    lambda length, allowed: count_projective(length, set(arcs_over(length))),
                ),
                Mistake(
                    "An arc between two words must be allowed too. If it is not, its trapezoid "
                    "counts 0.",
                    checks_only_the_root_arc,
                ),
                Mistake(
                    "You look the arcs up the wrong way round. A pair is (head, dependent).",
                    partial(with_arcs_turned, False),
                ),
                Mistake(
                    "An arc that is allowed one way need not be allowed the other way.",
                    partial(with_arcs_turned, True),
                ),
                Mistake(
                    "For an arc that points left, the head is the word on the right: look up (j, "
                    "i).",
                    looks_up_the_left_word_first,
                ),
                Mistake(
                    "You say only whether there is a tree. Do you still take a maximum, where "
                    "counting needs a sum?",
                    lambda length, allowed: min(count_projective(length, allowed), 1),
                ),
                Mistake(
                    "Add up the counts of all the root words. Do not take the largest.",
                    lambda length, allowed: max(counts_by_root(length, allowed), default=0),
                ),
                Mistake(
                    "Each left half goes with each right half, so the root's two triangles "
                    "multiply.",
                    adds_the_two_sides,
                ),
                Mistake(
                    "You always get 0. Does a triangle of one word count 1? Can a split reach "
                    "both ends of its span?",
                    lambda length, allowed: 0,
                ),
            ],
            off_limits=(*DEPENDENCY_CODE, "syntaxcourse.dependency.eisner_algorithm"),
            large=lambda random: arc_sets(random, [25]),
            too_slow="Keep each triangle's and trapezoid's count, so that it is worked out once.",
        ),
        hints=(
            "In the lecture's two equations, put a sum for max and a product for +. An arc's score "
            "becomes 1 if it is allowed, and 0 if not.",
            "Two inner functions with `@cache` will do. A triangle of one word counts 1.",
        ),
    ),
)

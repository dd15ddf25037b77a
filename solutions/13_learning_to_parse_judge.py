"""Homework 13: learning to parse."""

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial
from itertools import pairwise, product
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from syntaxcourse.dependency import load_dependencies
from syntaxcourse.dependency.learned import TransitionParser
from syntaxcourse.evaluation import attachment_scores
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    as_list,
    as_real,
    one_of,
    require_answer,
)
from syntaxcourse.homework.judges.exercise import Credit, Dodged
from syntaxcourse.homework.judges.move_sequences import SHORT_NAMES
from syntaxcourse.homework.judges.shrinking import Case
from syntaxcourse.learning.network import softmax

MOVES = ("SHIFT", "LEFT-ARC", "RIGHT-ARC")


def as_move(value: object) -> str:
    full_name = SHORT_NAMES.get(str(value).strip(" .").upper(), value)
    return one_of(*MOVES, "REDUCE")(full_name)


def moves_form(answer: Any) -> str:
    from syntaxcourse.homework.judges import one_of
    from syntaxcourse.homework.judges.move_sequences import SHORT_NAMES
    from syntaxcourse.homework.judges.pencil import read_part

    read = one_of("SHIFT", "LEFT-ARC", "RIGHT-ARC", "REDUCE")
    for key, value in answer.items():
        if key.startswith("move"):
            full_name = SHORT_NAMES.get(str(value).strip(" .").upper(), value)
            read_part(read, full_name, f"The answer for {key!r}")
    return "The numbers and the moves can be read."


# 13-update

WEIGHTS = {
    "s0=VERB": {"SHIFT": 1, "LEFT-ARC": -2, "RIGHT-ARC": 3},
    "b0=NOUN": {"SHIFT": 0, "LEFT-ARC": 2, "RIGHT-ARC": 1},
    "b1=VERB": {"SHIFT": 2, "LEFT-ARC": 0, "RIGHT-ARC": -2},
    "b1=ADP": {"SHIFT": -1, "LEFT-ARC": 0, "RIGHT-ARC": 1},
}
FEATURES_OF_A = {"s0=VERB", "b0=NOUN", "b1=VERB"}
FEATURES_OF_B = {"s0=VERB", "b0=NOUN", "b1=ADP"}


def update_parts() -> dict[str, Part]:
    in_a = {move: sum(WEIGHTS[feature][move] for feature in FEATURES_OF_A) for move in MOVES}
    in_b = {move: sum(WEIGHTS[feature][move] for feature in FEATURES_OF_B) for move in MOVES}
    guess = max(MOVES, key=lambda move: in_b[move])
    how_to_score = "Add the move's weights over the three features that are present."
    return {
        "score of SHIFT in A": Part(
            in_a["SHIFT"],
            mistakes={
                sum(row["SHIFT"] for row in WEIGHTS.values()): (
                    "Do you add just the first three rows of SHIFT's column? b1=ADP is not a "
                    "feature of A, so leave out the last row."
                ),
            },
            advice=how_to_score,
        ),
        "move chosen in B": Part(
            guess,
            read=as_move,
            mistakes={
                "SHIFT": "That is the right move. The model chooses the one that scores highest."
            },
            advice=how_to_score,
        ),
        "score of SHIFT in B, afterwards": Part(
            in_b["SHIFT"] + len(FEATURES_OF_B),
            mistakes={
                in_b["SHIFT"] + 1: "Each of the three features gains 1.",
                in_b["SHIFT"]: (
                    "That is its score before the update. The guess was wrong, so SHIFT gains."
                ),
                in_b["SHIFT"] - len(FEATURES_OF_B): (
                    "SHIFT is the right move, so its weights go up."
                ),
            },
            advice="The right move gains 1 for every feature of B.",
        ),
        "score of RIGHT-ARC in A, afterwards": Part(
            in_a[guess] - len(FEATURES_OF_A & FEATURES_OF_B),
            mistakes={
                in_a[guess]: (
                    "Is that its score before the update, or its score in B? The wrong guess "
                    "loses 1 for each feature of B, and A shares two of them."
                ),
                in_a[guess] - 3: "b1=VERB is not a feature of B, so its weights stay.",
                in_a[guess] + 2: "RIGHT-ARC was the wrong guess, so its weights go down, not up.",
                in_a[guess] - 1: "Each of the two features that A shares with B loses 1.",
            },
            advice="The wrong guess loses 1 for every feature of B.",
        ),
    }


# 13-forward

Array = NDArray[Any]


def probabilities(hidden: Array, w2: Array) -> Array:
    """The softmax of one example's scores. The course's `softmax` takes a row for each example."""
    batch = softmax(hidden[np.newaxis] @ w2)
    return np.asarray(batch[0])


def network_parts() -> dict[str, Part]:
    x = np.array([1.0, 2.0])
    w1 = np.array([[1, -2], [0.5, 0.5]])
    w2 = np.array([[1, 0], [-1, 3]])
    before_relu = x @ w1
    p_shift, p_left = probabilities(np.maximum(before_relu, 0), w2)
    p_shift_without_relu, _ = probabilities(before_relu, w2)
    forgot_relu = "The ReLU turns a negative unit into 0."
    return {
        "second hidden unit": Part(
            0,
            mistakes={
                float(before_relu[1]): forgot_relu,
                float(w1[1] @ x): "Take x times a column of W₁, not a row.",
                float(before_relu[0]): "That is the first unit. Take the second column of W₁.",
            },
            advice="Take x times a column.",
        ),
        "P(SHIFT)": Part(
            float(p_shift),
            mistakes={
                float(p_shift_without_relu): forgot_relu,
                1: "Take e to the power of each score, and then divide.",
                float(p_left): "That is P(LEFT-ARC). SHIFT is the first output.",
                float(probabilities(np.maximum(before_relu, 0), w2.T)[0]): (
                    "Take the hidden units times a column of W₂, not a row."
                ),
            },
            advice="Find the two scores, and take their softmax.",
        ),
        "loss if LEFT-ARC is right": Part(
            float(-np.log(p_left)),
            mistakes={
                float(-np.log2(p_left)): "Use the natural logarithm.",
                float(-np.log10(p_left)): "Use the natural logarithm.",
                float(-np.log(p_shift)): "That is the loss if SHIFT is right. Use P(LEFT-ARC).",
                float(np.log(p_left)): "The loss is minus the logarithm, so it is positive.",
                float(p_left): "That is P(LEFT-ARC). Take minus its logarithm.",
                float(-np.log(1 - p_shift_without_relu)): forgot_relu,
            },
            advice="The loss is minus the logarithm of the right move's probability.",
        ),
    }


# 13-explore


def exploration_parts() -> dict[str, Part]:
    scores = {"SHIFT": 5, "LEFT-ARC": 3, "RIGHT-ARC": -1, "REDUCE": 4}
    zero_cost_moves = ("LEFT-ARC", "REDUCE")
    slope = (2.306 - 2.298) / 0.02
    return {
        "move whose weights go up": Part(
            max(zero_cost_moves, key=lambda move: scores[move]),
            read=as_move,
            advice="Of the moves that cost nothing, it is the one that scores best.",
        ),
        "move that is made": Part(
            max(scores, key=lambda move: scores[move]),
            read=as_move,
            advice="To explore is to follow its own choice, even a wrong one.",
        ),
        "training pairs": Part(
            2 * 7,
            mistakes={
                7: "The SHIFTs give pairs too, and not only the arcs.",
                2 * 7 - 1: "Each word is shifted once and attached once, the root word too.",
                2 * 7 + 1: "ROOT is not shifted, and the final configuration has no move.",
            },
            advice="There is one for each move.",
        ),
        "slope": Part(
            slope,
            mistakes={
                2 * slope: "The two weights are 0.02 apart.",
                -slope: "The loss rises with the weight, so the slope is positive.",
            },
            advice="Divide the change in the loss by the change in the weight.",
        ),
    }


# 13-averaged

# An example is its features and the right move. A weight belongs to a (feature, move).
Example = tuple[tuple[str, ...], str]
Weights = Counter[tuple[str, str]]
MeanWeights = dict[tuple[str, str], float]


def best_move(weights: Weights, features: Sequence[str], moves: Sequence[str]) -> str:
    return max(moves, key=lambda move: sum(weights[feature, move] for feature in features))


def weight_history(examples: Sequence[Example], moves: Sequence[str]) -> list[Weights]:
    """The perceptron's weights as they stand after each example."""
    weights: Weights = Counter()
    history = []
    for features, right in examples:
        guess = best_move(weights, features, moves)
        if guess != right:
            weights.update((feature, right) for feature in features)
            weights.subtract((feature, guess) for feature in features)
        history.append(weights.copy())
    return history


def mean_of(history: list[Weights]) -> MeanWeights:
    totals: Weights = Counter()
    for weights in history:
        totals.update(weights)
    return {key: total / len(history) for key, total in totals.items()}


def averaged(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    return mean_of(weight_history(examples, moves))


def takes_the_last_weights(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    return dict(weight_history(examples, moves)[-1])


def averages_only_updates(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    history: list[Weights] = [Counter(), *weight_history(examples, moves)]
    return mean_of([after for before, after in pairwise(history) if after != before])


def adds_before_the_update(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    history: list[Weights] = [Counter(), *weight_history(examples, moves)]
    return mean_of(history[:-1])


def drops_negative_totals(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    totals: Weights = Counter()
    for weights in weight_history(examples, moves):
        totals = totals + weights
    return {key: total / len(examples) for key, total in totals.items()}


def never_lowers_the_guess(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    weights: Weights = Counter()
    history = []
    for features, right in examples:
        if best_move(weights, features, moves) != right:
            weights.update((feature, right) for feature in features)
        history.append(weights.copy())
    return mean_of(history)


def adds_only_after_mistakes(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    history: list[Weights] = [Counter(), *weight_history(examples, moves)]
    return mean_of([after if after != before else Counter() for before, after in pairwise(history)])


def does_not_divide(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    return {key: mean * len(examples) for key, mean in averaged(examples, moves).items()}


def counts_the_first_zeros(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    return mean_of([Counter(), *weight_history(examples, moves)])


def divides_the_last_weights(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    last = weight_history(examples, moves)[-1]
    return {key: weight / len(examples) for key, weight in last.items()}


def adds_only_present_features(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    steps = zip(examples, weight_history(examples, moves), strict=True)
    return mean_of(
        [
            Counter({key: weight for key, weight in weights.items() if key[0] in features})
            for (features, _), weights in steps
        ]
    )


def rewards_a_right_guess(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    weights: Weights = Counter()
    history = []
    for features, right in examples:
        guess = best_move(weights, features, moves)
        weights.update((feature, right) for feature in features)
        if guess != right:
            weights.subtract((feature, guess) for feature in features)
        history.append(weights.copy())
    return mean_of(history)


def lowers_all_other_moves(examples: Sequence[Example], moves: Sequence[str]) -> MeanWeights:
    weights: Weights = Counter()
    history = []
    for features, right in examples:
        if best_move(weights, features, moves) != right:
            for feature, move in product(features, moves):
                weights[feature, move] += 1 if move == right else -1
        history.append(weights.copy())
    return mean_of(history)


def breaking_ties_by(
    order: Callable[[Sequence[str]], Sequence[str]],
    examples: Sequence[Example],
    moves: Sequence[str],
) -> MeanWeights:
    return averaged(examples, order(moves))


def example_lists(random: Random) -> list[Case]:
    def example() -> Example:
        features = (f"s0={random.choice('NV')}", f"b0={random.choice('NVD')}")
        return features, random.choice(MOVES)

    # In the last example, two features outvote the third.
    outvoted: list[Example] = [
        (("s0=N", "b0=V"), "RIGHT-ARC"),
        (("b1=D",), "LEFT-ARC"),
        (("s0=N", "b0=V", "b1=D"), "RIGHT-ARC"),
    ]
    lists = [[example() for _ in range(length)] for length in (1, 2, 3, 4, 6, 10) * 6]
    return [(examples, MOVES) for examples in [outvoted, *lists]]


def as_weights(value: Any) -> MeanWeights:
    """The weights that are not 0, since an answer may leave those out."""
    return {key: as_real(weight) for key, weight in value.items() if abs(as_real(weight)) > 1e-9}


def has_right_guess(examples: Sequence[Example], moves: Sequence[str]) -> bool:
    history: list[Weights] = [Counter(), *weight_history(examples, moves)]
    return any(before == after for before, after in pairwise(history))


EXAMPLE_KINDS = {
    "a single example": lambda examples, moves: len(examples) == 1,
    "longer lists in which every guess is wrong": lambda examples, moves: (
        len(examples) > 1 and not has_right_guess(examples, moves)
    ),
    "longer lists in which some guess is right": lambda examples, moves: (
        len(examples) > 1 and has_right_guess(examples, moves)
    ),
}


# 13-beam

WRONG_END = "You keep the worst sequences. Sorting puts the lowest scores first."


def total_score(scores: Mapping[str, float], sequence: str) -> float:
    return sum(scores[sequence[:length]] for length in range(1, len(sequence) + 1))


def extensions(scores: Mapping[str, float], sequences: list[str]) -> list[str]:
    """The allowed sequences that are one move longer than one of these."""
    longer = [sequence + move for sequence in sequences for move in "SLR"]
    return [sequence for sequence in longer if sequence in scores]


def beam(scores: Mapping[str, float], width: int) -> str:
    kept = [""]
    while longer := extensions(scores, kept):
        longer.sort(key=lambda sequence: total_score(scores, sequence), reverse=True)
        kept = longer[:width]
    return kept[0]


def ranks_by_the_last_move(scores: Mapping[str, float], width: int) -> str:
    kept = [""]
    while longer := extensions(scores, kept):
        longer.sort(key=lambda sequence: scores[sequence], reverse=True)
        kept = longer[:width]
    return kept[0]


def keeps_the_worst(scores: Mapping[str, float], width: int) -> list[str]:
    kept = [""]
    while longer := extensions(scores, kept):
        longer.sort(key=lambda sequence: total_score(scores, sequence))
        kept = longer[:width]
    return kept


def ends_with(
    choose: Callable[[Mapping[str, float], list[str]], str], scores: Mapping[str, float], width: int
) -> str:
    """The beam is kept as it should be, and `choose` takes the result from it."""
    kept = [""]
    while longer := extensions(scores, kept):
        longer.sort(key=partial(total_score, scores), reverse=True)
        kept = longer[:width]
    return choose(scores, kept)


def cuts_each_family(scores: Mapping[str, float], width: int, is_cut_again: bool = False) -> str:
    """Each sequence keeps `width` extensions, or just one if they then compete for the beam."""
    total = partial(total_score, scores)
    kept = [""]
    while extensions(scores, kept):
        each = 1 if is_cut_again and kept != [""] else width
        families = [sorted(extensions(scores, [one]), key=total, reverse=True) for one in kept]
        kept = [sequence for family in families for sequence in family[:each]]
    return max(kept, key=total)


def cuts_by_the_last_move(scores: Mapping[str, float], width: int) -> str:
    kept = [""]
    while longer := extensions(scores, kept):
        kept = sorted(longer, key=scores.__getitem__, reverse=True)[:width]
    return max(kept, key=partial(total_score, scores))


def never_tries_r(scores: Mapping[str, float], width: int) -> str:
    return beam({sequence: x for sequence, x in scores.items() if "R" not in sequence}, width)


def forbids_a_score_of_zero(scores: Mapping[str, float], width: int) -> str:
    return beam({sequence: x for sequence, x in scores.items() if x != 0}, width)


def stops_one_move_early(scores: Mapping[str, float], width: int) -> str:
    length = max(map(len, scores))
    return beam({sequence: x for sequence, x in scores.items() if len(sequence) < length}, width)


def scores_the_forbidden_as_zero(scores: Mapping[str, float], width: int) -> str:
    lengths = range(1, max(map(len, scores)) + 1)
    every = ["".join(each) for length in lengths for each in product("SLR", repeat=length)]
    return beam({sequence: scores.get(sequence, 0) for sequence in every}, width)


def scores_without_ties(random: Random, length: int, moves: str) -> dict[str, int]:
    """A score for each sequence up to this length. No two scores are equal, and no two totals."""
    sequences = ["".join(each) for n in range(1, length + 1) for each in product(moves, repeat=n)]
    while True:
        numbers = random.sample(range(-99, 100), len(sequences))
        scores = dict(zip(sequences, numbers, strict=True))
        totals = {total_score(scores, sequence) for sequence in sequences}
        if len(totals) == len(sequences):
            return scores


def beam_cases(random: Random) -> list[Case]:
    cases: list[Case] = [({"S": 5, "L": 1, "SS": 0, "SL": -2, "LS": 2}, 2)]
    # The best of all begins with LS, which falls out of a beam of two.
    late_winner = {"S": 5, "L": 1, "SS": 2, "SL": 3, "LS": -2, "SSS": 4, "SLS": 6, "LSS": 30}
    cases.append((late_winner, 2))
    # Each width finds another sequence here.
    three_winners = {"S": 5, "L": 3, "R": 1, "SS": 2, "LS": 6, "RS": 20}
    cases.append((three_winners, 1))
    for length, moves in [(2, "SL"), (2, "SLR"), (3, "SL")]:
        for _ in range(15):
            scores = scores_without_ties(random, length, moves)
            width = random.randint(1, 3)
            cases.append((scores, width))
    return cases


def as_moves(value: Any) -> str:
    return value if isinstance(value, str) else "".join(as_list(value))


BEAM_KINDS = {
    "beams of width 1": lambda scores, width: width == 1,
    "wider beams, over two moves": lambda scores, width: width > 1 and max(map(len, scores)) == 2,
    "wider beams, over more moves": lambda scores, width: width > 1 and max(map(len, scores)) > 2,
}


# 13-templates

UAS_TO_REACH = 92
# Three tags, each by itself, reach 85.8 with no thought at all.
UAS_STEPS = (88, 90, UAS_TO_REACH)


@lru_cache(maxsize=16)
def uas_with(templates: str) -> float:
    treebank = load_dependencies("bundled")
    parser = TransitionParser.train(treebank.train, templates=templates, epochs=3, tagger=False)
    return attachment_scores(treebank.dev, parser.parse_all(treebank.dev)).uas


def templates_form(answer: Any) -> str:
    import re

    from syntaxcourse.dependency import load_dependencies
    from syntaxcourse.dependency.learned import TransitionParser

    if isinstance(answer, list | tuple) and all(isinstance(item, str) for item in answer):
        answer = " ".join(answer)
    if not isinstance(answer, str):
        raise Wrong("Give the templates as one string, with spaces between them.")
    templates = re.sub(r"\s*\+\s*", "+", answer.replace(",", " "))
    count = len(templates.split())
    if count > 3:
        raise Wrong(f"You have {count} templates, and 3 are allowed.")
    # Training refuses an atom that it does not know.
    few_trees = load_dependencies("bundled").train[:5]
    TransitionParser.train(few_trees, templates=templates, epochs=1, tagger=False)
    return "There are at most three templates, and a parser can be trained with them."


def judge_templates(answer: Any, random: Random) -> None:
    require_answer(answer)
    templates_form(answer)
    if not isinstance(answer, str):
        answer = " ".join(answer)
    answer = re.sub(r"\s*\+\s*", "+", answer.replace(",", " "))
    uas = uas_with(answer)
    if uas < UAS_TO_REACH:
        mistake = ""
        if "+" not in answer:
            mistake = "A linear model sees a combination only if one template has it."
        elif not any("s0." in template and "b0." in template for template in answer.split()):
            mistake = "Arc-eager joins s0 and b0, and none of your templates looks at both."
        elif ".tag" not in answer and ".fine" not in answer:
            mistake = "None of your templates has a tag. Combinations of words are too rare."
        elif "b0.first" not in answer:
            mistake = (
                "No template looks at the dependents that b0 has already. Which of them tells an "
                "object from a PP's noun?"
            )
        # With one decimal, 91.97 would be shown as the 92 that it misses.
        message = f"These templates reach a UAS of {uas:.2f}, and you need {UAS_TO_REACH}."
        wrong = Wrong(message, mistake=mistake)
        wrong.credits = [Credit(f"UAS of at least {n}", float(uas >= n)) for n in UAS_STEPS]
        raise wrong


# 13-input-slope


def slope_at_hidden(hidden: Array, w2: Array, right: int) -> Array:
    """The gradient of the loss with respect to the hidden units."""
    slope_at_scores = probabilities(hidden, w2)
    slope_at_scores[right] -= 1
    return w2 @ slope_at_scores


def input_slope(x: Array, w1: Array, w2: Array, right: int) -> Array:
    z = x @ w1
    slope_of_cube = 3 * z**2
    slope_at_z: Array = slope_at_hidden(z**3, w2, right) * slope_of_cube
    return w1 @ slope_at_z


def uses_the_slope_of_a_relu(x: Array, w1: Array, w2: Array, right: int) -> Array:
    z = x @ w1
    slope_of_relu = np.where(z > 0, 1, 0)
    slope_at_z: Array = slope_at_hidden(z**3, w2, right) * slope_of_relu
    return w1 @ slope_at_z


def squares_the_cubed_value(x: Array, w1: Array, w2: Array, right: int) -> Array:
    hidden = (x @ w1) ** 3
    slope_of_cube = 3 * hidden**2
    slope_at_z: Array = slope_at_hidden(hidden, w2, right) * slope_of_cube
    return w1 @ slope_at_z


def has_the_wrong_sign(x: Array, w1: Array, w2: Array, right: int) -> Array:
    return -input_slope(x, w1, w2, right)


def with_slope_of_cube(
    slope_of: Callable[[Array], Array], x: Array, w1: Array, w2: Array, right: int
) -> Array:
    z = x @ w1
    slope_at_z: Array = slope_at_hidden(z**3, w2, right) * slope_of(z)
    return w1 @ slope_at_z


def with_slope_at_scores(
    slope_of: Callable[[Array, Array], Array], x: Array, w1: Array, w2: Array, right: int
) -> Array:
    """`slope_of` is given the probabilities, and a vector with 1 at the right move."""
    z = x @ w1
    at_scores = slope_of(probabilities(z**3, w2), np.eye(w2.shape[1])[right])
    slope_at_z: Array = (w2 @ at_scores) * 3 * z**2
    return w1 @ slope_at_z


def does_not_cube_going_forwards(x: Array, w1: Array, w2: Array, right: int) -> Array:
    z = x @ w1
    slope_at_z: Array = slope_at_hidden(z, w2, right) * 3 * z**2
    return w1 @ slope_at_z


def stops_at_the_units(x: Array, w1: Array, w2: Array, right: int) -> Array:
    z = x @ w1
    slope_at_z: Array = slope_at_hidden(z**3, w2, right) * 3 * z**2
    return slope_at_z


def small_networks(random: Random) -> list[Case]:
    def array(*shape: int) -> Array:
        return np.reshape([random.randint(-9, 9) / 10 + 0.03 for _ in np.ndindex(shape)], shape)

    cases: list[Case] = []
    for inputs, units, moves in [(2, 3, 2)] * 6 + [(4, 5, 3)] * 10:
        x = array(inputs)
        w1 = array(inputs, units)
        w2 = array(units, moves)
        right = random.randrange(moves)
        # At a unit that is nearly 0, rounding would decide the slope of a ReLU.
        if np.abs(x @ w1).min() > 1e-3:
            cases.append((x, w1, w2, right))
    return cases


def rescaled_networks(random: Random) -> list[Case]:
    """The hidden units are as before, but any fixed nudge of x is now far too large."""
    return [(x / 1e12, w1 * 1e12, w2, right) for x, w1, w2, right in small_networks(random)[:3]]


class Slope(float):
    """A number that equals any other within 0.0001, or within that share of it."""

    __hash__ = float.__hash__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, float) and math.isclose(self, other, rel_tol=1e-4, abs_tol=1e-4)


def as_slopes(value: Any) -> list[float]:
    return [Slope(as_real(slope)) for slope in as_list(value)]


class SlopeJudge(FunctionJudge):
    """Its further cases are not large, but are beyond the reach of finite differences."""

    def _explained_if_large(self, answer: Callable[..., Any], case: Case, wrong: Wrong) -> Wrong:
        wrong = super()._explained_if_large(answer, case, wrong)
        dodged = Dodged(
            "Your function is right on ordinary numbers, but not on this tiny x.",
            given=wrong.given,
            results=wrong.results,
            mistake="Nudging x only estimates the slope, and here the nudge is larger than x "
            "itself. Work back from the loss with the chain rule.",
        )
        dodged.to_paste = wrong.to_paste
        return dodged


NETWORK_KINDS = {
    "networks with two moves": lambda x, w1, w2, right: w2.shape[1] == 2,
    "networks with more than two moves": lambda x, w1, w2, right: w2.shape[1] > 2,
}


EXERCISES = (
    Exercise(
        "13-update",
        "One update by hand",
        3,
        "update",
        PartsJudge(update_parts),
        hints=(
            "In B the model is wrong, so there is an update.",
            "Only the weights of B's features change, and only for two of the moves.",
        ),
        form=moves_form,
    ),
    Exercise(
        "13-forward",
        "A network by hand",
        2,
        "forward",
        PartsJudge(network_parts),
        hints=(
            "A hidden unit is x times one column of W₁, cut off at 0.",
            "The scores are 2 and 0.",
        ),
    ),
    Exercise(
        "13-explore",
        "Learning from a mistake",
        2,
        "exploring",
        PartsJudge(exploration_parts),
        hints=(
            "The oracle decides what is learned, and the parser decides where to go.",
            "Each word is shifted once and removed once.",
        ),
        form=moves_form,
    ),
    Exercise(
        "13-averaged",
        "The averaged perceptron",
        4,
        "averaged",
        FunctionJudge(
            averaged,
            example_lists,
            "a dictionary from (feature, move) to a weight",
            as_weights,
            kinds=EXAMPLE_KINDS,
            mistakes=[
                Mistake("Those are the last weights, not their mean.", takes_the_last_weights),
                Mistake(
                    "Every example counts in the mean, even one that was right.",
                    averages_only_updates,
                ),
                Mistake(
                    "Add the weights to the totals after each update, not before.",
                    adds_before_the_update,
                ),
                Mistake(
                    "Adding Counters with + drops what is negative. Use `update`.",
                    drops_negative_totals,
                ),
                Mistake(
                    "The wrong guess must also lose 1 for each feature.", never_lowers_the_guess
                ),
                Mistake(
                    "You add to the totals only after a mistake. Add the weights after every "
                    "example.",
                    adds_only_after_mistakes,
                ),
                Mistake(
                    "Those are the totals. Divide them by the number of examples.", does_not_divide
                ),
                Mistake(
                    "You divide by one too many. The zeros before the first example are not in "
                    "the mean.",
                    counts_the_first_zeros,
                ),
                Mistake(
                    "You divide the last weights. Add up the weights as they stood after each "
                    "example, and divide that.",
                    divides_the_last_weights,
                ),
                Mistake(
                    "After each example, add all the weights to the totals, not just those of its "
                    "features.",
                    adds_only_present_features,
                ),
                Mistake("When the guess is right, no weight changes.", rewards_a_right_guess),
                Mistake(
                    "Only the move that was guessed loses, not every wrong move.",
                    lowers_all_other_moves,
                ),
                *(
                    Mistake(
                        "In a tie, guess the move that comes first in `moves`.",
                        partial(breaking_ties_by, order),
                    )
                    for order in (
                        lambda moves: moves[::-1],
                        sorted,
                        lambda moves: sorted(moves)[::-1],
                    )
                ),
                Mistake(
                    "The signs are the wrong way round. The right move gains, and the guess loses.",
                    lambda examples, moves: {
                        key: -mean for key, mean in averaged(examples, moves).items()
                    },
                ),
            ],
        ),
        hints=(
            "Keep a second `Counter`. After every example, add all the weights to it.",
            "Guess with the plain weights. Divide the totals only at the end.",
        ),
    ),
    Exercise(
        "13-beam",
        "Beam search",
        4,
        "beam",
        FunctionJudge(
            beam,
            beam_cases,
            "a string of moves",
            as_moves,
            kinds=BEAM_KINDS,
            mistakes=[
                Mistake(
                    "Rank a sequence by the sum of all its moves, not by its last.",
                    ranks_by_the_last_move,
                ),
                Mistake(
                    "You search everything. Keep only `width` sequences after each step.",
                    lambda scores, width: beam(scores, 99),
                ),
                Mistake(WRONG_END, lambda scores, width: keeps_the_worst(scores, width)[0]),
                Mistake(WRONG_END, lambda scores, width: keeps_the_worst(scores, width)[-1]),
                Mistake("You keep only one sequence.", lambda scores, width: beam(scores, 1)),
                Mistake(
                    "You keep `width` extensions of each sequence. Sort them all together, and "
                    "keep `width` in all.",
                    cuts_each_family,
                ),
                Mistake(
                    "Each sequence keeps only its own best extension. Two in the beam may come "
                    "from the same one.",
                    partial(cuts_each_family, is_cut_again=True),
                ),
                Mistake(
                    "Cut the beam by the sum of all the moves, not by the last move's score.",
                    cuts_by_the_last_move,
                ),
                Mistake(
                    "You return the worst sequence of the last beam. Return its best.",
                    partial(ends_with, lambda scores, kept: kept[-1]),
                ),
                Mistake(
                    "At the end too, choose by the sum of all the moves, not by the last.",
                    partial(ends_with, lambda scores, kept: max(kept, key=scores.__getitem__)),
                ),
                Mistake(
                    "Your beam is one too wide.", lambda scores, width: beam(scores, width + 1)
                ),
                Mistake("You never try the move R.", never_tries_r),
                Mistake("You stop one move before the end.", stops_one_move_early),
                Mistake(
                    "A sequence that is not in `scores` is not allowed. Leave it out, and do not "
                    "score it as 0.",
                    scores_the_forbidden_as_zero,
                ),
                Mistake(
                    "You look up a sequence that is not in `scores`. It is not allowed, so test "
                    "for it first. The empty sequence has no score either.",
                    KeyError,
                    saying="^'[SLR]*'$",
                ),
                Mistake(
                    "You take a move that scores 0 as not allowed. In a test, 0 counts as "
                    "false, so ask whether the sequence is `in scores`.",
                    forbids_a_score_of_zero,
                ),
            ],
        ),
        hints=(
            'Keep a list of (total, moves), which begins as `[(0, "")]`.',
            "Extend every sequence by every move first. Then sort them all together, and cut.",
        ),
    ),
    Exercise(
        "13-templates",
        "Three templates",
        3,
        "templates",
        judge_templates,
        hints=(
            "Begin with the tags of s0 and b0, together in one template.",
            "In UD, what tells an object from a PP's noun? It is b0's leftmost dependent.",
        ),
        form=templates_form,
    ),
    Exercise(
        "13-input-slope",
        "Back to the embeddings",
        4,
        "input_slope",
        SlopeJudge(
            input_slope,
            small_networks,
            "a vector as long as x",
            as_slopes,
            kinds=NETWORK_KINDS,
            mistakes=[
                Mistake(
                    "That is the slope of a ReLU. The slope of z³ is 3z².",
                    uses_the_slope_of_a_relu,
                ),
                Mistake(
                    "The slope of z³ is 3z², with the unit's value before it is cubed.",
                    squares_the_cubed_value,
                ),
                Mistake(
                    "The sign is wrong. At the scores, the slope is p less 1 at the right move.",
                    has_the_wrong_sign,
                ),
                Mistake(
                    "You go back through the cube as if it were not there. Multiply by its slope, "
                    "3z².",
                    partial(with_slope_of_cube, np.ones_like),
                ),
                *(
                    Mistake(
                        "Look again at the slope of the cube. It is 3z², where z = x W₁.",
                        partial(with_slope_of_cube, slope_of),
                    )
                    for slope_of in (
                        np.square,
                        lambda z: 3 * z,
                        lambda z: 3 * z**3,
                        lambda z: 2 * z**2,
                    )
                ),
                Mistake(
                    "At the scores, subtract 1 from the right move's probability.",
                    partial(with_slope_at_scores, lambda p, target: p),
                ),
                Mistake(
                    "At the scores, subtract 1 at the right move only.",
                    partial(with_slope_at_scores, lambda p, target: p - 1),
                ),
                Mistake(
                    "The other moves' scores have a slope too: each has its own probability.",
                    partial(with_slope_at_scores, lambda p, target: (p - 1) * target),
                ),
                Mistake(
                    "You leave out the softmax's denominator. At the scores, the slope is p less "
                    "1 at the right move.",
                    partial(with_slope_at_scores, lambda p, target: -target),
                ),
                Mistake(
                    "At the scores, the slope is just p less 1 at the right move. That covers "
                    "both the logarithm and the softmax.",
                    partial(with_slope_at_scores, lambda p, target: -target / p),
                ),
                Mistake(
                    "Going forwards, cube the units before you multiply by W₂.",
                    does_not_cube_going_forwards,
                ),
                Mistake(
                    "That is the slope at the hidden units. Go back through W₁ too.",
                    stops_at_the_units,
                ),
                Mistake(
                    "Two shapes do not fit. Going forwards is `vector @ w`, so going back is `w @ "
                    "vector`. The cube's slope multiplies unit by unit, with `*`.",
                    ValueError,
                    saying="matmul|broadcast|not aligned",
                ),
            ],
            off_limits=("syntaxcourse.dependency.learned", "syntaxcourse.learning"),
            large=rescaled_networks,
        ),
        hints=(
            "Go forwards first, and keep x @ w1. Then go back: the scores, the hidden units, the "
            "input.",
            "Check yourself as the lecture does, by nudging one number of x.",
        ),
    ),
)

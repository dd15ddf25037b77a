"""Homework 18: neural scores."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from syntaxcourse.constituency import span_cky
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    Mistake,
    Part,
    PartsJudge,
    as_real,
    as_set,
)
from syntaxcourse.homework.judges.readers import as_array
from syntaxcourse.homework.judges.shrinking import Case

Array = NDArray[Any]
Pair = tuple[int, int]


def numbers(random: Random, *shape: int, most: float = 2) -> Array:
    """Numbers with one decimal, which are easy to read on a card. None is 0, which hides slips."""
    values = [round(random.uniform(-most, most), 1) or 0.1 for _ in range(math.prod(shape))]
    return np.array(values).reshape(shape)


def log_softmax(scores: Array, axis: int) -> Array:
    total: Array = np.logaddexp.reduce(scores, axis=axis, keepdims=True)
    return scores - total


# 18-by-hand


def arc_parts() -> dict[str, Part]:
    dependent, matrix, bias = np.array([2, 1]), np.array([[1, -1], [0, 2]]), np.array([-1, 1])
    heads = np.array([[1, 0], [1, 1], [0, 1]])
    scores = heads @ (dependent @ matrix + bias)
    chance = float(np.exp(log_softmax(scores, axis=0))[1])
    score_mistakes = {
        int(dependent @ matrix @ heads[2]): "You left out the bias, which is b times the head.",
        int((matrix @ dependent + bias) @ heads[2]): "The dependent is on the left of U.",
    }
    return {
        "score of C": Part(
            int(scores[2]), mistakes=score_mistakes, advice="First find what the word wants."
        ),
        "P(B)": Part(
            chance,
            mistakes={float(scores[1] / scores.sum()): "Take e to the power of each score first."},
            advice="Divide e to the power of B's score by the sum of that for all three.",
        ),
        "loss if B is right": Part(
            -math.log(chance),
            mistakes={
                math.log(chance): "The loss is minus the logarithm, so it is positive.",
                -math.log2(chance): "Use the natural logarithm, and not that to base 2.",
                -math.log10(chance): "Use the natural logarithm, and not that to base 10.",
            },
            advice="It is minus the natural logarithm of P(B).",
        ),
        "P(B) if every score rises by 5": Part(
            chance, advice="The top and the bottom of the fraction are multiplied alike."
        ),
    }


# 18-chart

CHART = {(0, 1): 1, (0, 2): 2, (1, 3): 4, (2, 4): 3, (0, 3): -2, (1, 4): -1, (0, 4): 5}


def chart_parts() -> dict[str, Part]:
    scores = {span: ("X", float(score)) for span, score in CHART.items()}
    cells = {(span.start, span.end): span for span in span_cky(list("abcd"), scores)}
    left_bare = "A span with a negative score is left without a bracket, and adds 0."
    whole = int(cells[0, 4].total)
    return {
        "best[0, 3]": Part(
            int(cells[0, 3].total),
            mistakes={
                3: left_bare,
                -3: left_bare,
                7: "The spans 0–2 and 1–3 cross, so a tree has only one.",
            },
            advice="Try both splits. Do not forget the span 0–1.",
        ),
        "best[0, 4]": Part(
            whole,
            mistakes={
                whole - CHART[0, 4]: "Add the span's own score to its best split.",
                10: "The best single span, 1–3, crosses two that together are worth more.",
            },
            advice="Try all three splits.",
        ),
        "split of [0, 4]": Part(cells[0, 4].split, advice="Which fencepost gave the best sum?"),
    }


# 18-biaffine


def label_scores(heads: Array, dependents: Array, U: Array, b: Array) -> Array:
    scores: Array = np.einsum("di,lij,hj->lhd", dependents, U, heads) + (b @ heads.T)[:, :, None]
    return scores


def biaffine_cases(random: Random) -> list[Case]:
    cases: list[Case] = []
    for _ in range(40):
        words, labels = random.randint(2, 4), random.randint(1, 3)
        head_size, dependent_size = random.randint(2, 3), random.randint(2, 3)
        heads, dependents = (
            numbers(random, words, head_size),
            numbers(random, words, dependent_size),
        )
        matrices = numbers(random, labels, dependent_size, head_size)
        cases.append((heads, dependents, matrices, numbers(random, labels, head_size)))
    return sorted(cases, key=lambda case: sum(array.size for array in case))


def bias_by_dependent(heads: Array, dependents: Array, U: Array, b: Array) -> Array:
    scores: Array = label_scores(heads, dependents, U, 0 * b) + (b @ heads.T)[:, None, :]
    return scores


# 18-loss


def word_losses(scores: Array, heads: Array, length: int, candidates: int) -> list[float]:
    """For the first `length` words of one sentence, choosing among this many positions."""
    logs = log_softmax(scores[:candidates], axis=0)
    return [-float(logs[heads[word], word]) for word in range(1, length + 1)]


def losses_by_sentence(scores: Array, heads: Array, lengths: Array) -> list[list[float]]:
    return [word_losses(s, h, n, n + 1) for s, h, n in zip(scores, heads, lengths, strict=True)]


def padded_loss(scores: Array, heads: Array, lengths: Array) -> float:
    return float(sum(map(sum, losses_by_sentence(scores, heads, lengths))) / lengths.sum())


def padding_as_heads(scores: Array, heads: Array, lengths: Array) -> float:
    rows = zip(scores, heads, lengths, strict=True)
    return float(sum(sum(word_losses(s, h, n, len(s))) for s, h, n in rows) / lengths.sum())


def mean_of_means(scores: Array, heads: Array, lengths: Array) -> float:
    return float(np.mean([np.mean(each) for each in losses_by_sentence(scores, heads, lengths)]))


def softmax_over_dependents(scores: Array, heads: Array, lengths: Array) -> float:
    total = 0.0
    for matrix, right, n in zip(scores, heads, lengths, strict=True):
        logs = log_softmax(matrix[: n + 1, : n + 1], axis=1)
        total -= sum(logs[right[word], word] for word in range(1, n + 1))
    return float(total / lengths.sum())


def counts_root(scores: Array, heads: Array, lengths: Array) -> float:
    total = padded_loss(scores, heads, lengths) * lengths.sum()
    for matrix, n in zip(scores, lengths, strict=True):
        total -= log_softmax(matrix[: n + 1, 0], axis=0)[0]
    return float(total / (lengths + 1).sum())


def loss_cases(random: Random) -> list[Case]:
    cases: list[Case] = []
    for number in range(48):
        lengths = [random.randint(1, 4) for _ in range(1 + number % 3)]
        width = max(lengths) + 1
        heads = np.zeros((len(lengths), width), dtype=int)
        for row, length in zip(heads, lengths, strict=True):
            for word in range(1, length + 1):
                row[word] = random.choice([head for head in range(length + 1) if head != word])
        scores = numbers(random, len(lengths), width, width)
        if number >= 40:
            scores += 1000 * np.array(random.choices([0, 1], k=scores.size)).reshape(scores.shape)
        cases.append((scores, heads, np.array(lengths)))
    # Word 1's right head is far behind, and the padding's rubbish is far ahead.
    extreme = numbers(random, 2, 3, 3)
    extreme[0, 2, 1] += 1000
    extreme[1, 2, 1] += 1000
    cases.append((extreme, np.array([[0, 0, 1], [0, 0, 0]]), np.array([2, 1])))
    return sorted(cases, key=lambda case: (case[0].max() > 100, case[0].size))


# 18-decoder

LabelScores = Mapping[Pair, Mapping[str, float]]
Bracket = tuple[str, int, int]


def best_label(labels: Mapping[str, float]) -> str:
    return max(labels, key=lambda label: labels[label])


def decoded(
    length: int, scores: LabelScores, gain: Callable[[Mapping[str, float]], float]
) -> set[Bracket]:
    own = {span: (best_label(labels), gain(labels)) for span, labels in scores.items()}
    cells = {(span.start, span.end): span for span in span_cky(["x"] * length, own)}
    found, waiting = set(), [(0, length)]
    while waiting:
        span = cells[waiting.pop()]
        if span.label:
            found.add((span.label, span.start, span.end))
        if span.split is not None:
            waiting += [(span.start, span.split), (span.split, span.end)]
    return found


def best_brackets(length: int, scores: LabelScores) -> set[Bracket]:
    return decoded(length, scores, lambda labels: max(labels.values()) - labels[""])


def forgets_to_subtract(length: int, scores: LabelScores) -> set[Bracket]:
    # Every tree has as many spans, so adding 100 to each only keeps them above 0.
    return decoded(length, scores, lambda labels: max(labels.values()) + 100)


def each_span_alone(length: int, scores: LabelScores) -> set[Bracket]:
    return {(best_label(labels), *span) for span, labels in scores.items() if best_label(labels)}


def greedily(length: int, scores: LabelScores) -> set[Bracket]:
    def gain(bracket: Bracket) -> float:
        label, i, j = bracket
        return scores[i, j][label] - scores[i, j][""]

    chosen: set[Bracket] = set()
    for label, i, j in sorted(each_span_alone(length, scores), key=gain, reverse=True):
        if not any(a < i < b < j or i < a < j < b for _, a, b in chosen):
            chosen.add((label, i, j))
    return chosen


# The scores of "", NP and VP. They are tried before the drawn ones of their length, so that a
# known mistake gets a card that can be checked by hand. None of those mistakes meets a tie.
WHOLE_SCORES = {
    1: {(0, 1): (-4, -3, -2)},
    3: {
        (0, 1): (-3, 5, 3),
        (0, 2): (-4, -2, 1),
        (1, 2): (-2, 1, -4),
        (0, 3): (4, -1, -3),
        (1, 3): (3, 4, 0),
        (2, 3): (-1, 2, -3),
    },
}


def decoder_cases(random: Random) -> list[Case]:
    """In the first, the best span crosses two that together are worth more."""
    spans = [(i, j) for j in range(1, 5) for i in range(j)]
    trap = {span: {"": 0.0, "NP": float(CHART.get(span, -3))} for span in spans}
    whole = [
        (length, {span: {"": x, "NP": y, "VP": z} for span, (x, y, z) in rows.items()})
        for length, rows in WHOLE_SCORES.items()
    ]
    return [(4, trap), *whole, *score_cases(random)]


def score_cases(random: Random, lengths: Sequence[int] = (1, 2, 3, 3, 4, 4, 5) * 7) -> list[Case]:
    cases: list[Case] = []
    for length in lengths:
        spans = [(i, j) for j in range(1, length + 1) for i in range(j)]
        # So many decimals make a tie between two trees too rare to meet.
        scores = {
            span: {label: round(random.uniform(-3, 3), 7) for label in ("", "NP", "VP")}
            for span in spans
        }
        cases.append((length, scores))
    return cases


# 18-step and 18-gradient


def gradient_of_loss(U: Array, vectors: Array, heads: Array) -> Array:
    dependents = vectors[1:]
    errors = np.exp(log_softmax(dependents @ U @ vectors.T, axis=1))
    errors[np.arange(len(heads)), heads] -= 1
    gradient: Array = dependents.T @ errors @ vectors
    return gradient


def only_the_right_heads(U: Array, vectors: Array, heads: Array) -> Array:
    gradient: Array = -vectors[1:].T @ vectors[heads]
    return gradient


def clipped(gradient: Array) -> Array:
    return gradient / max(1.0, float(np.linalg.norm(gradient)))


def step_with(
    clip: Callable[[Array], Array], U: Array, velocity: Array, vectors: Array, heads: Array
) -> Array:
    """The new U and the new velocity, in one array."""
    velocity = 0.9 * velocity + clip(gradient_of_loss(U, vectors, heads))
    return np.array([U - 0.1 * velocity, velocity])


def training_step(U: Array, velocity: Array, vectors: Array, heads: Array) -> Array:
    return step_with(clipped, U, velocity, vectors, heads)


def moves_by_the_old_velocity(U: Array, velocity: Array, *sentence: Array) -> tuple[Array, Array]:
    return U - 0.1 * velocity, training_step(U, velocity, *sentence)[1]


def goes_uphill(U: Array, velocity: Array, *sentence: Array) -> tuple[Array, Array]:
    _, velocity = training_step(U, velocity, *sentence)
    return U + 0.1 * velocity, velocity


def rounded(case: Case, result: Any) -> str:
    return str(np.round(np.array(as_array(result), dtype=float), 5))


def sentence_case(random: Random, words: int, size: int, most: float) -> Case:
    heads = [random.choice([h for h in range(words + 1) if h != d]) for d in range(1, words + 1)]
    vectors = numbers(random, words + 1, size, most=most)
    return numbers(random, size, size, most=1), vectors, np.array(heads)


def gradient_cases(random: Random) -> list[Case]:
    sizes = [(words, size) for words in (1, 2, 3, 4) for size in (2, 3)]
    return [sentence_case(random, *pair, most) for pair in sizes for most in (0.5, 1, 2) * 2]


def step_cases(random: Random) -> list[Case]:
    cases: list[Case] = []
    for matrix, vectors, heads in gradient_cases(random):
        cases.append((matrix, numbers(random, *matrix.shape, most=1), vectors, heads))
    return cases


def is_clipped(U: Array, velocity: Array, vectors: Array, heads: Array) -> bool:
    return bool(np.linalg.norm(gradient_of_loss(U, vectors, heads)) > 1)


EXERCISES = (
    Exercise(
        "18-by-hand",
        "One word chooses its head",
        2,
        "one_word",
        PartsJudge(arc_parts),
        hints=(
            "Find what the word wants: d times U, plus b. That is 2 times U's first row, plus "
            "its second row, plus b.",
            "It wants (1, 1). Each score is the dot product of that with a head.",
        ),
    ),
    Exercise(
        "18-chart",
        "A chart of span scores",
        2,
        "by_hand",
        PartsJudge(chart_parts),
        hints=(
            "Fill in the short spans first. best[0, 2] is 2 + 1 + 0.",
            "For the whole sentence, compare best[0, k] + best[k, 4] for k = 1, 2 and 3.",
        ),
    ),
    Exercise(
        "18-biaffine",
        "Biaffine labels",
        3,
        "label_scores",
        FunctionJudge(
            label_scores,
            biaffine_cases,
            "an array [label, head, dependent]",
            as_array,
            kinds={
                "one label": lambda heads, dependents, U, b: len(U) == 1,
                "square matrices": lambda heads, dependents, U, b: U.shape[1] == U.shape[2],
                "several labels": lambda heads, dependents, U, b: len(U) > 1,
            },
            mistakes=[
                Mistake(
                    "You give [label, dependent, head]. Swap the last two axes.",
                    lambda *case: label_scores(*case).swapaxes(1, 2),
                ),
                Mistake(
                    "You left out the bias, which is b times the head.",
                    lambda heads, dependents, U, b: label_scores(heads, dependents, U, 0 * b),
                ),
                Mistake(
                    "The bias belongs to the head, but yours follows the dependent.",
                    bias_by_dependent,
                ),
                Mistake(
                    "Two shapes do not fit. U[label] has a row for each place in a dependent's "
                    "vector, and a column for each place in a head's.",
                    ValueError,
                    "mismatch|broadcast|not aligned",
                ),
            ],
        ),
        hints=(
            "Three loops will do. For vectors and a matrix, `x @ M @ y` is one number.",
            "With no loops, `dependents @ U` is [label, dependent, size]. Add each label's b.",
        ),
    ),
    Exercise(
        "18-loss",
        "The loss, with padding",
        4,
        "padded_loss",
        FunctionJudge(
            padded_loss,
            loss_cases,
            "a finite number (subtract each word's largest score first, and take no log of a "
            "tiny probability)",
            as_real,
            kinds={
                "batches with no padding": lambda scores, heads, lengths: (
                    len(set(lengths)) == 1 and scores.max() < 100
                ),
                "batches with padding": lambda scores, heads, lengths: (
                    len(set(lengths)) > 1 and scores.max() < 100
                ),
                "very large scores": lambda scores, heads, lengths: scores.max() > 100,
            },
            mistakes=[
                Mistake(
                    "The padding takes part in your softmax, as if it could be a head.",
                    padding_as_heads,
                ),
                Mistake(
                    "You average each sentence first. Every word should count the same.",
                    mean_of_means,
                ),
                Mistake(
                    "Your softmax runs along a row, over dependents. A word's heads are a column.",
                    softmax_over_dependents,
                ),
                Mistake(
                    "You read the scores as [dependent, head]. Here the head comes first.",
                    lambda scores, heads, lengths: padded_loss(
                        scores.swapaxes(1, 2), heads, lengths
                    ),
                ),
                Mistake("ROOT is no word, so it has no head to choose.", counts_root),
                Mistake(
                    "That is the sum. Divide it by the number of real words.",
                    lambda scores, heads, lengths: (
                        padded_loss(scores, heads, lengths) * lengths.sum()
                    ),
                ),
                Mistake("Subtract each word's largest score before you take exp.", OverflowError),
            ],
        ),
        hints=(
            "Take one sentence at a time. With n words, only `scores[s, :n+1, :n+1]` is real.",
            "Word d's loss is log Σ exp(its column), less the score of its right head.",
        ),
    ),
    Exercise(
        "18-decoder",
        "The span decoder",
        4,
        "best_brackets",
        FunctionJudge(
            best_brackets,
            decoder_cases,
            "a set of (label, start, end)",
            as_set,
            kinds={
                "one or two words": lambda length, scores: length <= 2,
                "scores whose favourite spans do not cross": lambda length, scores: (
                    each_span_alone(length, scores) == best_brackets(length, scores)
                ),
                "scores whose favourite spans cross": lambda length, scores: (
                    each_span_alone(length, scores) != best_brackets(length, scores)
                ),
            },
            mistakes=[
                Mistake(
                    "You take every span that wants a label, even if they cross.", each_span_alone
                ),
                Mistake(
                    'A bracket gains only the amount by which its label beats "". Subtract that.',
                    forgets_to_subtract,
                ),
                Mistake(
                    "You take the best span first. It may cross two that together are worth more.",
                    greedily,
                ),
                Mistake(
                    'A label must beat "", and not just 0.',
                    partial(decoded, gain=lambda labels: max(labels.values())),
                ),
                Mistake(
                    "A single word can be a phrase too.",
                    lambda *case: {(x, i, j) for x, i, j in best_brackets(*case) if j - i > 1},
                ),
            ],
            off_limits=("syntaxcourse.constituency",),
            large=lambda random: score_cases(random, [30]),
            too_slow="Keep each span's best total, so that it is worked out only once.",
        ),
        hints=(
            'A span gains its highest score, less that of "". That is 0 if "" is its best label.',
            "Let each cell hold its best total together with the set of brackets that gives it.",
        ),
    ),
    Exercise(
        "18-step",
        "A training step",
        3,
        "training_step",
        FunctionJudge(
            training_step,
            step_cases,
            "two matrices: the new U and the new velocity",
            as_array,
            draw=rounded,
            kinds={
                "gradients that are short enough": lambda *case: not is_clipped(*case),
                "gradients that must be clipped": is_clipped,
            },
            mistakes=[
                Mistake("You do not clip the gradient.", partial(step_with, lambda g: g)),
                Mistake(
                    "You clip each number by itself, which turns the gradient. Scale all alike.",
                    partial(step_with, lambda g: np.clip(g, -1, 1)),
                ),
                Mistake(
                    "You also stretch a short gradient to length 1. Leave that one alone.",
                    partial(step_with, lambda g: g / (np.linalg.norm(g) or 1)),
                ),
                Mistake(
                    "Move U by the new velocity, and not by the old one.", moves_by_the_old_velocity
                ),
                Mistake("Return the new velocity too.", lambda *case: training_step(*case)[0]),
                Mistake("Return U first, then the velocity.", lambda *c: training_step(*c)[::-1]),
                Mistake(
                    "The length is the square root of the sum of the squares.",
                    partial(step_with, lambda g: g / max(1, np.sum(g**2))),
                ),
                Mistake(
                    "Unlike Adam's average, the velocity takes the whole gradient.",
                    partial(step_with, lambda g: 0.1 * clipped(g)),
                ),
                Mistake("You go uphill. Subtract the step, so that the loss falls.", goes_uphill),
            ],
        ),
        hints=(
            "`grad(f)` is a function. It takes f's arguments, and gives the slopes for the first.",
            "The length is `np.sqrt(np.sum(gradient**2))`. Divide by it only if it is over 1.",
        ),
    ),
    Exercise(
        "18-gradient",
        "The gradient by hand",
        5,
        "gradient_of_loss",
        FunctionJudge(
            gradient_of_loss,
            gradient_cases,
            "a matrix of the same shape as U",
            as_array,
            kinds={
                "sentences of one word": lambda U, vectors, heads: len(heads) == 1,
                "longer sentences": lambda U, vectors, heads: len(heads) > 1,
            },
            mistakes=[
                Mistake(
                    "Yours is transposed. U's rows go with the dependent, and its columns with "
                    "the head.",
                    lambda *case: gradient_of_loss(*case).T,
                ),
                Mistake(
                    "The sign is wrong. Raising the right head's score lowers the loss.",
                    lambda *case: -gradient_of_loss(*case),
                ),
                Mistake(
                    "You count only the right head. Every head's score is in the softmax's sum.",
                    only_the_right_heads,
                ),
                Mistake(
                    "You left out the right head's own score, which the loss subtracts.",
                    lambda *case: gradient_of_loss(*case) - only_the_right_heads(*case),
                ),
                Mistake(
                    "The loss is a sum over the words, so do not divide by their number.",
                    lambda U, vectors, heads: gradient_of_loss(U, vectors, heads) / len(heads),
                ),
            ],
            off_limits=("autograd.differential_operators", "autograd.core"),
            large=lambda random: [sentence_case(random, 20, 200, most=0.2)],
            too_slow="Nudging each weight in turn is too slow. Use the chain rule.",
        ),
        hints=(
            "The slope of one word's loss in the score of a head is that head's probability, "
            "less 1 if it is the right one.",
            "The slope of a score in U[i, j] is the dependent's i-th number times the head's j-th. "
            "Multiply the two slopes, and add up over all the pairs.",
        ),
    ),
)

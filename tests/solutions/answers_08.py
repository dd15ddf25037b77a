"""Other answers to homework 8. `trials.py` says how they are written."""

from fractions import Fraction

from nltk import Tree


def mark_left_sister(tree, mark=""):
    if isinstance(tree[0], str):
        return tree
    marks = ["", *("<" + child.label() for child in tree)]
    return Tree(tree.label() + mark, list(map(mark_left_sister, tree, marks)))


def binarize_left(tree, horizontal):
    def first(count, label):
        if count <= 2:
            return Tree(label, [binarize_left(child, horizontal) for child in tree[:count]])
        sisters = [child.label() for child in tree[count - 1 :]][:horizontal]
        helper = first(count - 1, f"@{tree.label()}|{'_'.join(sisters)}")
        return Tree(label, [helper, binarize_left(tree[count - 1], horizontal)])

    return tree if isinstance(tree, str) else first(len(tree), tree.label())


def restore(tree):
    tree = tree.copy(deep=True)
    for node in tree.subtrees():
        node.set_label(node.label().partition("<")[0])
        while isinstance(node[0], Tree) and node[0].label()[0] == "@":
            node[:1] = list(node[0])
    return tree


def split(tree):
    for node in tree.subtrees(lambda node: node.label() == "NP" and node.height() > 3):
        node.set_label("NP~complex")
    return tree


def as_fractions(model):
    return {key: str(Fraction(value).limit_denominator(2000)) for key, value in model.items()}


def to_three_digits(model):
    return {key: float(f"{value:.3g}") for key, value in model.items()}


RIGHT = {
    "08-parents": to_three_digits,
    "08-generalize": lambda model: {key: "yes" if v else "no" for key, v in model.items()},
    "08-left-sister": mark_left_sister,
    "08-binarize-left": binarize_left,
    "08-restore": restore,
    "08-reach": as_fractions,
    "08-break-the-tie": split,
}


WRONG = {
    "08-parents": [
        ("3 / 4", "4 / 7", "pools all"),
        ("1 / 3", "1 / 7", "left side"),
        ("3 / 4", "3 / 7", "category of its own"),
        ("2 / 3", "3 / 7", "pools all"),
    ],
    "08-generalize": [
        ('NN", 1): True', 'NN", 1): False', "chain"),
        ("2): False", "2): True", "chain"),
    ],
    "08-left-sister": [
        ("n > 0 and ", "", "index -1"),
        ("tree[n - 1]", "children[n - 1]", "wrong on this input"),
        (" and not isinstance(child[0], str)", "", "mark tags too"),
        ("{tree[n - 1].label()}", "{children[n - 1].label()}", "pile up"),
        ("tree[n - 1]", "tree[0]", "first child"),
    ],
    "08-binarize-left": [
        ("2 : 2 + horizontal", "2:", "all the sisters"),
        ("while len", "if len", "wrong on this input"),
        ("children[2 : 2 + horizontal]", "children[1 : 1 + horizontal]", "own last child"),
        ("isinstance(tree, str)", "isinstance(tree, str) or len(tree) <= 2", "longer ones below"),
        ("2 : 2 + horizontal]", "2 : 2 + horizontal][::-1]", "backwards"),
    ],
    "08-restore": [
        ('.split("<")[0]', "", "marks are not"),
        ("child if is_helper else ", "", "wrong on this input"),
        ("child if is_helper", "[] if is_helper", "all that is in it"),
        ('startswith("@")', 'endswith("@")', "helpers are not"),
        ('.split("<")[0]', '[: tree.label().find("<")]', "loses its last letter"),
    ],
    "08-reach": [
        (" or rule.is_lexical", "", "lexical rules too"),
        ("[markovize(tree, *orders)]", "[tree]", "same way"),
    ],
    "08-break-the-tie": [
        (
            'tree.label() == "PP" and',
            'tree.label() == "VP" and not isinstance(tree[-1], str) and',
            "still tie",
        ),
        ('"NP~object"', '"NP~" + tree[0][0]', "2 are allowed"),
        ('"NP~object"', '"Object"', "only by adding marks"),
        ('children[-1].label() == "NP"', "len(children[-1]) == 3", "only PPs"),
        ('tree.label() == "PP" and', "False and", "mark nothing"),
    ],
}

"""`syntaxcourse data list` and `data get`."""

from collections.abc import Sequence

from syntaxcourse.commands.console import say
from syntaxcourse.corpora.catalogue import CORPORA, terms_of
from syntaxcourse.corpora.download import copy_in_nltk_data, data_folder, fetch, is_fetched


def list_corpora() -> int:
    for name, corpus in CORPORA.items():
        state = "fetched" if is_fetched(name) else "not fetched"
        if state != "fetched" and all(copy_in_nltk_data(*file) for file in corpus.files.items()):
            state = "in nltk_data"
        print(f"{name:10} {state:13} {terms_of(name)}")
    say(f"The data folder is {data_folder()}")
    return 0


def get_corpora(names: Sequence[str], mirror: str | None) -> int:
    for name, terms in {name: terms_of(name) for name in names or CORPORA}.items():
        say(terms)
        fetch(name, mirror)
        print(f"{name} is in {data_folder()}")
    return 0

import os
import zipfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).resolve().parent.parent
CORPORA = ROOT.parent / "shared" / "corpora"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("SYNTAXCOURSE_EXAMPLES", "150")),
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def unavailable(reason):
    """Skip the test, except in CI, where nothing may be skipped."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def large_grammars(tmp_path_factory):
    archive = CORPORA / "large_grammars.zip"
    if not archive.exists():
        unavailable("the real corpora are not in ../shared/corpora")
    folder = tmp_path_factory.mktemp("corpora")
    with zipfile.ZipFile(archive) as opened:
        opened.extractall(folder)
    return folder / "large_grammars"

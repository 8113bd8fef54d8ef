import pytest
from support import SAMPLES

import preford


@pytest.fixture(scope="session")
def study():
    return preford.learn(SAMPLES / "data/runs", SAMPLES / "data/qrels.txt")

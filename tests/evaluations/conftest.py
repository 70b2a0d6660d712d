import pytest

from tests.support.evaluating import Evaluating


@pytest.fixture
def work(owner):
    return Evaluating.start(owner)

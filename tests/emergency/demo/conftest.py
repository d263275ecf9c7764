import pytest

from emergency.demo.city import Cadiz
from emergency.demo.installation import set_up


@pytest.fixture
def cadiz(db):
    set_up(Cadiz())

"""Changes that wait together are committed together, and one's fault is not another's."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction

from emergency.errors import BadInput
from emergency.models import ProtocolLine
from emergency.services import group_commit
from emergency.services.protocol import record, state_change
from tests.served import wait_for

pytestmark = pytest.mark.django_db(transaction=True)


def write_at_once(names):
    """Each name's future, and the connection that committed each line."""
    committed_on = []

    def write(name):
        line = record("test", "test.written", name)
        transaction.on_commit(lambda: committed_on.append(id(connection.connection)))
        if name == "faulty":
            raise BadInput("refused")
        return line

    def send(name):
        try:
            return group_commit.commit_together(lambda: write(name))
        finally:
            connection.close()

    with ThreadPoolExecutor(len(names)) as threads, state_change():
        futures = {name: threads.submit(send, name) for name in names}
        wait_for(lambda: len(group_commit._waiting) == len(names), "all to wait")
    return futures, committed_on


def stored():
    return dict(ProtocolLine.objects.filter(event="test.written").values_list("pk", "text"))


def test_each_gets_its_own_result_from_one_commit():
    futures, committed_on = write_at_once(["a", "b", "c", "d"])

    assert stored() == {future.result().pk: name for name, future in futures.items()}
    assert committed_on == committed_on[:1] * 4


@pytest.mark.parametrize("names", [["faulty", "a", "b"], ["a", "faulty", "b"]])
def test_a_faulty_change_fails_alone_and_the_others_are_stored_once(names):
    futures, committed_on = write_at_once(names)

    with pytest.raises(BadInput, match="refused"):
        futures.pop("faulty").result()
    assert stored() == {future.result().pk: name for name, future in futures.items()}
    assert len(committed_on) == 2

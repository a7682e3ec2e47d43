import pytest
from sqlalchemy import exc, text

from storage.engine.database import OUTAGES, Database


@pytest.mark.parametrize(("state", "is_outage"), [("XX000", True), ("53100", True), ("22012", False)])
def test_a_failure_of_the_servers_own_is_waited_out(postgresql_url, state, is_outage):
    database = Database(postgresql_url)
    with pytest.raises(exc.DBAPIError) as failure, database.transaction() as session:
        session.execute(text(f"DO $$ BEGIN RAISE SQLSTATE '{state}'; END $$"))
    database.close()
    assert isinstance(failure.value, OUTAGES) == is_outage

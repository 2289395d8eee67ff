import os

import pytest
from hypothesis import HealthCheck, settings

from tests.support.environment import DUMMY_AWS

for name in [name for name in os.environ if name.startswith("AWS_") and name != "AWS_CA_BUNDLE"]:
    del os.environ[name]
os.environ.update(DUMMY_AWS)

pytest.register_assert_rewrite("tests.support.calls")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=200,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_state_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "xdg"))


def pytest_make_parametrize_id(val, argname):
    """A file is not its own id: gzip and zip hold the time, and parallel workers must collect the same ids."""
    return argname if isinstance(val, bytes) or (isinstance(val, str) and ("\n" in val or len(val) > 300)) else None

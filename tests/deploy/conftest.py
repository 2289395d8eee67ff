import pytest

from tests.support.sam import THIS_ARCHITECTURE, build


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The output of `sam build`, for this machine's architecture so that it can run here."""
    return build(tmp_path_factory.mktemp("built"), THIS_ARCHITECTURE)

import pytest

from tests.support.editor import PROFILES, editing


@pytest.fixture
async def editor():
    """A server under VS Code's profile."""
    async with editing() as running:
        yield running


@pytest.fixture(params=PROFILES)
async def each_editor(request):
    async with editing(request.param) as running:
        yield running

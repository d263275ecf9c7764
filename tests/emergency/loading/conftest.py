import pytest

from emergency.loading import LoadOptions, load_files
from emergency.loading.export import export_kind
from emergency.loading.registry import kinds
from tests.emergency.reading.samples import write


@pytest.fixture
def load(db, tmp_path):
    """Loads a file with this content."""

    def load_content(content, kind="", **options):
        return load_files([write(tmp_path, content)], "ada", LoadOptions(kind=kind, **options))

    return load_content


@pytest.fixture
def export(db):
    return lambda kind, file_format="geojson": "".join(export_kind(kinds[kind], file_format))

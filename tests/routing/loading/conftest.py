import json

import pytest
import shapely

from emergency.loading import LoadOptions, load_files
from tests.osm_files import Osm
from tests.town import in_degrees


@pytest.fixture
def load(db, tmp_path):
    """Load, as roads and in one go: paths, `Osm` maps, or lists of lines in metres.

    A line is a list of points, or a pair of that and its columns.
    """

    def as_file(content, path):
        if isinstance(content, Osm):
            return content.save(path)
        if not isinstance(content, list):
            return content
        features = [
            {
                "type": "Feature",
                "properties": values,
                "geometry": in_degrees(shapely.LineString(points)).__geo_interface__,
            }
            for points, values in (row if isinstance(row, tuple) else (row, {}) for row in content)
        ]
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        return path

    def load_roads(*contents, **options):
        paths = [as_file(each, tmp_path / f"file-{index}") for index, each in enumerate(contents)]
        return load_files(paths, "test", LoadOptions(kind="roads", **options))

    return load_roads

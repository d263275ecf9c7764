import json

import pytest

from emergency.models import Source
from emergency.sources.editing import save_source
from emergency.sources.intake import take_in
from emergency.sources.messages import Message

GAUGES = {"kind_id": "flood_depth", "id_path": "id", "value_path": "cm"}


def gauge(cm, name="G1", **more):
    return {"id": name, "cm": cm, "lat": 36.53, "lon": -6.29, **more}


def send(source, content, **options):
    if not isinstance(content, bytes):
        content = (content if isinstance(content, str) else json.dumps(content)).encode()
    return take_in(Source.objects.get(pk=source.pk), Message(content), **options)


@pytest.fixture
def add_source(db):
    def add(**fields):
        usual = {"name": "River", "slug": "river", "enabled": True, "transport": "webhook"}
        source = Source(**usual | fields)
        source.full_clean()
        save_source(source)
        return source

    return add

import os
from pathlib import Path

import pytest

from emergency.demo import city
from emergency.demo.city import Cadiz, RealCity
from emergency.demo.home import choose_home, city_name
from emergency.demo.installation import only_demo_here, set_up
from emergency.errors import BadInput, Refusal
from emergency.geometry import Position, to_geojson
from emergency.models import Facility, Installation, ProtocolLine, Team, Zone
from emergency.services.accounts import create_api_key, issue_password
from tests.emergency.demo.towns import write_town

pytestmark = pytest.mark.django_db


def add_hospital():
    Facility.objects.create(name="Real", kind="hospital", geometry=to_geojson(Position(1, 1).point))


def test_a_home_with_only_keys_and_accounts_becomes_an_exercise():
    create_api_key("check", "admin", "test")
    issue_password("ada", "admin", "test")
    set_up(Cadiz())
    assert Installation.current().is_exercise
    assert Zone.objects.filter(kind="district").count() == 12


@pytest.mark.parametrize(
    ("mode", "words"), [("live", "a live installation"), ("exercise", "did not make")]
)
def test_somebody_elses_data_is_refused_and_left_alone(mode, words):
    Installation.objects.create(pk=1, name="Ours", mode=mode)
    add_hospital()
    with pytest.raises(Refusal, match=words):
        set_up(Cadiz())
    assert (Installation.current().name, Installation.current().mode) == ("Ours", mode)
    assert not Zone.objects.exists() and not ProtocolLine.objects.exists()


def test_a_demo_that_an_admin_made_live_is_refused(cadiz):
    Installation.objects.update(mode="live")
    with pytest.raises(Refusal, match="a live installation"):
        set_up(Cadiz())


def test_the_demo_of_another_city_is_refused(cadiz, tmp_path):
    with pytest.raises(Refusal, match=r"another city or file \(cadiz\)"):
        set_up(RealCity(write_town(tmp_path / "town.osm")))


def test_a_second_start_keeps_an_admins_changes(cadiz):
    Team.objects.filter(name="Engine 1").delete()
    set_up(Cadiz())
    assert not Team.objects.filter(name="Engine 1").exists()


def test_a_start_that_was_cut_short_is_completed_without_doubles(monkeypatch):
    def interrupted(paths, actor, options):
        if options.kind == "addresses":
            raise KeyboardInterrupt
        return load_files(paths, actor, options)

    load_files = city.load_files
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(city, "load_files", interrupted)
        set_up(Cadiz())
    set_up(Cadiz())
    assert Zone.objects.filter(kind="district").count() == 12
    assert Team.objects.exists()


def test_a_broken_file_leaves_the_home_live_and_free_for_another_city(tmp_path):
    broken = tmp_path / "broken.osm"
    broken.write_text('<osm version="0.6"><node id="1" lat=')
    with pytest.raises(BadInput, match=r"broken\.osm"):
        set_up(RealCity(broken))
    assert not Installation.current().is_exercise
    set_up(Cadiz())
    assert Installation.current().demo_city == "cadiz"


def test_a_file_that_is_not_openstreetmap_is_refused():
    with pytest.raises(BadInput, match=r"roads\.geojson: it is not OpenStreetMap"):
        RealCity(city.CADIZ_FILES["roads"])


def test_two_demos_never_share_a_home():
    with only_demo_here(), pytest.raises(Refusal, match="already running"), only_demo_here():
        pass


def test_without_a_home_each_city_gets_its_own_and_no_real_database(tmp_path, monkeypatch):
    def home_for(*arguments):
        monkeypatch.setattr(os, "environ", {"DATABASE_URL": "sqlite:///real.sqlite3"})
        choose_home(["--port", "0", *map(str, arguments)])
        assert list(os.environ) == ["TOCSIN_HOME"]
        return os.environ["TOCSIN_HOME"]

    (tmp_path / "other").mkdir()
    town = write_town(tmp_path / "map.osm")
    namesake = write_town(tmp_path / "other/map.osm", size=3)
    assert len({home_for(), home_for("--osm", town), home_for("--osm", namesake)}) == 3
    assert home_for("--osm", town) == home_for(f"--osm={town}")
    with pytest.raises(SystemExit, match=r"cannot read .*nowhere\.osm: No such file"):
        home_for("--osm", tmp_path / "nowhere.osm")


@pytest.mark.parametrize(
    ("file", "name"),
    [
        ("campo-grande-latest.osm.pbf", "Campo Grande"),
        ("são_paulo.osm", "São Paulo"),
        (".osm", "City"),
    ],
)
def test_a_real_city_is_named_after_its_file(file, name):
    assert city_name(Path(file)) == name

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile

from emergency.models import Facility, Load, ProtocolLine

SHELTERS = "name,lat,lon\n<b>Peña</b>,36.53,-6.3\nLuna,north,-6.2\n".encode("cp1252")
LOADS = "/api/v1/loads/"
ADMIN = "/admin/emergency/load/"


def file(content=SHELTERS):
    return SimpleUploadedFile("refugios.csv", content)


@pytest.fixture
def admin(api):
    return api("admin")


@pytest.fixture
def upload(admin, do_work):
    """Uploads a file, lets the worker read it, and gives the load's address."""

    def send(content=SHELTERS, **options):
        answer = admin.post(LOADS, {"file": file(content), **options}, format="multipart")
        assert (answer.status_code, answer.data["state"]) == (202, "waiting")
        do_work()
        return f"{LOADS}{answer.data['id']}/"

    return send


def test_an_upload_is_loaded_under_its_senders_name(admin, upload):
    load = admin.get(upload(kind="shelters")).data
    assert (load["state"], load["progress"]) == ("done", 1)
    assert load["result"]["loaded"] == {"shelters": 1}
    assert load["result"]["skipped"][0]["where"] == "line 3"
    assert ProtocolLine.objects.get(event="load.finished").actor == "key:test admin"


def test_a_preview_stores_nothing_until_it_is_confirmed_once(
    admin, upload, do_work, django_capture_on_commit_callbacks
):
    address = upload(kind="shelters", dry_run=True)
    [preview] = admin.get(address).data["result"]["previews"]
    assert (preview["encoding"], preview["rows"][0]["latitude"]) == ("cp1252", 36.53)
    assert not Facility.objects.exists()
    assert [admin.post(f"{address}confirm/").status_code for _ in range(2)] == [202, 409]
    stored_file = Load.objects.get().file.name
    assert default_storage.exists(stored_file)
    with django_capture_on_commit_callbacks(execute=True):
        do_work()
    assert Facility.objects.count() == 1 and not default_storage.exists(stored_file)


def test_a_refused_file_is_read_again_with_the_option_that_it_asked_for(admin, upload, do_work):
    address = upload(b"name,x,y\nA,500000,10", kind="shelters")
    load = admin.get(address).data
    assert load["state"] == "failed" and load["error"].startswith("refugios.csv: line 2")
    assert admin.post(f"{address}confirm/").status_code == 409
    admin.post(f"{address}preview/", {"kind": "shelters", "crs": "EPSG:32631"})
    do_work()
    assert admin.get(address).data["state"] == "previewed"


@pytest.mark.parametrize(
    "option",
    [
        {"kind": "x"},
        {"crs": "x"},
        {"clip": "1,2"},
        {"encoding": "hex"},
        {"map": "x"},
        {"time_zone": "x"},
    ],
)
def test_a_bad_option_is_refused_before_the_file_is_kept(admin, option):
    answer = admin.post(LOADS, {"file": file(), **option}, format="multipart")
    assert answer.status_code == 400 and not Load.objects.exists()


@pytest.mark.parametrize("role", ["viewer", "source", "dispatcher"])
def test_only_admins_load_and_export(api, client, django_user_model, role):
    key = api(role)
    answers = [key.get(LOADS), key.post(LOADS), key.get("/api/v1/exports/zones.csv")]
    assert {answer.status_code for answer in answers} == {403}
    client.force_login(django_user_model.objects.create_user("bo", role=role))
    pages = ["add/", "1/change/", "1/progress/", "export/", "export/zones.csv"]
    assert {client.get(ADMIN + page).status_code for page in pages} == {302}


def test_an_export_is_a_download(admin, upload):
    upload(kind="shelters")
    answer = admin.get("/api/v1/exports/shelters.csv", HTTP_ACCEPT="text/csv")
    assert "Peña" in answer.text and "shelters.csv" in answer["Content-Disposition"]
    assert admin.get("/api/v1/exports/shelters.pdf").status_code == 400


def test_admin_previews_a_files_text_as_text_and_loads_it_when_confirmed(
    client, admin_user, do_work
):
    client.force_login(admin_user)
    page = client.post(f"{ADMIN}add/", {"file": file(), "kind": "shelters"}).url
    assert "<progress" in client.get(page).text
    do_work()
    preview = client.get(page).text
    assert "&lt;b&gt;Peña" in preview and "<b>Peña" not in preview
    assert "cp1252" in preview and "“north” is not a number" in preview
    client.post(page, {"confirm": "yes"})
    do_work()
    assert Facility.objects.count() == 1 and "(1 new)" in client.get(page).text


def test_discarding_a_load_removes_its_file(
    client, admin_user, upload, django_capture_on_commit_callbacks
):
    upload(dry_run=True)
    load = Load.objects.get()
    client.force_login(admin_user)
    with django_capture_on_commit_callbacks(execute=True):
        client.post(f"{ADMIN}{load.pk}/delete/", {"post": "yes"})
    assert not Load.objects.exists() and not default_storage.exists(load.file.name)

import pytest

from tests.browser import chromium
from tests.emergency.reading.samples import write
from tests.served import Served

pytestmark = [
    pytest.mark.browser,
    pytest.mark.served,
    pytest.mark.skipif(not chromium.find_chromium(), reason=chromium.NOT_FOUND),
]


def test_an_admin_uploads_previews_and_confirms_without_reloading(tmp_path):
    with Served(tmp_path) as tocsin, chromium.running_chromium() as browser:
        password = tocsin.password("ada", "admin")
        tocsin.start()
        page = browser.new_page()
        chromium.sign_in(page, tocsin, "ada", password)
        page.wait_for_load_state()
        page.goto(f"{tocsin.url}/admin/emergency/load/add/")
        page.get_by_label("File:").set_input_files(write(tmp_path, "name,lat,lon\nSol,36.5,-6.3"))
        page.get_by_label("What it holds").select_option("shelters")
        page.get_by_role("button", name="Upload and preview").click()
        page.get_by_role("button", name="Confirm and load").click()
        page.get_by_text("(1 new)").wait_for()
        [shelter] = tocsin.api("viewer").get("facilities/").json()["results"]
        assert shelter["name"] == "Sol"

import csv
import io
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emergency.errors import BadInput
from emergency.geometry import Bounds
from emergency.reading.delimited import read_delimited
from tests.emergency.reading.samples import places, read, workbook

CLEAN = "name,lat,lon\nPeña,36.53,-6.3\nCádiz,36.5,-6.27\n"
EXPECTED = [("Peña", 36.53, -6.3), ("Cádiz", 36.5, -6.27)]

SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r").encode("mac_roman"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": 'name,lat,lon\nPeña,"36,53","-6,3"\nCádiz,"36,5","-6,27"',
    "excel's hint": "sep=|\n" + CLEAN.replace(",", "|"),
    "title and gaps": "Shelters, 2024,,\nSource: the city\n,,\n"
    + CLEAN.replace("3\n", "3\n\n,,\n"),
    "header again": CLEAN.replace("Cádiz", "name,lat,lon\nCádiz"),
    "padding": CLEAN.replace(",", " , ").replace("Peña", "Peña\0\0"),
    "x and y": "name,Y,X\nPeña,36.53,-6.3\nCádiz,36.5,-6.27",
    "spanish with units": CLEAN.replace("lat,lon", "LATITUD (°),Longitud [WGS84]"),
    "prefixed": CLEAN.replace("lat,lon", "stop_lat,stop_lng"),
    "wkt with heights": "name,WKT\nPeña,POINT Z (-6.3 36.53 4)\nCádiz,point(-6.27 36.5)",
    "one column": 'name,Location\nPeña,"(36.53, -6.3)"\nCádiz,36.5 -6.27',
    "minutes and seconds": "name;lat;lon\nPeña;36°31'48\"N;6°18'W\nCádiz;N 36 30;6° 16,2' O",
    "workbook": workbook(
        Notes=[["Made up"]],
        Data=[["Title"], [], [None, "name", "Lat", "Lng"], *([None, *row] for row in EXPECTED)],
    ),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_table_as_people_save_it_reads_like_a_clean_one(tmp_path, content):
    dataset = read(tmp_path, content)
    assert (places(dataset), dataset.skipped) == (EXPECTED, [])


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "São João"),
        ("cp1254", "Kadıköy İlkokulu"),
        ("cp1250", "Łódź Szkoła"),
        ("cp850", "Pabellón Peña"),
        ("cp1251", "Городская больница"),
        ("koi8_r", "Городская больница"),
        ("cp1253", "Γενικό Νοσοκομείο"),
        ("cp932", "荒浜小学校"),
        ("gb18030", "人民医院"),
        ("gb18030", "望京体育俱乐部"),
        ("cp949", "서울 초등학교"),
    ],
)
def test_a_code_page_is_guessed_from_one_name_and_the_guess_is_shown(tmp_path, encoding, name):
    dataset = read(tmp_path, f"name,lat,lon\n{name},1,2".encode(encoding))
    assert places(dataset) == [(name, 1, 2)]
    assert encoding in dataset.warnings[0] and "--encoding" in dataset.warnings[0]


def test_a_named_encoding_overrules_the_guess(tmp_path):
    dataset = read(tmp_path, "name,lat,lon\nGyőr,1,2".encode("cp1250"), encoding="cp1250")
    assert (places(dataset), dataset.warnings) == ([("Győr", 1, 2)], [])


@pytest.mark.parametrize(
    ("row", "why"),
    [
        ("A,north,-6.3", "“north” is not a number"),
        ("A,36.5,", "lon is empty"),
        ("A,0,0", "not known"),
        ("A,136.5,-106", "not on the globe"),
        ("A,-6.3,36.5", "look swapped"),
        ("Sol, 3,36.5,-6.3", "4 cells"),
        ("Total,73.03,-12.57", "total"),
    ],
)
def test_a_bad_row_is_skipped_with_its_line_and_reason(tmp_path, row, why):
    dataset = read(tmp_path, f"{CLEAN}\n{row}")
    assert places(dataset) == EXPECTED
    [skipped] = dataset.skipped
    assert skipped.where == "line 5" and why in skipped.why


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,x,y\nA,743000,4046000", "line 2 .* --crs"),
        ("name,lat,lon\nA,140.9,38.2", "swapped.* --swap-axes"),
        (CLEAN + "\nid;Lon;Lat\n1;2;3", "line 5 starts a second table"),
        (CLEAN + '"Sol,1,2\nLuna,3,4', "line 4 opens a quote"),
        (CLEAN.encode() + b"A\xff,1,2", "line 4 is not utf-8"),
        ("36.5,-6.3\n36.6,-6.2", "column names"),
        (workbook(A=[["x", "y"], [1, 2]], B=[["x", "y"], [3, 4]]), "“A”, “B”.* --layer"),
    ],
    ids=["projected", "swapped", "two tables", "quote", "stray byte", "no header", "two sheets"],
)
def test_an_unclear_table_is_refused_with_what_settles_it(tmp_path, content, message):
    with pytest.raises(BadInput, match=message):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        # By definition, UTM zone 31 has its false easting on the meridian 3° E.
        ("name,x,y\nA,500000,0", {"crs": "EPSG:32631"}),
        ("name,wkt\nA,SRID=32631;POINT(500000 0)", {}),
        ("name,lat,lon\nA,3,0", {"swap_axes": True}),
        (",name,up,along\n0,A,0,3", {"columns": {"latitude": "UP", "longitude": "along"}}),
        ("name,lat,lon\nA,0,3\nB,9,9", {"clip": Bounds(2, -1, 4, 1)}),
        (workbook(A=[["x", "y"], [1, 2]], B=[["name", "x", "y"], ["A", 3, 0]]), {"layer": "b"}),
    ],
    ids=["crs", "srid", "swap", "map", "clip", "layer"],
)
def test_an_option_settles_it(tmp_path, content, options):
    assert places(read(tmp_path, content, **options)) == [("A", 0, 3)]


def test_a_workbooks_dates_keep_their_meaning(tmp_path):
    moment = datetime.fromisoformat("2024-02-01T10:30")
    dataset = read(tmp_path, workbook(Calls=[["when", "x", "y"], [moment, 1, 2]]))
    assert dataset.records[0].values == {"when": "2024-02-01T10:30:00"}


@given(
    st.lists(st.text('añ,;|"\n\t 1').map(lambda text: f"n{text}n"), min_size=1, max_size=5),
    st.sampled_from(",;\t|"),
)
def test_any_text_survives_any_delimiter(names, delimiter):
    file = io.StringIO()
    rows = [["name", "lat", "lon"], *([name, "1,5", 2.5] for name in names)]
    csv.writer(file, delimiter=delimiter).writerows(rows)
    assert [row.values["name"] for row in read_delimited(file.getvalue()).records] == names

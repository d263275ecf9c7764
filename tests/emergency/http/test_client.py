import gzip
import ssl
import time
import tracemalloc
import zlib
from ipaddress import ip_address, ip_network

import pytest
import trustme

from emergency.http import Client, HttpError, Limits, Request, addresses, client, fetch
from tests.served import free_port
from tests.web_server import WebServer

LOOPBACK = [ip_network("127.0.0.1/32")]


@pytest.fixture(autouse=True)
def looked_up(monkeypatch):
    """Every name stands for loopback, so no test can reach anything else."""
    names = []
    monkeypatch.setattr(addresses, "look_up", lambda host: names.append(host) or ["127.0.0.1"])
    return names


def get(url, networks=(), **fields):
    return fetch(Request(url, **{"from_admin": True} | fields), networks)


def failure(url, networks=(), **fields):
    with pytest.raises(HttpError) as caught:
        get(url, networks, **fields).require_success()
    return caught.value


def test_an_address_from_outside_may_not_be_private(web):
    web.answer("/", "inside")
    error = failure(f"http://feed.test:{web.port}/", from_admin=False)
    assert error.permanent and "feed.test is a private address" in str(error)
    assert web.asked == []


def test_an_allowed_network_is_reached_at_the_address_that_was_checked(web, looked_up):
    web.answer("/", "inside")
    assert get(f"http://feed.test:{web.port}/", LOOPBACK, from_admin=False).body == b"inside"
    assert looked_up == ["feed.test"]
    assert web.asked[0].headers["Host"] == f"feed.test:{web.port}"


def test_one_forbidden_address_among_a_names_refuses_it(web, monkeypatch):
    monkeypatch.setattr(addresses, "look_up", lambda host: ["127.0.0.1", "::1"])
    assert "private" in str(failure(web.answer("/"), LOOPBACK, from_admin=False))


def test_a_stranger_does_not_ride_on_an_admins_connection(web):
    with Client() as shared:
        shared.send(Request(web.answer("/"), from_admin=True))
        with pytest.raises(HttpError, match="private"):
            shared.send(Request(web.url))


@pytest.mark.parametrize(
    "text",
    [
        *("10.1.2.3", "192.168.0.9", "100.64.0.1", "0.0.0.0", "224.0.0.9", "fd00::1", "fe80::1"),
        *("::1", "::ffff:127.0.0.1", "::127.0.0.1", "64:ff9b::127.0.0.1", "2002:7f00:1::"),
    ],
)
def test_special_ranges_count_as_private_however_they_are_wrapped(text):
    assert not addresses.is_allowed(ip_address(text))


@pytest.mark.parametrize("text", ["11.0.0.1", "2a00::1", "64:ff9b::11.0.0.1"])
def test_ordinary_ranges_count_as_public(text):
    assert addresses.is_allowed(ip_address(text))


def test_a_redirect_on_the_same_host_keeps_its_credentials(web):
    web.answer("/new", "here")
    url = web.answer("/old", status=302, headers={"Location": "/new"})
    assert get(url, headers={"X-Key": "k"}).url == f"{web.url}/new"
    assert web.asked[1].headers["X-Key"] == "k"


def test_a_redirect_to_another_host_is_checked_and_is_told_no_credentials(web):
    web.answer("/new", "there")
    url = web.answer("/old", status=302, headers={"Location": f"http://other.test:{web.port}/new"})
    assert "other.test is a private address" in str(failure(url))
    assert get(url, LOOPBACK, headers={"X-Key": "k", "Authorization": "Bearer b"}).body == b"there"
    assert not {"X-Key", "Authorization"} & set(web.asked[-1].headers)


@pytest.mark.parametrize("location", ["/", "ftp://feed.test/", "http://[", "http://a:b@feed.test/"])
def test_endless_and_unusable_redirects_fail_for_good(web, location):
    assert failure(web.answer("/", status=302, headers={"Location": location})).permanent
    assert len(web.asked) <= 6


def test_a_post_follows_only_a_redirect_that_keeps_its_body(web):
    web.answer("/new")
    get(web.answer("/a", status=308, headers={"Location": "/new"}), method="POST", body=b"stop")
    assert web.asked[-1][::3] == ("POST", b"stop")
    assert failure(
        web.answer("/b", status=302, headers={"Location": "/new"}), method="POST"
    ).permanent


@pytest.mark.parametrize(
    ("encoding", "packed"),
    [
        ("gzip", gzip.compress(b"level")),
        ("deflate", zlib.compress(b"level")),
        ("deflate", zlib.compress(b"level", wbits=-15)),
    ],
    ids=["gzip", "zlib", "bare"],
)
def test_packed_answers_are_unpacked(web, encoding, packed):
    assert get(web.answer("/", packed, headers={"Content-Encoding": encoding})).body == b"level"


def test_a_packed_answer_that_is_cut_short_is_no_answer(web):
    url = web.answer("/", gzip.compress(b"level" * 99)[:-9], headers={"Content-Encoding": "gzip"})
    assert "cut short" in str(failure(url))


def test_the_size_limit_is_exact(web):
    limits = Limits(body_bytes=1000)
    assert len(get(web.answer("/", bytes(1000)), limits=limits).body) == 1000
    assert "limit of 1,000 bytes" in str(failure(web.answer("/", bytes(1001)), limits=limits))


def test_the_size_limit_holds_while_unpacking(web):
    url = web.answer("/", gzip.compress(bytes(50 * 2**20), 1), headers={"Content-Encoding": "gzip"})
    get(web.answer("/warm"))
    tracemalloc.start()
    error = failure(url, limits=Limits(body_bytes=2**20))
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert "limit of 1 MB" in str(error)
    assert peak_bytes < 10 * 2**20


@pytest.mark.parametrize("start", [b"HTTP/1.1 200 OK\r\nSlow: ", b"HTTP/1.1 200 OK\r\n\r\n"])
def test_a_dripping_answer_ends_at_the_total_timeout(web, start):
    def drip(handler):
        handler.wfile.write(start)
        for _ in range(400):
            handler.wfile.write(b"x")
            time.sleep(0.02)
        handler.close_connection = True

    web.routes["/"] = drip
    error = failure(web.url, limits=Limits(total_s=0.3))
    assert "took too long" in str(error) and not error.permanent


def test_a_resolver_that_hangs_is_left_behind(web, monkeypatch):
    monkeypatch.setattr(addresses, "look_up", lambda host: time.sleep(3) or ["127.0.0.1"])
    assert "looking up" in str(failure(web.answer("/"), limits=Limits(connect_s=0.1)))


@pytest.mark.parametrize(
    ("status", "permanent"), [(401, True), (410, True), (429, False), (503, False)]
)
def test_a_status_is_permanent_or_worth_a_retry(web, status, permanent):
    error = failure(web.answer("/", status=status, headers={"Retry-After": "120"}))
    assert (error.permanent, error.retry_after_s) == (permanent, 120)


def test_errors_quote_neither_path_nor_header(web):
    refused = failure(f"http://127.0.0.1:{free_port()}/hook?key=hush")
    assert str(refused) == "127.0.0.1 cannot be reached: Connection refused"
    assert "hush" not in str(failure(web.answer("/"), headers={"X-Key": "hush\r\nMore: 1"}))
    assert web.asked == []


def test_a_certificate_must_be_trusted_and_fit_the_name(monkeypatch):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("feed.test").configure_cert(tls)
    with WebServer(tls) as web:
        web.answer("/", "safe")
        web.answer("/down", status=302, headers={"Location": web.url})
        url = f"https://feed.test:{web.port}/"
        assert "not trusted" in str(failure(url))
        trusting = ssl.create_default_context()
        authority.configure_trust(trusting)
        monkeypatch.setattr(client, "tls_context", lambda: trusting)
        assert get(url).body == b"safe"
        assert "not trusted" in str(failure(url.replace("feed", "other")))
        assert "without encryption" in str(failure(f"{url}down"))

"""Which machines an address stands for, and whether a stranger may send us there."""

import socket
import threading
from collections.abc import Collection
from concurrent.futures import Future
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address

from emergency.http.messages import HttpError

Address = IPv4Address | IPv6Address
Network = IPv4Network | IPv6Network

_NAT64 = IPv6Network("64:ff9b::/96")
_GLOBAL_UNICAST = IPv6Network("2000::/3")


def look_up(host: str) -> list[str]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(address[0]) for *_, address in found))


def resolve(host: str, timeout_s: float) -> list[Address]:
    """The system's resolver takes no timeout, so it runs in a thread that can be left behind."""
    answer: Future[list[str]] = Future()

    def ask() -> None:
        try:
            answer.set_result(look_up(host))
        except (OSError, UnicodeError) as error:
            answer.set_exception(error)

    threading.Thread(target=ask, name="resolver", daemon=True).start()
    try:
        return [ip_address(text) for text in answer.result(timeout_s)]
    except TimeoutError:
        raise HttpError(f"looking up the name {host} took too long") from None
    except (OSError, UnicodeError):
        raise HttpError(f"the name {host} was not found") from None


def _unwrapped(address: Address) -> Address:
    """The IPv4 address that an IPv6 one leads to, if it is only a wrapping."""
    if isinstance(address, IPv4Address):
        return address
    if address in _NAT64:
        return IPv4Address(address.packed[-4:])
    return address.ipv4_mapped or address.sixtofour or address


def is_allowed(address: Address, private_networks: Collection[Network] = ()) -> bool:
    address = _unwrapped(address)
    is_routed = address.version == 4 or address in _GLOBAL_UNICAST
    is_public = is_routed and address.is_global and not address.is_multicast
    return is_public or any(address in network for network in private_networks)

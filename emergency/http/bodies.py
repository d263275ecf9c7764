"""Reading an answer's body without letting it grow past its limit."""

import zlib
from collections.abc import Iterable

from emergency.http.messages import HttpError

_GZIP_OR_ZLIB = zlib.MAX_WBITS | 32
_BARE_DEFLATE = -zlib.MAX_WBITS


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        shown = f"{limit // 2**20} MB" if limit >= 2**20 else f"{limit:,} bytes"
        raise HttpError(f"the answer is larger than the limit of {shown}", permanent=True)


def read_body(chunks: Iterable[bytes], encoding: str, limit: int) -> bytes:
    body = bytearray()
    for chunk in chunks:
        body += chunk
        _check_size(len(body), limit)
    encoding = encoding.strip().lower()
    if not body or encoding in ("", "identity", "none", "utf-8"):
        return bytes(body)
    if encoding not in ("gzip", "x-gzip", "deflate"):
        raise HttpError("the answer is packed in a way that was not asked for", permanent=True)
    # Some servers leave out the wrapping that “deflate” calls for.
    for wrapping in (_GZIP_OR_ZLIB, _BARE_DEFLATE):
        if (unpacked := _unpacked(bytes(body), wrapping, limit)) is not None:
            return unpacked
    raise HttpError("the answer is packed, and broken or cut short")


def _unpacked(packed: bytes, wrapping: int, limit: int) -> bytes | None:
    unpacker = zlib.decompressobj(wrapping)
    try:
        body = unpacker.decompress(packed, limit + 1)
    except zlib.error:
        return None
    _check_size(len(body), limit)
    return body if unpacker.eof and not unpacker.unused_data.strip(b"\0\r\n") else None

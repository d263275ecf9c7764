"""Unpacking zip, gzip and bzip2 files, never past the limits and never outside one folder."""

import bz2
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from pathlib import Path, PurePosixPath

from emergency.errors import BadInput
from emergency.reading import limits

_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, UnicodeError)


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except NotImplementedError as error:
        raise BadInput(f"the archive cannot be unpacked ({error}); unpack it first") from error
    except _DAMAGE as error:
        raise BadInput(f"the archive is damaged or cut short: {error}") from error


@contextmanager
def open_compressed(path: Path, packing: str) -> Iterator[BufferedIOBase]:
    with _explained(), gzip.open(path) if packing == "gzip" else bz2.open(path) as file:
        yield file


def decompress(path: Path, packing: str, scratch: Path) -> Path:
    target = scratch / "unpacked"
    with open_compressed(path, packing) as source, target.open("wb") as file:
        while chunk := source.read(limits.MEGABYTE):
            limits.check_size(file.tell() + len(chunk), what="unpacked, it")
            file.write(chunk)
    return target


def member_names(path: Path) -> list[str]:
    """What a zip file holds, once it is known to be within the limits."""
    with _explained(), zipfile.ZipFile(path) as archive:
        members = archive.infolist()
    limits.check_count(len(members), limits.MAX_ARCHIVE_MEMBERS, "files")
    # The zipfile module stops reading a member at its stated size, so the sizes cannot lie.
    limits.check_size(sum(member.file_size for member in members), what="unpacked, it")
    if any(member.flag_bits & 1 for member in members):
        raise BadInput("the archive is protected by a password; unpack it first")
    return [member.filename for member in members if not member.is_dir()]


def unzip(path: Path, scratch: Path) -> dict[str, Path]:
    """Each member's name, and where it now is. What a desktop adds unasked is left out."""
    names = [name for name in member_names(path) if not is_hidden(PurePosixPath(name))]
    with _explained(), zipfile.ZipFile(path) as archive:
        return {name: Path(archive.extract(name, scratch / "members")) for name in names}


def is_hidden(path: PurePosixPath | Path) -> bool:
    return any(part.startswith((".", "__MACOSX", "~$")) and part != "." for part in path.parts)

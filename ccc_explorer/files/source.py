"""From a path or an upload to text: size limits, unpacking and encodings."""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple
from xml.etree.ElementTree import ParseError

from ccc_core.support.errors import InputError
from ccc_core.support.wording import listing

MAX_BYTES = 500_000_000
MAX_STRUCTURED_BYTES = 200_000_000  # XML, JSON, GML and xlsx take some ten times their size in memory
MAX_EXPANDED_BYTES = 2_000_000_000
MAX_NESTING = 100
MAX_MEMBERS = 500  # files in an archive
_NO_DATA = re.compile(
    r"(^|/)[^/]*(readme|licen[sc]e|citation|config)[^/]*$|\.(md|pdf|png|jpe?g|svg|html?|bib|docx?|py|r|m)$",
    re.I,
)

File = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS = {code: bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(0x80, 0xA0)}


class Content(NamedTuple):
    """A file's name and bytes."""

    name: str
    data: bytes
    packed: str = ""  # the suffix that unpacking took off the name


def check_bytes(size: int, limit: int | None = None) -> None:
    """Refuse a file of more bytes than the limit, which is `MAX_BYTES` unless given."""
    limit = limit or MAX_BYTES
    if size > limit:
        raise InputError(
            f"The file holds more than {limit / 1e6:,g} MB when unpacked, the limit for its format. "
            "Use a part of the graph, saved as a CSV edge list."
        )


def check_expansion(size: int) -> None:
    """Refuse data that would be too large once written out.

    A file may say once what it means many times: a shared text, a default, a run of equal values.
    """
    if size > MAX_EXPANDED_BYTES:
        raise InputError(
            f"The data expand to more than {MAX_EXPANDED_BYTES / 1e9:g} GB, the limit, once every repeated "
            "value is written out. Shorten the long values, or keep only the source, target and color."
        )


@contextmanager
def within_memory() -> Iterator[None]:
    """Turn a lack of memory into an `InputError`.

    A file within the limits may still be too much for this machine.
    """
    try:
        yield
    except MemoryError:
        raise InputError(
            "There is not enough memory to read the file. Close other programs, or use a part of the graph."
        ) from None


def pass_on_lack_of_memory(error: Exception) -> None:
    """Raise MemoryError if that is what the error means.

    Call this before blaming the file. The XML parser reports it as its syntax error number 1.
    """
    if isinstance(error, MemoryError) or (isinstance(error, ParseError) and getattr(error, "code", 0) == 1):
        raise MemoryError from error


def check_nesting(depth: int) -> None:
    """Refuse a file that nests too deeply."""
    if depth > MAX_NESTING:
        raise InputError(
            f"The file nests more than {MAX_NESTING} levels deep. Export it again as a plain graph."
        )


@within_memory()
def load(file: File) -> Content:
    """The file's name and bytes, with gzip or bzip2 undone."""
    if isinstance(file, str | os.PathLike):
        name = Path(file).name
        try:
            check_bytes(os.stat(file).st_size)
            with open(file, "rb") as stream:
                data = _read_limited(stream)
        except InputError:
            raise
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise InputError(f"Cannot open {str(file)[:200]!r}: {reason}. Check the path.") from None
    elif isinstance(file, bytes):
        name = ""
        data = file
    elif hasattr(file, "read"):
        raw = file.getvalue() if hasattr(file, "getvalue") else file.read(MAX_BYTES + 1)
        name = Path(str(getattr(file, "name", ""))).name
        data = raw.encode("utf-8-sig", "replace") if isinstance(raw, str) else raw
    else:
        raise InputError(f"Cannot read a {type(file).__name__}. Give a path, bytes or an open file.")
    check_bytes(len(data))
    for mark, suffix, packer in ((rb"\x1f\x8b", ".gz", gzip), (rb"BZh\d(1AY&SY|\x17rE8P)", ".bz2", bz2)):
        if re.match(mark, data):
            try:
                # The first pass keeps nothing, so that a refusal costs no memory.
                with packer.open(io.BytesIO(data)) as unpacked:
                    check_bytes(unpacked.seek(MAX_BYTES + 1))
                packed = suffix if name.endswith(suffix) else ""
                return Content(name.removesuffix(packed), packer.decompress(data), packed)
            except (OSError, EOFError, zlib.error):
                raise InputError(f"The {suffix} file is damaged or cut short. Pack it again.") from None
    return Content(name, data)


def _read_limited(stream: IO[bytes]) -> bytes:
    """Read a stream to its end, or refuse it at the limit.

    Pipes and devices have no size to check beforehand.
    """
    chunks: list[bytes] = []
    while chunk := stream.read(1 << 26):
        chunks.append(chunk)
        check_bytes(sum(map(len, chunks)))
    return b"".join(chunks)


def _members(data: bytes) -> list[zipfile.ZipInfo]:
    """The members of a zip archive; none for any other file."""
    try:
        return zipfile.ZipFile(io.BytesIO(data)).infolist() if data.startswith(b"PK\x03\x04") else []
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError("The workbook or archive is damaged or cut short. Save it again.") from None


def is_workbook(data: bytes) -> bool:
    """Whether the bytes are an xlsx file within the limits. Other kinds of workbook are refused."""
    members = _members(data)
    if data.startswith(b"\xd0\xcf\x11\xe0") or any(member.filename == "mimetype" for member in members):
        raise InputError(
            "This is an old or password-protected Excel file, or an OpenDocument one. Save it as "
            "plain .xlsx or CSV."
        )
    if not any(member.filename.startswith("xl/") for member in members):
        return False
    check_bytes(sum(member.file_size for member in members), MAX_STRUCTURED_BYTES)
    return True


def unzipped(content: Content) -> tuple[list[Content], list[str]]:
    """The files of an archive, or else the file itself; and a note on those that are left out."""
    members = [
        one
        for one in _members(content.data)
        if not one.is_dir() and not re.search(r"(^|/)(\.|__MACOSX)", one.filename)
    ]
    if not members or is_workbook(content.data):
        return [content], []
    wanted = [one for one in members if not _NO_DATA.search(one.filename)]
    if not 0 < len(wanted) <= MAX_MEMBERS:
        raise InputError(f"The archive holds {len(wanted):,} data files. Pack from 1 to {MAX_MEMBERS}.")
    check_bytes(sum(one.file_size for one in wanted))
    try:
        archive = zipfile.ZipFile(io.BytesIO(content.data))
        contents = [Content(PurePosixPath(one.filename).name, archive.read(one)) for one in wanted]
    except (zipfile.BadZipFile, RuntimeError, EOFError, OSError, ValueError, zlib.error):
        raise InputError(
            "The archive is damaged, or has a password. Unpack it, and give its files."
        ) from None
    ignored = listing(PurePosixPath(one.filename).name for one in members if one not in wanted)
    return contents, [f"Ignored {ignored} in the archive."] if ignored else []


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text with plain line ends, and a note if the encoding was a guess."""
    notes = list[str]()
    known = encoding or _marked_encoding(data)
    try:
        text = data.decode(known or "utf-8")
    except LookupError:
        raise InputError(f"The encoding {known!r} is unknown. Name one such as utf-8 or cp1250.") from None
    except UnicodeError:
        if known:
            raise InputError(f"The file is not valid {known}. Save it again as UTF-8.") from None
        text, notes = _decode_legacy(data)
    if "\0" in text:
        raise InputError(
            "The file is not text. Use an edge table, GraphML, GEXF, GML, Pajek, SIF or JSON file."
        )
    if "\r" in text and not _has_returns_only_in_quotes(text):
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").rstrip("\x1a"), notes


def _has_returns_only_in_quotes(text: str) -> bool:
    """Whether all carriage returns stand inside quotes. Then they belong to names, and are no line ends."""
    if text.count('"', 0, text.index("\r")) % 2 == 0:  # the first one settles most files
        return False
    outside = "".join(text.split('"')[::2])
    return "\r" not in outside and "\n" in outside


def _decode_legacy(data: bytes) -> tuple[str, list[str]]:
    """Decode what is not valid UTF-8 as Windows-1252, wholly or only its stray bytes, with a note."""
    text = data.decode("utf-8", "surrogateescape")
    stray = [match.start() for match in islice(re.finditer("[\udc80-\udcff]", text), 100)]
    if len(stray) < 100 and len(data) - len(text) > 2 * len(stray):
        line = text.count("\n", 0, stray[0]) + 1
        note = f"The file is UTF-8 but for a few bytes, from line {line} on. Those were read as Windows-1252."
        escaped = {0xDC00 + code: _WINDOWS.get(code, chr(code)) for code in range(128, 256)}
        return text.translate(escaped), [note]
    note = "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, give its encoding."
    return data.decode("latin-1").translate(_WINDOWS), [note]


def _marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, a pattern of zero bytes or an XML declaration shows."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even = data[:400:2].count(0)
    odd = data[1:400:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + len(data[:400]) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = re.match(rb"\s*<\?xml[^>]{0,80}encoding=.([\w-]+)", data)
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None

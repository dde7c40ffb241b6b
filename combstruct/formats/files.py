"""Writing where a shell's `>` would write, and to an ordinary file whole or not at all."""

import errno
import glob
import io
import os
import re
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import BinaryIO

PathLike = str | os.PathLike[str]

_DESCRIPTOR = re.compile(r"(?:/dev|/proc/(?P<process>[0-9]+)(?:/task/[0-9]+)?)/fd/(?P<n>[0-9]+)")
_MOST_LINKS = 40


def write_lines(lines: Iterable[str], destination: PathLike | BinaryIO) -> None:
    """Write lines as UTF-8 with LF endings, to a binary stream or atomically to a path."""
    with replacing(destination) as stream:
        write_chunks((f"{line}\n".encode() for line in lines), stream)


def write_chunks(chunks: Iterable[bytes], stream: BinaryIO) -> None:
    """Write each chunk in full, before the next one is made."""
    if not isinstance(stream, io.RawIOBase):
        stream.writelines(chunks)
        return
    for chunk in chunks:
        # Without a buffer, a write may stop short.
        while (written := stream.write(chunk)) != len(chunk):
            if written is None:
                raise BlockingIOError(errno.EAGAIN, os.strerror(errno.EAGAIN))
            chunk = chunk[written:]


@contextmanager
def replacing(destination: PathLike | BinaryIO) -> Iterator[BinaryIO]:
    """Open a path for writing. An ordinary file changes only when the `with` block succeeds.

    A stream is passed through, and stays open.
    """
    if isinstance(destination, io.TextIOBase):
        raise TypeError("the destination must be a path or a binary stream, not a text stream")
    if not isinstance(destination, str | os.PathLike):
        yield destination
        return
    name, in_block = os.fspath(destination), False
    try:
        with _writer(name) as file:
            in_block = True
            yield file
            in_block = False
    except OSError as error:
        # The user knows nothing of drafts and descriptors, but the block may use other files.
        if error.errno and not (in_block and error.filename is not None):
            raise OSError(error.errno, error.strerror, name) from None
        raise


def remove_drafts(path: PathLike, pid: int) -> None:
    """Remove what the process `pid` left beside `path`, if it was killed while writing there."""
    with suppress(OSError, ValueError):
        folder = os.path.dirname(_followed(os.fspath(path)))
        for draft in glob.glob(_draft_name(glob.escape(folder), pid, "*")):
            os.unlink(draft)


def _writer(name: str) -> AbstractContextManager[BinaryIO]:
    target = _followed(name)
    if descriptor := _DESCRIPTOR.fullmatch(target):
        if descriptor["process"] and not os.path.samefile(f"/proc/{descriptor[1]}", "/proc/self"):
            return open(name, "ab")
        os.stat(target)
        return _duplicate(int(descriptor["n"]))
    if not os.path.basename(target) or (os.path.exists(name) and not os.path.isfile(name)):
        # A device or a pipe holds nothing to lose, and the system itself refuses a folder.
        return open(name, "wb")
    try:
        # Replacing a file needs no right to write to it, so ask for that right.
        os.close(os.open(name, os.O_WRONLY))
    except FileNotFoundError:
        return _through_draft(target, None)
    return _through_draft(target, os.stat(name))


def _followed(name: str) -> str:
    """Return where the symbolic links from `name` end. A descriptor is such an end."""
    for _ in range(_MOST_LINKS + 1):
        folder, last = os.path.split(name)
        # Only a folder that exists may be shortened: `missing/..` leads nowhere.
        if os.path.isdir(folder or ".") and os.path.isdir(real := os.path.realpath(folder)):
            folder, name = real, os.path.join(real, last)
        if _DESCRIPTOR.fullmatch(name) or not os.path.islink(name):
            return name
        name = os.path.join(folder, os.readlink(name))
    raise OSError(errno.ELOOP, os.strerror(errno.ELOOP))


def _duplicate(descriptor: int) -> BinaryIO:
    """Share an open file's position and mode, which opening it again by name would not."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, ValueError):
            if stream.fileno() == descriptor:
                stream.flush()
    return open(os.dup(descriptor), "wb")


def _draft_name(folder: str, pid: int, token: str) -> str:
    return os.path.join(folder, f".combstruct-{pid}-{token}.tmp")


@contextmanager
def _through_draft(target: str, old: os.stat_result | None) -> Iterator[BinaryIO]:
    """Move a finished draft to `target`, or copy it in if moving would change more than content."""
    draft = _draft_name(os.path.dirname(target), os.getpid(), os.urandom(4).hex())
    try:
        with _open_draft(draft, old) as file:
            movable = old is None or (file.name == draft and _can_pass_for(draft, target, old))
            yield file
            file.flush()
            if not movable:
                _copy_into(target, file)
                return
            os.fsync(file.fileno())
        try:
            os.replace(draft, target)
        except OSError as error:
            if error.errno != errno.EBUSY:  # a file that is mounted, as in a container
                raise
            with open(draft, "rb") as file:
                _copy_into(target, file)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def _open_draft(draft: str, old: os.stat_result | None) -> BinaryIO:
    mode = 0o666 if old is None else 0o600
    try:
        return open(draft, "x+b", opener=lambda name, flags: os.open(name, flags, mode))
    except OSError as error:
        if old is None or error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS):
            raise
    from tempfile import TemporaryFile

    # The file may be written, though its folder may not.
    return TemporaryFile()


def _can_pass_for(draft: str, target: str, old: os.stat_result) -> bool:
    """Give the draft the old file's owner, attributes and permissions, if that can be done."""
    if old.st_nlink > 1:
        return False
    try:
        new = os.stat(draft)
        if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
            os.chown(draft, old.st_uid, old.st_gid)
        # Access control lists are among these, and the draft may have inherited its folder's.
        ours, theirs = _attributes(draft), _attributes(target)
        for key in ours.keys() - theirs.keys():
            os.removexattr(draft, key)
        for key, value in theirs.items() - ours.items():
            os.setxattr(draft, key, value)
        os.chmod(draft, stat.S_IMODE(old.st_mode))
    except OSError:
        return False
    return True


def _attributes(name: str) -> dict[str, bytes]:
    try:
        keys = os.listxattr(name)
    except (AttributeError, OSError):  # the system or the disk has none
        return {}
    return {key: os.getxattr(name, key) for key in keys}


def _copy_into(target: str, draft: BinaryIO) -> None:
    size = draft.seek(0, os.SEEK_END)
    with open(target, "wb", opener=lambda name, flags: os.open(name, flags & ~os.O_TRUNC)) as file:
        _reserve(file.fileno(), size)
        try:
            _overwrite(file, draft)
        except KeyboardInterrupt:
            # The old content is already damaged, so the only whole file is the new one.
            _overwrite(file, draft)
            raise


def _reserve(descriptor: int, size: int) -> None:
    """Find out that the disk is full while the old content is still whole."""
    old_size = os.fstat(descriptor).st_size
    if size > old_size and hasattr(os, "posix_fallocate"):
        try:
            os.posix_fallocate(descriptor, old_size, size - old_size)
        except OSError as error:
            os.ftruncate(descriptor, old_size)
            if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
                raise


def _overwrite(file: BinaryIO, draft: BinaryIO) -> None:
    draft.seek(0)
    file.seek(0)
    shutil.copyfileobj(draft, file)
    file.truncate()
    os.fsync(file.fileno())

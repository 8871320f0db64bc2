"""The folder of a certificate: certificate.json, and a copy of the checker."""

import os
from pathlib import Path

from ...runtime.errors import InputError
from ...verify import check
from ...verify.certificates import Certificate, accept, certificate_of
from ...verify.group import VerifiedGroup
from ..files.atomic import PathLike, replacing
from ..files.text import encoding_of

CERTIFICATE, CHECKER = "certificate.json", "check.py"


def write_certificate(group: VerifiedGroup, folder: PathLike, *, distance: bool = False, effort: float = 1) -> Path:
    """Write a proof that this is the whole automorphism group, with a checker that needs only numpy.

    The proof is certificate.json, and the checker is check.py. Nothing is written unless the checker accepts the
    proof. For Reed-Solomon images, cyclic codes and their extensions, the proof also says which code the matrix is.

    Parameters
    ----------
    group : VerifiedGroup
        The complete group of a code or of a `CodeSystem`.
    folder : str or path
        It is made if need be. An older certificate in it is replaced.
    distance : bool, optional
        Also prove the minimum distance of each code, or bounds on it. The lower bound is one that the checker can
        confirm, and so may be less than that of `minimum_distance`.
    effort : float, optional
        Multiplies the limits on the work of the searches and of the checker.

    Returns
    -------
    pathlib.Path
        The path of certificate.json.

    Raises
    ------
    LimitError
        If the group is not complete, or its proof is too heavy for the checker.
    InputError
        If a file of another kind would be replaced, or the distance of a zero code or a stabiliser code is asked for.

    Examples
    --------
    >>> import json, tempfile
    >>> from rsaut import automorphism_group, codes
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = write_certificate(automorphism_group(codes.hamming(3)), folder, distance=True)
    ...     stated = json.loads(path.read_text())
    >>> stated["order"], stated["cyclic"]["generator_polynomial"], stated["distance"]["lower"]
    (168, [0, 1, 3], 3)
    """
    require_room(folder)
    return store(certificate_of(group, distance=distance, effort=effort), folder)


def require_room(folder: PathLike) -> None:
    """Refuse a folder that cannot be made, or in which a file of another kind would be replaced."""
    if not isinstance(folder, str | os.PathLike):
        raise InputError(f"the folder must be a path, not {type(folder).__name__}")
    path = Path(folder)
    existing = next(each for each in (path, *path.absolute().parents) if os.path.lexists(each))
    if not existing.is_dir():
        raise InputError(f"cannot write into {folder}: {existing} is not a folder")
    if not path.is_dir() and (path.suffix.lower() == ".json" or path.name == "-"):
        raise InputError(f"{folder} does not name a folder; a certificate is two files, {CERTIFICATE} and {CHECKER}")
    for file in (path / CERTIFICATE, path / CHECKER):
        if file.exists() and not _names_the_format(file):
            raise InputError(f"{file} is not part of a certificate, and would be lost; name another folder")


def store(certificate: Certificate, folder: PathLike) -> Path:
    """Write both files in full before either replaces an older one."""
    path = Path(folder)
    path.mkdir(parents=True, exist_ok=True)
    with replacing(path / CERTIFICATE) as proof, replacing(path / CHECKER) as checker:
        proof.write(certificate.content)
        proof.flush()
        checker.write(Path(check.__file__).read_bytes())
    return path / CERTIFICATE


def is_certificate(path: PathLike) -> bool:
    """Tell a certificate, even a damaged one, or its folder, from a group file or a matrix."""
    return _names_the_format(certificate_file(path))


def certificate_file(path: PathLike) -> Path:
    """Return the file that a path means: a folder stands for its certificate."""
    return Path(path, CERTIFICATE) if os.path.isdir(path) else Path(path)


def read_content(path: PathLike) -> bytes:
    """Read a certificate, or enough of a larger file for the checker to refuse it."""
    with open(certificate_file(path), "rb") as stream:
        return stream.read(check.MAX_BYTES + 1)


def check_content(path: PathLike, content: bytes, effort: float = 1) -> Certificate:
    """Run the installed checker. The check.py beside a certificate may be anybody's, and is never run."""
    try:
        return accept(content, effort=effort)
    except InputError as error:
        raise type(error)(f"{certificate_file(path)}: {error}") from None


def _names_the_format(file: Path) -> bool:
    content = read_content(file) if file.is_file() else b""
    return f'"{check.FORMAT}"'.encode(encoding_of(content)) in content

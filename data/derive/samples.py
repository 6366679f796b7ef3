"""What the derivation scripts share: fetching a package, and writing a sample's tables."""
import contextlib
import csv
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

DATA = Path(__file__).resolve().parent.parent

# None is a missing value.
Row = dict[str, str | int | float | None]


@contextlib.contextmanager
def fetched(*command: str) -> Iterator[Path]:
    """The one file that the command downloads, in a folder that is removed afterwards."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        (archive,) = Path(folder).iterdir()
        yield archive


@contextlib.contextmanager
def debian_package(name: str) -> Iterator[Path]:
    """The root of the package's files, unpacked but not installed."""
    with fetched("apt-get", "download", name) as archive:
        root = archive.parent / "root"
        subprocess.run(["dpkg-deb", "--extract", archive, root], check=True)
        yield root


def mean(values: Sequence[float], digits: int) -> float | None:
    return round(sum(values) / len(values), digits) if values else None


def write_sample(name: str, nodes: Sequence[Row], links: Sequence[Row]) -> None:
    for kind, rows in (("nodes", nodes), ("links", links)):
        path = DATA / f"{name}-{kind}.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)
        print(f"{path.name}: {len(rows)} rows")

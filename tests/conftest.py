import csv
import gc
import json
from dataclasses import dataclass
from pathlib import Path

import hypothesis
import matplotlib
import pytest

from rsaut.cli.main import run

gc.set_threshold(50_000)  # With the default, the collector takes a twentieth of the suite's time.
matplotlib.use("Agg")
hypothesis.settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(hypothesis.HealthCheck),
)
hypothesis.settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "reference").is_dir():
        pytest.skip("other people's data files are not part of the project, and ../shared is absent")
    return folder


@pytest.fixture
def reference_rows(shared):
    def select(name, **wanted):
        with open(shared / "reference" / name) as stream:
            rows = [row for row in csv.DictReader(stream) if all(row[key] == str(wanted[key]) for key in wanted)]
        assert rows
        return rows

    return select


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out)

    def refused(self, *phrases):
        """Exit status 2, and one line that has all the phrases."""
        return self.status == 2 and self.err.count("\n") == 1 and all(phrase in self.err for phrase in phrases)


@pytest.fixture
def cli(capsys):
    def invoke(words, *more):
        capsys.readouterr()
        status = run([*words.split(), *map(str, more)])
        return Outcome(status, *capsys.readouterr())

    return invoke

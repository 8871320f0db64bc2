"""Runs every notebook from a clean kernel, and the first three also with m = 3, 5 and 6.

No file changes, unless --store replaces the stored outputs with those of the run as written.
"""

import argparse
import os
import re
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from traitlets.config import Config


def drop_progress_lines(notebook: nbformat.NotebookNode) -> None:
    """Remove the outputs that finished progress lines leave empty, and join the printed text around them."""
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        kept: list[nbformat.NotebookNode] = []
        for output in cell.outputs:
            if output.output_type == "stream" and kept and kept[-1].get("name") == output.name:
                kept[-1].text += output.text
            elif output.output_type != "display_data" or any(output.data.values()):
                kept.append(output)
        cell.outputs = kept


def execute(path: Path, m: int | None, store: bool) -> str:
    """Run one notebook in an empty folder, with another m if one is given."""
    started, notebook = time.perf_counter(), nbformat.read(path, as_version=4)
    if m is not None:
        first = next(cell for cell in notebook.cells if cell.cell_type == "code")
        first.source, count = re.subn(r"(?m)^m = \d+", f"m = {m}", first.source)
        if count != 1:
            raise SystemExit(f"{path.name} does not set m in its first cell")
    with tempfile.TemporaryDirectory() as folder:
        resources = {"metadata": {"path": folder}}
        no_ports = Config(KernelManager={"transport": "ipc", "ip": f"{folder}/kernel"} if os.name == "posix" else {})
        NotebookClient(notebook, timeout=300, record_timing=False, resources=resources, config=no_ports).execute()
    if store and m is None:
        drop_progress_lines(notebook)
        draft = path.with_suffix(".tmp")
        nbformat.write(notebook, draft)
        os.replace(draft, path)
    return f"{path.name}{f' with m = {m}' if m else ''}: {time.perf_counter() - started:.0f} s"


def main() -> None:
    """Run two notebooks at a time."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", action="store_true")
    parser.add_argument("paths", nargs="*", type=Path, help="only these notebooks, as written")
    arguments, paths = parser.parse_args(), sorted(Path(__file__).parent.glob("*.ipynb"))
    runs: list[tuple[Path, int | None]] = [(path, None) for path in arguments.paths or paths]
    if not arguments.paths:
        runs += [(path, m) for path in paths[:3] for m in (3, 5, 6)]
    with ProcessPoolExecutor(2) as pool:
        for future in [pool.submit(execute, path, m, arguments.store) for path, m in runs]:
            print(future.result(), flush=True)


if __name__ == "__main__":
    main()

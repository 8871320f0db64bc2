"""Pictures of groups and permutations. Each function draws on `ax`, or on a new figure, and returns the axes."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.system import CodeOrSystem
from ...algebra.groups.affine import AffinePermutation
from ...algebra.groups.algorithms.tables.elements import definition, form_of, key_to
from ...algebra.groups.linear_form import LinearForm
from ...algebra.groups.permutation import Permutation
from ...runtime.errors import InputError
from ...runtime.printing.notation import cycle_type_text
from ...runtime.printing.text import wrapped
from ...verify.group import VerifiedGroup, require_verified
from ...verify.membership import as_permutation
from ..files.figures import axes_or_new
from .cosets import MAX_LABELLED, Cosets, chosen_cosets, elements, moves_of, shift_classes, shortest_words
from .placement import place_nodes

_LINE = 76
_WIDEST_CYCLE = 96
_MOST_IN_A_LEGEND = 4 * _LINE
_PIECE = re.compile(r"(?:\S+ = )?(?:\([^)]*\),?|\[[^]]*\]|\S+) *")
_MOST_DRAWN_WHOLE, _MOST_DRAWN_BY_SHIFTS = 200, 1024


def draw_cayley_graph(group: VerifiedGroup, *, ax: Any = None, modulo_shifts: bool | None = None) -> Any:
    """Draw the Cayley graph of a group, with a colour for each generator.

    Past 24 elements it is drawn modulo the cyclic shifts or another normal subgroup, or else on an orbit.

    Parameters
    ----------
    group : VerifiedGroup
        The legend defines its generators.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The default is a new figure.
    modulo_shifts : bool, optional
        True asks for a node for each class under the shifts, and false for one for each element.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    LimitError
        Past order 10^6, or 1500 nodes.

    Examples
    --------
    >>> ax = draw_cayley_graph(automorphism_group(BinaryImage(31, 28)))
    >>> ax.get_title().splitlines()[1]
    'Cayley graph modulo the 31 shifts'
    """
    require_verified(group)
    if modulo_shifts is None:
        cosets = chosen_cosets(group)
    else:
        cosets = shift_classes(group) if modulo_shifts else elements(group)
    places, ax = place_nodes(cosets.moves), axes_or_new(ax, (6.4, 6.4))
    if len(cosets) <= MAX_LABELLED:
        _draw_labelled(ax, cosets, places)
    else:
        for index, move in enumerate(cosets.moves):
            segments = np.stack([places, places[move], np.full(len(places), np.nan)], axis=1).ravel()
            ax.plot(segments.real, segments.imag, color=f"C{index}", linewidth=min(1.4, 12 / len(places) ** 0.5))
        ax.scatter(places.real, places.imag, s=min(24, 2000 / len(places)), color="0.2", linewidths=0, zorder=3)
    for index, (label, move) in enumerate(zip(_definitions(group), cosets.moves, strict=True)):
        still = np.array_equal(move, np.arange(len(cosets)))
        ax.plot(
            [], [], ":" if still else "-", color=f"C{index}", label=f"{label}; it moves no node" if still else label
        )
    if group.generators:
        legend = {"frameon": False, "fontsize": 8, "title_fontsize": 7.5, "alignment": "left"}
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), title=_key(group), **legend)
    _set_title(ax, group, "Cayley graph", "modulo" if cosets.normal else "on the cosets of", cosets)
    height = max(0.25, np.abs(places.imag).max() + 0.15)
    ax.set(xlim=(-1.25, 1.25), ylim=(-height, height))
    ax.set_axis_off()
    return ax


def _draw_labelled(ax: Any, cosets: Cosets, places: Array) -> None:
    """Draw named boxes and arrows. A generator that leads there and back gets a plain line."""
    box = {"boxstyle": "round,pad=0.3", "facecolor": "0.96", "edgecolor": "0.4", "linewidth": 0.7}
    style = {"ha": "center", "va": "center", "fontsize": 9 if len(cosets) <= 12 else 7, "bbox": box}
    points = np.column_stack([places.real, places.imag])
    boxes = [ax.text(*point, name, **style).get_bbox_patch() for point, name in zip(points, cosets.names, strict=True)]
    drawn = np.zeros((len(cosets), len(cosets)), int)
    for index, move in enumerate(cosets.moves):
        for source, target in enumerate(move):
            both_ways = move[target] == source
            if source < target or not both_ways:
                bend = 0.15 * drawn[source, target] * (1 if source < target else -1)
                drawn[[source, target], [target, source]] += 1
                arrow = {"arrowstyle": "-" if both_ways else "-|>", "connectionstyle": f"arc3,rad={bend}"}
                ends = {"patchA": boxes[source], "patchB": boxes[target], "color": f"C{index}", "linewidth": 1.3}
                ax.annotate("", points[target], points[source], arrowprops=arrow | ends, zorder=4).set_in_layout(False)


def draw_multiplication_table(group: VerifiedGroup, *, ax: Any = None) -> Any:
    """Draw the table of x * y in colours, with the elements numbered by cosets, each of which is a labelled block.

    The cosets are those of `draw_cayley_graph`. Of a large group only the blocks are shown: the table of a quotient.

    Parameters
    ----------
    group : VerifiedGroup
        Of a code or of a system.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    LimitError
        Past order 10^6.

    Examples
    --------
    >>> draw_multiplication_table(automorphism_group(BinaryImage(31, 28))).images[0].get_array().shape
    (124, 124)
    """
    require_verified(group)
    cosets = chosen_cosets(group)
    most = _MOST_DRAWN_BY_SHIFTS if group.in_paper_form else _MOST_DRAWN_WHOLE
    if cosets.normal and len(cosets) <= MAX_LABELLED and (group.order > most or group.order == len(cosets)):
        table = cosets.products()
    else:
        table = _table_by_cosets(group, cosets)
    ax, block = axes_or_new(ax, (6.8, 6.4)), len(table) // len(cosets)
    colours = {"cmap": _even_colours(len(table)), "vmin": -0.5, "vmax": len(table) - 0.5}
    image = ax.imshow(table, interpolation="nearest", **colours)
    bar = ax.figure.colorbar(image, ax=ax, shrink=0.8, label="x * y")
    ax.set(xlabel="y", ylabel="x")
    if len(cosets) <= MAX_LABELLED:
        middles, size = (np.arange(len(cosets)) + 0.5) * block - 0.5, 8 if len(cosets) <= 12 else 6.5
        names = [name.replace("\n", ", ") for name in cosets.names] if len(cosets) > 8 else cosets.names
        ax.set_xticks(middles, names, fontsize=size, rotation=90 if len(cosets) > 6 else 0)
        ax.set_yticks(middles, names, fontsize=size)
        bar.set_ticks(middles, labels=names, fontsize=size)
        bar.ax.invert_yaxis()
        for border in middles[1:] - block / 2:
            ax.axhline(border, color="white", linewidth=0.8)
            ax.axvline(border, color="white", linewidth=0.8)
        if any("g_" in name for name in names):
            key = "\n".join([*_definitions(group), _key(group)])
            below = {"xycoords": ax.xaxis.label, "textcoords": "offset points", "ha": "center", "va": "top"}
            ax.annotate(key, (0.5, 0), (0, -6), fontsize=7.5, multialignment="left", **below)
    _set_title(ax, group, "multiplication table", "modulo" if block == 1 else "by the cosets of", cosets)
    return ax


def _table_by_cosets(group: VerifiedGroup, cosets: Cosets) -> Array:
    """Number the elements as c^k·t·r, with c and t in the subgroup, c of the largest order, and one r a coset."""
    table, moves = group.multiplication_table(), moves_of(group)
    labels = np.zeros(group.order, int)
    if len(cosets) < group.order:
        for element in shortest_words(moves):
            labels[moves[:, element]] = cosets.moves[:, labels[element]]
    members, cycle = np.flatnonzero(labels == 0), [0]
    for member in members.tolist():
        powers = [0]
        while (power := table[powers[-1], member]) != 0:
            powers.append(power)
        cycle = max(cycle, powers, key=len)
        if len(cycle) == len(members):
            break
    subgroup = list(dict.fromkeys(table[np.ix_(np.array(cycle), members)].T.ravel().tolist()))
    listed = table[np.ix_(subgroup, np.unique(labels, return_index=True)[1])].T.ravel()
    numbers = np.argsort(listed)[table[np.ix_(listed, listed)]]
    # Within the cosets of a subgroup that is not normal, the numbers would be noise.
    return numbers if cosets.normal else numbers // len(members) * len(members) + len(members) // 2


def _even_colours(count: int) -> Any:
    """Return a perceptually uniform scale."""
    from matplotlib import colormaps

    return colormaps["viridis"].resampled(min(count, 256))


def draw_permutation(code: BinaryImage, permutation: Permutation, *, ax: Any = None) -> Any:
    """Draw the m × n bit grid of a Reed-Solomon image after a move.

    A cell's colour and number are the row and the symbol that it came from.

    Parameters
    ----------
    code : BinaryImage
        It gives the shape of the grid.
    permutation : Permutation, array_like or str
        It need not be an automorphism.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    InputError
        If the code is no Reed-Solomon image, or the permutation has another length.

    Examples
    --------
    >>> draw_permutation(BinaryImage(7, 4), CompactPermutation.shift(3)).get_xlabel()
    'symbol j'
    """
    from matplotlib import colormaps

    if not isinstance(code, BinaryImage):
        raise InputError(f"the bit grid needs a Reed-Solomon code, not {code}")
    permutation = as_permutation(code, permutation)
    sources = permutation.inverse().images.reshape(code.n, code.m).T
    symbols, rows = np.divmod(sources, code.m)
    ax = axes_or_new(ax, (min(13.0, 1.5 + 0.42 * code.n), 1.2 + 0.36 * code.m))
    hues = colormaps["tab10" if code.m <= 10 else "tab20"](rows)[..., :3]
    ax.imshow(1 - (1 - hues) * (0.25 + 0.55 * symbols[..., None] / code.n), aspect="auto", interpolation="nearest")
    if code.n < 64:
        for (i, j), symbol in np.ndenumerate(symbols):
            ax.text(j, i, symbol, ha="center", va="center", fontsize=9 if code.n < 32 else 6)
    origins = [f"{i + 1} (from {row[0] + 1})" if len(set(row)) == 1 else str(i + 1) for i, row in enumerate(rows)]
    ax.set_yticks(range(code.m), origins)
    ax.set(xlabel="symbol j", ylabel="row i")
    width = min(140, 6 * code.n + 8)
    title = _in_one_line(code, [permutation], max(width, _LINE))[0]
    ax.set_title("\n".join(_in_whole_cycles(title, width)), fontsize=9)
    return ax


def _in_one_line(code: CodeOrSystem, permutations: Sequence[Permutation], width: int) -> list[str]:
    """Define each permutation. Cycles that would fill the picture, or pass its width, give way to their type."""
    forms, lines = [form_of(code, permutation) for permutation in permutations], []
    affine = [form for form in forms if isinstance(form, AffinePermutation)]
    for form, permutation in zip(forms, permutations, strict=True):
        line = definition(form, affine).plain
        if isinstance(form, LinearForm):
            rows = "; ".join("".join(map(str, row)) for row in form.matrix.tolist())
            line = f"{line.splitlines()[0]} B = [{rows}]"
        elif not isinstance(form, AffinePermutation) and not _fits(line, width):
            line = f"of cycle type {cycle_type_text(permutation.cycle_type()).plain}, written out by the format gap"
        lines.append(line)
    return lines


def _fits(cycles: str, width: int) -> bool:
    return len(cycles) <= _MOST_IN_A_LEGEND and "…" not in cycles and max(map(len, _PIECE.findall(cycles))) <= width


def _in_whole_cycles(text: str, width: int) -> list[str]:
    """Break lines at spaces and between cycles, and never inside brackets."""
    lines = [""]
    for piece in _PIECE.findall(text):
        if lines[-1] and len(lines[-1] + piece.rstrip()) > width:
            lines.append("")
        lines[-1] += piece
    return [line.rstrip() for line in lines]


def _definitions(group: VerifiedGroup) -> list[str]:
    lines = _in_one_line(group.code, group.generators, _WIDEST_CYCLE)
    return [f"$g_{{{g}}}$: " + "\n      ".join(_in_whole_cycles(line, _LINE)) for g, line in enumerate(lines, start=1)]


def _key(group: VerifiedGroup) -> str:
    sentences = key_to(group.code, [form_of(group.code, generator) for generator in group.generators])
    return "\n".join(line for sentence in sentences for line in wrapped(sentence.plain, _LINE + 14))


def _set_title(ax: Any, group: VerifiedGroup, kind: str, relation: str, cosets: Cosets) -> None:
    lines = [f"{group.code}: {group.structure}", f"{kind} {relation} {cosets.subgroup}" if cosets.subgroup else kind]
    ax.set_title("\n".join(part for line in lines for part in wrapped(line, 64)), fontsize=10)

"""The options of each command. Those of algorithms and generators come from their registries."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

from ccc_core.cost import AUTO, MODELS, PRICES, SINGLE_SATISFY, WORTH
from ccc_core.running.own_file import load_algorithms
from ccc_core.running.registry import ALGORITHMS, DEFAULT
from ccc_core.support.errors import InputError
from ccc_core.support.monitor import Monitor

from ..course.exercises.questions import LEVELS
from ..datasets.generators import GENERATORS
from ..datasets.prepare import RULES, SPELLED
from ..export.method import version
from ..export.saving import FORMATS, check_writable
from ..files.options import LAYOUTS
from ..studies.hard_graphs import COLORS, NODES, SECONDS
from ..studies.presets import PRESETS
from . import commands

Parser = argparse.ArgumentParser


class _Parser(Parser):
    """A parser that raises an `InputError` where argparse would exit."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


class _Collect(argparse.Action):
    """Gathers the parameters of an algorithm or a generator in `options.parameters`."""

    def __call__(
        self, parser: Parser, options: argparse.Namespace, value: Any, flag: str | None = None
    ) -> None:
        options.parameters = {**options.parameters, self.dest.removeprefix("parameter "): value}


def _add_parameters(parser: Parser, registry: Mapping[str, Any]) -> None:
    """Add one flag for each parameter name in the registry. Its help says which entries take it."""
    group = parser.add_argument_group("parameters")
    helps = dict[str, dict[str, list[str]]]()
    flags = set()
    for name, entry in registry.items():
        for one in entry.parameters:
            values = f" One of {', '.join(one.choices)}." if one.choices else ""
            default = "" if one.default is None else f" Default: {one.default}."
            words = f"{one.label}. {one.help}{values}{default}"
            helps.setdefault(one.name, {}).setdefault(words, []).append(name)
            if one.kind is bool:
                flags.add(one.name)
    for name, uses in helps.items():
        text = " ".join(f"[{', '.join(owners)}] {words}" for words, owners in uses.items())
        optional: dict[str, Any] = {"nargs": "?", "const": "true"} if name in flags else {}
        flag = f"--{name.replace('_', '-')}"
        # A parameter of the user's own may have the name of one of our options. It is then given as NAME:K=V.
        with suppress(argparse.ArgumentError):
            group.add_argument(
                flag,
                dest=f"parameter {name}",
                action=_Collect,
                metavar="VALUE",
                help=text.replace("%", "%%"),
                **optional,
            )


def _add_prices(parser: Parser) -> None:
    group = parser.add_argument_group("prices")
    group.add_argument(
        "--prices", choices=("papers", AUTO), help="auto fits them to the graph; the seconds include the fit"
    )
    for one in PRICES:
        kind: dict[str, Any] = (
            {"action": "store_const", "const": "true"} if one.kind is bool else {"metavar": "PRICE"}
        )
        group.add_argument(f"--{one.name.replace('_', '-')}", help=f"{one.label}. {one.help}", **kind)
    group.add_argument(
        "--worth",
        action="append",
        metavar="NAME=VALUE",
        help=f"{WORTH.label}, by default 1. {WORTH.help} May be repeated.",
    )


def _add_reading(parser: Parser, count: str = "+") -> None:
    """Add the files, and the options for reading and preparing them. `count` is argparse's `nargs`."""
    parser.add_argument(
        "files", nargs=count, metavar="FILE", help="a graph file, one file per color, or sample:NAME"
    )
    group = parser.add_argument_group("reading the file")
    for end in ("source", "target", "weight"):
        group.add_argument(
            f"--{end}", metavar="COLUMN", help="a name or a position from 0; guessed if left out"
        )
    group.add_argument(
        "--color", metavar="COLUMN", action="append", help="repeat it for one score column per color"
    )
    group.add_argument(
        "--layout", choices=LAYOUTS, help="; ".join(f"{name}: {words}" for name, words in LAYOUTS.items())
    )
    group.add_argument("--color-separator", metavar="TEXT", help="splits a cell with several colors")
    group.add_argument("--blank", metavar="WORD", help="a word that stands for nobody, such as NA")
    group.add_argument("--decimal", metavar="MARK", help="the decimal mark, . or , for numbers such as 1,200")
    group.add_argument("--no-weight", action="store_true", help="take no column as the weight")
    group.add_argument("--no-color", action="store_true", help="give all edges one color")
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether the first row is a header"
    )
    group.add_argument("--nodes", metavar="FILE", help="a node table: names, isolated nodes, attributes")
    group.add_argument("--truth", metavar="ATTRIBUTE", help="the node attribute that holds the ground truth")
    for name in ("separator", "encoding", "sheet"):
        group.add_argument(f"--{name}", help="guessed if left out")
    group = parser.add_argument_group("preparing the graph, in this order")
    group.add_argument(
        "--look-alikes",
        choices=SPELLED.choices,
        action="append",
        help="merge the ids or colors that differ only in case or spacing; may be repeated",
    )
    group.add_argument(
        "--keep-color", metavar="COLOR", action="append", help="drop all other colors; may be repeated"
    )
    group.add_argument("--min-weight", type=float, metavar="W", help="drop lighter edges")
    group.add_argument("--reduce", choices=RULES, help="keep one color per pair")
    group.add_argument(
        "--min-degree",
        type=int,
        metavar="D",
        help="keep the largest part in which every node has at least D edges",
    )
    group.add_argument(
        "--largest-component", action="store_true", help="keep only the largest connected component"
    )


def _add_study(parser: Parser, seeds: int) -> None:
    """Add the options that `compare` and `sweep` share."""
    parser.add_argument(
        "--algorithm",
        "-a",
        action="append",
        metavar="NAME[:K=V,...]",
        help="may be repeated; default: all heuristics",
    )
    parser.add_argument(
        "--seeds", type=int, default=seeds, help=f"runs per algorithm and graph (default: {seeds})"
    )
    parser.add_argument("--workers", type=int, help="threads (default: one per core)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    parser.add_argument(
        "--output", "-o", metavar="FILE", help="write one row per run, as CSV or .xlsx; - prints them"
    )
    parser.add_argument("--resume", action="store_true", help="go on with the same command, after a stop")


def _add_search(parser: Parser) -> None:
    """Add the options of `worst-case`."""
    parser.add_argument("name", metavar="NAME[:K=V,...]", help="the algorithm")
    parser.add_argument("--against", default="exact", metavar="NAME", help="default: exact, the optimum")
    for one in (NODES, COLORS, SECONDS):
        flag = f"--{one.name.replace('_', '-')}"
        help = f"{one.help} Default: {one.default:g}."
        parser.add_argument(flag, type=one.kind, default=one.default, help=help)
    parser.add_argument("--output", "-o", metavar="FILE", help="save the graph's edges as CSV")


def _add_course(parser: Parser) -> None:
    """Add the options of `course`."""
    parser.add_argument("--output", "-o", dest="folder", required=True, help="the folder to write into")
    parser.add_argument(
        "--worksheet", type=int, metavar="SET", help="write only this set of exercises and its key, to print"
    )
    parser.add_argument("--level", type=int, choices=LEVELS, help="of the worksheet (default: 1)")


def _listed(title: str, rows: Iterable[tuple[str, str]]) -> str:
    """A titled list of names and texts, for the end of a help page."""
    return "\n".join([f"{title}:", *(f"  {name:26}{text}" for name, text in rows)])


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """The options in a command line, with the function to call as `command`. Outputs are checked now."""
    if argv and argv[0] == "app" and not {"-h", "--help"} & set(argv):
        return argparse.Namespace(command=commands.app, streamlit=argv[1:])
    # The file's functions and their parameters must be known before the other options are.
    own = _Parser(prog="ccc", add_help=False, allow_abbrev=False)
    own.add_argument("--algorithms", metavar="FILE", help="a Python file with algorithms of your own")
    if file := own.parse_known_args(argv)[0].algorithms:
        load_algorithms(file)
    root = _Parser(prog="ccc", description="Chromatic correlation clustering.")
    root.add_argument("--version", action="version", version=f"ccc {version()}")
    subparsers = root.add_subparsers(required=True, metavar="COMMAND")

    def add(command: Callable[[argparse.Namespace], None], epilog: str | None = None) -> Parser:
        text, raw = command.__doc__, argparse.RawDescriptionHelpFormatter
        parser = subparsers.add_parser(
            command.__name__.replace("_", "-"),
            parents=[] if command in (commands.info, commands.generate, commands.course) else [own],
            help=text,
            description=text,
            epilog=epilog,
            formatter_class=raw,
            allow_abbrev=False,
        )
        parser.set_defaults(command=command, parameters={})
        if command not in (commands.app, commands.course):
            parser.add_argument("--json", action="store_true", help="print JSON")
        if command in (commands.cluster, commands.compare, commands.sweep):
            parser.add_argument("--model", choices=MODELS, default=SINGLE_SATISFY, help="the cost model")
            _add_prices(parser)
        if command in (commands.cluster, commands.compare):
            parser.add_argument(
                "--bound",
                type=float,
                nargs="?",
                const=10.0,
                metavar="SECONDS",
                help="also find a lower bound, in this time (default: 10)",
            )
        if command in (commands.cluster, commands.generate, commands.worst_case):
            parser.add_argument("--seed", type=int, default=0, help="default: 0")
        return parser

    add(commands.app)
    _add_course(add(commands.course))
    _add_reading(add(commands.info))
    parser = add(
        commands.cluster, _listed("algorithms", ((name, entry.title) for name, entry in ALGORITHMS.items()))
    )
    parser.add_argument("--algorithm", "-a", default=DEFAULT, metavar="NAME", help=f"default: {DEFAULT}")
    parser.add_argument(
        "--polish", action="store_true", help="afterwards, move single nodes until no move helps"
    )
    parser.add_argument(
        "--levels", action="store_true", help="list the coarser and finer levels that stand out"
    )
    parser.add_argument("--level", type=int, metavar="K", help="give the level with about K groups")
    parser.add_argument("--output", "-o", metavar="FILE", help=f"save as {', '.join(FORMATS)}; - prints CSV")
    parser.add_argument(
        "--report", metavar="FILE", help="write an .html page to print: figure, clusters, trust and method"
    )
    _add_reading(parser)
    _add_parameters(parser, ALGORITHMS)
    _add_search(add(commands.worst_case))
    parser = add(commands.compare)
    _add_study(parser, 20)
    _add_reading(parser)
    parser = add(commands.generate)
    parser.add_argument("generator", nargs="?", default="bonchi", choices=GENERATORS, help="default: bonchi")
    parser.add_argument(
        "--output", "-o", metavar="FILE", help="the edges as CSV, or a .json workspace; default: print them"
    )
    parser.add_argument("--nodes", metavar="FILE", help="also write a node table, with the ground truth")
    _add_parameters(parser, GENERATORS)
    parser = add(
        commands.sweep, _listed("presets", ((name, preset.title) for name, preset in PRESETS.items()))
    )
    parser.add_argument("--preset", choices=PRESETS, help="rerun a paper's figure")
    parser.add_argument("--full", action="store_true", help="at the paper's size")
    parser.add_argument("--generator", choices=GENERATORS, help="default, without a file: anava")
    parser.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="fix a generator parameter"
    )
    parser.add_argument("--vary", metavar="NAME", help="a parameter of the generator or of an algorithm")
    parser.add_argument("--values", nargs="+", metavar="VALUE", help="separated by spaces or commas")
    parser.add_argument("--graphs", type=int, default=3, help="generated graphs per value (default: 3)")
    _add_study(parser, 2)
    _add_reading(parser, "*")
    options = root.parse_args(argv)
    names = getattr(options, "algorithm", None)
    if isinstance(names, list):  # commas part algorithms, unless they part the parameters of one
        options.algorithm = [one for text in names for one in ([text] if ":" in text else text.split(","))]
    _check_outputs(options)
    options.monitor = Monitor()  # one for the whole command, so that Ctrl-C stops all of it
    return options


def _check_outputs(options: argparse.Namespace) -> None:
    """Refuse an output that cannot be written, or that would overwrite another file of the command."""
    output = getattr(options, "output", None)
    taken = [*getattr(options, "files", ()), getattr(options, "nodes", None)]
    for path in (output, getattr(options, "report", None)):
        if path not in (None, "-") and Path(str(path)).resolve() in [Path(n).resolve() for n in taken if n]:
            raise InputError(
                f"The output would overwrite {path}, which this command also uses. Pick another name."
            )
        taken.append(path)
    for name in (output, options.nodes if options.command is commands.generate else None):
        if name not in (None, "-"):
            check_writable(str(name))

"""What each command does. Results go to standard output; notes and progress go to standard error."""

from __future__ import annotations

import io
import json
import math
import os
import subprocess
import sys
from argparse import Namespace
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd
from tqdm import tqdm

import ccc_explorer as ccc
from ccc_core.clustering import caveats, n_groups
from ccc_core.cost import PAPERS, PRICES, WORTH, Prices
from ccc_core.fit.fitting import fit
from ccc_core.proof.gaps import gap_in_words
from ccc_core.running.settings import Settings, assignments, worths_text
from ccc_core.support.parameters import GROUPS, parse_all
from ccc_core.support.wording import figure, listing, lower_figure, ungrouped, upper_figure

from ..analysis.advice import advice_on, notes_beside
from ..analysis.graph_facts import graph_figures
from ..analysis.levels import COST_IS_NO_RANK, level_in_brief
from ..analysis.worths import what_holds
from ..course import site
from ..datasets.generators import GENERATORS
from ..export.saving import check_report_path, checked_suffix, save_report, write_file
from ..export.tables import clustering_rows, csv_bytes, node_rows, xlsx_bytes
from ..files.options import DOUBT
from ..locations import APP_FOLDER
from ..studies.batches import named_settings
from ..studies.sweeps import find_variable, summary
from .reading import read_named_files
from .resuming import earlier_runs, note_runs

T = TypeVar("T")
DIGITS = 6
_REMEDIES = {
    "fit prices": "To find larger groups, use --prices auto.",
    "anneal": "To search for the cheapest clustering, use -a anneal.",
    "drop light edges": "To drop the light edges, use --min-weight {least}.",
}
_BOUND_FIGURES = {"lower_bound": lower_figure, "gap": upper_figure}


def app(options: Namespace) -> None:
    """Start the app. Further options go to Streamlit, such as --server.port 8600."""
    command = [sys.executable, str(APP_FOLDER / "serve.py"), *options.streamlit]
    if os.name == "posix":
        os.execv(sys.executable, command)  # so that a signal reaches the server itself
    sys.exit(subprocess.call(command))


def course(options: Namespace) -> None:
    """Write the course as a plain web site, or a set of exercises as a worksheet and its key."""
    folder = Path(options.folder)
    if options.worksheet is not None:
        files = site.worksheet_files(options.worksheet, options.level or 1)
        site.write_files(files, folder)
        return print(*(folder / name for name in files), sep="\n")
    if options.level:
        raise ccc.InputError("The site has all levels. Leave out --level, or add --worksheet SET.")
    site.check_site_folder(folder)
    site.make_folder(folder)
    files = _with_progress(options, site.site_files)
    if not files:
        print("The site was not whole yet, so nothing is written.", file=sys.stderr)
        raise KeyboardInterrupt
    site.write_files(files, folder)
    print(folder / "index.html")


def info(options: Namespace) -> None:
    """Describe a graph file, and how it was read."""
    graph = _read(options)
    facts = _graph_facts(graph) | graph_figures(graph)
    facts |= {"edges_per_color": graph.edges_per_color, "ground_truth": graph.truth_attribute}
    _print_facts(options, facts | {"notes": graph.notes} if options.json else facts)


def cluster(options: Namespace) -> None:
    """Cluster a graph file."""
    flags = Settings.of({"seed": options.seed, "model": options.model, "polish": options.polish})
    changed = dict(flags.texts.items() - Settings().texts.items())  # these overrule NAME:K=V
    texts = Settings.parse(options.algorithm).texts | changed | options.parameters | _price_texts(options)
    settings = Settings.from_texts(texts)
    groups = settings.groups if options.level is None else GROUPS.check(options.level)
    if options.output not in (None, "-"):
        checked_suffix(options.output)
    if options.report:
        check_report_path(options.report)
    graph = _read(options)
    if reason := settings.refusal(graph):
        raise ccc.InputError(reason + (" To reduce it, add --reduce first." if "reduce" in reason else ""))
    result = _with_progress(options, settings.at_level(None).run, graph)
    levels = _with_progress(options, ccc.levels, result) if options.levels else None
    if groups:
        result = _at_level(result, groups)
    _print_notes(result, settings)
    bounds = [one for one in (result.lower_bound, _bound(options, graph, result.prices)) if one is not None]
    if options.report:
        _with_progress(options, save_report, result, options.report)
    if options.output == "-":
        return _write("-", clustering_rows(result))
    if options.output:
        ccc.save(result, options.output)
    facts = {
        "algorithm": result.algorithm,
        "parameters": dict(result.parameters),
        "seed": result.seed,
        "model": result.model,
        "cost": {"total": result.cost.total, **asdict(result.cost)},
        "clusters": result.n_clusters,
        **_level_facts(result, levels, options.json),
        **_price_facts(result, options.json),
        "cost_before_polish": result.unpolished and result.unpolished.cost.total,
        "stopped": result.stopped,
        "lower_bound": max(bounds, default=None),
        "quality": gap_in_words(result.priced.total, max(bounds)) if bounds and not result.level else None,
        "f_measure": ccc.f_measure(result),
        "seconds": round(result.seconds, 4),
    }
    if options.json:
        facts["clustering"] = result.to_frame().to_dict("records")
    _print_facts(options, facts)


def _at_level(result: ccc.Clustering, groups: int) -> ccc.Clustering:
    """The level with about so many groups. A note says what it is, and if that number cannot be had."""
    found = ccc.level(result, groups)
    if found.level:
        print(f"{level_in_brief(found.level)}. {COST_IS_NO_RANK}", file=sys.stderr)
    if n_groups(found) != groups:
        print(f"No level has {groups:,} groups. The nearest has {n_groups(found):,}.", file=sys.stderr)
    return found


def _level_facts(
    result: ccc.Clustering, levels: list[ccc.Clustering] | None, as_json: bool
) -> dict[str, Any]:
    """The number of groups of the level that was taken, and of those that were listed."""
    facts: dict[str, Any] = {"level": result.level.groups} if result.level else {}
    if levels:
        counts = list(map(n_groups, levels))
        facts["levels"] = counts if as_json else ", ".join(map(str, counts))
    return facts


def compare(options: Namespace) -> None:
    """Run algorithms over many seeds, and rank them."""
    graph = _read(options)
    prices = _prices(options)
    bound = _bound(options, graph, prices)
    runs = _study(
        options, ccc.compare, graph, options.algorithm, options.seeds, model=options.model, prices=prices
    )
    _print_study(options, runs, "leaderboard", ccc.leaderboard(runs, bound))


def worst_case(options: Namespace) -> None:
    """Search small graphs for the one on which an algorithm does worst."""
    sizes = options.n, options.colors, options.seed, options.time_limit
    found = _with_progress(options, ccc.worst_case, options.name, options.against, *sizes)
    if options.output:
        _write(options.output, found.graph.to_pandas())
    edges = found.graph.to_pandas().to_numpy().tolist()
    facts = {
        "worst_ratio_found": found.ratio if math.isfinite(found.ratio) else "infinite",
        "margin": found.margin,
        "mean_cost": float(found.costs.mean()),
        "rival_mean_cost": float(found.rival_costs.mean()),
        "fresh_seeds": len(found.costs),
        "guarantee": Settings.parse(options.name).entry.guarantee,
        "nodes": found.graph.n_nodes,
        "edges": edges if options.json else ", ".join(f"{u}{v} {color}" for u, v, color in edges),
    }
    if options.output != "-":
        _print_facts(options, facts)


def generate(options: Namespace) -> None:
    """Make a random graph with planted clusters."""
    parameters = parse_all(GENERATORS[options.generator].parameters, options.parameters)
    graph = ccc.generate(options.generator, options.seed, **parameters)
    if options.nodes:
        _write(options.nodes, node_rows(graph))
    if options.output in (None, "-"):
        edges = graph.to_pandas(weights=True)
        if options.json:
            nodes = node_rows(graph)
            return print(json.dumps({"nodes": nodes.to_dict("records"), "edges": edges.to_dict("records")}))
        _write("-", edges)
    elif options.output.lower().endswith(".json"):
        write_file(options.output, ccc.Workspace(graph).to_json().encode())
        return _print_facts(options, _graph_facts(graph))
    elif options.output.lower().endswith(".csv"):
        _write(options.output, graph.to_pandas(weights=True))
        _print_facts(options, _graph_facts(graph))
    else:
        raise ccc.InputError(
            "A generated graph is saved as CSV or as a workspace. End the name in .csv or .json."
        )
    if not options.nodes:
        print(
            "An edge list holds no ground truth and no isolated nodes. Add --nodes FILE for those.",
            file=sys.stderr,
        )


def sweep(options: Namespace) -> None:
    """Vary a parameter of a generator or an algorithm, or rerun a paper's figure."""
    own = options.files or options.vary or options.values or options.set or options.generator
    if options.preset and own:
        raise ccc.InputError("A preset fixes the graphs and the values. Leave those options out.")
    if options.files and options.generator:
        raise ccc.InputError("Give a file or a generator, not both.")
    if options.preset:
        _prices(options)  # it refuses any
        runs = _study(options, ccc.experiment, options.preset, options.full, also=options.algorithm or ())
    elif options.vary and options.values:
        graph = _read(options) if options.files else options.generator or "anava"
        parameter = find_variable(graph, named_settings(options.algorithm, options.model), options.vary)[1]
        values = [parameter.parse(text) for text in ",".join(options.values).split(",")]
        known = GENERATORS[graph].parameters if isinstance(graph, str) else ()
        fixed = parse_all(known, assignments(options.set))
        sizes = {"fixed": fixed, "graphs": options.graphs, "seeds": options.seeds}
        cost = {"model": options.model, "prices": _prices(options)}
        runs = _study(options, ccc.sweep, graph, options.vary, values, options.algorithm, **sizes, **cost)
    else:
        raise ccc.InputError(
            "Nothing to sweep. Give --preset, or --vary and --values, as in: --vary p --values 0.1 0.2"
        )
    _print_study(options, runs, "means", summary(runs))


def _read(options: Namespace) -> ccc.ColoredGraph:
    """Read the command's graph, prepare it as the options say, and print its notes."""
    if len(options.files) == 1 and options.files[0].startswith("sample:"):
        graph = ccc.sample(options.files[0].removeprefix("sample:"))
    else:
        graph = read_named_files(options)
    for what in options.look_alikes or ():
        graph = ccc.merge_look_alikes(graph, what)
    if options.keep_color:
        graph = ccc.keep_colors(graph, options.keep_color)
    if options.min_weight is not None:
        graph = ccc.min_weight(graph, options.min_weight)
    if options.reduce:
        graph = ccc.reduce_colors(graph, options.reduce)
    if options.min_degree:
        graph = ccc.min_degree_core(graph, options.min_degree)
    if options.largest_component:
        graph = ccc.largest_component(graph)
    for note in graph.notes:
        if not note.startswith(DOUBT):  # those came with their remedies
            print(_printable(note), file=sys.stderr)
    _check_worths(options, graph)
    return graph


def _worths(options: Namespace) -> dict[str, float]:
    """The worths that --worth gives, by color."""
    worths = {}
    for text in getattr(options, "worth", None) or ():
        name, equals, worth = text.rpartition("=")  # a name may hold one too
        if not equals:
            raise ccc.InputError(f"Cannot read {text!r}. Write a worth as in --worth dislike=-1.")
        worths[name.strip()] = WORTH.parse(worth.strip())
    return worths


def _check_worths(options: Namespace, graph: ccc.ColoredGraph) -> None:
    """Refuse a worth for a color that the graph lacks. A slip in a name would silently change nothing."""
    if unknown := [name for name in _worths(options) if name not in graph.colors]:
        raise ccc.InputError(
            f"The graph has no color {unknown[0]!r}. Pick one of {listing(map(repr, graph.colors), 12)}."
        )


def _price_texts(options: Namespace) -> dict[str, str]:
    """The options about prices that were given, as `Settings.from_texts` takes them."""
    names = ("prices", *(one.name for one in PRICES))
    texts = {name: getattr(options, name) for name in names if getattr(options, name)}
    if options.worth:
        texts[WORTH.name] = worths_text(_worths(options))
    return texts


def _prices(options: Namespace) -> Prices | str:
    """The prices that the options give. With a preset, only the papers' are allowed."""
    prices = Settings.from_texts(_price_texts(options)).prices
    if prices != PAPERS and getattr(options, "preset", None):
        raise ccc.InputError("--preset is about the papers' cost. Leave out either that or the prices.")
    return prices


def _price_facts(result: ccc.Clustering, as_json: bool) -> dict[str, Any]:
    """What to print about a result's prices. Nothing at the papers' prices."""
    if result.prices == PAPERS:
        return {}
    prices = asdict(result.prices)
    worths = prices.pop("colors")
    facts = dict[str, Any](prices=prices)
    if worths is not None and as_json:
        prices["colors"] = worths  # so that they are the arguments of Prices
    elif worths:
        facts["worths"] = worths
    facts["priced"] = {"total": result.priced.total, **asdict(result.priced)}
    if worths is not None:
        facts["what_holds"] = what_holds(result) or None
    return facts


def _study(
    options: Namespace, study: Callable[..., pd.DataFrame], *arguments: Any, **named: Any
) -> pd.DataFrame:
    """Run a study where the options say, going on from a stopped one with --resume."""
    where = {"workers": options.workers, "scheduler": options.scheduler, "resume": earlier_runs(options)}
    return _with_progress(options, study, *arguments, **named, **where)


def _bound(options: Namespace, graph: ccc.ColoredGraph, prices: Prices | str) -> float | None:
    """The lower bound that --bound asks for, or None."""
    if options.bound is None or options.monitor.stopped:
        return None

    def work(monitor: ccc.Monitor) -> float:
        at = prices if isinstance(prices, Prices) else fit(graph, monitor).result.prices
        return ccc.lower_bound(graph, options.bound, model=options.model, monitor=monitor, prices=at)

    return _with_progress(options, work)


def _with_progress(options: Namespace, work: Callable[..., T], *arguments: Any, **named: Any) -> T:
    """Call `work` with a `monitor`, and show a bar on a terminal.

    Ctrl-C stops the work and keeps what it has.
    """
    monitor = options.monitor
    shape = "{percentage:3.0f}%|{bar}| {desc}"
    with (
        ThreadPoolExecutor(1) as pool,
        tqdm(total=1, bar_format=shape, delay=0.5, disable=None, leave=False) as bar,
    ):
        future = pool.submit(work, *arguments, **named, monitor=monitor)
        try:
            while not wait([future], 0.2).done:
                bar.set_description_str(monitor.message, refresh=False)
                bar.update(monitor.fraction - bar.n)
        except KeyboardInterrupt:
            monitor.stop()
            print("Stopped early. What was done is kept.", file=sys.stderr)
        return future.result()


def _graph_facts(graph: ccc.ColoredGraph) -> dict[str, Any]:
    return {name: getattr(graph, f"n_{name}") for name in ("nodes", "edges", "colors", "multi_color_edges")}


def _printable(text: str) -> str:
    """The text with its control characters escaped, so that a name cannot steer the terminal."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def _print_notes(result: ccc.Clustering, settings: Settings) -> None:
    """Print the result's caveats, and any advice with the option that follows it."""
    notes = caveats(result)
    advice = advice_on(result, settings)
    if advice:
        remedy = _REMEDIES[advice.remedy].format(least=advice.least_weight)
        notes = [*notes_beside(result, advice), f"{advice.cause} {remedy}"]
    for note in notes:
        print(_printable(note), file=sys.stderr)


def _plain_figure(name: str, value: float) -> str:
    """The value of a fact or a column, in a form that both people and scripts can read."""
    write = _BOUND_FIGURES.get(name, figure)
    return ungrouped(write(value, 0, DIGITS))


def _print_facts(options: Namespace, facts: Mapping[str, Any]) -> None:
    """Print the facts as JSON, or one on each line without those that are None or False."""
    if options.json:
        return print(json.dumps(facts))
    for name, value in facts.items():
        if isinstance(value, dict):
            value = ", ".join(f"{key} {part}" for key, part in value.items() if part is not None) or None
        elif isinstance(value, float):
            value = _plain_figure(name, value)
        if value is not None and value is not False:
            print(_printable(f"{name.replace('_', ' ')}: {value}"))


def _print_study(options: Namespace, runs: pd.DataFrame, name: str, table: pd.DataFrame) -> None:
    """Print a study's table, which is `name` in JSON, and write its runs to the output."""
    for entry, reason in runs.attrs["skipped"].items():
        note = reason if entry in runs.attrs["failed"] else f"Skipped {entry}: {reason}"
        print(note, file=sys.stderr)
    if runs.empty and options.monitor.stopped:
        print("No run had ended yet, so nothing is written.", file=sys.stderr)
        raise KeyboardInterrupt
    if runs.empty:
        raise ccc.InputError("No run was made. Pick an algorithm that applies.")
    if options.output:
        _write(options.output, runs)
        note_runs(options, runs)
    if options.json and options.output != "-":
        tables = {
            key: json.loads(frame.to_json(orient="records")) for key, frame in ((name, table), ("runs", runs))
        }
        left_out = {key: runs.attrs[key] for key in ("skipped", "failed")}
        print(json.dumps(tables | left_out | {"stopped": options.monitor.stopped}))
    elif options.output != "-":
        table = table.dropna(axis=1, how="all")
        formats = {column: partial(_plain_figure, column) for column in table.select_dtypes(float)}
        print(table.to_string(index=False, na_rep="", formatters=formats))


def _write(path: str, frame: pd.DataFrame) -> None:
    """Write a table as CSV, or as a workbook if the name says so. The path - prints it."""
    if path == "-":
        _print_as_utf8(csv_bytes(frame).decode("utf-8-sig"))
    else:
        write_file(path, xlsx_bytes({"table": frame}) if path.lower().endswith(".xlsx") else csv_bytes(frame))


def _print_as_utf8(text: str) -> None:
    """Write to standard output past its encoding. On Windows, that of a pipe is a code page."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode())
    else:  # as in a notebook
        sys.stdout.write(text)

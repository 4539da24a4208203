"""What holds what, as a table with a column for each level. A cluster's cell spans those of its parts."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ccc_core.clustering import Clustering, n_groups
from ccc_core.support.wording import count
from ccc_explorer.analysis.cluster_profiles import short_names
from ccc_explorer.analysis.levels import Branch, tree_of

MAX_ROOTS, MAX_PARTS = 20, 8  # smaller ones are only counted
_STYLE = """<style>
.level-tree { max-height: 420px; overflow: auto; font-size: 14px; }
.level-tree table { width: 100%; table-layout: fixed; border-collapse: separate; border-spacing: 4px 2px; }
.level-tree th { text-align: left; padding: 2px 8px; font-weight: 600; }
.level-tree td { padding: 1px 8px; vertical-align: top; white-space: nowrap; overflow: hidden;
  text-overflow: ellipsis; }
.level-tree .held { border-left: 3px solid #8593a6; border-radius: 4px; background: #8593a61f; }
.level-tree .shown { border-color: #3d8bd9; background: #3d8bd933; }
.level-tree span { opacity: 0.75; }
</style>"""


def tree_html(coarsest_first: Sequence[Clustering], shown: int) -> str:
    """The tree of some nested levels. The one at the place `shown` is marked."""

    def cell(branch: Branch, height: int) -> str:
        result = coarsest_first[branch.depth]
        name = escape(short_names(result)[branch.label])
        size = count(int(result.sizes[branch.label]), "node")
        kind = "held shown" if branch.depth == shown else "held"
        return f'<td class="{kind}" rowspan="{height}" title="{name}">{name} <span>· {size}</span></td>'

    def rows(branches: list[Branch], most: int) -> list[str]:
        """The cells of each row, for these clusters and all that they hold."""
        found = []
        for branch in branches[:most]:
            first, *others = rows(branch.parts, MAX_PARTS) or [""]
            found += [cell(branch, 1 + len(others)) + first, *others]
        if len(branches) > most:
            found.append(f"<td><span>and {len(branches) - most:,} smaller</span></td>")
        return found

    heads = "".join(
        f"<th>{count(n_groups(result), 'cluster')}{' <span>(on show)</span>' * (place == shown)}</th>"
        for place, result in enumerate(coarsest_first)
    )
    body = "".join(f"<tr>{row}</tr>" for row in rows(tree_of(coarsest_first), MAX_ROOTS))
    return f'{_STYLE}<div class="level-tree" tabindex="0"><table><tr>{heads}</tr>{body}</table></div>'

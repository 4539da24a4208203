"""Pictures, animations and charts. Python computes positions and facts; the scripts in `js/` only draw."""

from . import story, study_charts
from .bundle import component_script, viewer_script, viewer_style
from .certificate import with_shares
from .charts import color_chart, cost_bars, sankey_chart, scan_chart, weight_chart
from .comparison import side_by_side
from .hands import with_hands
from .looks import AS_PUBLISHED, Looks, choices
from .network import Picture, describe_cluster, fits, graph_picture, result_picture
from .overview import drawable_part, picture_of, preview, with_marks
from .palette import Palette, palette_of
from .sketch import sketch
from .sweep_charts import MEASURES, sweep_chart

__all__ = [
    "AS_PUBLISHED",
    "MEASURES",
    "Looks",
    "Palette",
    "Picture",
    "choices",
    "color_chart",
    "component_script",
    "cost_bars",
    "describe_cluster",
    "drawable_part",
    "fits",
    "graph_picture",
    "palette_of",
    "picture_of",
    "preview",
    "result_picture",
    "sankey_chart",
    "scan_chart",
    "side_by_side",
    "sketch",
    "story",
    "study_charts",
    "sweep_chart",
    "viewer_script",
    "viewer_style",
    "weight_chart",
    "with_hands",
    "with_marks",
    "with_shares",
]

"""axe-core, which finds what keeps people from using a page."""

import os
from pathlib import Path

import pytest

AXE = Path(__file__).parents[1] / "viewer" / "node_modules" / "axe-core" / "axe.min.js"
AUDIT = """async (part) => {
    const rules = {"label-content-name-mismatch": {enabled: true}};
    const options = {rules, resultTypes: ["violations"], preload: false};  // it cannot fetch from a disk
    const {violations} = await axe.run(part ?? document, options);
    return violations
        .filter(({impact}) => ["serious", "critical"].includes(impact))
        .flatMap(({id, nodes}) => nodes.map(({html, failureSummary}) => [id, html, failureSummary]));
}"""


def axe_script():
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No axe-core. Get it with: npm install")
    return AXE.read_text("utf-8")

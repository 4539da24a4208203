"""Joining the viewer's modules. test_viewer.py runs a joined script."""

import re

import pytest

from ccc_explorer.pictures.bundle import BundleError, bundle, viewer_script


def joined(**sources):
    def read(path):
        if (name := path.removesuffix(".js")) not in sources:
            raise FileNotFoundError(path)
        return sources[name]

    return bundle("main.js", read)


def test_a_module_comes_once_and_before_those_that_need_it():
    script = joined(
        main='import { left } from "./left.js";\nimport {\n  base,\n} from "./base.js";\nrun(left, base);',
        left='import { base } from "./base.js";\nexport const left = base;',
        base="export class base {}",
        unused="export const unused = 1;",
    )
    assert re.findall(r"class base|const left|run\(|unused", script) == ["class base", "const left", "run("]


@pytest.mark.parametrize(
    "line",
    [
        'import base from "./base.js";',
        'import * as base from "./base.js";',
        'import "./base.js";',
        'import { base } from "package";',
        'const later = import("./base.js");',
        "const here = import.meta.url;",
        "export default function () {}",
        "export let changing = 1;",
        "export const { x, y } = point;",
        "export { base };",
        'export * from "./base.js";',
    ],
)
def test_other_forms_are_refused_by_file_and_line(line):
    with pytest.raises(BundleError, match=re.escape(f"main.js: cannot join `{line}`")):
        joined(main=line, base="export const base = 1;")


@pytest.mark.parametrize(
    ("main", "message"),
    [
        ('import { secret } from "./base.js";', "`secret`, which base.js does not export"),
        ('import { base as other } from "./base.js";', "`base as other`"),
        ('import { lost } from "./lost.js";', "no module main.js → lost.js"),
        ('import { loop } from "./loop.js";', "circle: main.js → loop.js → main.js"),
    ],
)
def test_a_broken_import_is_explained(main, message):
    with pytest.raises(BundleError, match=message):
        joined(
            main=main,
            base="const secret = 1;\nexport const base = 1;",
            loop='import { main } from "./main.js";',
        )


def test_the_viewer_can_stand_inside_a_script_element():
    assert "globalThis.cccShow" in viewer_script()
    assert not re.search(r"</script|<!--", viewer_script(), re.IGNORECASE)

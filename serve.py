"""`streamlit run app.py`, with an option for a file of your own algorithms."""

import argparse
import os
from pathlib import Path

from streamlit.web.cli import main

from pages.state.background.own_algorithms import VARIABLE

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="ccc app", allow_abbrev=False)
    parser.add_argument(
        "--algorithms", type=Path, metavar="FILE", help="a Python file with algorithms of your own"
    )
    options, for_streamlit = parser.parse_known_args()
    if options.algorithms:
        if not options.algorithms.is_file():
            parser.error(f"There is no file {options.algorithms}. Name a Python file with your algorithms.")
        os.environ[VARIABLE] = str(options.algorithms.resolve())
    main(["run", str(Path(__file__).with_name("app.py")), *for_streamlit], prog_name="streamlit")

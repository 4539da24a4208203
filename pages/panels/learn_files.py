"""The course to take away: a set of exercises on paper, and all of it as a web site."""

from __future__ import annotations

from functools import partial

import streamlit as st

from ccc_explorer.course.site import site_files, zipped
from ccc_explorer.course.worksheet import worksheet_html

from ..state.background import jobs
from ..widgets.waiting import progress

_SLOT = "site"


def offer_worksheet(number: int, level: int) -> None:
    """Draw the buttons that save a set's worksheet and its key."""
    with st.container(horizontal=True, gap="xsmall"):
        for label, ending, is_key in (("Worksheet", "", False), ("Key", "-key", True)):
            st.download_button(
                label,
                partial(worksheet_html, number, level, is_key),
                f"set-{number}-level-{level}{ending}.html",
                "text/html",
                help="This set's answers, to print." if is_key else "This set, as a page to print.",
                on_click="ignore",
                icon=":material/download:",
            )


def _zip_of_site(job: jobs.Job) -> bytes | None:
    """The site as a zip, or None if the job is stopped."""
    files = site_files(job.monitor)
    return zipped(files) if files else None


def offer_site() -> None:
    """Draw the button that makes the site, then its progress, and then the button that saves it."""

    def begin() -> None:
        jobs.cancel(_SLOT)
        jobs.start(_SLOT, _SLOT, _zip_of_site)

    job = jobs.find(_SLOT, _SLOT)
    about = "The whole course as plain files, for students who have no Python. Unpack it and open index.html."
    if job and not job.done():
        progress(job, _SLOT)
    elif job and job.value:
        st.download_button(
            "Web site as zip",
            lambda: job.value,
            "ccc-course.zip",
            "application/zip",
            help=about,
            on_click="ignore",
            icon=":material/download:",
        )
    else:
        st.button("Make a web site of it", help=about, on_click=begin)

"""What `ccc course` writes, and where it refuses to. tests/browser/test_site.py walks the site itself."""

import pytest

from ccc_core import Monitor
from ccc_explorer.cli import main
from ccc_explorer.course import site
from ccc_explorer.course.worksheet import worksheet_html


@pytest.fixture
def one_part(monkeypatch):
    monkeypatch.setattr(site, "PARTS", ["pivot"])
    monkeypatch.setattr(site, "LEVELS", [])


def test_a_folder_of_other_files_is_refused_with_a_remedy(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    assert main(["course", "-o", str(tmp_path)]) == 2
    assert "Name a new or empty folder" in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("index.html", "mine")]
    assert main(["course", "-o", str(tmp_path / "index.html")]) == 2
    assert "Cannot make the folder" in capsys.readouterr().err


def test_an_earlier_site_is_written_again_and_what_was_added_to_it_stays(tmp_path, one_part):
    (tmp_path / ".git").mkdir()
    assert main(["course", "-o", str(tmp_path)]) == 0
    (tmp_path / "CNAME").write_text("mine")
    (tmp_path / "parts/pivot.js").unlink()
    assert main(["course", "-o", str(tmp_path)]) == 0
    assert (tmp_path / "parts/pivot.js").exists()
    assert (tmp_path / "CNAME").read_text() == "mine"


def test_stopped_work_gives_no_half_of_a_site():
    assert site.site_files(Monitor(stopped=True)) == {}


def test_a_worksheet_comes_with_its_key(tmp_path):
    assert main(["course", "-o", str(tmp_path), "--worksheet", "7", "--level", "2"]) == 0
    assert {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()} == {
        "set-7-level-2.html": worksheet_html(7, 2),
        "set-7-level-2-key.html": worksheet_html(7, 2, is_key=True),
    }


@pytest.mark.parametrize("options", ["--worksheet 0", "--worksheet 1 --level 4", "--level 2"])
def test_a_set_or_level_that_is_not_on_offer_is_refused(tmp_path, options):
    assert main(["course", "-o", str(tmp_path), *options.split()]) == 2
    assert list(tmp_path.iterdir()) == []

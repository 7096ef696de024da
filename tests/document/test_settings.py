"""An office sets its title block once, in rcxl.toml."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from rcxl.cli import main
from rcxl.document.settings import VARIABLE, office_fields
from rcxl.errors import InputError

FORMULA = '=RC_MULT("300x500","3d25 bottom 50","B30","A500")'
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">EMBLEM</text></svg>'


@pytest.fixture
def job(tmp_path, monkeypatch):
    """The current folder, with an empty home folder beside it."""
    for name in ("home", "job"):
        (tmp_path / name).mkdir()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    monkeypatch.delenv(VARIABLE, raising=False)
    monkeypatch.chdir(tmp_path / "job")
    return tmp_path / "job"


def test_the_job_overrides_the_office_which_overrides_the_user(job, monkeypatch):
    (job.parent / "home/rcxl.toml").write_text("by = 'AB'\nfirm = 'Mine'\nclient = 'Old'")
    (job.parent / "office.toml").write_text("firm = 'Міст & Co'\nclient = 'Other'", encoding="utf-8-sig")
    (job / "rcxl.toml").write_text("client = 'The town'\njob = 2041")
    monkeypatch.setenv(VARIABLE, str(job.parent / "office.toml"))
    assert office_fields() == {"by": "AB", "firm": "Міст & Co", "client": "The town", "job": "2041"}


def test_every_page_has_the_settings_and_the_logo_and_a_flag_overrides_them(job):
    (job.parent / "home/rcxl.toml").write_text("firm = 'Span Ltd'\njob = 'J-1'\nlogo = 'mark.svg'")
    (job.parent / "home/mark.svg").write_text(LOGO.replace("<text", '<text font-family="Libertinus Serif"'))
    assert main(["report", FORMULA, "-o", "a.pdf", "--job", "J-2"]) == 0
    for page in PdfReader(BytesIO((job / "a.pdf").read_bytes())).pages:
        assert all(text in page.extract_text() for text in ("Span Ltd", "J-2", "EMBLEM"))


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("firm = Span Ltd", "Cannot read the settings"),
        ("frim = 'Span'", "frim"),
        ("firm = ['a']", "must be text"),
        ("logo = 'none.png'", "Cannot read the logo"),
        ("logo = 'rcxl.toml'", "not a PNG, JPEG or SVG"),
    ],
)
def test_bad_settings_are_refused_with_their_cause(job, settings, cause):
    (job / "rcxl.toml").write_text(settings)
    with pytest.raises(InputError, match=cause):
        office_fields()

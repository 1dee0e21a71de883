"""Every field of a QSO is joined and compared. These tests follow the fields, so they cover a new one."""

import pytest

from bot.matching.copies import join, restated
from bot.matching.fields import QSO_CORRECTIONS, SETUP_CORRECTIONS, contradicts, filled, fuller
from bot.matching.sources import Copy
from bot.radio.qso import Qso, Setup, Site
from tests.matching.samples import BARE, FULL, qso


def with_one_field():
    """Yields a bare QSO with just one field of the full one, for each field of Qso, Site and Setup."""
    for name in Qso._fields:
        yield pytest.param(BARE._replace(**{name: getattr(FULL, name)}), id=name)
    for name in Setup._fields:
        yield pytest.param(
            BARE._replace(setup=Setup(**{name: getattr(FULL.setup, name)})), id=f"setup.{name}"
        )
    for name in Site._fields:
        site = Site(**{name: getattr(FULL.there, name)})
        yield pytest.param(BARE._replace(there=site), id=f"there.{name}")
        yield pytest.param(BARE._replace(setup=Setup(here=site)), id=f"setup.here.{name}")


@pytest.mark.parametrize("record", [FULL, FULL.there, FULL.setup], ids=["Qso", "Site", "Setup"])
def test_every_default_is_empty_and_the_sample_has_none(record):
    """Joining takes an empty value for one that is not given."""
    for name, default in record._field_defaults.items():
        assert not default or default in (Site(), Setup()), name
        assert getattr(record, name) != default or name == "vanished", name


def test_every_field_says_whether_its_change_is_a_correction():
    assert set(QSO_CORRECTIONS) == set(Qso._fields)
    assert set(SETUP_CORRECTIONS) == set(Setup._fields)


@pytest.mark.parametrize("sample", [pytest.param(FULL, id="all"), *with_one_field()])
def test_a_field_survives_meeting_a_bare_copy(sample):
    for first, second in ((sample, BARE), (BARE, sample)):
        assert filled(first, second) == sample
        assert fuller(first, second) == sample
        assert restated(Copy(first), Copy(second)).qso == sample
        for second_source in (1, 2):
            [joined] = join([Copy(first, source=1), Copy(second, source=second_source)])
            assert joined.qso == sample


def test_filling_in_blanks_is_no_correction():
    assert not contradicts(BARE, FULL)


@pytest.mark.parametrize("name", Site._fields)
def test_taking_away_any_field_of_the_other_stations_site_is_a_correction(name):
    there = FULL.there._replace(**{name: Site._field_defaults[name]})
    assert contradicts(FULL, FULL._replace(there=there))


@pytest.mark.parametrize(
    ("old", "new", "is_correction"),
    [
        ({"band": "40m"}, {"band": "20m"}, True),
        ({"band": ""}, {"band": "20m"}, False),
        ({"mode": "FT8"}, {"mode": "FT4"}, True),
        ({"mode": "MFSK"}, {"mode": "FT4"}, False),
        ({"when": "2026-06-01 12:00"}, {"when": "2026-06-01 12:01"}, True),
        ({"when": "2026-06-01 12:00"}, {"when": "2026-06-01 12:00:59"}, False),
        ({"grid": "KO85"}, {"grid": "KO86"}, True),
        ({"grid": "KO85AA"}, {"grid": "KO85BB"}, False),
        ({"cards": "lp"}, {"cards": "l"}, True),
        ({"cards": "l"}, {"cards": "lp"}, False),
        ({"setup": Setup(contest="RDXC")}, {}, True),
        ({"setup": Setup(via="SAT")}, {}, True),
        ({"setup": Setup(operator="DL5ZZY")}, {}, False),
        ({"rst_sent": "599", "freq": "14.025"}, {"rst_sent": "579", "freq": "14.030"}, False),
    ],
)
def test_what_is_a_correction(old, new, is_correction):
    assert contradicts(qso("R3LT", **old), qso("R3LT", **new)) == is_correction


def test_the_trusted_record_keeps_its_values_and_takes_no_district_of_another_region():
    trusted = qso("RA3AZZ", rst_sent="599", there=Site(state="MA"))
    other = qso("RA3AZZ", rst_sent="339", there=Site(district="MO-94"))
    assert filled(trusted, other) == trusted

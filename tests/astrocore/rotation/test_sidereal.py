"""Sidereal time beyond the compatible formula."""

import csv
import io
import math
from datetime import datetime

import erfa
import pytest
from astropy import units as u
from astropy.time import Time
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from astrocore.time import iers
from astrocore.time.calendars import iso_date
from tests.oracles import sidereal
from tests.oracles.programs import apart
from tests.support.calls import answer, data, file, refusal, respond, warnings

GMST = "/sidereal-api/v1/gmst?model=iau2006"
LST, CLOCK, TABLE, POSITION, TRANSIT = (
    f"/sidereal-api/v1/{name}" for name in ("lst", "clock-time", "table", "position", "transit")
)
SIRIUS = {"right_ascension": 6.75248, "declination": -16.7161, "latitude": 48.15, "longitude": 11.58}

pytestmark = pytest.mark.filterwarnings("error::erfa.ErfaWarning")


@pytest.mark.parametrize(
    ("measure", "count", "limit"),
    [
        (sidereal.given_ut1_ms, 300, 0.1),
        (sidereal.from_utc_ms, 300, 0.5),
        (sidereal.interpolation_ms, 30, 0.02),
        (sidereal.share_of_stated_accuracy, 40, 1),
    ],
)
def test_random_cases_against_other_programs(measure, count, limit):
    assert measure(count) < limit


@pytest.mark.parametrize(
    "utc", ["2016-12-31T12:00:00", "2016-12-31T23:59:59", "2016-12-31T23:59:60.5", "2017-01-01T00:00:00"]
)
def test_across_a_leap_second_against_astropy(utc):
    ours, theirs = data(GMST, date=utc), Time(utc)
    assert ours["dut1_seconds"] == approx(theirs.get_delta_ut1_utc().to_value(u.s), abs=1e-5)
    assert apart(ours["gast_hours"], theirs.sidereal_time("apparent", "greenwich").hour, 24) * 3600 < 1e-4
    day = data(CLOCK, lst=ours["gmst_hours"], date=utc[:10], longitude=0, model="iau2006")
    assert f"{theirs.isot}+00:00" in day["times"]


def test_utcs_small_steps_before_1972_are_not_smeared():
    # UTC stepped by 0.107758 s at the end of 1971. IERS C04 has −0.1533 s and −0.0455 s at the two midnights.
    body = answer(GMST, date="1971-12-31T12:00")
    assert body["data"]["dut1_seconds"] == approx(-0.1533, abs=0.001)
    assert "Before 1972" in body["meta"]["warnings"][0]


def test_the_source_and_the_accuracy_follow_the_tables():
    tables = data("/sidereal-api/v1/meta")["iers_tables"]
    assert tables["first_date"] == "1962-01-01"
    day_after = iso_date(iers.coverage().last_predicted_mjd + 1)
    dates = ["2020-01-01", tables["measured_until"], tables["predicted_until"], day_after, "2100-01-01", "9999-12-31"]
    found = [data(GMST, date=each) for each in dates]
    assert [each["dut1_source"] for each in found] == ["measured", "measured", "predicted", "none", "none", "none"]
    accuracies = [found[at]["accuracy_seconds"] for at in (0, 2, 3, 4, 5)]
    assert accuracies == sorted(accuracies) and accuracies[0] < 0.001 and accuracies[2] >= 0.9
    assert not warnings(GMST, date="2020-01-01") and not warnings(GMST, date="2100-01-01", dut1=0.1)


@pytest.mark.parametrize("when", ["-4712-01-01", "1800-01-01", "1961-12-31", "2200-01-01", "9999-12-31"])
def test_outside_the_tables_every_route_answers_and_warns(when):
    for target, more in [
        (LST, {"longitude": 0, "model": "iau2006"}),
        (CLOCK, {"longitude": 0, "model": "iau2006", "lst": 3}),
        (TABLE, {"longitude": 0, "model": "iau2006"}),
        (POSITION, SIRIUS),
        (TRANSIT, SIRIUS),
    ]:
        body = answer(target, date=when, calendar="gregorian", **more)
        assert "taken as 0" in " ".join(body["meta"]["warnings"])
        assert body["data"]["accuracy_seconds"] >= 0.9
    assert abs(data(GMST, date=when)["equation_of_equinoxes_seconds"]) < 1.3


@settings(max_examples=100)
@given(
    st.integers(0, 2**31), st.floats(-180, 180), st.sampled_from(sidereal.ZONES), st.sampled_from(["linear", "iau2006"])
)
def test_clock_time_inverts_lst(unix_s, longitude, zone, model):
    site = {"longitude": longitude, "timezone": zone, "model": model}
    lst = data(LST, jd=2440587.5 + round(unix_s / 86400 + 0.001, 3), **site)
    times = data(CLOCK, lst=lst["lst_hours"], date=lst["inputs"]["date"], **site)["times"]
    wanted = datetime.fromisoformat(lst["inputs"]["utc"])
    assert min(abs((datetime.fromisoformat(each) - wanted).total_seconds()) for each in times) <= 0.001
    assert all(each.startswith(lst["inputs"]["date"]) for each in times)


@pytest.mark.parametrize("model", ["linear", "iau2006"])
@pytest.mark.parametrize(
    ("start", "step_seconds"),
    [
        ("2016-12-31T23:59:58", 1),
        ("2016-12-31T23:59:60", 0.4),
        ("2020-01-01", 5000),
        ("1961-01-01", 1e7),
        ("-0001-12-31", 3e4),
    ],
)
def test_table_rows_are_what_lst_gives(model, start, step_seconds):
    site = {"longitude": -70.4, "model": model}
    rows = data(TABLE, date=start, step_seconds=step_seconds, count=9, **site)["rows"]
    assert len({row["utc"] for row in rows}) == 9
    for row in rows:
        single = data(LST, date=row.pop("utc"), **site)
        assert len(row) == (2 if model == "linear" else 4)
        assert row == approx({name: single[name] for name in row}, abs=1.1e-8)


def test_the_csv_has_the_same_rows():
    sent = {"date": "2023-10-29", "timezone": "Europe/Berlin", "longitude": 13.4, "model": "iau2006", "count": 5}
    rows = list(csv.DictReader(io.StringIO(file(TABLE, format="csv", **sent).decode("ascii"), newline="")))
    read = [{name: float(text) if "hours" in name else text for name, text in row.items()} for row in rows]
    assert read == data(TABLE, **sent)["rows"]
    assert [row["local"][11:] for row in rows[2:4]] == ["02:00:00.000+02:00", "02:00:00.000+01:00"]
    ancient = respond(TABLE, date="-0500-01-01", longitude=0, format="csv")
    assert ancient["body"].splitlines()[1].startswith("'-0500") and "Gregorian" in ancient["headers"]["x-warnings"]


def test_the_largest_table_is_far_under_lambdas_limit():
    sent = {"date": "2024-01-01", "timezone": "Asia/Kathmandu", "longitude": 85, "step_seconds": 7.001, "count": 10_000}
    assert len(respond(TABLE, model="iau2006", **sent)["body"]) < 2e6


@pytest.mark.parametrize(
    ("target", "sent", "name"),
    [
        (LST, {"longitude": 0, "dut1": 0.1}, "dut1"),
        (TABLE, {"longitude": 0, "count": 2.5}, "count"),
        (TABLE, {"longitude": 0, "count": 10_000, "step_seconds": 3e7}, "count"),
    ],
)
def test_refusals(target, sent, name):
    assert refusal(target, **{"date": "2024-01-01"} | sent)[0] == name


def test_the_rotation_angle_is_erfas():
    found = data(GMST, jd=2454388.5, dut1=0)
    assert found["era_degrees"] == approx(math.degrees(erfa.era00(2400000.5, 54388)), abs=1e-6)

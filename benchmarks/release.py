"""The heavy routes of 1.0.0, beside that release's own build."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Row, Subject, cold_ms, faster, ours, warm_ms

GMST = "/sidereal-api/v1/gmst?date=2000-01-01&time=12:00:00"
TRANSIT = (
    "/sidereal-api/v1/transit?right_ascension=06:45:08.9&declination=-16:42:58&latitude=48.15&longitude=11.58"
    "&timezone=Europe/Berlin&date=2024-03-20"
)
DAILY_TABLE = "/sidereal-api/v1/table?date=2024-03-20&longitude=11.58&step_seconds=86400&model=iau2006&count=10000"
YEAR = "/sundial-api/v1/equation-of-time?year=2024"
BUSIEST_DIAL = (
    "latitude_deg=60&width_mm=4000&height_mm=4000&gnomon_thickness_mm=3&step_minutes=15&dates=zodiac,months"
    "&hours=apparent,mean,temporal&local_longitude_deg=10&timezone=%2B1"
)
_WORK = {
    "`/v1/transit`": (TRANSIT, 8),
    "`/v1/table`, 10,000 rows a day apart": (DAILY_TABLE, 2),
    "`/v1/equation-of-time`, a year": (YEAR, 3),
    "the busiest layout": (f"/sundial-api/v1/layout?{BUSIEST_DIAL}", 2),
    "the busiest layout's DXF": (f"/sundial-api/v1/drawing?{BUSIEST_DIAL}&format=dxf", 2),
}


def _on_new_dates(built: Path) -> Subject:
    """So that no cache of the Earth's state helps."""
    dates = (f"{year}-{month:02d}-20" for year in range(1975, 2025) for month in range(1, 13))
    events = tuple(ours(built, TRANSIT.replace("2024-03-20", date)).event for date in dates)
    return ours(built, TRANSIT)._replace(later_events=events)


def rows(built: Path, released: Path, rounds: int) -> Iterator[Row]:
    ms = cold_ms({"now": ours(built, GMST), "then": ours(released, GMST)}, 3 * rounds)
    result = f"{ms['now']:.3g} ms: {ms['now'] / ms['then']:.2f}× that of 1.0.0 ({ms['then']:.3g} ms)"
    yield "Start to first answer, `/v1/gmst`", result, "no slower, within 2% of noise", ms["now"] <= 1.02 * ms["then"]
    for name, (target, ratio) in _WORK.items():
        ms = warm_ms({"now": ours(built, target), "then": ours(released, target)}, min(rounds, 9))
        yield faster(f"Warm call, {name}", ms["now"], "1.0.0", ms["then"], ratio)
    ms = warm_ms({"now": _on_new_dates(built), "then": _on_new_dates(released)}, rounds)
    yield faster("Warm call, `/v1/transit` with a new date each time", ms["now"], "1.0.0", ms["then"], 8)

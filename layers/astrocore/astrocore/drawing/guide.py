"""The words and figures of a dial's mounting page."""

from typing import NamedTuple

from astrocore.angles import wrap_signed
from astrocore.astrometry.sun import solar_year
from astrocore.dials.analemmatic import Analemmatic
from astrocore.dials.furniture import CLOCK_SYSTEMS, STYLE_SYSTEMS, Furniture
from astrocore.dials.layout import Dial
from astrocore.time.calendars import days_in_month, mjd_from_date
from astrocore.time.instants import iso_offset

_CHECK_SCALE = "Print at 100%, never “fit to page”, and measure the scale bar before you cut."
_TRUE_NORTH = "A compass points to magnetic north, and can be many degrees out."


class Guide(NamedTuple):
    steps: list[str]
    table_text: str
    corrections_minutes: list[list[float]]
    """For each month, for each day."""


def flat_guide(dial: Dial) -> Guide:
    plane, height = dial.plane, f"{dial.nodus_height_mm:g} mm"
    if dial.has_rod:
        gnomon = (
            f"Fix a thin rod so that its tip, the nodus, is {height} above the cross, and its base is at the centre of "
            "the hour lines. The steep edge of the template is its slope, and the template’s height is the tip’s."
        )
    else:
        gnomon = (
            "Stand the gnomon square on the heavy line or in its slot, with its ringed end at the cross. The top "
            f"corner at that end is the nodus, and must be {height} above the plate’s face."
        )
        if dial.thickness_mm:
            gnomon += f" Cut it from {dial.thickness_mm:g} mm sheet. Its tab is as deep as that."
    if plane.tilt_deg == 0:
        mount = "Level the plate, with the N arrows pointing to true north."
    else:
        slope = "upright" if plane.tilt_deg == 90 else f"tilted {plane.tilt_deg:g}° from level"
        mount = f"Mount the plate {slope}, with its top edge level, facing the true bearing {plane.facing_deg:g}°."
    steps = [
        _CHECK_SCALE,
        "Cut along the red lines, and engrave or paint the rest. The grey notes are not part of the dial.",
        gnomon,
        f"{mount} {_TRUE_NORTH}",
        "Check it against a clock and the table below, in the morning and again in the afternoon.",
        "Read straight hour lines that reach the numerals at the edge of the shadow. Read all other lines, and "
        "the date, at the shadow of the nodus.",
    ]
    return _with_table(steps, dial.furniture)


def ellipse_guide(dial: Analemmatic) -> Guide:
    steps = [
        _CHECK_SCALE,
        f"On level ground, mark a line to true north through the centre. {_TRUE_NORTH}",
        f"For a large dial, drive two pegs {dial.focus_mm:.0f} mm east and west of the centre. Tie a string "
        f"{2 * dial.semi_major_mm:.0f} mm long between them, pull it taut and trace the ellipse.",
        "Mark the hours on the ellipse, and the date scale along the north line.",
        "Stand on the middle line at today’s date, or hold a rod upright there. The shadow points to the hour.",
    ]
    return _with_table(steps, dial.furniture)


def _with_table(steps: list[str], furniture: Furniture) -> Guide:
    system = next((each for each in furniture.systems if each in STYLE_SYSTEMS), "apparent")
    longitude_minutes = 0 if system in CLOCK_SYSTEMS else furniture.longitude_minutes or 0
    text = f"Minutes and seconds to add to {system} sun time in {furniture.year} (other years are within 30 s) for "
    if furniture.longitude_minutes is None or furniture.standard_offset_s is None:
        text += "local mean time. For clock time, draw the dial again with its longitude and time zone."
    else:
        text += f"standard time, UTC{iso_offset(furniture.standard_offset_s)}. Add summer time when it is in force."
    if "mean" in furniture.systems:
        text += " The figures of eight need no correction but summer time."
    year = solar_year(furniture.year)
    noon_days = 0.5 - wrap_signed(furniture.longitude_deg or 0, 360) / 360 - year.first_mjd
    table = [
        [
            longitude_minutes - year.at(mjd_from_date(furniture.year, month, day) + noon_days)[1]
            for day in range(1, days_in_month(furniture.year, month) + 1)
        ]
        for month in range(1, 13)
    ]
    return Guide(steps, text, table)

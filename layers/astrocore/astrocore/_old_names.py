"""The import paths of 1.0.0 that have moved, in both of the layer's packages. Only an old import loads this."""

import sys
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "astroapi.catalogue": "astroapi.manual.meta",
    "astroapi.designs": "astroapi.sundial.whole_dial",
    "astroapi.models": "astroapi.sidereal.time_model",
    "astroapi.moments": "astroapi.instants.parameters",
    "astroapi.pages": "astroapi.manual.pages",
    "astroapi.plates": "astroapi.sundial.orientation",
    "astroapi.sites": "astroapi.sundial.location",
    "astroapi.stars": "astroapi.starmagnitude.quantities",
    "astroapi.sunlight": "astroapi.sundial.sun",
    "astroapi.targets": "astroapi.sidereal.target",
    "astroapi.when": "astroapi.instants.queries",
    "astrocore.calendars": "astrocore.time.calendars",
    "astrocore.iau2006": "astrocore.rotation.iau2006",
    "astrocore.iers": "astrocore.time.iers",
    "astrocore.instants": "astrocore.time.instants",
    "astrocore.magnitudes": "astrocore.photometry.magnitudes",
    "astrocore.passages": "astrocore.astrometry.passages",
    "astrocore.posterior": "astrocore.photometry.posterior",
    "astrocore.series": "astrocore.rotation.series",
    "astrocore.shapes": "astrocore.dials.shapes",
    "astrocore.sidereal": "astrocore.rotation.linear",
    "astrocore.sky": "astrocore.astrometry.sky",
    "astrocore.sun": "astrocore.astrometry.sun",
    "astrocore.timescales": "astrocore.time.timescales",
    "astrocore.tzdb": "astrocore.time.tzdb",
    "astrocore.zones": "astrocore.time.zones",
}


class _Alias(Loader):
    def exec_module(self, module: ModuleType) -> None:
        # The very same module, so that its classes, caches and patches are shared under both names.
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def find_spec(name: str) -> ModuleSpec | None:
    return ModuleSpec(name, _Alias()) if name in MOVED else None

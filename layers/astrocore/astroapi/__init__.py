"""Parameters, the envelope, errors and the handler wrapper: all that the functions share but the maths."""

import gc

import astrocore  # noqa: F401  # it finds this package's old import paths too

# The imports of a cold start leave no garbage, and collecting during them costs a twentieth of its time.
gc.set_threshold(50_000)

"""Parameters, the envelope, errors and the handler wrapper: all that the functions share but the maths."""

import gc

# The imports of a cold start leave no garbage, and collecting during them costs a twentieth of its time.
gc.set_threshold(50_000)

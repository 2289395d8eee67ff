"""Parameters, the envelope, errors and the handler wrapper: all that the functions share but the maths."""

import click


class Problem(click.ClickException):
    """Something that the operator can put right. It is shown as one line, without a trace."""

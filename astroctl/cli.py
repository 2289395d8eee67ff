"""The command line. Each command imports what it needs, so that none pays for another's libraries."""

import json
from dataclasses import asdict
from pathlib import Path

import click

from astrocore import __version__
from astroctl.errors import Problem
from astroctl.keys.local import LocalKeys, default_state_dir
from astroctl.keys.model import new_secret
from astroctl.template import DEFAULT_TEMPLATE, read_stack

state_option = click.option(
    "--state",
    type=click.Path(path_type=Path, readable=False),
    metavar="DIR",
    help="The folder of local keys and counts.  [default: ~/.local/state/astrocore]",
)


@click.group()
@click.version_option(__version__)
def main() -> None:
    """Run astrocore's APIs on this machine, and manage their customers."""


@main.command()
@click.option("--port", type=click.IntRange(0, 65535), default=3000, show_default=True, help="0 takes a free one.")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@state_option
@click.option(
    "--template",
    type=click.Path(path_type=Path),
    default=DEFAULT_TEMPLATE,
    help="Another template.yaml to take routes and plans from.",
)
def serve(port: int, host: str, state: Path | None, template: Path) -> None:
    """Serve the three APIs, with keys, rates and quotas."""
    from astroctl.local import server

    server.serve(read_stack(template), host, port, state or default_state_dir())


@main.group()
def keys() -> None:
    """Manage API keys."""


@keys.command()
@click.argument("name")
@click.option("--plan", required=True)
@click.option("--service", "services", multiple=True)
@state_option
@click.option("--json", "as_json", is_flag=True)
def create(name: str, plan: str, services: tuple[str, ...], state: Path | None, as_json: bool) -> None:
    """Make a key. Its secret is shown once."""
    stack = read_stack()
    for service in services or stack.services:
        if service not in stack.services or plan not in stack.services[service].plans:
            raise Problem(f"There is no plan {plan!r} in {service}.")
    secret = new_secret()
    with LocalKeys(state or default_state_dir()) as store:
        key = store.create(name, secret, dict.fromkeys(services or stack.services, plan))
    click.echo(json.dumps(asdict(key) | {"key": secret}) if as_json else secret)

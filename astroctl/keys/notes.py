"""What astroctl remembers of a key on AWS. It is JSON in the key's description, so one call can change it and
`enabled` together."""

import json
from dataclasses import dataclass, field
from typing import Any

from astroctl.errors import Problem

FORMAT = 1


@dataclass
class Notes:
    is_pending: bool = False
    """Made, but not yet handed to anyone."""
    replaces: str | None = None
    month: str = ""
    """The month of the counts below."""
    carried: dict[str, int] = field(default_factory=dict)
    """By service: what to add to AWS's count in the present plan for the month's whole use."""
    moving: dict[str, tuple[str | None, int]] = field(default_factory=dict)
    """By service, during a change of plan: the plan being left, and the month's use until then."""

    def text(self) -> str:
        fields = {"pending": self.is_pending, "replaces": self.replaces, "carried": self.carried, "moving": self.moving}
        return json.dumps(
            {"astrocore": FORMAT, "month": self.month} | {name: each for name, each in fields.items() if each}
        )


def read_notes(description: str, month: str) -> Notes:
    """Counts from an earlier month read as none. So does a description that someone wrote over."""
    try:
        found: Any = json.loads(description)
        version = found["astrocore"]
    except (ValueError, LookupError, TypeError):
        return Notes(month=month)
    if version > FORMAT:
        raise Problem(
            f"A key has notes in format {version}, and this astroctl knows up to {FORMAT}. Upgrade astrocore."
        )
    is_current = found["month"] == month
    moving = {service: (plan, used if is_current else 0) for service, (plan, used) in found.get("moving", {}).items()}
    return Notes(
        found.get("pending", False),
        found.get("replaces"),
        month,
        found.get("carried", {}) if is_current else {},
        moving,
    )

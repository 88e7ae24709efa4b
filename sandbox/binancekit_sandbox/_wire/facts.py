"""What is known of a reply or an event, before the spec gives it a shape."""

from __future__ import annotations

from typing import Any, TypeAlias

# Values by wire name. The spec's type for a reply picks the ones that it has a field for.
Facts: TypeAlias = dict[str, Any]

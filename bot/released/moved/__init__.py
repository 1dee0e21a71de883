"""The tables that say where each released name is now. Each module here has those of one layer.

- `MODULES` maps the old path of a module, or of a package with all its modules, to the new one.
- `NAMES` maps `old.module:name` to `new.module:name`. The target may be an adapter in `bot.released`.
- `MEMBERS` maps `present.module:Class.old_member` to the member's new name, or to `module:function` if a
  function stands in for it.
"""

from importlib import import_module
from pkgutil import iter_modules


def _gather(table: str) -> dict[str, str]:
    """Joins the tables of that name from all the layers."""
    rows: dict[str, str] = {}
    for layer in iter_modules(__path__):
        module = import_module(f"{__name__}.{layer.name}")
        rows.update(getattr(module, table, {}))
    return rows


MODULES = _gather("MODULES")
NAMES = _gather("NAMES")
MEMBERS = _gather("MEMBERS")

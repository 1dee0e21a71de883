"""Keeps what is wrong with each cluster node in a small file, from which `qsobot doctor` reports it.

The doctor cannot log in to see for itself, because a second login would throw the running bot out.
"""

import json
import logging
from pathlib import Path

log = logging.getLogger(__name__)
FILE_NAME = "cluster-faults.json"


def node_faults(folder: Path) -> dict[str, str]:
    """Returns what was wrong at the last login, by `host:port`. A missing or damaged file gives nothing."""
    try:
        faults = json.loads((folder / FILE_NAME).read_bytes())
    except (OSError, ValueError):
        return {}
    return faults if isinstance(faults, dict) else {}


def note_node_fault(folder: Path, node: str, fault: str) -> None:
    """Stores what is wrong with a node. An empty `fault` says that nothing is."""
    faults = node_faults(folder)
    if faults.pop(node, "") == fault:
        return
    if fault:
        faults[node] = fault
    try:
        (folder / FILE_NAME).write_text(json.dumps(faults))
    except OSError as error:
        log.warning("%s cannot be written: %s", FILE_NAME, error.strerror)

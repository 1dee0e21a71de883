"""Measures the memory of a worker process, in whichever way the system allows.

/proc and psutil tell from outside what a process holds now. The standard library tells only a process itself,
and on macOS only the most that it has ever held.
"""

import mmap
import sys
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

PROC = Path("/proc")


@cache
def _psutil() -> ModuleType | None:
    """Returns psutil if it is installed. The bot does not require it."""
    try:
        return import_module("psutil")
    except ImportError:
        return None


def _by_psutil(pid: int) -> int:
    psutil = _psutil()
    if psutil is None:
        return 0
    try:
        return int(psutil.Process(pid).memory_info().rss)
    except psutil.Error:
        return 0


def resident_bytes_of(pid: int) -> int:
    """Returns the memory that another process holds, or 0 if that cannot be seen from here."""
    try:
        statm = (PROC / str(pid) / "statm").read_text()
    except OSError:
        return _by_psutil(pid)
    resident_pages = int(statm.split()[1])
    return resident_pages * mmap.PAGESIZE


if sys.platform == "win32":
    import ctypes

    class _MemoryCounters(ctypes.Structure):
        """The PROCESS_MEMORY_COUNTERS of Windows."""

        _fields_ = (
            ("size", ctypes.c_uint32),
            ("page_faults", ctypes.c_uint32),
            ("peak_working_set", ctypes.c_size_t),
            ("working_set", ctypes.c_size_t),
            ("pools_and_page_file", ctypes.c_size_t * 6),
        )

    def own_bytes() -> int:
        """Returns the memory that this process holds, or 0 if Windows does not say."""
        counters = _MemoryCounters(size=ctypes.sizeof(_MemoryCounters))
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.psapi.GetProcessMemoryInfo(this_process, ctypes.byref(counters), counters.size)
        return int(counters.working_set)

else:
    import resource

    def own_bytes() -> int:
        """Returns the most memory that this process has held."""
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        bytes_a_unit = 1 if sys.platform == "darwin" else 1024
        return peak * bytes_a_unit

"""Shows lxconf's devices to pyserial and bleak. Each library is changed only if the program imports it."""

from __future__ import annotations

import importlib
import importlib.util
import os
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

# A library's module, and our module and function that change it.
PATCHES = {
    "serial": ("serial_ports", "patch_serial"),
    "serial.tools.list_ports_posix": ("serial_ports", "patch_port_list"),
    "serial.tools.list_ports_windows": ("serial_ports", "patch_port_list"),
    "bleak": ("bleak_backend", "patch_bleak"),
}


def install() -> None:
    sys.meta_path.insert(0, Finder())

    if os.name == "nt":
        stop_gently()

    # A .pth file may have imported one already.
    for name in PATCHES.keys() & sys.modules.keys():
        patch(sys.modules[name])


def stop_gently() -> None:
    """A run stops a program with Ctrl-Break. It is to act as Ctrl-C, or Python would leave its files unwritten."""
    import signal

    from . import devices

    if devices.IS_LOSSLESS:
        signal.signal(getattr(signal, "SIGBREAK"), signal.default_int_handler)


def patch(module: ModuleType) -> None:
    ours, function = PATCHES[module.__name__]
    getattr(importlib.import_module(f"{__name__}.{ours}"), function)(module)


class Finder:
    """Lets Python find a module as usual, and has it patched once it has run."""

    def __init__(self) -> None:
        self._searching: set[str] = set()

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in PATCHES or name in self._searching:
            return None

        self._searching.add(name)
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self._searching.remove(name)

        if spec is not None and hasattr(spec.loader, "exec_module"):
            setattr(spec, "loader", PatchingLoader(spec.loader))
        return spec


class PatchingLoader:
    def __init__(self, loader: object) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> object:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        getattr(self._loader, "exec_module")(module)
        patch(module)

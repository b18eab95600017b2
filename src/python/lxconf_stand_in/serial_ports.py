"""Lists the serial devices in pyserial, and opens them under their names. Every other port is left to pyserial."""

from __future__ import annotations

import functools
import os
from types import ModuleType
from typing import Any, Callable

from . import devices
from .socket_port import SocketPort

SPP = "{00001101-0000-1000-8000-00805F9B34FB}"

# Neither a pseudo-terminal nor a socket has modem lines, and no device here uses them.
OUTPUT_LINES = ("_update_dtr_state", "_update_rts_state", "_update_break_state", "send_break")
INPUT_LINES = {"cts": True, "dsr": True, "cd": True, "ri": False}


def patch_port_list(module: ModuleType) -> None:
    real_ports = module.comports

    @functools.wraps(real_ports)
    def comports(*arguments: Any, **options: Any) -> list[Any]:
        if devices.SERIAL:
            devices.note_use("pyserial")
        ours = [port_info(device) for device in devices.SERIAL if is_listed(device)]
        others = [port for port in real_ports(*arguments, **options) if not devices.find(devices.SERIAL, port.device)]
        return ours + others

    setattr(module, "comports", comports)


def is_listed(device: devices.Device) -> bool:
    """A paired Bluetooth port stays in the list while the device is away, and an unplugged cable's does not."""
    path = device["path"]
    return device["spp"] or path is None or os.name == "nt" or os.path.exists(path)


def port_info(device: devices.Device) -> Any:
    """The port as pyserial describes the real one on Windows, the only system that the vendor supports."""
    from serial.tools.list_ports_common import ListPortInfo

    info = ListPortInfo(device["port"])
    info.description = f"{device['name']} ({device['port']})"
    info.hwid = "n/a"
    if device["spp"]:
        info.description = f"Standard Serial over Bluetooth link ({device['port']})"
        info.manufacturer = "Microsoft"
        info.hwid = f"BTHENUM\\{SPP}_LOCALMFG&0002\\7&0&0&{device['address'].replace(':', '')}_C00000000"
    elif usb := device["usb"]:
        info.manufacturer = usb["manufacturer"]
        info.vid = usb["vendor"]
        info.pid = usb["product"]
        info.location = f"1-{device['number']}"
        info.hwid = info.usb_info()
    return info


def patch_serial(module: ModuleType) -> None:
    """Changes the class itself, so that subclasses and serial_for_url follow."""
    # Another package is also called serial.
    if not devices.SERIAL or not hasattr(module, "SerialBase"):
        return

    serial = module.Serial
    serial._lxconf_is_emulated = False
    serial._lxconf_socket = None
    serial.open = opening(serial.open, module.SerialException)
    for name in OUTPUT_LINES:
        setattr(serial, name, without_line(getattr(serial, name), None))
    for name, level in INPUT_LINES.items():
        setattr(serial, name, property(without_line(getattr(serial, name).fget, level)))
    for name in filter(functools.partial(hasattr, serial), SocketPort.OPERATIONS):
        real = getattr(serial, name)
        is_property = isinstance(real, property)
        setattr(serial, name, property(on_socket(name, real.fget)) if is_property else on_socket(name, real))


def opening(real_open: Callable[[Any], None], error: type[Exception]) -> Callable[[Any], None]:
    @functools.wraps(real_open)
    def open_port(port: Any) -> None:
        if port.is_open or port.port is None:
            return real_open(port)

        device = devices.find(devices.SERIAL, port.port)
        port._lxconf_is_emulated = device is not None and os.name != "nt"
        port._lxconf_socket = None
        if device is None:
            real_open(port)
        elif device["path"] is None:
            devices.note_use("pyserial")
            port._lxconf_socket = SocketPort(port, devices.endpoint(device), error)
            port._lxconf_is_emulated = True
            port.is_open = True
        else:
            open_path(port, device["path"], real_open)

    return open_port


def open_path(port: Any, path: str, real_open: Callable[[Any], None]) -> None:
    name = port.portstr
    if not is_same_port(name, path):
        devices.note_use("pyserial")

    port.portstr = path
    try:
        real_open(port)
    finally:
        port.portstr = name


def is_same_port(name: str, path: str) -> bool:
    try:
        return name == path or os.path.samefile(name, path)
    except OSError:
        return False


def without_line(real: Callable[..., Any], level: bool | None) -> Callable[..., Any]:
    @functools.wraps(real)
    def use_line(port: Any, *arguments: Any, **options: Any) -> Any:
        if not port._lxconf_is_emulated:
            return real(port, *arguments, **options)

        # While it opens a pseudo-terminal, pyserial itself puts up with the lack of lines.
        if port.is_open:
            devices.note_use("pyserial")
        return level

    return use_line


def on_socket(name: str, real: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(real)
    def operate(port: Any, *arguments: Any, **options: Any) -> Any:
        if port._lxconf_socket is None or not port.is_open:
            return real(port, *arguments, **options)
        return getattr(port._lxconf_socket, name)(*arguments, **options)

    return operate

# SPDX-License-Identifier: LGPL-2.1-or-later
"""Usage: boot.py PACKAGES BUILD_DIR [TEST...]

Boots a guest without a network, and runs test_drivers.py in it. PACKAGES is a folder into which
Debian's kernel and busybox-static are unpacked. The guest sees this machine's /usr, read-only.
"""
import contextlib
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Iterator

SOURCE = Path(__file__).resolve().parents[2]
PATIENCE_SECONDS = 1500
MODULES = ("virtio_pci", "9pnet_virtio", "9p", "xhci_pci", "ftdi_sio", "vivid")
BUILT = ("gst/bt656/libgstbt656.so", "gst/fcb/libgstfcb.so", "decoder/check/cli/bt656-check",
         "control/fcbctl/fcbctl", "pipelines/recorder/fcb-record")
# Scanning all that are installed would take longer than the tests.
PLUGINS = ("app", "coreelements", "matroska", "playback", "typefindfunctions", "video4linux2",
           "videoconvertscale", "vpx")
COUNT = re.compile(r"\d+ passed, (\d+) failed, \d+ skipped")


def modules_in_order(packages: Path) -> list[Path]:
    files = {path.stem.replace("-", "_"): path for path in packages.rglob("*.ko")}

    def with_dependencies(name: str) -> Iterator[Path]:
        file = files[name.replace("-", "_")]
        needs = re.findall(rb"\0depends=([^\0]*)", file.read_bytes())[0].decode()
        for needed in filter(None, needs.split(",")):
            yield from with_dependencies(needed)
        yield file

    return list(dict.fromkeys(file for name in MODULES for file in with_dependencies(name)))


def copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, target)


def fill_root(root: Path, packages: Path, build: Path) -> None:
    copy(SOURCE / "tests/guest/init.sh", root / "init")
    copy(next(packages.glob("**/bin/busybox")), root / "busybox")
    for number, module in enumerate(modules_in_order(packages)):
        copy(module, root / "modules" / f"{number:02}-{module.name}")
    for name in BUILT:
        copy(build / name, root / "build" / name)
    copy(SOURCE / "README.md", root / "source/README.md")
    for name in ("pipelines", "tests/pipelines", "tests/guest"):
        shutil.copytree(SOURCE / name, root / "source" / name)
    (root / "plugins").mkdir()
    for name in PLUGINS:
        file = f"libgst{name}.so"
        (root / "plugins" / file).symlink_to(Path("/usr/lib/x86_64-linux-gnu/gstreamer-1.0", file))
    # The recipes ask dpkg for what they need.
    status = root / "var/lib/dpkg/status"
    status.parent.mkdir(parents=True)
    installed = Path("/var/lib/dpkg/status").read_text().split("\n\n")
    status.write_text("".join(f"{entry}\n\n" for entry in installed
                              if entry.startswith("Package: gstreamer1.0-")))


def pack(root: Path, archive: Path) -> None:
    names = "".join(f"{path.relative_to(root)}\n" for path in sorted(root.rglob("*")))
    with archive.open("wb") as output:
        subprocess.run([root / "busybox", "cpio", "-o", "-H", "newc"], cwd=root, check=True,
                       input=names.encode(), stdout=output)


@contextlib.contextmanager
def camera(fcbctl: Path, link: Path, baud_rate: int) -> Iterator[None]:
    with subprocess.Popen([fcbctl, "simulate", "--link", link, "--settings",
                           f"camera-baud-rate={baud_rate}"],
                          stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        try:
            deadline = time.monotonic() + 60
            while not link.exists():
                if process.poll() is not None or time.monotonic() > deadline:
                    sys.exit("the simulated camera did not start")
                time.sleep(0.05)
            yield
        finally:
            process.terminate()


def qemu_command(kernel: Path, tests: list[str]) -> list[str]:
    return [
        "qemu-system-x86_64", "-nodefaults", "-display", "none", "-no-reboot", "-nic", "none",
        "-accel", "tcg", "-cpu", "Nehalem", "-m", "1024",
        # While the guest is busy, its clock counts instructions: a loaded host makes it no slower.
        "-icount", "shift=0",
        "-kernel", str(kernel), "-initrd", "initramfs", "-append",
        "console=ttyS0 loglevel=3 panic=-1 mitigations=off cryptomgr.notests -- " + " ".join(tests),
        "-virtfs", "local,path=/usr,mount_tag=usr,security_model=none,readonly=on,multidevs=remap",
        "-serial", "stdio",
        "-chardev", "serial,id=uart,path=uart-camera", "-serial", "chardev:uart",
        "-chardev", "serial,id=usb,path=usb-camera",
        "-device", "qemu-xhci", "-device", "usb-serial,id=adapter,chardev=usb",
        # The third serial port leads to the monitor, so that a test can pull the adapter.
        "-chardev", "socket,id=monitor,path=monitor,server=on,wait=off",
        "-mon", "monitor,mode=control",
        "-chardev", "socket,id=to-monitor,path=monitor", "-serial", "chardev:to-monitor"]


def run_guest(command: list[str], folder: Path) -> int:
    count = None
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          text=True, errors="replace") as guest:
        watchdog = threading.Timer(PATIENCE_SECONDS, guest.kill)
        watchdog.start()
        try:
            for line in guest.stdout or ():
                if match := COUNT.fullmatch(line.strip()):
                    count = match
                else:
                    print(line.rstrip(), flush=True)
        finally:
            watchdog.cancel()
            guest.kill()
    print(count[0] if count else "the guest ended before its tests did")
    return 0 if count and count[1] == "0" else 1


def main() -> int:
    packages, build = (Path(name).resolve() for name in sys.argv[1:3])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        fill_root(folder / "root", packages, build)
        pack(folder / "root", folder / "initramfs")
        fcbctl = folder / "root/build/control/fcbctl/fcbctl"
        with camera(fcbctl, folder / "usb-camera", 9600), \
                camera(fcbctl, folder / "uart-camera", 38400):
            kernel = next(packages.glob("boot/vmlinuz-*"))
            return run_guest(qemu_command(kernel, sys.argv[3:]), folder)


if __name__ == "__main__":
    sys.exit(main())

# SPDX-License-Identifier: GPL-2.0-only
"""Install away from the checkout, in a root of its own with its own DKMS tree."""

import os
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from hdvm import guest, kernels, mkinitramfs, modules
from hdvm.demo import landscape
from hdvm.demo.picture import Picture
from hdvm.host import ROOT, attempt, run

HERE = Path(__file__).resolve().parent
MODULES = ["hd667xx", "hd667xx-gpio", "hd667xx-i2c", "hd667xx-spi"]
OVERLAY_COUNT = len(list(ROOT.glob("dt-bindings/overlays/*-overlay.dts")))

# What a device announces, and the module that must answer in the initramfs.
NEEDED = {
    "spi:hd66760": "hd667xx-spi", "of:NdisplayT(null)Chit,hd66760": "hd667xx-i2c",
    "of:NdisplayT(null)Chit,hd66705u": "hd667xx-gpio",
    "of:NspiT(null)Cbrcm,bcm2835-spi": "spi-bcm2835",
    "of:Ni2cT(null)Cbrcm,bcm2835-i2c": "i2c-bcm2835",
    "of:NpwmT(null)Cbrcm,bcm2835-pwm": "pwm-bcm2835",
    "of:NsupplyT(null)Cregulator-fixed": "fixed",
    "of:NlightT(null)Cpwm-backlight": "pwm_bl",
    "of:NspiT(null)Crockchip,rk3399-spi": "spi-rockchip",
    "of:Ni2cT(null)Crockchip,rk3399-i2c": "i2c-rk3x",
}
# Links in sysfs.
RUNNING = {
    "bus/spi/drivers/hd667xx-spi/spi1.0": "devices/host/spi1.0",
    "devices/host/spi1.0/of_node": "firmware/display",
    "devices/host/driver/module": "module/spi_rockchip",
    "devices/host/spi1.0/supplier:i2c:0-0020/supplier": "devices/adapter/0-0020",
    "devices/adapter/driver/module": "module/i2c_rk3x",
}

# What the HD66760's linear palette shows of red, green and blue.
EIGHT_LEVELS = (0, 32, 80, 112, 143, 175, 223, 255)
LEVELS = (EIGHT_LEVELS, EIGHT_LEVELS, (0, 80, 175, 255))


def files(directory: Path) -> set[str]:
    return {str(path.relative_to(directory)) for path in directory.rglob("*") if not path.is_dir()}


def contents(directory: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in directory.glob("hd*.dtbo")}


def nearest(levels: tuple[int, ...], value: int) -> int:
    return min(levels, key=lambda level: abs(level - value))


class InRoot(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(tempfile.mkdtemp(prefix="hd667xx-"))
        self.addCleanup(shutil.rmtree, self.scratch)
        self.root = self.scratch / "root"
        for directory in ("var/lib/dkms", "lib/modules", "usr/src"):
            (self.root / directory).mkdir(parents=True)

    def private_dkms(self) -> str:
        """Return a dkms that builds for the guest, and neither signs nor runs depmod."""
        tools = self.scratch / "bin"
        tools.mkdir()
        (tools / "strip").symlink_to(shutil.which(f"{kernels.GUEST.triplet}-strip") or "")
        return " ".join([
            "env", f"PATH={tools}:/usr/sbin:/usr/bin:/sbin:/bin", "sign_file=none",
            "KCFLAGS=-g0",  # DKMS would only strip it again
            *kernels.GUEST.make_variables(), "dkms", "--no-depmod",
            "--dkmstree", f"{self.root}/var/lib/dkms", "--sourcetree", f"{self.root}/usr/src",
            "--installtree", f"{self.root}/lib/modules"])

    def kernel(self, name: str) -> kernels.Kernel:
        kernel = kernels.bootable(name)
        (self.root / "lib/modules" / kernel.modules.name).mkdir()
        return kernel

    def check_shows_the_demo_picture(self, kernel: kernels.Kernel, overlays: Path) -> None:
        installed = sorted(self.root.glob(f"lib/modules/{kernel.modules.name}/**/*.ko"))
        self.assertCountEqual([path.stem for path in installed], MODULES)
        self.assertEqual(len(files(overlays)), OVERLAY_COUNT)
        emulator = modules.build_directory(ROOT / "tools/sim", kernel.name)
        photo = landscape.render(104, 80)
        photo.save(self.scratch / "photo.png")

        report = guest.boot(guest.Job(
            kernel, "sh /show.sh", own_modules=installed + emulator, append=["fbcon=map:9"],
            files={"/show.sh": HERE / "show.sh", "/photo.png": self.scratch / "photo.png"},
            overlays=[HERE / "board.dtso", overlays / "hd66760-spi.dtbo"], timeout=60))
        self.assertEqual((report.status, report.problems()), (0, []),
                         "\n".join(report.output + report.evidence()))
        report.save(self.scratch / "out")
        panel = Picture.from_netpbm((self.scratch / "out/panel.ppm").read_bytes())
        wanted = [[tuple(map(nearest, LEVELS, pixel)) for pixel in row] for row in photo.rows]
        self.assertTrue(panel.rows == wanted, "the panel does not show the picture")

    def check_initramfs(self, kernel: kernels.Kernel, hooks: str) -> None:
        """Build an image with the hook and the modules that were installed."""
        root, release = self.scratch / "system", kernel.modules.name
        shutil.copytree(self.root / "lib/modules" / release, mkinitramfs.system(kernel, root),
                        dirs_exist_ok=True)
        shutil.copy(self.root / hooks / "hd667xx", root / hooks)
        # A display that is running on another board, with its reset line on an expander.
        for link, target in RUNNING.items():
            (root / "sys" / target).mkdir(parents=True, exist_ok=True)
            (root / "sys" / link).parent.mkdir(parents=True, exist_ok=True)
            (root / "sys" / link).symlink_to(os.path.relpath(target, Path(link).parent))

        image = mkinitramfs.image(kernel, root)
        for alias, module in NEEDED.items():
            plan = run("/sbin/modprobe", "-d", image, "-S", release, "--show-depends", alias)
            found = [Path(path) for path in re.findall(r"^insmod (\S+)", plan, re.MULTILINE)]
            self.assertIn(module, [path.stem for path in found], alias)
            inside = {path.stem.replace("-", "_") for path in found if path.exists()}
            wanted = run("/sbin/modinfo", "-F", "depends", *found).replace("-", "_")
            self.assertLessEqual(set(wanted.replace(",", " ").split()), inside, alias)


class EndToEnd(InRoot):
    def test_from_a_clone(self) -> None:
        kernel = self.kernel("6.1")
        overlays = self.root / "boot/overlays"
        overlays.mkdir(parents=True)
        clone = self.scratch / "clone"
        variables = [f"DESTDIR={self.root}", f"DKMS={self.private_dkms()}"]

        run("git", "clone", "-q", "--depth=1", ROOT.as_uri(), clone)
        said = run("make", "-C", clone, "install", f"KDIR={kernel.headers}", *variables)
        self.assertIn("/boot/config.txt", said)
        shutil.rmtree(clone)
        self.check_shows_the_demo_picture(kernel, overlays)
        self.check_initramfs(kernel, mkinitramfs.HOOKS)

        run("make", "-C", ROOT, "uninstall", *variables)
        self.assertEqual(files(self.root), set())

    def test_from_the_packages(self) -> None:
        kernel = self.kernel("6.12")
        overlays = self.root / "boot/firmware/overlays"
        overlays.mkdir(parents=True)

        run("make", "-C", ROOT, "deb")
        run("lintian", "--fail-on", "error,warning", *ROOT.glob("build/deb/*.changes"))
        (source,) = ROOT.glob("build/deb/hd667xx-dkms_*.deb")
        (tools,) = ROOT.glob("build/deb/hd667xx-tools_*.deb")

        # The DKMS package's scripts would call this machine's dkms; those of the tools are run.
        self.assertIn("/usr/lib/dkms/common.postinst", run("dpkg-deb", "-I", source, "postinst"))
        run("dpkg-deb", "-x", source, self.root)
        dpkg = ["dpkg", f"--root={self.root}", f"--log={self.scratch}/dpkg.log",
                "--force-script-chrootless,depends,not-root,bad-path"]
        run(*dpkg, "--install", tools)
        run(*self.private_dkms().split(), "install",
            f"hd667xx/{run('dpkg-deb', '-f', source, 'Version').strip()}",
            "-k", kernel.modules.name, "--kernelsourcedir", kernel.headers)
        self.check_shows_the_demo_picture(kernel, overlays)
        self.assertIn("update-initramfs", run("dpkg-deb", "-I", source, "triggers"))
        self.check_initramfs(kernel, "usr/share/initramfs-tools/hooks")

        run(*dpkg, "--remove", "hd667xx-tools")
        self.assertEqual(files(overlays), set())


class Staged(InRoot):
    def make(self, *arguments: str) -> tuple[int, str]:
        done = attempt("make", "-s", "-C", ROOT, f"DESTDIR={self.root}", *arguments, merge=True)
        return done.returncode, done.stdout

    def headers(self, release: str = "6.12.0", without: str = "") -> str:
        """Return KDIR for the two files of a kernel's headers that are checked."""
        directory = self.scratch / "headers"
        (directory / "include/generated").mkdir(parents=True, exist_ok=True)
        (directory / "Makefile").touch()
        (directory / "include/generated/utsrelease.h").write_text(
            f'#define UTS_RELEASE "{release}"\n')
        config = (kernels.bootable("6.12").headers / ".config").read_text()
        (directory / ".config").write_text(re.sub(f"(?m)^CONFIG_{without}=.*", "", config))
        return f"KDIR={directory}"

    def refused(self, cause: str, *arguments: str) -> None:
        before = files(self.root)
        status, said = self.make(*arguments)
        self.assertIn(cause, said)
        self.assertNotEqual(status, 0)
        self.assertEqual(files(self.root), before)

    def test_files(self) -> None:
        self.assertIn("no Raspberry Pi", self.make("install", "PREFIX=/opt/lcd")[1])
        self.assertLessEqual({"opt/lcd/bin/hd667xxctl", "opt/lcd/share/man/man1/hd667xxctl.1",
                              "opt/lcd/share/hd667xx/overlays/hd66724-spi.dtbo",
                              "opt/lcd/share/bash-completion/completions/hd667xxctl",
                              "opt/lcd/share/hd667xx/72-hd667xx-no-desktop.rules",
                              "etc/udev/rules.d/60-hd667xx.rules"}, files(self.root))
        self.assertEqual(self.make("uninstall", "PREFIX=/opt/lcd"), (0, ""))
        self.assertEqual(files(self.root), set())

    def test_overlays_suit_the_trees_on_the_boot_partition(self) -> None:
        boot, built = self.root / "boot/firmware", ROOT / "build/overlays"
        boot.mkdir(parents=True)
        (boot / "config.txt").touch()
        tree = boot / "bcm2711-rpi-4-b.dtb"
        for name, labelled in (("6.1", False), ("6.12", True)):
            top = kernels.bootable(name).image.parents[1]
            shutil.copy(next(top.glob(f"usr/lib/linux-image-*/broadcom/{tree.name}")), tree)
            self.assertEqual("hd667xx-labels" not in self.make("install")[1], labelled)
            self.assertEqual(contents(boot / "overlays"), contents(built / "upstream"))
        self.make("uninstall")
        self.assertEqual(files(boot / "overlays"), set())

        run("fdtput", "-t", "s", tree, "/__symbols__", "spidev0", "/soc/spi@7e204000/spidev@0")
        self.make("install")
        self.assertEqual(contents(boot / "overlays"), contents(built))

    @unittest.skipIf(os.geteuid(), "needs root")
    def test_sudo_leaves_the_checkout_to_its_owner(self) -> None:
        checkout = self.scratch / "checkout"
        shutil.copytree(ROOT, checkout, ignore=shutil.ignore_patterns("build", ".git"))
        run("chown", "-R", "nobody", checkout)
        run("make", "-C", checkout, "install", f"DESTDIR={self.root}")
        self.assertEqual({path.owner() for path in checkout.rglob("*")}, {"nobody"})

    def test_upgrade_leaves_one_version(self) -> None:
        for release in ("0.1", "0.2", "0.2"):
            self.assertEqual(self.make("install", f"RELEASE={release}")[0], 0)
        self.assertEqual([path.name for path in self.root.glob("usr/src/*")], ["hd667xx-0.2"])

    def test_other_files_are_kept(self) -> None:
        others = {"usr/src/hd667xx-0.1/Kbuild", "boot/overlays/other.dtbo"}
        for name in others:
            (self.root / name).parent.mkdir(parents=True)
            (self.root / name).touch()
        self.refused("not put there by make install", "install", "RELEASE=0.1")
        self.assertEqual((self.make("install")[0], self.make("uninstall")[0]), (0, 0))
        self.assertEqual(files(self.root), others)

    def test_what_is_missing_is_named(self) -> None:
        self.refused("apt install linux-headers", "install", "DKMS=true", f"KDIR={self.scratch}")
        self.refused("install the package dkms", "install", "DKMS=no-dkms", self.headers())
        self.refused("6.1 or later", "install", "DKMS=true", self.headers(release="5.15.0"))
        for option in ("OF", "DRM_GEM_SHMEM_HELPER", "REGULATOR"):
            self.refused(f"lacks CONFIG_{option}:", "install", "DKMS=true",
                         self.headers(without=option))
        for option in ("SPI_MASTER", "INPUT", "DRM_PANEL"):
            status, said = self.make("install", "DKMS=true", self.headers(without=option))
            self.assertEqual((status, re.findall(r"CONFIG_\w+", said)), (0, [f"CONFIG_{option}"]))

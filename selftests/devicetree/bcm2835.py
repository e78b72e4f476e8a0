# SPDX-License-Identifier: GPL-2.0-only
"""Work out what a chip on a Raspberry Pi's header sees, from QEMU's trace of register writes.

The result is a script for the emulator's file "wire". A pin carries a signal only while its
function is the right one, so a pin that the device tree does not multiplex loses the picture.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

GPIO, UART, SPI0, I2C1 = 0x3f200000, 0x3f201000, 0x3f204000, 0x3f804000
GPFSEL0, GPSET0, GPCLR0, GPPUD, GPPUDCLK0 = (GPIO + at for at in (0, 0x1c, 0x28, 0x94, 0x98))
SPI_CS, SPI_FIFO, SPI_CLK = (SPI0 + at for at in (0, 4, 8))
I2C_C, I2C_DLEN, I2C_A, I2C_FIFO, I2C_DIV = (I2C1 + at for at in (0, 8, 0xc, 0x10, 0x14))

OUTPUT, ALT0, ALT5 = 1, 4, 2
PULL_UP = 2
SPI_MODE_3 = 0xc
I2C_START, I2C_READ = 0x80, 1
START_READ = 1  # in the first byte to a chip
SDA, SCL, MOSI, SCLK = 2, 3, 10, 11
HEADER_PINS = 28

# The guest prints this when the pictures are complete.
BELL = 7
LOOK = "look"

# The trace has no timestamps, so the script waits longer than any chip needs.
_AMPLE_US = 500000
_WAIT = f"wait {_AMPLE_US}"
_WRITE = re.compile(r"memory_region_ops_write .* addr 0x(\w+) value 0x(\w+) ")


@dataclass
class Header:
    """The state of the pins, and the last value written to each register."""

    core_hz: int
    registers: dict[int, int] = field(default_factory=dict)
    latch: int = 0
    pulls: dict[int, int] = field(default_factory=dict)

    def function(self, pin: int) -> int:
        return self.registers.get(GPFSEL0 + pin // 10 * 4, 0) >> pin % 10 * 3 & 7

    def level(self, pin: int) -> int | None:
        """Return what a pin drives as a GPIO, or None."""
        return self.latch >> pin & 1 if self.function(pin) == OUTPUT else None

    def joined(self, *pins: int) -> bool:
        return all(self.function(pin) == ALT0 for pin in pins)

    def hz(self, divider: int) -> int:
        return self.core_hz // (self.registers.get(divider) or 65536)

    def write(self, address: int, value: int) -> None:
        self.registers[address] = value
        if address == GPSET0:
            self.latch |= value
        elif address == GPCLR0:
            self.latch &= ~value
        elif address == GPPUDCLK0:
            self.pulls |= {pin: self.registers[GPPUD] for pin in range(HEADER_PINS)
                           if value >> pin & 1}


@dataclass(kw_only=True)
class Chip:
    """A chip on the header's pins. The subclass for each bus adds its traffic to the script."""

    reset: int
    vcc: int | None = None  # the pin that switches Vcc
    script: list[str] = field(default_factory=list)
    faults: set[str] = field(default_factory=set)
    _in_reset: bool = False
    _powered: bool = False
    _parked: bool = False

    def inputs(self) -> Iterable[int]:
        return ()

    def listen(self, header: Header, address: int, value: int) -> None:
        raise NotImplementedError

    def flush(self) -> None:
        """End the transfer that is under way."""

    def _follow_vcc(self, header: Header, pin: int) -> None:
        high = [line for line in (self.reset, *self.inputs())
                if header.level(line) == 1 or header.joined(line)]
        powered, parked = header.level(pin) == 1, set(high) <= {self.reset}
        if parked != self._parked:
            self.script.append(f"park {parked:d}")
            self._parked = parked
        if powered != self._powered:
            self.script += [f"vcc {3300000 * powered}", f"vci {3300000 * powered}", _WAIT]
            self._powered = powered
        if not powered:
            self.faults |= {f"GPIO {line} may be high while Vcc is off" for line in high}

    def see(self, header: Header, address: int, value: int) -> None:
        if self.vcc is not None:
            self._follow_vcc(header, self.vcc)
        if self._in_reset and header.level(self.reset) == 1:
            self.flush()
            self.script += [f"reset {_AMPLE_US}", _WAIT]
        self._in_reset = header.level(self.reset) == 0
        if address == UART and value == BELL:
            self.flush()
            self.script.append(LOOK)
        if not self._in_reset:
            self.listen(header, address, value)


@dataclass(kw_only=True)
class SerialChip(Chip):
    _hz: int = 0
    _bytes: list[int] = field(default_factory=list)

    def flush(self) -> None:
        if self._bytes:
            start, *rest = (f"{byte:x}" for byte in self._bytes)
            if self._bytes[0] & START_READ:
                rest = ["r"] * len(rest)
            self.script += [" ".join(["serial", str(self._hz), start, *rest]), _WAIT]
        self._bytes = []


@dataclass(kw_only=True)
class SpiChip(SerialChip):
    select: int

    def inputs(self) -> Iterable[int]:
        return self.select, MOSI, SCLK

    def listen(self, header: Header, address: int, value: int) -> None:
        if header.level(self.select) != 0:
            self.flush()
        elif address == SPI_FIFO and header.joined(MOSI, SCLK):
            if header.registers[SPI_CS] & SPI_MODE_3 != SPI_MODE_3:
                self.faults.add("a byte was not sent in mode 3")
            self._hz = max(header.hz(SPI_CLK), self._hz if self._bytes else 0)
            self._bytes.append(value & 0xff)


@dataclass(kw_only=True)
class I2cChip(SerialChip):
    def listen(self, header: Header, address: int, value: int) -> None:
        if not header.joined(SDA, SCL):
            return
        if address == I2C_C and value & I2C_START:
            self.flush()
            self._hz = header.hz(I2C_DIV)
            self._bytes = [header.registers[I2C_A] << 1 | value & I2C_READ]
            self._bytes += [0] * header.registers[I2C_DLEN] * (value & I2C_READ)
        elif address == I2C_FIFO:
            self._bytes.append(value & 0xff)


@dataclass(kw_only=True)
class ParallelChip(Chip):
    """On an 8080-style bus, with CS* tied low and RD* high."""

    data: list[int]
    rs: int
    wr: int
    _strobed: bool = False

    def listen(self, header: Header, address: int, value: int) -> None:
        if self._strobed and header.level(self.wr) == 1:
            levels = [header.level(pin) for pin in (self.rs, *self.data)]
            if None in levels:
                self.faults.add("a line was undriven at a strobe")
            word = sum(bool(level) << bit for bit, level in enumerate(levels[1:]))
            self.script += [f"cycle {int(bool(levels[0]))} {word:x}", _WAIT]
        self._strobed = header.level(self.wr) == 0


def play(trace: Iterable[str], core_hz: int, chips: list[Chip]) -> Header:
    """Fill in the chips' scripts. Return the header's state when the guest printed BELL."""
    header, at_bell = Header(core_hz), Header(core_hz)
    for found in filter(None, map(_WRITE.search, trace)):
        address, value = int(found[1], 16), int(found[2], 16)
        header.write(address, value)
        if (address, value) == (UART, BELL):
            at_bell = Header(core_hz, dict(header.registers), header.latch, dict(header.pulls))
        for chip in chips:
            chip.see(header, address, value)
    for chip in chips:
        chip.flush()
    return at_bell

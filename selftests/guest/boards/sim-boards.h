/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Emulated boards in a line each, for overlays that go through
 * "cpp -x assembler-with-cpp". Documentation/emulator.rst has examples.
 *
 * Board NAME has the labels NAME (the board), NAME_chip, NAME_display,
 * NAME_gpio, NAME_vcc, NAME_vci, NAME_backlight and NAME_spi or NAME_i2c.
 */
#ifndef SIM_BOARDS_H
#define SIM_BOARDS_H

#define SIM_STRING(...) #__VA_ARGS__

/* Lines of a board's GPIO bank. */
#define SIM_LINE_RESET	0
#define SIM_LINE_RS	1
#define SIM_LINE_CS	2
#define SIM_LINE_WR	3	/* E on the 68-system bus */
#define SIM_LINE_RD	4	/* R/W on the 68-system bus */
#define SIM_LINE_IRQ	5
#define SIM_LINE_SPARE	6	/* and 7: wired to nothing */

#define SIM_LINES_4	8 9 10 11
#define SIM_LINES_8	SIM_LINES_4 12 13 14 15
#define SIM_LINES_16	SIM_LINES_8 16 17 18 19 20 21 22 23

#define SIM_FOUR(g, a, b, c, d)	&g a 0 &g b 0 &g c 0 &g d 0
#define SIM_GPIOS_4(g)	SIM_FOUR(g, 8, 9, 10, 11)
#define SIM_GPIOS_8(g)	SIM_GPIOS_4(g) SIM_FOUR(g, 12, 13, 14, 15)
#define SIM_GPIOS_16(g)	SIM_GPIOS_8(g) SIM_FOUR(g, 16, 17, 18, 19) SIM_FOUR(g, 20, 21, 22, 23)

/* Each model's SPI clock, its Vci, and whether Vci is wired. Vcc is 3 V. */
#define SIM_HZ_hd66750s		5000000
#define SIM_HZ_hd66760		5000000
#define SIM_HZ_hd66724		5000000
#define SIM_HZ_hd66725		5000000
#define SIM_HZ_hd66705u		1000000
#define SIM_HZ_hd66764		400000
#define SIM_HZ_sink		5000000

#define SIM_UV_hd66750s		2500000
#define SIM_UV_hd66760		2500000
#define SIM_UV_hd66724		2000000
#define SIM_UV_hd66725		2000000
#define SIM_UV_hd66705u		3000000
#define SIM_UV_hd66764		3000000
#define SIM_UV_sink		3000000

#define SIM_VCI_hd66750s(...)	__VA_ARGS__
#define SIM_VCI_hd66760(...)	__VA_ARGS__
#define SIM_VCI_hd66724(...)	__VA_ARGS__
#define SIM_VCI_hd66725(...)	__VA_ARGS__
#define SIM_VCI_hd66705u(...)
#define SIM_VCI_hd66764(...)
#define SIM_VCI_sink(...)

/* The pieces. */

#define SIM_BOARD(ID, ...) \
	&{/} { hd667xx-sim { ID: ID { __VA_ARGS__ }; }; };

#define SIM_GPIO_BANK(lines) \
	compatible = "sim,gpio"; \
	ngpios = <lines>; \
	gpio-controller; \
	#gpio-cells = <2>; \
	interrupt-controller; \
	#interrupt-cells = <2>; \
	#address-cells = <0>;

#define SIM_SUPPLY(uv) \
	compatible = "sim,supply"; \
	sim,microvolt = <uv>;

#define SIM_HOST(kind) \
	compatible = SIM_STRING(sim,kind); \
	#address-cells = <1>; \
	#size-cells = <0>;

#define SIM_CHIP(type) \
	compatible = "sim,chip"; \
	sim,model = SIM_STRING(type);

#define SIM_PARTS(ID, type, ...) \
	ID##_gpio: gpio { SIM_GPIO_BANK(24) }; \
	ID##_vcc: vcc { SIM_SUPPLY(3000000) }; \
	ID##_vci: vci { SIM_SUPPLY(SIM_UV_##type) }; \
	ID##_backlight: backlight { compatible = "sim,backlight"; }; \
	ID##_chip: chip { \
		SIM_CHIP(type) \
		sim,bank = <&ID##_gpio>; \
		sim,reset-line = <SIM_LINE_RESET>; \
		sim,vcc = <&ID##_vcc>; \
		SIM_VCI_##type(sim,vci = <&ID##_vci>;) \
		sim,backlight = <&ID##_backlight>; \
		__VA_ARGS__ \
	};

#define SIM_DISPLAY(ID, type) \
	compatible = SIM_STRING(hit,type); \
	reset-gpios = <&ID##_gpio SIM_LINE_RESET 1>; \
	vcc-supply = <&ID##_vcc>; \
	SIM_VCI_##type(vci-supply = <&ID##_vci>;) \
	backlight = <&ID##_backlight>;

#define SIM_PARALLEL(ID, type, bits, strobe, direction, ...) \
	SIM_BOARD(ID, \
		SIM_PARTS(ID, type, \
			sim,data-lines = <SIM_LINES_##bits>; \
			sim,rs-line = <SIM_LINE_RS>; \
			sim,cs-line = <SIM_LINE_CS>; \
			sim,strobe = <SIM_LINE_WR>; \
			sim,direction = <SIM_LINE_RD>;) \
		ID##_display: display { \
			SIM_DISPLAY(ID, type) \
			data-gpios = <SIM_GPIOS_##bits(ID##_gpio)>; \
			rs-gpios = <&ID##_gpio SIM_LINE_RS 0>; \
			cs-gpios = <&ID##_gpio SIM_LINE_CS 1>; \
			__VA_ARGS__ \
		};)

/* Whole boards. What follows the last named argument goes into the display node. */

#define SIM_SPI(ID, type, ...) \
	SIM_BOARD(ID, \
		SIM_PARTS(ID, type, sim,host = <&ID##_spi>;) \
		ID##_spi: spi { \
			SIM_HOST(spi) \
			ID##_display: display@0 { \
				SIM_DISPLAY(ID, type) \
				reg = <0>; \
				spi-max-frequency = <SIM_HZ_##type>; \
				spi-cpol; \
				spi-cpha; \
				__VA_ARGS__ \
			}; \
		};)

#define SIM_I2C(ID, type, ...) \
	SIM_BOARD(ID, \
		SIM_PARTS(ID, type, sim,host = <&ID##_i2c>;) \
		ID##_i2c: i2c { \
			SIM_HOST(i2c) \
			clock-frequency = <400000>; \
			ID##_display: display@38 { \
				SIM_DISPLAY(ID, type) \
				reg = <0x38>; \
				__VA_ARGS__ \
			}; \
		};)

#define SIM_I80(ID, type, bits, ...) \
	SIM_PARALLEL(ID, type, bits, wr-line, rd-line, \
		wr-gpios = <&ID##_gpio SIM_LINE_WR 1>; \
		rd-gpios = <&ID##_gpio SIM_LINE_RD 1>; \
		__VA_ARGS__)

#define SIM_M68(ID, type, bits, ...) \
	SIM_PARALLEL(ID, type, bits, enable-line, rw-line, \
		enable-gpios = <&ID##_gpio SIM_LINE_WR 0>; \
		rw-gpios = <&ID##_gpio SIM_LINE_RD 0>; \
		__VA_ARGS__)

/* Changes to a board above. Those that alter the wiring tell the chip and the display. */

#define SIM_UNWIRE(ID, line, gpios) \
	&ID##_chip { /delete-property/ sim,line; }; \
	&ID##_display { /delete-property/ gpios; };

#define SIM_NO_RESET(ID)	SIM_UNWIRE(ID, reset-line, reset-gpios)
#define SIM_NO_CS(ID)		SIM_UNWIRE(ID, cs-line, cs-gpios)
#define SIM_NO_RD(ID)		SIM_UNWIRE(ID, rd-line, rd-gpios)
#define SIM_NO_RW(ID)		SIM_UNWIRE(ID, rw-line, rw-gpios)
#define SIM_NO_BACKLIGHT(ID)	SIM_UNWIRE(ID, backlight, backlight)

#define SIM_AT_BOOT(ID)		&ID { sim,plugged; };
#define SIM_NO_DISPLAY(ID)	&ID##_display { status = "disabled"; };
#define SIM_SLEEPING_GPIO(ID)	&ID##_gpio { sim,can-sleep; };
#define SIM_VOLTS(ID, part, uv)	&ID##_##part { sim,microvolt = <uv>; };
#define SIM_UNREADABLE(ID, part) &ID##_##part { sim,unreadable; };
#define SIM_ALWAYS_ON(ID) \
	&ID##_vcc { sim,always-on; }; \
	&ID##_vci { sim,always-on; };

/* The part called "vci" becomes an LCD supply in place of the booster. */
#define SIM_EXTERNAL_VLCD(ID, uv) \
	SIM_UNWIRE(ID, vci, vci-supply) \
	SIM_VOLTS(ID, vci, uv) \
	&ID##_chip { sim,vlcd = <&ID##_vci>; }; \
	&ID##_display { vlcd-supply = <&ID##_vci>; };

#define SIM_GLASS(ID, w, h) \
	&ID##_chip { sim,glass = <w h>; }; \
	&ID##_display { panel-timing { hactive = <w>; vactive = <h>; }; };

/* @flag is inverted, segment-reverse or common-reverse. */
#define SIM_GLASS_IS(ID, flag) \
	&ID##_chip { sim,flag; }; \
	&ID##_display { hit,flag; };

#define SIM_SPI_ID(ID, level) \
	&ID##_chip { sim,id-pins = <level>; }; \
	&ID##_display { hit,device-id = <level>; };

#define SIM_I2C_ID_HIGH(ID) \
	&ID##_chip { sim,id-pins = <1>; }; \
	&ID##_display { reg = <0x3a>; };

#define SIM_OSCILLATOR(ID, rate) \
	&ID##_chip { sim,oscillator-hz = <rate>; }; \
	&ID##_display { clock-frequency = <rate>; };

/* @trigger is an IRQ_TYPE_ number: 2 for a falling edge, 8 for a low level. */
#define SIM_KEY_IRQ(ID, trigger) \
	&ID##_chip { sim,irq-line = <SIM_LINE_IRQ>; }; \
	&ID##_display { \
		interrupt-parent = <&ID##_gpio>; \
		interrupts = <SIM_LINE_IRQ trigger>; \
	};

/* A board "pi" with the labels of a Raspberry Pi's tree, and the chip nodes given. */
#define SIM_RASPBERRY_PI(...) \
	SIM_BOARD(pi, \
		gpio: gpio { SIM_GPIO_BANK(54) sim,pin-controller; }; \
		vdd_3v3_reg: vdd-3v3 { SIM_SUPPLY(3300000) sim,always-on; }; \
		vdd_5v0_reg: vdd-5v0 { SIM_SUPPLY(5000000) sim,always-on; }; \
		spi0: spi { \
			SIM_HOST(spi) \
			spidev0: spidev@0 { compatible = "spidev"; reg = <0>; }; \
			spidev1: spidev@1 { compatible = "spidev"; reg = <1>; }; \
		}; \
		i2c_arm: i2c1: i2c { SIM_HOST(i2c) clock-frequency = <100000>; }; \
		__VA_ARGS__)

#endif

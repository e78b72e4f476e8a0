/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Macros that define an emulated board in one line, for overlays that go through "cpp -x
 * assembler-with-cpp". Documentation/emulator.rst has examples.
 *
 * Board NAME has the labels NAME (the board), NAME_chip, NAME_display,
 * NAME_gpio, NAME_vcc, NAME_vci and NAME_backlight; a serial one also
 * NAME_pins, and NAME_spi or NAME_i2c.
 */
#ifndef SIM_BOARDS_H
#define SIM_BOARDS_H

#define SIM_STRING(...) #__VA_ARGS__

/* Lines of a board's GPIO bank. */
#define SIM_LINE_RESET	0
#define SIM_LINE_RS	1
#define SIM_LINE_CS	2
#define SIM_LINE_WR	3	/* E on the 6800-style bus */
#define SIM_LINE_RD	4	/* R/W on the 6800-style bus */
#define SIM_LINE_IRQ	5
#define SIM_LINE_SPARE	6	/* 6 and 7 are not connected */

#define SIM_LINES_4	8 9 10 11
#define SIM_LINES_8	SIM_LINES_4 12 13 14 15
#define SIM_LINES_16	SIM_LINES_8 16 17 18 19 20 21 22 23

#define SIM_FOUR(g, a, b, c, d)	&g a 0 &g b 0 &g c 0 &g d 0
#define SIM_GPIOS_4(g)	SIM_FOUR(g, 8, 9, 10, 11)
#define SIM_GPIOS_8(g)	SIM_GPIOS_4(g) SIM_FOUR(g, 12, 13, 14, 15)
#define SIM_GPIOS_16(g)	SIM_GPIOS_8(g) SIM_FOUR(g, 16, 17, 18, 19) SIM_FOUR(g, 20, 21, 22, 23)

/* Each model's SPI clock, its Vci, and whether Vci is wired. Vcc is 3 V. */
#define SIM_HZ_hd66750s		5000000
#define SIM_HZ_hd66753		5000000
#define SIM_HZ_hd66760		5000000
#define SIM_HZ_hd66724		5000000
#define SIM_HZ_hd66725		5000000
#define SIM_HZ_hd66705u		1000000
#define SIM_HZ_hd66764		400000
#define SIM_HZ_sink		5000000

#define SIM_UV_hd66750s		2500000
#define SIM_UV_hd66753		2700000
#define SIM_UV_hd66760		2500000
#define SIM_UV_hd66724		2000000
#define SIM_UV_hd66725		2000000
#define SIM_UV_hd66705u		3000000
#define SIM_UV_hd66764		3000000
#define SIM_UV_sink		3000000

#define SIM_VCI_hd66750s(...)	__VA_ARGS__
#define SIM_VCI_hd66753(...)	__VA_ARGS__
#define SIM_VCI_hd66760(...)	__VA_ARGS__
#define SIM_VCI_hd66724(...)	__VA_ARGS__
#define SIM_VCI_hd66725(...)	__VA_ARGS__
#define SIM_VCI_hd66705u(...)
#define SIM_VCI_hd66764(...)
#define SIM_VCI_sink(...)

/* Building blocks. */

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

#define SIM_RAIL(uv) \
	SIM_SUPPLY(uv) \
	regulator-always-on;

/* The host's pins, and the pin states with which a display node parks them. */
#define SIM_PINS(ID) \
	ID##_pins: pins { \
		compatible = "sim,pins"; \
		ID##_pins_default: default { }; \
		ID##_pins_sleep: sleep { }; \
	};

#define SIM_PIN_STATES(ID) \
	pinctrl-names = "default", "sleep"; \
	pinctrl-0 = <&ID##_pins_default>; \
	pinctrl-1 = <&ID##_pins_sleep>;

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

#define SIM_UNLIT_DISPLAY(ID, type) \
	compatible = SIM_STRING(hit,type); \
	reset-gpios = <&ID##_gpio SIM_LINE_RESET 1>; \
	vcc-supply = <&ID##_vcc>; \
	SIM_VCI_##type(vci-supply = <&ID##_vci>;)

#define SIM_DISPLAY(ID, type) \
	SIM_UNLIT_DISPLAY(ID, type) \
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
		SIM_PARTS(ID, type, sim,host = <&ID##_spi>; sim,pins = <&ID##_pins>;) \
		SIM_PINS(ID) \
		ID##_spi: spi { \
			SIM_HOST(spi) \
			ID##_display: display@0 { \
				SIM_DISPLAY(ID, type) \
				SIM_PIN_STATES(ID) \
				reg = <0>; \
				spi-max-frequency = <SIM_HZ_##type>; \
				spi-cpol; \
				spi-cpha; \
				__VA_ARGS__ \
			}; \
		};)

#define SIM_I2C(ID, type, ...) \
	SIM_BOARD(ID, \
		SIM_PARTS(ID, type, sim,host = <&ID##_i2c>; sim,pins = <&ID##_pins>;) \
		SIM_PINS(ID) \
		ID##_i2c: i2c { \
			SIM_HOST(i2c) \
			clock-frequency = <400000>; \
			ID##_display: display@38 { \
				SIM_DISPLAY(ID, type) \
				SIM_PIN_STATES(ID) \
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

/* Modifiers for a board. Those that change the wiring update both the chip and display nodes. */

#define SIM_UNWIRE(ID, line, gpios) \
	&ID##_chip { /delete-property/ sim,line; }; \
	&ID##_display { /delete-property/ gpios; };

#define SIM_NO_RESET(ID)	SIM_UNWIRE(ID, reset-line, reset-gpios)
#define SIM_NO_CS(ID)		SIM_UNWIRE(ID, cs-line, cs-gpios)
#define SIM_NO_RD(ID)		SIM_UNWIRE(ID, rd-line, rd-gpios)
#define SIM_NO_RW(ID)		SIM_UNWIRE(ID, rw-line, rw-gpios)
#define SIM_NO_BACKLIGHT(ID)	SIM_UNWIRE(ID, backlight, backlight)
#define SIM_NO_SLEEP_PINS(ID) \
	&ID##_display { pinctrl-names = "default"; /delete-property/ pinctrl-1; };

#define SIM_AT_BOOT(ID)		&ID { sim,plugged; };
#define SIM_NO_DISPLAY(ID)	&ID##_display { status = "disabled"; };
#define SIM_SLEEPING_GPIO(ID)	&ID##_gpio { sim,can-sleep; };
#define SIM_VOLTS(ID, part, uv)	&ID##_##part { sim,microvolt = <uv>; };
#define SIM_UNREADABLE(ID, part) &ID##_##part { sim,unreadable; };
#define SIM_ALWAYS_ON(ID) \
	&ID##_vcc { regulator-always-on; }; \
	&ID##_vci { regulator-always-on; };

/* The part "vci" becomes an external LCD supply that replaces the booster and feeds VLREF. */
#define SIM_EXTERNAL_VLCD(ID, uv) \
	SIM_UNWIRE(ID, vci, vci-supply) \
	SIM_VOLTS(ID, vci, uv) \
	&ID##_chip { sim,vlcd = <&ID##_vci>; sim,vlref-tied; }; \
	&ID##_display { vlcd-supply = <&ID##_vci>; };

/* VLREF is strapped to V1REF again, as it is with the booster. */
#define SIM_VLREF_FROM_V1REF(ID)	&ID##_chip { /delete-property/ sim,vlref-tied; };

#define SIM_SETTLE(ID, time) \
	&ID##_chip { sim,settle-ms = <time>; }; \
	&ID##_display { hit,settle-delay-ms = <time>; };

#define SIM_GLASS(ID, w, h) \
	&ID##_chip { sim,glass = <w h>; }; \
	&ID##_display { panel-timing { hactive = <w>; vactive = <h>; }; };

/* Use after SIM_GLASS(): the unbonded columns and rows left of and above the panel. */
#define SIM_GLASS_AT(ID, x, y) \
	&ID##_chip { sim,glass-offset = <x y>; }; \
	&ID##_display { hit,segment-offset = <x>; hit,common-offset = <y>; };

/* @flag is inverted, segment-reverse or common-reverse. */
#define SIM_GLASS_IS(ID, flag) \
	&ID##_chip { sim,flag; }; \
	&ID##_display { hit,flag; };

/* On SPI, MISO joins SDA and MOSI reaches it through a resistor. */
#define SIM_READ_BACK(ID) \
	&ID##_chip { sim,read-back; }; \
	&ID##_display { hit,read-back; };

/* Board mistakes. @text is any command of the chip's "fault" file, in quotes. */
#define SIM_FAULT(ID, text)	&ID##_chip { sim,fault = text; };
#define SIM_NO_CHIP(ID)		SIM_FAULT(ID, "cut")

#define SIM_WRONG_CHIP(ID, type) \
	&ID##_chip { sim,model = SIM_STRING(type); sim,miswired; };

#define SIM_RESET_SWAPPED(ID) \
	&ID##_chip { sim,miswired; }; \
	&ID##_display { reset-gpios = <&ID##_gpio SIM_LINE_RESET 0>; };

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

/*
 * A second chip, "twin", on the same host, supplies and reset line. It has the labels
 * ID_twin_chip and ID_twin_display, and no backlight or pin states.
 */
#define SIM_TWIN(ID, type, bus, node, wiring, ...) \
	&ID { \
		ID##_twin_chip: twin { \
			SIM_CHIP(type) \
			sim,host = <&ID##_##bus>; \
			sim,wiring = <1>; \
			sim,bank = <&ID##_gpio>; \
			sim,reset-line = <SIM_LINE_RESET>; \
			sim,vcc = <&ID##_vcc>; \
			SIM_VCI_##type(sim,vci = <&ID##_vci>;) \
		}; \
	}; \
	&ID##_##bus { \
		ID##_twin_display: display@node { \
			SIM_UNLIT_DISPLAY(ID, type) \
			__VA_ARGS__ \
		}; \
	};

#define SIM_SPI_TWIN(ID, type, ...) \
	SIM_TWIN(ID, type, spi, 1, select, \
		reg = <1>; \
		spi-max-frequency = <SIM_HZ_##type>; \
		spi-cpol; \
		spi-cpha; \
		__VA_ARGS__)

#define SIM_I2C_TWIN(ID, type, ...) \
	SIM_TWIN(ID, type, i2c, 3a, id-pins, reg = <0x3a>; __VA_ARGS__)

/* A board "pi" with the labels of a Raspberry Pi's tree, and the chip nodes given. */
#define SIM_RASPBERRY_PI(...) \
	SIM_BOARD(pi, \
		gpio: gpio { SIM_GPIO_BANK(54) sim,pin-controller; }; \
		vdd_3v3_reg: vdd-3v3 { SIM_RAIL(3300000) }; \
		vdd_5v0_reg: vdd-5v0 { SIM_RAIL(5000000) }; \
		pwm: pwm { #pwm-cells = <3>; status = "disabled"; }; \
		spi0: spi { \
			SIM_HOST(spi) \
			spidev0: spidev@0 { compatible = "spidev"; reg = <0>; }; \
			spidev1: spidev@1 { compatible = "spidev"; reg = <1>; }; \
		}; \
		i2c_arm: i2c1: i2c { SIM_HOST(i2c) clock-frequency = <100000>; }; \
		__VA_ARGS__)

#endif

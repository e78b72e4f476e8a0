/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Macros for the Raspberry Pi overlays. An overlay names its bus's file in
 * BUS_FILE and includes its chip's, which describes the chip to that one.
 */
#ifndef HD667XX_OVERLAY_H
#define HD667XX_OVERLAY_H

/* Spelt out, so that the overlays build without the kernel's headers. */
#define ACTIVE_HIGH	0
#define ACTIVE_LOW	1
#define IRQ_LEVEL_LOW	8

/* dtc does not join adjacent strings. */
#define QUOTE(...)	#__VA_ARGS__
#define STRING(...)	QUOTE(__VA_ARGS__)

/* Targets of a parameter that adds the GPIO @property to the display. */
#define NEW_GPIO(property, polarity) \
	<&display>, STRING(property:0=), <&gpio>, \
	<&display>, STRING(property:4), \
	<&display>, STRING(property:8=polarity)

/*
 * Two displays must not share the nodes that each adds to the root, so a
 * parameter that tells them apart renames those. @how(base) makes the name.
 */
#define RENAME(how) \
	<&supply>, STRING(how(CHIP-BUS-supply)), \
	<&backlight>, STRING(how(CHIP-BUS-backlight))
#define BY_UNIT(base)	name{0=base,1=base-1,2=base-2,3=base-3}

/*
 * Voltages are looked up in volts. Were they plain numbers, a slip of unit
 * would understate Vci and so unlock a booster factor that destroys the chip.
 * 5 V is listed for the driver to refuse. A table may hold no white space.
 */
#define LOW_VOLTS \
1=1000000,1.0=1000000,1.1=1100000,1.2=1200000,1.3=1300000,1.4=1400000,\
1.5=1500000,1.6=1600000,1.7=1700000,1.8=1800000,1.9=1900000,2=2000000,\
2.0=2000000,2.1=2100000,2.2=2200000,2.3=2300000,2.4=2400000,2.5=2500000,\
2.6=2600000,2.7=2700000,2.8=2800000,2.9=2900000,3=3000000,3.0=3000000,\
3.1=3100000,3.2=3200000,3.3=3300000,3.4=3400000,3.5=3500000,3.6=3600000,\
5=5000000,5.0=5000000

#define HIGH_VOLTS \
3=3000000,3.3=3300000,4=4000000,5=5000000,6=6000000,6.5=6500000,7=7000000,\
8=8000000,9=9000000,10=10000000,11=11000000,12=12000000,13=13000000,\
14=14000000,15=15000000,15.5=15500000

#define SUPPLY_VOLTS(table) \
	<&supply>, STRING(regulator-min-microvolt:0{table}), \
	<&supply>, STRING(regulator-max-microvolt:0{table})

#endif

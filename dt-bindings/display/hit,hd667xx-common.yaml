# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd667xx-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Hitachi's HD667xx LCD controllers

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description: |
  A controller is a child of an SPI host or an I2C adapter or, when its parallel
  bus is made of GPIOs, a node on no bus. No bus needs to be readable.

  The booster (a charge pump) multiplies Vci and can destroy the chip. Which
  factors are safe follows from the supplies' voltages, so these must be true.

select: false

properties:
  reg:
    maxItems: 1

  reset-gpios:
    description:
      RESET*, active low. Several displays may name the same line. If absent,
      the board resets the chip.
    maxItems: 1

  vcc-supply:
    description:
      The logic supply. Its voltage picks the grade of bus timing; if absent,
      the slower one. No input may be high while it is off, so on a serial bus
      it can be switched only if there is a pin state "sleep".

  pinctrl-names:
    description:
      In the state "sleep" the lines of a serial bus are low or undriven, and
      "default" joins them to their host again; "init" may repeat "sleep". The
      pins then belong to the display, and must be in no state of the host.

  vci-supply:
    description: The booster's input.

  vlcd-supply:
    description: An external LCD supply, in place of the booster.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: On only while the panel is driven.

  hit,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The booster's factor. If absent, the datasheet's for the duty, or the
      highest that Vci allows if that is less.

  hit,settle-delay-ms:
    description:
      How long the LCD supply takes to settle after it starts, which grows with
      the board's capacitors. The panel must not be driven before then.
    minimum: 10
    maximum: 5000
    default: 150

  hit,lcd-microvolt:
    description:
      The panel's operating voltage (Vop), as the module's datasheet gives it. It
      holds at hit,bias, or without that at the usual bias for the panel's rows.
      The booster, reference and contrast that the node leaves out follow from it.
    minimum: 800000
    maximum: 22000000

  hit,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The contrast register's value. If absent, the one that gives
      hit,lcd-microvolt, or else mid range.

  panel-timing:
    description:
      The size of a panel that is smaller than the chip, in pixels. Only the
      HD66764 uses the other timings; the rest scan on their own oscillator.
    type: object
    additionalProperties: true

    properties:
      hactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1

      vactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1

    required:
      - hactive
      - vactive

  hit,common-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Commons that the chip scans before the panel begins, counted from the last
      pin with hit,common-reverse. They are part of the duty. For text, whole
      lines.
    default: 0

  width-mm:
    description: Width of the panel.
    maximum: 65535

  height-mm:
    description: Height of the panel.
    maximum: 65535

  spi-cpol: true
  spi-cpha: true
  spi-3wire: true

dependencies:
  spi-cpol: [spi-cpha, reg]
  spi-cpha: [spi-cpol]
  spi-3wire: [reg]

required:
  - compatible

allOf:
  - $ref: hit,hd667xx-policy.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

additionalProperties: true

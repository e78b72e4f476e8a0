# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd667xx-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Hitachi's HD667xx LCD controllers

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description: |
  A controller is a child of an SPI host or an I2C adapter or, when its parallel
  bus is made of GPIOs, a node on no bus. Every bus works write-only.

  The booster multiplies Vci and can destroy the chip. The driver works out what
  is safe from the supplies' voltages, so these must be true.

select: false

properties:
  reg:
    maxItems: 1

  reset-gpios:
    description: RESET*, active low. If absent, the board resets the chip.
    maxItems: 1

  vcc-supply:
    description:
      The logic supply. Its voltage picks the grade of bus timing; if absent,
      the slower one.

  vci-supply:
    description: The booster's input.

  vlcd-supply:
    description: An external LCD supply, in place of the booster.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: Lit only while the glass is driven.

  hit,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The booster's factor. If absent, the datasheet's for the duty, lowered
      until it is safe.

  hit,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast register's value. If absent, mid range.

  hit,power-state:
    $ref: /schemas/types.yaml#/definitions/string
    description: The state to start in.
    enum: ["on", sleep, standby]

  hit,active-rows:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Partial display. "N" drives the top N rows of the glass, "A-B" one band
      and, on the HD66760 and HD66764, "A-B,C-D" two. If absent, all rows.
    pattern: '^[0-9]+(-[0-9]+(,[0-9]+-[0-9]+)?)?$'

  hit,repair-interval-ms:
    description: How often to rewrite the whole chip. 0 is never.
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 86400000

  panel-timing:
    description:
      The size of glass that is smaller than the chip, in dots. Timings may be
      given as for other panels, and are ignored.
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

  width-mm:
    description: Width of the glass.

  height-mm:
    description: Height of the glass.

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
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

additionalProperties: true

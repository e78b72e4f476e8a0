# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd667xx-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Bus wiring of the HD667xx controllers that hold a picture or text

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description:
  The HD66764 has a serial port of its own and none of these properties.

select: false

properties:
  clock-frequency:
    description: The chip's oscillator. If absent, the datasheet's typical value.

  hit,device-id:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: On SPI, the level of the ID pins.
    default: 0

  hit,segment-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Segments that the chip scans before the panel begins, counted from the
      last pin with hit,segment-reverse. For text, whole cells.
    default: 0

  hit,read-back:
    type: boolean
    description:
      The board lets the host read. On SPI, MISO joins SDA, and MOSI reaches it
      through a resistor. On a parallel bus, the data lines can turn round, and
      RD* or R/W is wired. I2C and spi-3wire can be read without it.

  data-gpios:
    description:
      The data lines, lowest bit first. A bus of half the chip's width is wired
      to its upper data pins.
    minItems: 4
    maxItems: 16

  rs-gpios:
    description: RS, active high.
    maxItems: 1

  cs-gpios:
    description: CS*, active low. If absent, it is tied low.
    maxItems: 1

  wr-gpios:
    description: WR* of an 8080-style bus, active low.
    maxItems: 1

  rd-gpios:
    description:
      RD* of an 8080-style bus, active low. If absent, it is tied high.
    maxItems: 1

  enable-gpios:
    description: E of a 6800-style bus, active high.
    maxItems: 1

  rw-gpios:
    description:
      R/W of a 6800-style bus, active high. If absent, it is tied low.
    maxItems: 1

dependencies:
  hit,device-id: [reg]
  data-gpios: [rs-gpios]
  rs-gpios: [data-gpios]
  cs-gpios: [data-gpios]
  wr-gpios: [data-gpios]
  enable-gpios: [data-gpios]
  rd-gpios: [wr-gpios]
  rw-gpios: [enable-gpios]

oneOf:
  - required: [reg]
  - required: [wr-gpios]
  - required: [enable-gpios]

allOf:
  - $ref: hit,hd667xx-common.yaml#
  - if:
      required:
        - data-gpios
        - hit,read-back
    then:
      anyOf:
        - required: [rd-gpios]
        - required: [rw-gpios]

additionalProperties: true

# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd667xx-policy.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Policy properties of Hitachi's HD667xx LCD controllers

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description: |
  These properties are policy, not a description of hardware: they choose how
  the Linux driver uses a display, and two identical boards may differ in them.
  All are optional, and other software may ignore them. The other HD667xx
  schemas describe only the hardware.

select: false

properties:
  hit,power-state:
    $ref: /schemas/types.yaml#/definitions/string
    description: The chip's power state until user space asks for another.
    enum: ["on", sleep, standby]

  hit,active-rows:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Partial display, which saves power. "N" drives the top N rows of the
      panel, "A-B" one band and, on the HD66753, HD66760 and HD66764, "A-B,C-D"
      two. On the HD66724, HD66725 and HD66705U, "0" shows the icons alone. If
      absent, all rows.
    pattern: '^[0-9]+(-[0-9]+(,[0-9]+-[0-9]+)?)?$'

  hit,repair-interval-ms:
    description:
      The interval of the periodic refresh, which rewrites the whole chip to
      undo the effects of interference. 0 is never.
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 86400000

  hit,watch-interval-ms:
    description:
      The interval of the health check, which reads the chip to detect a reset
      or a power cut. 0 is never.
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 86400000

  hit,dither:
    $ref: /schemas/types.yaml#/definitions/string
    description: How shades between the panel's levels are shown.
    enum: [none, ordered]
    default: none

  hit,fbdev-bpp:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Bits per pixel of the framebuffer device.
    enum: [16, 32]

  hit,palette:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Which of the chip's grey or colour levels are used. A name or, on the
      HD66760, the codes of its palette registers.
    default: linear

  hit,color-mode:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many colours the HD66760 shows at once.
    enum: [4, 256]
    default: 256

allOf:
  - if:
      properties:
        compatible:
          contains:
            enum:
              - hit,hd66705u
              - hit,hd66764
    then:
      properties:
        hit,watch-interval-ms: false
        hit,dither: false
        hit,fbdev-bpp: false
        hit,palette: false
        hit,color-mode: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - hit,hd66724
              - hit,hd66725
    then:
      properties:
        hit,palette: false
        hit,color-mode: false

  - if:
      required:
        - hit,text-mode
    then:
      properties:
        hit,dither: false
        hit,fbdev-bpp: false

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66750s
    then:
      properties:
        hit,palette:
          enum: [linear, half]
        hit,color-mode: false

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66753
    then:
      properties:
        hit,palette:
          enum: [linear, half, dark, light, wide, narrow, wide-light, wide-dark]
        hit,color-mode: false

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66760
    then:
      properties:
        hit,palette:
          oneOf:
            - enum: [linear, reset, gamma, auto, rgb, cga]
            - description: Eight codes for red, eight for green and four for blue.
              pattern: '^ *(0*([0-9]|1[0-5])[ ,]+){19}0*([0-9]|1[0-5]) *$'
            - description: Four colours.
              pattern: '^ *([0-9a-fA-F]{3}[ ,]+){3}[0-9a-fA-F]{3} *$'

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66764
    then:
      properties:
        hit,power-state:
          description: The HD66764 has no standby.
          enum: ["on", sleep]

additionalProperties: true

# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd667xx-graphics.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of the HD667xx controllers that show pictures

maintainers:
  - The hd667xx developers <hd667xx@example.org>

select: false

properties:
  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How far counter-clockwise the panel is mounted.
    enum: [0, 90, 180, 270]

  hit,inverted:
    type: boolean
    description:
      The panel's polarity is inverted. Normally driven pixels are dark, or
      bright on the HD66760.

  hit,segment-reverse:
    type: boolean
    description: The leftmost pixel is bonded to the last segment pin (SGS).

  hit,common-reverse:
    type: boolean
    description: The top row is bonded to the last common pin (CMS).

oneOf:
  - required: [vci-supply]
  - required: [vlcd-supply]

allOf:
  - $ref: hit,hd667xx-bus.yaml#
  - if:
      required: [reg]
    then:
      properties:
        hit,device-id:
          maximum: 1
  - if:
      required: [vlcd-supply]
    then:
      properties:
        hit,booster: false

additionalProperties: true

# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd667xx-icons.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Icons of the HD667xx character controllers

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description:
  An icon is a fixed symbol on the panel that is on or off, like an LED.

select: false

properties:
  leds:
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 2

      "#size-cells":
        const: 0

    patternProperties:
      "^led@[0-2],[0-9a-f]+$":
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false

        properties:
          reg:
            description:
              The common (0 for COMS1, 1 for COMS2, 2 for the HD66705U's
              annunciators), then the segment, counted from 0 in RAM order.
            maxItems: 1

        required:
          - reg

    required:
      - "#address-cells"
      - "#size-cells"

additionalProperties: true

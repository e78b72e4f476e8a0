# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd66764.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Hitachi HD66764 LCD row driver and power supply

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description:
  It drives 176 rows and holds no pixels. Its row timing comes from the
  controller that holds them, which is at the other end of its port. Driving the
  rows without that timing harms the panel, so with no port it starts asleep.

properties:
  compatible:
    const: hit,hd66764

  port:
    $ref: /schemas/graph.yaml#/properties/port

  panel-timing:
    description:
      Beside the size of the panel, the pixel clock, porches and sync that the
      controller at the port needs, and the sync's polarity. Each is optional.
    type: object
    additionalProperties: true

    properties:
      hactive:
        maximum: 128

      vactive:
        maximum: 176

  spi-max-frequency:
    minimum: 100000

  hit,common-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows before the panel begins.
    maximum: 175

  hit,vregl-microvolt:
    description: The reference voltage on VREGL.
    minimum: 800000
    maximum: 2750000

  hit,reference-multiplier:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      What VREGL is multiplied by (VR). If absent, the highest that is safe.
    enum: [4, 6, 8, 9, 10, 12, 15, 16, 20, 25]

  hit,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Both stages together, with VLOUT1 wired to Vci2.
    enum: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12]

  hit,booster-first-stage:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The first stage's factor. If absent, one that is safe.
    enum: [2, 3]

  hit,booster-input:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      VciOUT in percent of Vcc, where it feeds Vci1 in place of vci-supply. If
      absent, one that is safe.
    enum: [68, 76, 83, 92]

  hit,booster-clock:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: What DCCLK is divided by for the second stage.
    enum: [1, 2, 3, 4]
    default: 4

  hit,booster-first-clock:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: What DCCLK is divided by for the first stage.
    enum: [1, 2]
    default: 1

  hit,amplifier-current:
    $ref: /schemas/types.yaml#/definitions/string
    description: The current in the amplifiers of the drive levels.
    enum: [low, medium, high]
    default: medium

  hit,bias:
    $ref: /schemas/types.yaml#/definitions/string
    description: The drive bias. If absent, it follows the number of rows.
    enum: [1/2, 1/4, 1/8, 1/9, 1/10, 1/11, 1/12, 1/13]

  hit,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast register's value.
    maximum: 127

  hit,common-reverse:
    type: boolean
    description: The rows are scanned from the last pin to the first (CMS).

required:
  - reg
  - hit,vregl-microvolt

anyOf:
  - required: [vcc-supply]
  - required: [vci-supply]

allOf:
  - $ref: hit,hd667xx-common.yaml#

  - if:
      required: [vci-supply]
    then:
      properties:
        hit,booster-input: false

  - if:
      required: [vlcd-supply]
    then:
      properties:
        hit,booster: false

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@0 {
            compatible = "hit,hd66764";
            reg = <0>;
            spi-max-frequency = <400000>;
            spi-cpol;
            spi-cpha;
            vcc-supply = <&reg_3v0>;
            hit,vregl-microvolt = <1100000>;

            panel-timing {
                clock-frequency = <1600000>;
                hactive = <128>;
                vactive = <176>;
                hfront-porch = <4>;
                hsync-len = <4>;
                hback-porch = <8>;
                vfront-porch = <1>;
                vsync-len = <1>;
                vback-porch = <2>;
            };

            port {
                endpoint {
                    remote-endpoint = <&lcdc_out>;
                };
            };
        };
    };

# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd66750s.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Hitachi HD66750S and HD66760 graphics LCD controllers

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description:
  The HD66750S drives 128x128 dots in four greys and the HD66760 104x80 in 256
  colours, on SPI, I2C or a parallel bus of 8 or 16 bits. On I2C a chip answers
  at reg and at the next address. Its booster must stay within 15.5 V.

properties:
  compatible:
    enum:
      - hit,hd66750s
      - hit,hd66760

  data-gpios:
    oneOf:
      - minItems: 8
        maxItems: 8
      - minItems: 16
        maxItems: 16

  hit,bias:
    $ref: /schemas/types.yaml#/definitions/string
    description: The drive bias. If absent, the datasheet's for the duty.

  hit,booster-clock:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: What the oscillator is divided by to clock the booster.

  hit,amplifier-current:
    $ref: /schemas/types.yaml#/definitions/string
    description: The current in the amplifiers of the drive levels.
    enum: [low, medium, high]
    default: medium

  hit,waveform:
    $ref: /schemas/types.yaml#/definitions/string
    description: B alternates the drive each frame, C every few rows.
    enum: [B, C]
    default: B

  hit,waveform-rows:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows between alternations of waveform C.
    minimum: 1
    maximum: 32
    default: 1

  hit,waveform-eor:
    type: boolean
    description:
      Waveform C alternates each frame as well. When absent, it does so only
      where the glass would otherwise get DC.

  hit,palette:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      A name or, on the HD66760, explicit levels, as the sysfs file palette
      takes them.
    default: linear

  hit,color-mode:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many colours the HD66760 shows at once.
    enum: [4, 256]
    default: 256

  hit,reference:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Where the HD66760's drive voltage comes from, in the order of its PS
      codes. If absent, internal, or external with vlcd-supply.
    enum: [internal, regulated, vreg, external]

  hit,reference-multiplier:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      What the HD66760 multiplies its reference by (VR). If absent, the highest
      that is safe.
    minimum: 4
    maximum: 11

  hit,vreg-microvolt:
    description: The voltage on the HD66760's VREG pin.
    maximum: 2500000
    default: 2500000

allOf:
  - $ref: hit,hd667xx-graphics.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66750s
    then:
      properties:
        hit,booster:
          enum: [2, 5, 6, 7]
        hit,booster-clock:
          enum: [4, 8, 16, 32]
          default: 16
        hit,bias:
          enum: [1/4, 1/5, 1/6, 1/7, 1/8, 1/9, 1/10, 1/11]
        hit,contrast:
          maximum: 63
        hit,palette:
          enum: [linear, half]
        hit,color-mode: false
        hit,reference: false
        hit,reference-multiplier: false
        hit,vreg-microvolt: false
    else:
      properties:
        hit,booster:
          enum: [3, 4, 5, 6]
        hit,booster-clock:
          enum: [16, 32, 64, 128]
          default: 32
        hit,bias:
          enum: [1/4, 1/5, 1/6, 1/7, 1/8, 1/9, 1/10]
        hit,contrast:
          maximum: 127
        hit,palette:
          pattern: '^(linear|reset|gamma|auto|rgb|cga|[0-9a-fA-F ,]+)$'

  - if:
      required: [vlcd-supply]
    then:
      properties:
        hit,reference:
          enum: [vreg, external]

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "hit,hd66750s";
            reg = <0>;
            spi-max-frequency = <5000000>;
            spi-cpol;
            spi-cpha;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vcc-supply = <&reg_3v3>;
            vci-supply = <&reg_2v5>;
            backlight = <&backlight>;
            rotation = <90>;
            hit,booster = <6>;
            hit,bias = "1/11";
            hit,contrast = <40>;
            hit,waveform = "C";
            hit,waveform-rows = <13>;
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@38 {
            compatible = "hit,hd66760";
            reg = <0x38>;
            vci-supply = <&reg_3v0>;
            hit,palette = "auto";
            hit,dither = "ordered";
            hit,repair-interval-ms = <60000>;

            panel-timing {
                hactive = <96>;
                vactive = <64>;
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "hit,hd66760";
        data-gpios = <&gpio 8 0>, <&gpio 9 0>, <&gpio 10 0>, <&gpio 11 0>,
                     <&gpio 12 0>, <&gpio 13 0>, <&gpio 14 0>, <&gpio 15 0>;
        rs-gpios = <&gpio 1 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 2 GPIO_ACTIVE_LOW>;
        vlcd-supply = <&reg_12v>;
        hit,color-mode = <4>;
        hit,palette = "000 f00 0f0 fff";
    };

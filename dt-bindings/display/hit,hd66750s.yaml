# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd66750s.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Hitachi HD66750S, HD66753 and HD66760 graphics LCD controllers

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description:
  The HD66750S drives 128x128 pixels in four greys, the HD66753 168x132, and the
  HD66760 104x80 in 256 colours, on SPI, I2C or a parallel bus of 8 or 16 bits.
  On I2C a chip answers at reg and at the next address. Its booster must stay
  within 15.5 V, or on the HD66753 16.5 V.

properties:
  compatible:
    enum:
      - hit,hd66750s
      - hit,hd66753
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
      Waveform C alternates each frame as well (EOR). With neither this nor
      hit,waveform-no-eor, it does so only where the panel would get DC.

  hit,waveform-no-eor:
    type: boolean
    description: The panel's maker asks for waveform C without EOR.

  hit,reference:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Where the drive voltage comes from; each chip's names are in the order of
      its PS codes. If absent, internal, or external with vlcd-supply.

  hit,reference-multiplier:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      What the HD66760 multiplies its reference by (VR). If absent, the highest
      that is safe.
    minimum: 4
    maximum: 11

  hit,reference-multiplier-tenths:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Ten times what the HD66753 multiplies VREG by (VR). If absent, the highest
      that is safe.
    enum: [28, 35, 40, 45, 50, 55, 60, 65]

  hit,panel:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      A panel of the HD66753 whose register values are published. It stands for
      their bias, and for the operating voltage that they give with this board's
      VREG, or with 2.5 V if that is unknown or above 2.75 V. It has no effect
      beside hit,lcd-microvolt or hit,contrast.
    enum: [ipod, ipod-mini, msp-exp430]

  hit,vreg-microvolt:
    description:
      The voltage on VREG. If absent, 2.5 V on the HD66760; on the HD66753, VREG
      is joined to Vci.
    minimum: 800000
    maximum: 2500000

  hit,vlref-microvolt:
    description:
      The voltage on VLREF, for an external reference. If absent, VLREF is joined
      to the LCD supply.
    minimum: 800000
    maximum: 16500000

allOf:
  - $ref: hit,hd667xx-graphics.yaml#

  - if:
      required:
        - hit,waveform-eor
    then:
      properties:
        hit,waveform-no-eor: false

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66750s
    then:
      properties:
        clock-frequency:
          minimum: 50000
          maximum: 150000
        spi-max-frequency:
          minimum: 50000
        panel-timing:
          properties:
            hactive:
              maximum: 128
            vactive:
              maximum: 128
        hit,segment-offset:
          maximum: 127
        hit,common-offset:
          maximum: 127
        hit,booster:
          enum: [2, 5, 6, 7]
        hit,booster-clock:
          enum: [4, 8, 16, 32]
          default: 16
        hit,bias:
          enum: [1/4, 1/5, 1/6, 1/7, 1/8, 1/9, 1/10, 1/11]
        hit,lcd-microvolt:
          maximum: 15500000
        hit,panel: false
        hit,contrast:
          maximum: 63
        hit,reference: false
        hit,reference-multiplier: false
        hit,reference-multiplier-tenths: false
        hit,vreg-microvolt: false
        hit,vlref-microvolt: false

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66753
    then:
      properties:
        clock-frequency:
          minimum: 50000
          maximum: 150000
        spi-max-frequency:
          minimum: 500000
        panel-timing:
          properties:
            hactive:
              maximum: 168
            vactive:
              maximum: 132
        hit,segment-offset:
          maximum: 167
        hit,common-offset:
          maximum: 131
        hit,booster:
          enum: [3, 5, 6, 7]
        hit,booster-clock:
          enum: [8, 16, 32]
          default: 16
        hit,bias:
          enum: [1/4, 1/5, 1/6, 1/7, 1/8, 1/9, 1/10, 1/11]
        hit,lcd-microvolt:
          maximum: 16500000
        hit,contrast:
          maximum: 127
        hit,reference:
          enum: [internal, v1ref, external]
        hit,reference-multiplier: false

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66760
    then:
      properties:
        clock-frequency:
          minimum: 120000
          maximum: 240000
        panel-timing:
          properties:
            hactive:
              maximum: 104
            vactive:
              maximum: 80
        hit,segment-offset:
          maximum: 103
        hit,common-offset:
          maximum: 79
        hit,booster:
          enum: [3, 4, 5, 6]
        hit,booster-clock:
          enum: [16, 32, 64, 128]
          default: 32
        hit,bias:
          enum: [1/4, 1/5, 1/6, 1/7, 1/8, 1/9, 1/10]
        hit,lcd-microvolt:
          maximum: 15500000
        hit,panel: false
        hit,contrast:
          maximum: 127
        hit,reference:
          enum: [internal, regulated, vreg, external]
        hit,reference-multiplier-tenths: false
        hit,vlref-microvolt:
          maximum: 15500000
      if:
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
            vcc-supply = <&reg_switched_3v3>;
            pinctrl-names = "default", "sleep";
            pinctrl-0 = <&spi_pins>;
            pinctrl-1 = <&spi_pins_low>;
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
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "hit,hd66753";
            reg = <0>;
            spi-max-frequency = <1000000>;
            spi-cpol;
            spi-cpha;
            vci-supply = <&reg_2v5>;
            hit,read-back;
            hit,bias = "1/7";
            hit,reference-multiplier-tenths = <50>;
            hit,waveform = "C";
            hit,waveform-rows = <13>;
            hit,waveform-no-eor;

            panel-timing {
                hactive = <138>;
                vactive = <110>;
            };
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
            hit,watch-interval-ms = <1000>;
            hit,segment-offset = <4>;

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

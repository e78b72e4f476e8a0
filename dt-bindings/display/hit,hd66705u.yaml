# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd66705u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Hitachi HD66705U character LCD controller

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description:
  It drives two lines of 12 characters in cells of 5x8 pixels, 40 icons and 10
  annunciators, on SPI or a 6800-style bus of 4 or 8 bits with no chip select.
  Its bias and booster are set by wiring. The LCD supply is
  Vcc + (factor - 1) x Vci, with Vci joined to Vcc unless there is a vci-supply,
  and may be 9 V at most.

properties:
  compatible:
    const: hit,hd66705u

  data-gpios:
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  hit,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The factor that is wired, which must suit the supplies.
    enum: [2, 3]
    default: 2

  hit,lcd-microvolt:
    maximum: 9000000

  hit,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast register's value.
    maximum: 15

  hit,device-id:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The levels of ID5 to ID0.
    maximum: 63

  hit,exm-clocked:
    type: boolean
    description:
      EXM gets a clock of about 40 Hz whenever the chip has Vcc, also while the
      host is suspended or halted. The annunciators can then stay on in standby.

  clock-frequency:
    minimum: 20000
    maximum: 350000

  spi-max-frequency:
    minimum: 50000

  hit,segment-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Columns before the panel begins, in whole cells.
    enum: [0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55]

  hit,common-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows before the panel begins, in whole lines.
    enum: [0, 8]

  cs-gpios: false
  wr-gpios: false

allOf:
  - $ref: hit,hd667xx-bus.yaml#
  - $ref: hit,hd667xx-icons.yaml#
  - properties:
      panel-timing:
        type: object
        additionalProperties: true
        properties:
          hactive:
            minimum: 5
            maximum: 60
          vactive:
            minimum: 8
            maximum: 16
      leds:
        type: object
        additionalProperties: true
        patternProperties:
          "^led@[0-2],[0-9a-f]+$":
            type: object
            additionalProperties: true
            properties:
              reg:
                oneOf:
                  - items:
                      - items:
                          - maximum: 1
                          - maximum: 19
                  - items:
                      - items:
                          - const: 2
                          - maximum: 9
  - if:
      required: [reg]
    then:
      properties:
        hit,read-back: false

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "hit,hd66705u";
            reg = <0>;
            spi-max-frequency = <1000000>;
            spi-cpol;
            spi-cpha;
            vci-supply = <&reg_3v0>;
            hit,device-id = <0x2a>;

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@2,0 {
                    reg = <2 0>;
                    function = "power";
                    default-state = "on";
                };
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "hit,hd66705u";
        data-gpios = <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>;
        rs-gpios = <&gpio 1 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 0 GPIO_ACTIVE_LOW>;
    };

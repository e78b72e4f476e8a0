# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd66724.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Hitachi HD66724 and HD66725 LCD controllers with key scan

maintainers:
  - The hd667xx developers <hd667xx@example.org>

description:
  These drive 72x24 or 96x24 pixels, as a picture or as text in cells of 6x8, on
  SPI or a parallel bus of 4 or 8 bits. They have icons, three output ports and,
  on SPI, a key matrix. Vci may be 3.0 V at most, and the LCD supply 6.5 V.

properties:
  compatible:
    enum:
      - hit,hd66724
      - hit,hd66725

  data-gpios:
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  hit,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The booster's factor.
    enum: [1, 2, 3]

  hit,bias:
    $ref: /schemas/types.yaml#/definitions/string
    description: The drive bias. If absent, the datasheet's for the duty.
    enum: [1/4, 1/4.5, 1/5, 1/5.5, 1/6, 1/6.5]

  hit,lcd-microvolt:
    maximum: 6500000

  hit,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast register's value.
    maximum: 31

  clock-frequency:
    minimum: 15000
    maximum: 100000

  spi-max-frequency:
    minimum: 50000

  hit,common-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows before the panel begins.
    maximum: 23

  hit,text-mode:
    type: boolean
    description: The panel is laid out in cells for the character generator.

  gpio-controller: true

  "#gpio-cells":
    const: 2

  linux,keymap:
    minItems: 1
    maxItems: 32

  keypad,num-rows:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many of KST0 to KST3 are wired.
    minimum: 1
    maximum: 4

  keypad,num-columns:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many of KIN0 to KIN7 are wired.
    minimum: 1
    maximum: 8

  hit,key-scan-clocks:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Oscillator clocks in one scan of the keys. Each row is strobed for a
      quarter of them, which is the time that the columns have to settle.
    enum: [32, 64, 128, 256]
    default: 64

  interrupts:
    description:
      IRQ*, which is low while a key is pressed. The chip pulls it up by only
      50 kOhm, so the host's pin must not pull down.
    maxItems: 1

  poll-interval:
    minimum: 1
    maximum: 10000

  wakeup-source: true

dependencies:
  linux,keymap:
    - reg
    - keypad,num-rows
    - keypad,num-columns
  poll-interval:
    - linux,keymap

allOf:
  - $ref: hit,hd667xx-graphics.yaml#
  - $ref: hit,hd667xx-icons.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66724
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              maximum: 72
            vactive:
              maximum: 24
        hit,segment-offset:
          maximum: 71
        leds:
          patternProperties:
            "^led@[0-2],[0-9a-f]+$":
              properties:
                reg:
                  items:
                    - items:
                        - maximum: 1
                        - maximum: 71

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd66725
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              maximum: 96
            vactive:
              maximum: 24
        hit,segment-offset:
          maximum: 95
        leds:
          patternProperties:
            "^led@[0-2],[0-9a-f]+$":
              properties:
                reg:
                  items:
                    - items:
                        - maximum: 1
                        - maximum: 95

  - if:
      required:
        - linux,keymap
    then:
      allOf:
        - anyOf:
            - required: [spi-3wire]
            - required:
                - hit,read-back
        - anyOf:
            - required: [interrupts]
            - required: [interrupts-extended]
            - required: [poll-interval]

  - if:
      required:
        - hit,text-mode
    then:
      properties:
        hit,inverted: false
        rotation:
          const: 0
        panel-timing:
          properties:
            hactive:
              minimum: 6
            vactive:
              minimum: 8
        hit,segment-offset:
          enum: [0, 6, 12, 18, 24, 30, 36, 42, 48, 54, 60, 66, 72, 78, 84, 90]
        hit,common-offset:
          enum: [0, 8, 16]

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "hit,hd66725";
            reg = <0>;
            spi-max-frequency = <5000000>;
            spi-cpol;
            spi-cpha;
            spi-3wire;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vci-supply = <&reg_2v8>;

            gpio-controller;
            #gpio-cells = <2>;

            interrupts = <24 IRQ_TYPE_LEVEL_LOW>;
            wakeup-source;
            keypad,num-rows = <2>;
            keypad,num-columns = <2>;
            linux,keymap = <MATRIX_KEY(0, 0, KEY_UP) MATRIX_KEY(0, 1, KEY_DOWN)
                            MATRIX_KEY(1, 0, KEY_ENTER) MATRIX_KEY(1, 1, KEY_ESC)>;

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@0,3 {
                    reg = <0 3>;
                    function = "heartbeat";
                    linux,default-trigger = "heartbeat";
                };
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "hit,hd66724";
        data-gpios = <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>;
        rs-gpios = <&gpio 1 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        vlcd-supply = <&reg_5v>;
        hit,text-mode;
    };

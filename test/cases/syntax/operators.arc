// Every operand type that the checker lets an operator take, beyond `int`.
// out: 1.5
// out: -3
// out: 0x0c
// out: 0xf3
// out: 0x01
// out: 0x00
// out: true
// out: true
// err: integer overflow on left shift
// exit: 1
fn @main(%args: [str]) -> ()
  start:
    %zero = Apply @len(%args)
    %base = Apply @float(%zero)
    %real = %base + 5.5
    %rest = %real % 2
    Apply @print(%rest)
    %floor = %real div -2
    Apply @print(%floor)
    %none = Apply @byte(%zero)
    %three = %none | 3
    %twelve = %three << 2
    Apply @print(%twelve)
    %flipped = ~%twelve
    Apply @print(%flipped)
    %top = %flipped >> 7
    Apply @print(%top)
    %still = -%none
    Apply @print(%still)
    %yes = %zero == 0
    %either = %yes ^ false
    %both = %either & %yes
    Apply @print(%both)
    %ordered = false < %yes
    Apply @print(%ordered)
    %lost = %flipped << 1
    Apply @print(%lost)
    Return ()

// An Unpack that keeps few of many fields leaves the rest to the drop function, whether or not the struct is shared.
// flags: --disable inline
// arc: Unpack %wide\(
// ll: store ptr .*\n  call void @drop\.Wide
// out: field 3!
// out: field 3!
// out: true
// out: field 38!
type Wide = struct {
  text0: str,
  flag0: bool,
  text1: str,
  flag1: bool,
  text2: str,
  flag2: bool,
  text3: str,
  flag3: bool,
  text4: str,
  flag4: bool,
  text5: str,
  flag5: bool,
  text6: str,
  flag6: bool,
  text7: str,
  flag7: bool,
  text8: str,
  flag8: bool,
  text9: str,
  flag9: bool,
  text10: str,
  flag10: bool,
  text11: str,
  flag11: bool,
  text12: str,
  flag12: bool,
  text13: str,
  flag13: bool,
  text14: str,
  flag14: bool,
  text15: str,
  flag15: bool,
  text16: str,
  flag16: bool,
  text17: str,
  flag17: bool,
  text18: str,
  flag18: bool,
  text19: str,
  flag19: bool,
  text20: str,
  flag20: bool,
  text21: str,
  flag21: bool,
  text22: str,
  flag22: bool,
  text23: str,
  flag23: bool,
  text24: str,
  flag24: bool,
  text25: str,
  flag25: bool,
  text26: str,
  flag26: bool,
  text27: str,
  flag27: bool,
  text28: str,
  flag28: bool,
  text29: str,
  flag29: bool,
  text30: str,
  flag30: bool,
  text31: str,
  flag31: bool,
  text32: str,
  flag32: bool,
  text33: str,
  flag33: bool,
  text34: str,
  flag34: bool,
  text35: str,
  flag35: bool,
  text36: str,
  flag36: bool,
  text37: str,
  flag37: bool,
  text38: str,
  flag38: bool,
  text39: str,
  flag39: bool
}

fn @field(%i: int) -> str
  start:
    %digits = Apply @str(%i)
    %text = "field " + %digits
    Return %text

fn @make(%flag: bool) -> Wide
  start:
    %v0 = Apply @field(0)
    %v1 = Apply @field(1)
    %v2 = Apply @field(2)
    %v3 = Apply @field(3)
    %v4 = Apply @field(4)
    %v5 = Apply @field(5)
    %v6 = Apply @field(6)
    %v7 = Apply @field(7)
    %v8 = Apply @field(8)
    %v9 = Apply @field(9)
    %v10 = Apply @field(10)
    %v11 = Apply @field(11)
    %v12 = Apply @field(12)
    %v13 = Apply @field(13)
    %v14 = Apply @field(14)
    %v15 = Apply @field(15)
    %v16 = Apply @field(16)
    %v17 = Apply @field(17)
    %v18 = Apply @field(18)
    %v19 = Apply @field(19)
    %v20 = Apply @field(20)
    %v21 = Apply @field(21)
    %v22 = Apply @field(22)
    %v23 = Apply @field(23)
    %v24 = Apply @field(24)
    %v25 = Apply @field(25)
    %v26 = Apply @field(26)
    %v27 = Apply @field(27)
    %v28 = Apply @field(28)
    %v29 = Apply @field(29)
    %v30 = Apply @field(30)
    %v31 = Apply @field(31)
    %v32 = Apply @field(32)
    %v33 = Apply @field(33)
    %v34 = Apply @field(34)
    %v35 = Apply @field(35)
    %v36 = Apply @field(36)
    %v37 = Apply @field(37)
    %v38 = Apply @field(38)
    %v39 = Apply @field(39)
    %wide = Construct Struct(Wide)(
      %v0, %flag, %v1, %flag, %v2, %flag, %v3, %flag, %v4, %flag, %v5, %flag, %v6, %flag, %v7, %flag, %v8, %flag,
      %v9, %flag, %v10, %flag, %v11, %flag, %v12, %flag, %v13, %flag, %v14, %flag, %v15, %flag, %v16, %flag, %v17,
      %flag, %v18, %flag, %v19, %flag, %v20, %flag, %v21, %flag, %v22, %flag, %v23, %flag, %v24, %flag, %v25, %flag,
      %v26, %flag, %v27, %flag, %v28, %flag, %v29, %flag, %v30, %flag, %v31, %flag, %v32, %flag, %v33, %flag, %v34,
      %flag, %v35, %flag, %v36, %flag, %v37, %flag, %v38, %flag, %v39, %flag
    )
    Return %wide

fn @pick(%wide: Wide, %early: bool) -> str
  start:
    Branch %early ? early : late
  early:
    %third = Project %wide.text3
    %shown = %third + "!"
    Return %shown
  late:
    %text = Project %wide.text38
    %flag = Project %wide.flag38
    %longer = %text + "!"
    Apply @print(%flag)
    Return %longer

fn @main() -> ()
  start:
    %wide = Apply @make(true)
    %first = Apply @pick(%wide, true)
    Apply @print(%first)
    %again = Apply @pick(%wide, true)
    Apply @print(%again)
    %last = Apply @pick(%wide, false)
    Apply @print(%last)
    Return ()

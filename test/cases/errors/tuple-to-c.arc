// error: 2 cannot cross to C
extern fn @div(int, int) -> (int, str)

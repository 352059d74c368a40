// A managed function keeps its counts: expansions move out of it, and it is never inlined.
// arc: Apply @describe\$join
// passes: lower,inline
// arc: Apply @describe\(
// args: p
// args: q
// out: p+q
// out: 1
fn @describe(%words: [str] [own]) -> str
  #managed
  start:
    %text = Apply @join(%words, "+")
    RcDec %words
    Return %text

fn @main(%args: [str] [own]) -> ()
  #managed
  start:
    %text = Apply @describe(%args)
    Apply @print(%text)
    %table = Construct Map(1, %text)
    %n = Apply @len(%table)
    Apply @print(%n)
    RcDec %table
    Return ()

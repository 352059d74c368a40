// library: yes
// arc: RcDec %text \[FatPtr\]
// arc: RcDec %items \[HeapPtr\]
// arc: RcDec %f \[Closure\]
// arc: RcDec %pair \[AggFields\]
// arc: RcDec %maybe \[InlineEnum\]
fn @ignore(%text: str, %items: [int], %f: () -> int, %pair: (str, int), %maybe: str?) -> ()
  start:
    Return ()

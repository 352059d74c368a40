export const PAGE_STYLE = `
:root { color-scheme: light dark; --page: #f4f5f7; --card: #fff; --ink: #1c2230; --soft: #636c7e; --rule: #dde1e8;
  --free: #17743f; --small: #946200; --large: #bd2c33; --link: #2456c4; --name: #6639ba; --target: #fff1b8; }
@media (prefers-color-scheme: dark) { :root { --page: #12151b; --card: #1b2029; --ink: #e1e5ec; --soft: #97a1b3;
  --rule: #2f3744; --free: #5ccb8a; --small: #e5b54e; --large: #ff8589; --link: #8ab1ff; --name: #c4a5ff;
  --target: #4a4117; } }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 24px; max-width: 1600px; background: var(--page); color: var(--ink);
  font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0 0 16px; font-size: 22px; } h1 span, h2 span { color: var(--soft); font-weight: 400; }
h3 { margin: 0 0 8px; color: var(--soft); font-size: 11px; letter-spacing: .06em; text-transform: uppercase; }
a { color: var(--link); text-decoration: none; } a:hover { text-decoration: underline; }
code, h2, .line, nav a { font-family: ui-monospace, "DejaVu Sans Mono", Menlo, monospace; }
.free { --cost: var(--free); } .small { --cost: var(--small); } .large { --cost: var(--large); }
.card, section { background: var(--card); border: 1px solid var(--rule); border-radius: 8px; margin-bottom: 14px; }
.card { padding: 12px 16px; } .card p { margin: 0; color: var(--soft); }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(220px, 1fr)); column-gap: 14px; }
.bar { display: flex; gap: 2px; height: 8px; margin-bottom: 8px; } .bar i { background: var(--cost); border-radius: 2px; }
.card ul { margin: 0; padding: 0; list-style: none; } .card li b { color: var(--cost); }
.figure { font-size: 24px; font-weight: 600; line-height: 1.2; }
table { border-collapse: collapse; } th, td { padding: 1px 20px 1px 0; text-align: left; vertical-align: baseline; }
th { white-space: nowrap; } td span { margin-right: 16px; display: inline-block; }
nav a { display: inline-block; margin: 0 16px 2px 0; font-size: 13px; }
nav a::before { content: ""; display: inline-block; width: 8px; height: 8px; margin-right: 6px; border-radius: 50%;
  background: var(--cost, var(--rule)); }
h2 { margin: 0; padding: 10px 16px; border-bottom: 1px solid var(--rule); font-size: 15px; }
h2 span { margin-left: 8px; font: 13px system-ui, sans-serif; }
.sides { display: grid; grid-template-columns: 1fr 1fr; } .sides > div { min-width: 0; padding: 10px 0; }
.sides > div + div { border-left: 1px solid var(--rule); } .sides h3, .sides p { padding: 0 16px; }
.sides p { margin: 0; color: var(--soft); }
@media (max-width: 900px) { .sides { grid-template-columns: 1fr; }
  .sides > div + div { border-left: 0; border-top: 1px solid var(--rule); } }
.line { display: flex; min-height: 19px; padding-right: 12px; font-size: 12.5px; line-height: 19px; scroll-margin: 30vh; }
.line code { min-width: 0; padding-left: 4ch; text-indent: -4ch; font-size: inherit; white-space: pre-wrap; tab-size: 4; }
.line > a { flex: none; width: 56px; padding-right: 12px; color: var(--soft); text-align: right; user-select: none; }
.marked { background: color-mix(in srgb, var(--cost) 10%, transparent); box-shadow: inset 3px 0 var(--cost); }
.copy + .copy { margin-top: 19px; }
.line:target { background: var(--target); }
.fn { color: var(--name); } .text { color: var(--link); } .comment { color: var(--soft); }
.count { color: var(--small); font-weight: 700; }
.remark { margin: 3px 12px 6px 84px; font-size: 13px; }
.remark > b { margin-right: 6px; padding: 0 7px; border-radius: 9px; background: var(--cost); color: var(--card);
  font-size: 12px; white-space: nowrap; display: inline-block; }
.remark dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 10px; margin: 3px 0 0; color: var(--soft); }
.remark dt { grid-column: 1; } .remark dd { grid-column: 2; margin: 0; }
`;

/** `text` without its comments, and with `suffix` on the name of each function, type and source file. */
export function renamed(text, suffix) {
  const defined = new Set(Array.from(text.matchAll(/^(?:fn|type) (@?[\w$]+)/gm), (match) => match[1]));
  return text
    .replace(/^\s*\/\/.*\n/gm, "")
    .replaceAll('.sprig":', `${suffix}.sprig":`)
    .replace(/"(?:[^"\\]|\\.)*"|Construct \w+|[@%#]?[\w$]+/g, (word) => (defined.has(word) ? word + suffix : word));
}

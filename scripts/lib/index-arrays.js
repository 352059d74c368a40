// A step of the bundler. `for (const x of xs)` and `const [a, b] = xs` go through the iterator protocol, which V8 makes
// cheap only once it has optimized a function, and a compiler's passes are mostly over by then. So both are rewritten
// to index their subject if it is an array. The one difference: an iterator that is left early is not told so.
import ts from "typescript";

const HELPERS = `var isArray$ = Array.isArray;
function indexable$(subject, count) {
  if (isArray$(subject)) return subject;
  const taken = [];
  for (const value of subject) if (taken.push(value) === count) break;
  return taken;
}
`;

function isFixedPattern(name) {
  return (
    ts.isArrayBindingPattern(name) && name.elements.length > 0 && !name.elements.some((each) => each.dotDotDotToken)
  );
}

/** Takes and gives JavaScript. */
export function indexArrays(source) {
  const file = ts.createSourceFile("bundle.js", source, ts.ScriptTarget.Latest);
  let loops = 0;

  function binding(name, value) {
    if (!isFixedPattern(name)) return `${rewrite(name)} = ${value}`;
    const fields = name.elements.flatMap((each, index) => (each.name ? `${index}: ${rewrite(each)}` : []));
    return `{ ${fields.join(", ")} } = indexable$(${value}, ${name.elements.length})`;
  }

  function loop({ initializer, expression, statement }) {
    const id = loops++;
    const [subject, iterator, index, step] = ["subject", "iterator", "index", "step"].map((name) => `${name}$${id}`);
    const keyword = initializer.getFirstToken(file).getText(file);
    return `for (var ${subject} = ${rewrite(expression)}, ${index} = 0, ${step},
${iterator} = isArray$(${subject}) ? null : ${subject}[Symbol.iterator]();
${iterator} === null ? ${index} < ${subject}.length : !(${step} = ${iterator}.next()).done; ${index}++) {
${keyword} ${binding(initializer.declarations[0].name, `${iterator} === null ? ${subject}[${index}] : ${step}.value`)};
${rewrite(statement)}
}`;
  }

  function rewrite(node) {
    if (ts.isForOfStatement(node) && !node.awaitModifier && ts.isVariableDeclarationList(node.initializer))
      return loop(node);
    if (ts.isVariableDeclaration(node) && node.initializer && isFixedPattern(node.name))
      return binding(node.name, rewrite(node.initializer));
    let text = "";
    let copied = node.getStart(file);
    ts.forEachChild(node, (child) => {
      text += source.slice(copied, child.getStart(file)) + rewrite(child);
      copied = child.end;
    });
    return text + source.slice(copied, node.end);
  }

  return HELPERS + rewrite(file);
}

/** Gives a program the runtime's fast paths, of which each unit then takes a private copy as it needs them. */
import type { LlvmModule } from "./entities.js";

const WEAK = /^define weak (?:(?:hidden|protected|dso_local) )*/;

/** They hold no state, so copies of them cannot disagree. */
export function linkFastPaths(program: LlvmModule, runtime: LlvmModule): void {
  for (const [token, entity] of runtime.scope) {
    if (token[0] !== "@") continue;
    if (entity.kind === "variable") throw new Error(`the fast paths define the variable ${token}`);
    const namesake = program.scope.get(token);
    if (!entity.isDefinition) {
      if (namesake) entity.replaceWith(namesake);
      continue;
    }
    if (entity.isLocal) entity.name = `@runtime.${token.slice(1)}`;
    else namesake?.replaceWith(entity);
    entity.text = entity.text.replace(WEAK, "define internal ");
  }
}

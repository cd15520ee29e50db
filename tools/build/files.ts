import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));

/** The text of a project file. */
export function read(path: string): string {
  return readFileSync(join(ROOT, path), "utf8");
}

/** The files at or below `path`, relative to the project. */
export function filesIn(path: string): string[] {
  if (statSync(join(ROOT, path)).isFile()) return [path];
  return readdirSync(join(ROOT, path)).sort().flatMap((name) => filesIn(`${path}/${name}`));
}

/** What a file imports: project files by path, packages by name. */
export function importsOf(path: string, { withTypes = true } = {}): string[] {
  if (!path.endsWith(".ts") || path.startsWith("routes/bundles/")) return [];
  const statements = /^(?:import|export) (type )?(?:[\w\s,*{}$]+ from )?"(.+)";$|\b(?:import|new URL)\("(.+?\.ts)"/gm;
  return [...read(path).matchAll(statements)]
    .filter(([, isType]) => withTypes || !isType)
    .map(([, , name, loadedLater]) => name ?? loadedLater)
    .map((name) => name.startsWith(".") ? posix.join(posix.dirname(path), name) : name);
}

/** Everything that a file imports, however indirectly. */
export function reachedFrom(path: string, options?: { withTypes: boolean }): Set<string> {
  const reached = new Set(importsOf(path, options));
  for (const name of reached) for (const next of importsOf(name, options)) reached.add(next);
  return reached;
}

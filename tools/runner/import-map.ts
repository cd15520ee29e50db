// Tests and benchmarks run with --no-lock and an import map of their own, so that the start command downloads none
// of their packages and nothing here changes deno.lock.
const ROOT = new URL("../../", import.meta.url);

const readJson = (url: URL) => JSON.parse(Deno.readTextFileSync(url));

/** A map file's entries, with its relative targets made absolute. */
function readMap(url: URL) {
  const { imports = {}, scopes = {} } = readJson(url);
  const absolute = (entries) =>
    Object.fromEntries(Object.entries(entries).map(([name, target]) => [name, new URL(target, url).href]));
  return {
    imports: absolute(imports),
    scopes: Object.fromEntries(Object.entries(scopes).map(([at, map]) => [new URL(at, url).href, absolute(map)])),
  };
}

/** The project's own exports and dependencies, the latter at the versions in deno.lock. */
function projectImports() {
  const { name, exports, imports } = readJson(new URL("deno.json", ROOT));
  const locked = Object.entries(readJson(new URL("deno.lock", ROOT)).specifiers);
  const pinned = Object.entries(imports).map(([alias, target]) => {
    const prefix = target.slice(0, target.lastIndexOf("@") + 1);
    const version = locked.find(([specifier]) => specifier.startsWith(prefix))?.[1].split("_")[0];
    return [alias, version ? prefix + version : target];
  });
  const own = Object.entries(exports).map(([path, file]) => [name + path.slice(1), new URL(file, ROOT).href]);
  return Object.fromEntries([...pinned, ...own]);
}

/** Writes the project's imports, overlaid with the given map files, to `path`. */
export function writeImportMap(path: string, overlays: URL[]) {
  const maps = overlays.map(readMap);
  const imports = Object.assign(projectImports(), ...maps.map((map) => map.imports));
  // Unlike deno.json, a map file does not imply a package's subpaths.
  for (const [name, target] of Object.entries(imports)) {
    if (/^(npm|jsr):[^/]/.test(target)) imports[`${name}/`] ??= `${target.replace(":", ":/")}/`;
  }
  Deno.writeTextFileSync(path, JSON.stringify({ imports, scopes: Object.assign({}, ...maps.map((m) => m.scopes)) }));
}

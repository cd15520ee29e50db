import type { StoreContext } from "../../lib/cache/store.ts";
import { noRepository, type Repository } from "../../lib/saved/repository.ts";
import { buildApp, serviceOn } from "../../routes/app.ts";
import type { BackgroundWork } from "../background.ts";
import { fileRepository, noteWhatIsSaved } from "../data-file.ts";
import type { Environment } from "../environment.ts";
import { announce, cannotListen, type Server } from "../process.ts";
import { denoHost } from "./host.ts";
import { kvRepository } from "./kv/repository.ts";
import { KvStore } from "./kv/store.ts";

/** Serves on Deno, with the store in Deno KV. */
export async function startOnDeno(environment: Environment, background: BackgroundWork): Promise<Server> {
  const { options, listen, isOnDeploy, store: location } = environment;
  let store: KvStore | undefined;
  const openStore = location === false
    ? undefined
    : (context: StoreContext) => store = new KvStore(() => openKv(location), context, isShared(environment));
  const repository = repositoryOf(environment);
  const { fetch } = buildApp(serviceOn({ ...denoHost(background.add), openStore, repository }, options));
  await store?.connect();
  await noteWhatIsSaved(repository, options);
  try {
    const onListen = ({ hostname, port }: Deno.NetAddr): void => announce(hostname, port);
    return Deno.serve({ ...!isOnDeploy && listen, onListen }, fetch);
  } catch (error) {
    throw cannotListen(listen, error);
  }
}

/**
 * Chooses where saved widgets are kept. Deno Deploy has no lasting disk, and gives an app without a database only a
 * store in memory, so saving is refused there.
 */
function repositoryOf({ data, isOnDeploy }: Environment): Repository {
  const location = data ?? (isOnDeploy ? Deno.env.get("DENO_KV_DEFAULT_PATH") : undefined);
  if (/^https?:\/\//.test(location ?? "")) return kvRepository(() => openKv(data));
  if (!isOnDeploy) return fileRepository(data);
  return noRepository("this app has nowhere lasting to keep them. Assign it a Deno KV database");
}

function openKv(location: string | undefined): Promise<Deno.Kv> {
  if (typeof Deno.openKv !== "function") throw new Error("this runtime has no Deno KV; --unstable-kv turns it on");
  return Deno.openKv(location);
}

/**
 * Whether other instances can see the store. Deno may open one in memory without saying so, and on Deploy only a
 * database at a URL is shared.
 */
function isShared({ store, isOnDeploy }: Environment): boolean {
  const location = store || Deno.env.get("DENO_KV_DEFAULT_PATH");
  return isOnDeploy ? /^https?:\/\//.test(location ?? "") : location !== ":memory:";
}

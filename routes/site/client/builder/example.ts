import { asRecord } from "../../../../lib/util/as-record.ts";

/** A template to start from, and the path to its items. */
interface Example {
  template: string;
  items: string;
}

export const FEED_EXAMPLE: Example = {
  template: `<article>
  <h3><a href="{url}">{title}</a></h3>
  <small data-if="date">{date}</small>
  <p data-if="summary">{summary}</p>
</article>`,
  items: "",
};

const MOST_VALUES = 6;
const PLAIN_KEY = /^[\w-]+$/;

/** For any API's answer: the first values of the first list of objects in it, or else of the answer itself. */
export function exampleFor(answer: unknown): Example {
  const members = [...walk(answer)];
  const list = members.find(([, value]) => Array.isArray(value) && isObject(value[0]));
  const item = list ? (list[1] as unknown[])[0] : answer;
  const paths = [...walk(item)].filter(([path, value]) => path && !isObject(value)).map(([path]) => path);
  const lines = paths.slice(0, MOST_VALUES).map((path) => `  <b>${path}</b> {${path}}`);
  return { template: `<p>\n${lines.join("<br>\n") || "  {.}"}\n</p>`, items: list?.[0] || "." };
}

/** A value and the members of its objects, by dotted path, the nearest first. */
function* walk(root: unknown): Generator<[string, unknown]> {
  const queue: [string, unknown][] = [["", root]];
  for (const [path, value] of queue) {
    yield [path, value];
    if (Array.isArray(value)) continue;
    for (const [key, member] of Object.entries(asRecord(value))) {
      if (PLAIN_KEY.test(key)) queue.push([path ? `${path}.${key}` : key, member]);
    }
  }
}

function isObject(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

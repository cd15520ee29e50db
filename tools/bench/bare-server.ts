// The ceiling for a cache hit: `Deno.serve` sending one recorded answer, with its headers or with only the two it needs.
const [bodyPath, headersJson] = Deno.args;
const body = Deno.readFileSync(bodyPath);
const headers = JSON.parse(headersJson);

Deno.serve({ hostname: "127.0.0.1", port: 0 }, () => new Response(body, { headers }));

// They name the samples, since the shape of an operator's source is not known.
import { scriptString, type SnippetHome, sourceAttributes, startTag, widgetSnippet } from "./snippet-parts.ts";

export type Demo = "geocoder" | "photos" | "news";

/** For each demo, whole snippets by their titles. */
export const DEMO_SNIPPETS: Record<Demo, (home: SnippetHome) => Record<string, string>> = {
  geocoder: (home) => ({
    "A search on your page": geocoderForm(home),
    "A template, with no JavaScript to write": widgetSnippet(
      home,
      { source: "sample-geocode", params: "location=Springfield", items: "ResultSet.Result" },
      "<p>{City}, {State}: {Latitude}, {Longitude}</p>",
      { words: "Looking for Springfield…" },
    ),
  }),
  photos: (home) => ({
    "A gallery on your page": widgetSnippet(
      home,
      {
        ...sourceAttributes("sample-photos", home.sampleParams),
        layout: "gallery",
        fields: "shown",
      },
      "",
      { words: "Photos", url: `${home.url}demos/photos`, height: 400 },
    ),
  }),
  news: (home) => ({ "A search on your page": newsForm(home) }),
};

function geocoderForm({ url }: SnippetHome): string {
  return `<form id="find"><label>Place <input name="location" required></label> <button>Find</button></form>
<pre id="places" role="status"></pre>
<script type="module">
  import { jsonp } from ${scriptString(`${url}feedpad.mjs`)};

  document.getElementById("find").addEventListener("submit", async (event) => {
    event.preventDefault();
    const query = new URLSearchParams(new FormData(event.target));
    const { ResultSet, error } = await jsonp(${scriptString(`${url}sources/sample-geocode?`)} + query);
    const lines = ResultSet?.Result?.map(({ City, State, Latitude, Longitude }) => {
      return \`\${City}, \${State}: \${Latitude}, \${Longitude}\`;
    });
    document.getElementById("places").textContent = error?.message ?? lines?.join("\\n") ?? "No matches.";
  });
</script>`;
}

function newsForm(home: SnippetHome): string {
  const hidden = home.sampleParams.map(([name, value]) => startTag("input", { type: "hidden", name, value })).join("");
  const attributes = { id: "news", ...sourceAttributes("sample-news", home.sampleParams), limit: "5", fields: "shown" };
  return `<form id="search"><label>Search the news <input name="q"></label> <button>Search</button>${hidden}</form>
${widgetSnippet(home, attributes, "", { words: "News", url: `${home.url}demos/news`, height: 560 })}
<script>
  document.getElementById("search").addEventListener("submit", (event) => {
    event.preventDefault();
    document.getElementById("news").setAttribute("params", new URLSearchParams(new FormData(event.target)));
  });
</script>`;
}

// The script of /frame. The fragment is `NAME,URL`; one message goes to the parent: the payload as JSON, or 0.
const [, name, url] = /^#(\w+),(.+)/.exec(location.hash) ?? [];

// Only in a sandbox, where the provider's script has no origin to act as.
if (url && parent !== self && self.origin === "null") {
  const report = (message: string | 0): void => parent.postMessage(message, "*");
  Object.assign(self, { [name]: (payload: unknown) => report(JSON.stringify([payload])) });
  const script = Object.assign(document.createElement("script"), {
    src: url,
    onload: () => report(0),
    onerror: () => report(0),
  });
  document.head.append(script);
}

export {};

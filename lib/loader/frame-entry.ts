// The script of /frame, whose fragment is `NAME,URL`. `bySandbox` describes the messages that go to the parent.
const [, callbackName, url] = /^#(\w+),(.+)/.exec(location.hash) ?? [];

// The provider's script may run only in a sandboxed frame, where it cannot act with the service's origin.
const isSandboxedFrame = parent !== self && self.origin === "null";

if (url && isSandboxedFrame) {
  const reportPayload = (payload: unknown): void => parent.postMessage(JSON.stringify([payload]), "*");
  const reportEnd = (): void => parent.postMessage(0, "*");
  Object.assign(self, { [callbackName]: reportPayload });
  const script = Object.assign(document.createElement("script"), { src: url, onload: reportEnd, onerror: reportEnd });
  document.head.append(script);
}

export {};

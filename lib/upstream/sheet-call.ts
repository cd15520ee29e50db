// Where a Google sheet's CSV redirects to, and how a private sheet answers.
import { StatusError } from "../util/errors.ts";
import type { RawDocument } from "./document.ts";
import type { Guard } from "./guard.ts";
import type { FetchUpstream } from "./upstream.ts";

const LOGIN_PAGE = /^https:\/\/(?:accounts\.google\.com\/|www\.google\.com\/[^?]*ServiceLogin)/;
const HOW_TO_SHARE = "This Google sheet is private. In the sheet, press Share and set General access to " +
  '"Anyone with the link", or choose File, Share, Publish to web.';

/** Makes a call to a sheet follow Google's redirect, and say so where the sheet is private. */
export function forSheet(fetch: FetchUpstream): FetchUpstream {
  return (call, read) => {
    const onRedirect = ({ href }: URL): void => {
      if (LOGIN_PAGE.test(href)) throw privateSheet();
    };
    return fetch({ ...call, guard: withContentHosts(call.guard, call.url), onRedirect }, ({ document, validators }) => {
      if (isPage(document)) throw privateSheet();
      // The address that the redirect led to is signed, and differs each time.
      return read({ document: { ...document, url: call.url.href }, validators });
    }).catch((error: unknown) => {
      throw error instanceof StatusError && [401, 403].includes(error.upstreamStatus) ? privateSheet() : error;
    });
  };
}

/**
 * Extends the guard to `*.googleusercontent.com`, for this call alone. Those hosts are not allowed in general, since
 * anyone can have Google serve files from them.
 */
function withContentHosts(guard: Guard, sheet: URL): Guard {
  const { allow } = guard;
  if (!allow?.has(sheet)) return guard;
  const has = (url: URL): boolean => allow.has(url) || url.host.endsWith(".googleusercontent.com");
  return { ...guard, allow: { isEmpty: false, has } };
}

function isPage({ contentType = "", bytes }: RawDocument): boolean {
  return /html/i.test(contentType) || /^\s*<(?:!doctype )?html/i.test(new TextDecoder().decode(bytes.subarray(0, 100)));
}

function privateSheet(): StatusError {
  return new StatusError(401, HOW_TO_SHARE);
}

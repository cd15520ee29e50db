import { element } from "./dom.ts";

/** Remembered so that a refresh does not bring a picture's box back, only to lose it again. */
const failed = new Set<string>();

/** Listens for `error`. A template's picture with an `onerror` looks after itself. */
export function onPictureError({ target }: Event): void {
  if (!(target instanceof HTMLImageElement) || target.onerror) return;
  failed.add(target.src);
  replacePicture(target);
}

/** Takes the pictures that have failed before out of a new entry. */
export function replaceFailedPictures(entry: ParentNode): void {
  for (const picture of entry.querySelectorAll("img")) if (failed.has(picture.src)) replacePicture(picture);
}

/**
 * Takes out a picture that has failed. Beside a title, it is removed together with its link. In a gallery or a
 * template, its `alt` text takes its place.
 */
function replacePicture(picture: HTMLImageElement): void {
  if (picture.matches(".picture>[part]")) picture.parentElement!.remove();
  else picture.replaceWith(picture.alt && element("span", {}, picture.alt));
}

// The attributes that a template's elements may have, besides those that a feed's content may give them.

/** Who wrote a template. A builder's link may come from anyone, while only the owner can save one. */
export type TemplateAuthor = "anyone" | "owner";

/** Other `data-` attributes are code to some pages' scripts, and an `id` or a `name` can shadow a page's globals. */
const FOR_ANYONE = `data-if data-unless data-each data-html
  class aria-label aria-hidden target rel loading preload referrerpolicy`;
/** With styles or drawings, a stranger could cover the owner's page. */
const FOR_THE_OWNER = `style part slot role hidden tabindex translate title lang dir itemprop itemscope itemtype
  download hreflang type media decoding loop muted playsinline
  align valign border cellpadding cellspacing color face size width height value min max low high optimum
  xmlns viewbox preserveaspectratio focusable d points cx cy r rx ry x y x1 x2 y1 y2 transform opacity text-anchor`;
const FAMILIES_FOR_THE_OWNER = /^(aria|fill|stroke|font|clip)(-[a-z]+)?$/;

export function isTemplateAttribute(name: string, author: TemplateAuthor): boolean {
  const isIn = (list: string): boolean => list.split(/\s+/).includes(name);
  return isIn(FOR_ANYONE) || author === "owner" && (isIn(FOR_THE_OWNER) || FAMILIES_FOR_THE_OWNER.test(name));
}

/** Whether an attribute holds an address. It goes by the name's end, since a page's own template may have `data-src`. */
export function isUrlAttribute(name: string): boolean {
  return /(href|src|srcset|action|poster|cite|ping|background|longdesc)$/.test(name);
}

// What the reader knows of particular sites' pictures and players. Patterns are matched against absolute URLs.

/** Makes a pattern for URLs on these sites or their subdomains. Each site is a host and the start of a path. */
function onSites(...sites: string[]): RegExp {
  return new RegExp(`^https?://(?:[\\w-]{1,63}\\.){0,4}(?:${sites.join("|").replaceAll(".", "\\.")})`, "i");
}

/** Counters, advertisements and buttons that a feed service adds to each post. They are removed from the content. */
export const CLUTTER = onSites(
  "feedburner.com/~(?:ff|f|r|a|at|fc)/",
  "feedproxy.google.com/~(?:ff|f|r|a)/[^/]+(?:/~4/|\\?)",
  "feeds.wordpress.com/1.0/",
  "(?:stats|pixel).(?:wordpress|wp).com/",
  "feedblitz.com/(?:~/)?i/",
  "feedsportal.com/",
  "pheedo.com/",
  "feedpress.me/link/",
  "doubleclick.net/",
  "googleadservices.com/",
  "google-analytics.com/",
  "blogger.googleusercontent.com/tracker/",
  "medium.com/_/stat",
  "(?:amazon-adsystem|assoc-amazon).[a-z.]{2,6}/e/ir",
);

/** Avatars, badges and buttons. They stay in the content, but are no picture of the post. */
export const DECORATION = onSites(
  "gravatar.com/",
  "avatars\\d?.githubusercontent.com/",
  "(?:pbs|a\\d).twimg.com/profile_images/",
  "(?:shields.io|badgen.net|badge.fury.io|travis-ci.(?:org|com)|codecov.io)/",
  "(?:addtoany|addthis|sharethis|flattr|buymeacoffee|paypalobjects|paypal|ko-fi).com/",
  "patreon.com/external/",
  "(?:licensebuttons.net|creativecommons.org)/",
  "feedburner.(?:google.)?com/fb/",
  "img.zemanta.com/",
  "gr-assets.com/assets/nophoto/",
  "linkmaker.itunes.apple.com/",
  "tools.applemediaservices.com/api/badges/",
  "play.google.com/intl/",
  "[a-z.]{0,9}met.vgwort.de/",
  "counter.theconversation.com/",
  "npr.org/include/images/tracking/",
);

/** Counters that a site runs itself: Matomo, Piwik and their like. */
export const OWN_COUNTER = /[?&]idsite=\d|^https?:\/\/(?:stats?|analytics|track(?:ing)?|pixel|counter)\.[^?]*\?/;

/** Sets of emoji and smileys. */
export const EMOJI = onSites(
  "s.w.org/images/core/emoji/",
  "twemoji.maxcdn.com/",
  "abs(?:-0)?.twimg.com/emoji/",
  "fbcdn.net/images/emoji",
  "fonts.gstatic.com/s/e/notoemoji/",
  "githubassets.com/images/icons/emoji/",
);

/** Where a button leads that shares a post, follows its author or pays them. */
export const BUTTON_LINK = onSites(
  "(?:twitter|x).com/(?:home|share|intent/)",
  "facebook.com/(?:share|dialog/|plugins/like)",
  "linkedin.com/(?:share|sharing/|cws/share)",
  "pinterest.com/pin/create/",
  "(?:reddit|digg|stumbleupon).com/submit",
  "tumblr.com/(?:share|widgets/share)",
  "news.ycombinator.com/submitlink",
  "(?:del.icio.us|delicious.com)/(?:post|save)",
  "plus.google.com/share",
  "getpocket.com/(?:save|edit)",
  "(?:bsky.app|threads.net)/intent/",
  "(?:t|telegram).me/share",
  "(?:api.whatsapp.com/send|wa.me/\\?)",
  "vk.com/share",
  "(?:addtoany|addthis|sharethis|buymeacoffee|ko-fi).com/",
  "paypal.com/(?:cgi-bin|donate)",
  "patreon.com/bePatron",
);

/** Where a feed service points an item's link, in order to count its readers. */
export const CLICK_COUNTERS = onSites(
  "(?:feedproxy.google|feedburner|feedblitz|feedsportal).com/",
  "feedpress.(?:me|it)/",
);

/** Where picture services put the width in an address. */
export const WIDTH_IN_URL =
  /[/=][sw](\d{2,4})(?:-[a-z][a-z\d-]{0,40})?(?:\/[^/]*)?$|[-_/](\d{2,4})x\d{2,4}(?:\/|\.\w{3,4}(?:\?|$))|[?&](?:w|width|resize|fit)=(\d{2,4})\b/;

/**
 * Thumbnails whose service also has a large size. Each row has a pattern for the small address, and its replacement.
 */
export const ENLARGEMENTS: [RegExp, string][] = [
  [
    /^(https?:\/\/[\w.-]{1,40}\.(?:blogspot|googleusercontent|ggpht)\.com\/.*[/=])s72(?:-[a-z\d-]{1,40})?(\/[^/]*)?$/,
    "$1s640$2",
  ],
  [/^(https?:\/\/(?:img\.youtube|i\d?\.ytimg)\.com\/vi\/[\w-]+\/)default\.jpg$/, "$1hqdefault.jpg"],
  [/^(https?:\/\/i\.pinimg\.com)\/[12]\d\dx\//, "$1/736x/"],
  [/^(https?:\/\/i\.gr-assets\.com\/[^?]{1,200}?)\.(?:_S[XY]\d\d){1,2}_(\.\w{3,4})$/, "$1$2"],
];

/**
 * Embedded video players. `frame` captures the video's id, which fills `$1` in the addresses of its page and its still.
 */
export const PLAYERS: { frame: RegExp; page: string; still?: string }[] = [
  {
    frame: onSites("youtube(?:-nocookie)?.com/embed(?:/videoseries|/)?\\?(?:[^&]*&){0,5}list=([\\w-]+)"),
    page: "https://www.youtube.com/playlist?list=$1",
  },
  {
    frame: onSites("youtube(?:-nocookie)?.com/(?:embed|v)/(?!videoseries|live_stream)([\\w-]+)"),
    page: "https://www.youtube.com/watch?v=$1",
    still: "https://i.ytimg.com/vi/$1/hqdefault.jpg",
  },
  // With `h`, the video is unlisted, and only the player's address opens it.
  { frame: onSites("player.vimeo.com/video/(\\d+)(?!\\d|\\?(?:[^&]*&){0,9}h=)"), page: "https://vimeo.com/$1" },
  {
    frame: onSites("dailymotion.com/embed/video/(\\w+)"),
    page: "https://www.dailymotion.com/video/$1",
    still: "https://www.dailymotion.com/thumbnail/video/$1",
  },
];

/** Classes that WordPress, Blogger and others give a caption. */
export const CAPTION_CLASS = /caption(?:-text|-dd)?(?:\s|$)|(?:image|photo|media)[-_]{0,2}credit/i;

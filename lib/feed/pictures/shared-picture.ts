// A link by which Drive or Dropbox shares a picture leads to a page about it, which an `<img>` cannot show.

const DRIVE_FILE =
  /^https?:\/\/drive\.google\.com\/(?:file\/(?:u\/\d+\/)?d\/|(?:u\/\d+\/)?(?:open|uc)\?(?:[^#]*&)?id=)([\w-]+)/i;
const DROPBOX_FILE = /^https?:\/\/(?:www\.)?dropbox\.com\/(?:s|scl\/fi)\//i;

/** The address of the picture that a sharing link stands for. Any other address stays as it is. */
export function sharedPictureAt(link: string): string {
  const id = DRIVE_FILE.exec(link)?.[1];
  const url = (id || DROPBOX_FILE.test(link)) && URL.parse(link);
  if (!url) return link;
  if (id) {
    // Older files can be read only with their key.
    const key = url.searchParams.get("resourcekey");
    const picture = `https://drive.google.com/thumbnail?id=${id}&sz=w1000`;
    return key ? `${picture}&resourcekey=${encodeURIComponent(key)}` : picture;
  }
  url.searchParams.delete("dl");
  url.searchParams.set("raw", "1");
  return url.href;
}

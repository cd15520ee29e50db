/** What lets a server answer "not modified". */
export interface Validators {
  /**
   * A digest of the reader's version and of the URL that the validators belong to. The URL is not kept, since it may
   * hold a secret.
   */
  target: string;
  etag?: string;
  lastModified?: string;
}

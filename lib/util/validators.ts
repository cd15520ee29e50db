/** What lets a server answer "not modified". */
export interface Validators {
  /** A digest of the reader's version and the URL that they belong to, which itself may hold a secret. */
  target: string;
  etag?: string;
  lastModified?: string;
}

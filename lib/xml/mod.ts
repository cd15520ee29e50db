/**
 * XML to JSON, by the rules of Yahoo's web services.
 *
 * @module
 */
export { type ErrorCode, FeedpadError } from "../util/errors.ts";
export { type XmlObject, xmlToJson, type XmlToJsonOptions, type XmlValue } from "./xml-to-json.ts";

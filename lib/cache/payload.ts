import { toExpression } from "../jsonp/wrap.ts";
import { ReadyBytes } from "./ready-bytes.ts";

/** One JSON value, ready to send. */
export class Payload {
  readonly json: ReadyBytes;
  /** The value as a callback's argument. Nearly always the very same bytes. */
  readonly argument: ReadyBytes;

  private constructor(json: ReadyBytes, text: string) {
    const expression = toExpression(text);
    this.json = json;
    this.argument = expression === text ? json : ReadyBytes.fromText(expression);
  }

  /** From the output of `stringifyJson`. */
  static fromJson(text: string): Payload {
    return new Payload(ReadyBytes.fromText(text), text);
  }

  static fromBytes(json: ReadyBytes): Payload {
    return new Payload(json, json.text);
  }

  get size(): number {
    return this.json.size + (this.argument === this.json ? 0 : this.argument.size);
  }

  /** A fresh copy of the value. */
  parse<T>(): T {
    return JSON.parse(this.json.text);
  }
}

import { closeSync, openSync, readSync } from "node:fs";
import { InputError, messageOf } from "../support/errors.ts";

/** Whether the file has these bytes, written as Latin-1, at the offset. */
export function hasSignature(file: string, signature: string, offset = 0): boolean {
  const bytes = Buffer.alloc(signature.length);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    readSync(descriptor, bytes, 0, bytes.length, offset);
  } catch (error) {
    throw new InputError({ file, message: `cannot be read: ${messageOf(error)}` });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return bytes.toString("latin1") === signature;
}

import { InputError, messageOf } from "../support/errors.ts";
import { readPart } from "../support/files.ts";

/** Whether the file has these bytes, written as Latin-1, at the offset. */
export function hasSignature(file: string, signature: string, offset = 0): boolean {
  try {
    return readPart(file, offset, signature.length).toString("latin1") === signature;
  } catch (error) {
    throw new InputError({ file, message: `cannot be read: ${messageOf(error)}` });
  }
}

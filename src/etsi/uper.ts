// ASN.1's unaligned packed encoding rules (ITU-T X.691), as far as the ITS messages use them. Extensions are never
// written, and are passed over when read.
import { type BitReader, type BitWriter, CodingError } from "./bits.ts";

export interface Codec<Value> {
  write(bits: BitWriter, value: Value): void;
  read(bits: BitReader): Value;
}

export type ValueOf<Type> = Type extends Codec<infer Value> ? Value : never;

type Fields = Readonly<Record<string, Codec<unknown> & { readonly isOptional?: true }>>;
type OptionalKeys<Of> = { [Key in keyof Of]: Of[Key] extends { isOptional: true } ? Key : never }[keyof Of];
type SequenceValue<Of> = { readonly [Key in Exclude<keyof Of, OptionalKeys<Of>>]: ValueOf<Of[Key]> } & {
  readonly [Key in OptionalKeys<Of>]?: ValueOf<Of[Key]> | undefined;
};

/** The `...` of a type. */
export const EXTENSIBLE = true;

function readLength(bits: BitReader): number {
  if (!bits.flag()) return bits.read(7);
  if (!bits.flag()) return bits.read(14);
  throw new CodingError("It has a part of 16 KiB or more.");
}

function skipOpenType(bits: BitReader): void {
  bits.skip(8 * readLength(bits));
}

function readSmallNumber(bits: BitReader): number {
  if (bits.flag()) throw new CodingError("It has more than 64 extensions of one type.");
  return bits.read(6);
}

/** `root`, unless a first bit says that the value lies outside it. */
function extended<Value>(root: Codec<Value>, readOther: (bits: BitReader) => Value): Codec<Value> {
  return {
    write: (bits, value) => root.write(bits.flag(false), value),
    read: (bits) => (bits.flag() ? readOther(bits) : root.read(bits)),
  };
}

/** A value beyond an extensible range is read as `max`. */
export function integer(min: number, max: number, isExtensible = false): Codec<number> {
  const width = max === min ? 0 : (max - min).toString(2).length;
  const checked = (value: number): number => {
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new CodingError(`A field is ${value}; expected ${min} to ${max}.`);
  };
  const root: Codec<number> = {
    write: (bits, value) => void bits.write(width, checked(value) - min),
    read: (bits) => checked(min + bits.read(width)),
  };
  const readOther = (bits: BitReader): number => {
    skipOpenType(bits);
    return max;
  };
  return isExtensible ? extended(root, readOther) : root;
}

/** The value is the index of the name. */
export function enumerated(count: number, isExtensible = false): Codec<number> {
  const root = integer(0, count - 1);
  return isExtensible ? extended(root, (bits) => count + readSmallNumber(bits)) : root;
}

/** Of a fixed size, as a number whose highest bit is the first. One of another size is read as 0. */
export function bitString(size: number, isExtensible = false): Codec<number> {
  const root = integer(0, 2 ** size - 1);
  const readOther = (bits: BitReader): number => {
    bits.skip(readLength(bits));
    return 0;
  };
  return isExtensible ? extended(root, readOther) : root;
}

export function list<Item>(min: number, max: number, item: Codec<Item>, isExtensible = false): Codec<readonly Item[]> {
  const count = isExtensible ? extended(integer(min, max), readLength) : integer(min, max);
  return {
    write(bits, items) {
      count.write(bits, items.length);
      for (const each of items) item.write(bits, each);
    },
    read: (bits) => Array.from({ length: count.read(bits) }, () => item.read(bits)),
  };
}

export function optional<Value>(codec: Codec<Value>): Codec<Value> & { readonly isOptional: true } {
  return { ...codec, isOptional: true };
}

export function sequence<Of extends Fields>(fields: Of, isExtensible = false): Codec<SequenceValue<Of>> {
  const entries = Object.entries(fields);
  return {
    write(bits, value) {
      const parts = value as Record<string, unknown>;
      if (isExtensible) bits.flag(false);
      for (const [name, field] of entries) if (field.isOptional) bits.flag(parts[name] !== undefined);
      for (const [name, field] of entries) {
        if (!field.isOptional || parts[name] !== undefined) field.write(bits, parts[name]);
      }
    },
    read(bits) {
      const isExtended = isExtensible && bits.flag();
      const present = entries.filter(([, field]) => !field.isOptional || bits.flag());
      const parts = present.flatMap(([name, field]) => (bits.isAbandoned ? [] : [[name, field.read(bits)]]));
      if (isExtended && !bits.isAbandoned) {
        const additions = Array.from({ length: readSmallNumber(bits) + 1 }, () => bits.flag());
        for (const isPresent of additions) if (isPresent) skipOpenType(bits);
      }
      return Object.fromEntries(parts);
    },
  };
}

/** The value has the one key that was chosen, or none for an extension. */
export function choice<Of extends Fields>(
  options: Of,
  isExtensible = false,
): Codec<{ readonly [Key in keyof Of]?: ValueOf<Of[Key]> }> {
  const entries = Object.entries(options);
  const index = integer(0, entries.length - 1);
  const root: Codec<object> = {
    write(bits, value) {
      const chosen = entries.findIndex(([name]) => name in value);
      index.write(bits, chosen);
      entries[chosen]![1].write(bits, Object.values(value)[0]);
    },
    read(bits) {
      const [name, option] = entries[index.read(bits)]!;
      return { [name]: option.read(bits) };
    },
  };
  const readOther = (bits: BitReader): object => {
    readSmallNumber(bits);
    skipOpenType(bits);
    return {};
  };
  return isExtensible ? extended(root, readOther) : root;
}

function readOnly(read: (bits: BitReader) => void): Codec<null> {
  return {
    write() {
      throw new CodingError("This part can only be read.");
    },
    read(bits) {
      read(bits);
      return null;
    },
  };
}

/** A value of any type behind its length. */
export const openType = readOnly(skipOpenType);

/** A part at the end of a message that nothing here uses. It is not checked, and ends the reading. */
export const unreadRest = readOnly((bits) => {
  bits.isAbandoned = true;
});

// All allocation goes through here, so that the host hears of every growth of the memory.
// The core has no managed objects (`new Array`, strings, closures): they would grow it unannounced.
import { layoutChanged, outOfMemory } from "./host";

/** SIMD loops read and write whole vectors, up to this far past the last element. */
const VECTOR_SLACK_BYTES: usize = 64;
/** The allocator's limit is just below 1 GiB. */
const LARGEST_BLOCK_BYTES: usize = (1 << 30) - 1024;
/** With assertions, a block's size and a mark that is its address inverted stand before it. */
const HEADER_BYTES: usize = ASC_NO_ASSERT ? 0 : 16;

/** A zeroed block, aligned to 16 bytes. */
export function allocate(bytes: usize): usize {
  if (bytes > LARGEST_BLOCK_BYTES) outOfMemory();
  const pagesBefore = memory.size();
  const block = heap.alloc(HEADER_BYTES + bytes + VECTOR_SLACK_BYTES) + HEADER_BYTES;
  if (!ASC_NO_ASSERT) {
    store<usize>(block - 8, ~block);
    store<usize>(block - 4, bytes);
  }
  memory.fill(block, 0, bytes + VECTOR_SLACK_BYTES);
  if (memory.size() !== pagesBefore) layoutChanged();
  return block;
}

/** A larger block with the old content, and zeros after it. The old block, which may be 0, is released. */
export function enlarge(block: usize, oldBytes: usize, newBytes: usize): usize {
  const larger = allocate(newBytes);
  memory.copy(larger, block, oldBytes);
  release(block);
  return larger;
}

export function release(block: usize): void {
  if (block === 0) return;
  if (!ASC_NO_ASSERT) store<usize>(block - 4, 0);
  heap.free(block - HEADER_BYTES);
}

/** Only for assertions. A released block has no size. Of an address that begins no block, it can only tell null. */
export function isWithin(block: usize, offset: usize): bool {
  return block !== 0 && (load<usize>(block - 8) !== ~block || offset < load<usize>(block - 4));
}

/** A zeroed instance of an `@unmanaged` class. Field initialisers do not run. */
export function create<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

export function copyRecord<T>(target: T, source: T): void {
  memory.copy(changetype<usize>(target), changetype<usize>(source), offsetof<T>());
}

/** Moves settings that the host has written into a record of that class, or of one that extends it. */
export function moveInto<Settings>(target: Settings, settings: Settings): void {
  copyRecord(target, settings);
  release(changetype<usize>(settings));
}

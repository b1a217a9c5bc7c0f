/** Far above real use, and low enough that a wrong file is refused at once. docs/scenarios.md states them. */
export const MAX_FILE_BYTES = 32 * 2 ** 20;
/** A larger JSON file beside the apps is their data, not their parameters. */
export const MAX_PARAMETER_FILE_BYTES = 2 ** 20;
export const MAX_NESTING = 64;
export const MAX_VALUES = 2_000_000;
export const MAX_SPAWNERS = 250_000;
/** Of errors, and of warnings. */
export const MAX_LISTED = 200;

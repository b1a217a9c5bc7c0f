/** Asset path to its place inside the executable. The build replaces this module; from source it stays empty. */
export const embeddedFiles: Readonly<Record<string, string>> = {};

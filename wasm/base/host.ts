/** Tells the host that its views on the memory are stale: the memory grew, or a column that it sees has moved. */
export declare function layoutChanged(): void;

/** Ends the run. */
export declare function outOfMemory(): void;

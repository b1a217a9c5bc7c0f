import { existsSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import { pathToFileURL } from "node:url";
import { codeOf, InputError, messageOf } from "../../support/errors.ts";

/** A scenario database of any generation. Its version stamp is unreliable, so readers ask for tables and columns. */
export class ScenarioDatabase {
  readonly file: string;
  private readonly sqlite: DatabaseSync;

  constructor(file: string, sqlite: DatabaseSync) {
    this.file = file;
    this.sqlite = sqlite;
  }

  /** The oldest generation has tables of other names. */
  get isLegacy(): boolean {
    return this.has("nodes") && !this.has("Node");
  }

  has(table: string, column?: string): boolean {
    const columns = this.sqlite.prepare("SELECT lower(name) AS name FROM pragma_table_info(?)").all(table);
    return columns.some(({ name }) => column === undefined || name === column.toLowerCase());
  }

  /**
   * Rows in the order of `ids` and then `numbers`; none if the table is missing. Old files declare ids as STRING,
   * which SQLite stores as numbers where it can, so ids are cast back. NULL reads as "" or 0.
   */
  *rows<Row extends readonly (string | number)[]>(
    table: string,
    ids: readonly string[],
    numbers: readonly string[] = [],
    clauses = "",
  ): Generator<Row> {
    if (!this.has(table)) return;
    const columns = [
      ...ids.map((name) => `coalesce(CAST(${name} AS TEXT), '')`),
      ...numbers.map((name) => `coalesce(CAST(${name} AS REAL), 0.0)`),
    ];
    const named = columns.map((column, index) => `${column} AS c${index}`).join(", ");
    for (const row of this.sqlite.prepare(`SELECT ${named} FROM ${table} ${clauses}`).iterate()) {
      yield Object.values(row) as unknown as Row;
    }
  }

  fail(table: string, message: string): never {
    throw new InputError({ file: this.file, key: `table ${table}`, message });
  }
}

export function withDatabase<Result>(file: string, read: (database: ScenarioDatabase) => Result): Result {
  if (!existsSync(file)) throw new InputError({ file, message: "no such file" });
  let sqlite: DatabaseSync | undefined;
  try {
    // Even read-only, SQLite puts a journal beside a file in WAL mode unless it is told that nobody writes.
    sqlite = new DatabaseSync(`${pathToFileURL(file).href}?immutable=1`, { readOnly: true });
    const database = new ScenarioDatabase(file, sqlite);
    if (!database.has("Node") && !database.isLegacy) database.fail("Node", "is missing, expected a scenario database");
    return read(database);
  } catch (error) {
    if (codeOf(error) !== "ERR_SQLITE_ERROR") throw error;
    throw new InputError({ file, message: `${messageOf(error)}; expected a scenario database in SQLite's format` });
  } finally {
    sqlite?.close();
  }
}

/** Groups rows by their first column, keeping their order. */
export function groupRows<Row extends readonly [string, ...(string | number)[]], Item>(
  rows: Iterable<Row>,
  itemOf: (row: Row) => Item,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const row of rows) {
    const group = groups.get(row[0]);
    if (group === undefined) groups.set(row[0], [itemOf(row)]);
    else group.push(itemOf(row));
  }
  return groups;
}

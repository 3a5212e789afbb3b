/** A table of results.json, as objects keyed by the first cell of each row. */
export function tableOf(results, title) {
  const { columns, rows } = results.tables.find((table) => table.title === title);
  return Object.fromEntries(
    rows.map((row) => [row[0], Object.fromEntries(columns.map((name, i) => [name, row[i]]))]),
  );
}

export type FieldValue =
  string | number | bigint | boolean | Date | readonly (string | number)[] | null | undefined

/** A value as a parameter carries it. Items stand between commas, or between bars if one of them has a comma. */
export function fieldText(value: FieldValue): string | undefined {
  if (value === null || value === undefined) return undefined
  if (value instanceof Date) return value.toISOString().slice(0, 10)
  if (!Array.isArray(value)) return String(value)
  const items = value.map((item) => String(item).replaceAll('|', '&#124;'))
  if (!items.some((item) => /[,，、،]/.test(item))) return items.join(',')
  return items.length === 1 ? `${items[0]}|` : items.join('|')
}

/** `salePrice` and `sale_price` as "Sale price". */
export function labelOf(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[_-]+/g, ' ').toLowerCase()
  return words.charAt(0).toUpperCase() + words.slice(1)
}

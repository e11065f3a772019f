import { type FieldValue, fieldText } from './field-text.ts'
import type { AnyTemplate } from './template.ts'

/** A template's example as parameters, by their names in lower case. */
export function exampleOf({ example = {} }: AnyTemplate): Record<string, string> {
  return Object.fromEntries(
    Object.entries(example).map(([name, value]) => [
      name.toLowerCase(),
      fieldText(name === 'tags' ? value?.toString() : (value as FieldValue)) ?? '',
    ]),
  )
}

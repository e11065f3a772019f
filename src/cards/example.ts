import { type FieldValue, fieldText } from './field-text.ts'
import type { AnyTemplate } from './template.ts'

/** For a template that has no example of its own. */
export const SAMPLE_CARD: Readonly<Record<string, string>> = {
  title: 'A good first impression',
  description: 'A line or two about the page, for those who have not opened it yet.',
  eyebrow: 'Example',
  author: 'The editors',
  date: '2026-12-20',
}

/** A template's example as parameters, by their names in lower case. */
export function exampleOf({ example = {} }: AnyTemplate): Record<string, string> {
  return Object.fromEntries(
    Object.entries(example).map(([name, value]) => [
      name.toLowerCase(),
      fieldText(name === 'tags' ? value?.toString() : (value as FieldValue)) ?? '',
    ]),
  )
}

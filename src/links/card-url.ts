import { type FieldValue, fieldText } from '../cards/field-text.ts'
import { type CardParameter, isCardParameter, isFieldName, STAND_OUT } from '../cards/parameter-names.ts'
import { canonicalQuery, sign } from './signature.ts'

type Fields = Readonly<Record<string, FieldValue>>

/** A card's parameters. Those that are absent or blank are left out. */
export type CardParameters = Partial<
  Record<Exclude<CardParameter, 'title' | 'tags' | 'date'>, string | null>
> & {
  tags?: string | readonly string[] | null
  /** A `Date` is shown as its day in UTC. */
  date?: string | Date | null
  /** `false` or `'off'` leaves the logo as it is, even where it cannot be seen. */
  standout?: boolean | string | null
  /** The template's own. */
  fields?: Fields
} & ({ title: string } | { title?: string | null; fields: Fields })

export interface CardUrlOptions {
  /** The Worker's `URL_SIGNING_SECRET`, if it has one. Keep it on the server. */
  secret?: string
}

function fieldTexts(fields: Fields): Map<string, string | undefined> {
  const bad = Object.keys(fields).find((name) => !isFieldName(name.toLowerCase()))
  if (bad !== undefined) throw new TypeError(`No template can have a field named "${bad}".`)
  return new Map(Object.entries(fields).map(([name, value]) => [name.toLowerCase(), fieldText(value)]))
}

/**
 * The URL of a card. `base` is where the Worker is, with its path if it is mounted under one.
 *
 * @example
 * await cardUrl('https://og.example.com', { title: 'Hello', tags: ['a', 'b'] }, { secret })
 * await cardUrl('https://og.example.com', { template: 'product', fields: { id: 7 } }, { secret })
 */
export async function cardUrl(
  base: string | URL,
  card: CardParameters,
  { secret }: CardUrlOptions = {},
): Promise<string> {
  if (!/^https?:\/\/[^/]/i.test(`${base}`)) {
    throw new TypeError(`The Worker's URL must start with https:// or http://, and "${base}" does not.`)
  }
  // A template with fields may find its own title.
  if (!fieldText(card.title)?.trim() && !card.fields) throw new TypeError('A card needs a title.')
  const { origin, pathname } = new URL(base)
  const fields = fieldTexts({ [STAND_OUT]: card.standout, ...card.fields })
  // Tags know no bars: they always stand between commas.
  const own = (name: CardParameter): string | undefined =>
    fieldText(name === 'tags' ? card.tags?.toString() : card[name])
  const query = canonicalQuery(
    (name) => (isCardParameter(name) ? own(name) : fields.get(name)),
    [...fields.keys()],
  )
  const signature = secret?.trim() ? `&sig=${await sign(query, secret)}` : ''
  return `${origin}${pathname.replace(/(?:\/api\/og)?\/*$/, '')}/api/og?${query}${signature}`
}

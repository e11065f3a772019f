import type { Design } from '../cards/design.ts'
import { CARD_PARAMETERS, PICTURE_PARAMETERS, TEXT_LIMITS } from '../cards/parameter-names.ts'
import { type CardRequest, type ParameterSource, parseCardRequest, templateNameOf } from '../cards/request.ts'
import { fieldsOf } from '../cards/template.ts'
import { parseChoice } from '../choice.ts'
import { PICTURE_FORMATS } from '../encode/image.ts'
import { Problem } from '../problem.ts'
import { shortened } from './shortened.ts'

/** A card's parameters, and its template's fields by their names in lower case. */
export type Values = Partial<Record<string, string>>

/** What a page or a post gives its card. For each name, the first of these three that has a value counts. */
export interface CardSources {
  /** Written for us, so that a mistake in one is an error. */
  meant: Values
  /** Plain text that was not written for us, the likeliest first. One that does not serve gives way to the next. */
  guess(name: string, isPicture: boolean): readonly string[]
  /** A blank one clears its value: nothing is guessed for it. */
  defaults: Values
}

export interface Settled {
  request: CardRequest
  /** The guesses that were taken. */
  guessed: Map<string, string>
  /** The names of which no guess would parse. */
  refused: string[]
}

const LIMITS: Partial<Record<string, number>> = TEXT_LIMITS
/** What a brand would put in the place of a value that was cleared. */
const BRANDED = ['site', 'logo']
/** With no field that could object to being absent. */
const BARE: Design = { brand: {}, templates: new Map([['article', () => null]]) }

const own = (values: Values, name: string): string | undefined =>
  Object.hasOwn(values, name) ? values[name] : undefined

/** The parser decodes character references, and a guess has none left. */
const asParameter = (name: string, guess: string): string =>
  shortened(guess, LIMITS[name] ?? Number.POSITIVE_INFINITY).replace(/&(?=#?\w+;)/g, '&amp;')

/** Parses the card of a page or a post. It is for an `og:image`, and no crawler takes a PDF for that. */
export function parseImageRequest(source: ParameterSource, design: Design): CardRequest {
  const format = source('format')?.trim()
  if (format) parseChoice('format', format.replace(/^jpg$/i, 'jpeg'), PICTURE_FORMATS)
  return parseCardRequest(source, design)
}

function parses(read: () => unknown): boolean {
  try {
    read()
    return true
  } catch (error) {
    if (error instanceof Problem) return false
    throw error
  }
}

/** The card that the sources ask for, with none of the pictures in `failed` among its guesses. */
export function settle(
  sources: CardSources,
  design: Design,
  failed: ReadonlySet<string> = new Set(),
): Settled {
  const [guessed, refused] = [new Map<string, string>(), [] as string[]]
  const source = (name: string): string | undefined =>
    own(sources.meant, name) ?? guessed.get(name) ?? own(sources.defaults, name)

  const isCleared = (name: string): boolean => name !== 'title' && own(sources.defaults, name)?.trim() === ''

  function choose(name: string, isPicture: boolean, serves: (value: string) => boolean): void {
    if (own(sources.meant, name) !== undefined || isCleared(name)) return
    const guesses = sources.guess(name, isPicture)
    const values = isPicture
      ? guesses.filter((src) => !failed.has(src))
      : guesses.map((guess) => asParameter(name, guess))
    const taken = values.find(serves)
    if (taken !== undefined) guessed.set(name, taken)
    else if (values.length > 0) refused.push(name)
  }

  for (const name of CARD_PARAMETERS) {
    const alone = (value: string): CardRequest =>
      parseImageRequest((asked) => (asked === name ? value : asked === 'title' ? 'any' : undefined), BARE)
    choose(
      name,
      PICTURE_PARAMETERS.some((picture) => picture === name),
      (value) =>
        name === 'template' ? design.templates.has(value.toLowerCase()) : parses(() => alone(value)),
    )
  }
  for (const [name, field] of fieldsOf(design.templates.get(templateNameOf(source, design).toLowerCase())))
    choose(name.toLowerCase(), field.kind === 'picture', (value) => parses(() => field.read(name, value)))
  const blanks = BRANDED.filter((name) => source(name)?.trim() === '').map((name) => [name, undefined])
  const brand = { ...design.brand, ...Object.fromEntries(blanks) }
  return { request: parseImageRequest(source, { ...design, brand }), guessed, refused }
}

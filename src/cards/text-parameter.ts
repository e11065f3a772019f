import { decodeHTMLStrict } from 'entities/decode'
import { cleanText } from '../engine/text/clean.ts'
import { Problem } from '../problem.ts'

/** Text as it is drawn. Character references, which a CMS leaves in its titles, are decoded once. */
export const readText = (input: string): string =>
  cleanText(input.includes('&') ? decodeHTMLStrict(input) : input)

/** The same, refused if it has more than `limit` characters. */
export function limitedText(name: string, input: string | undefined, limit: number): string | undefined {
  const clean = readText(input ?? '')
  if (clean.length > limit && [...clean].length > limit) {
    const message = `The ${name} has ${[...clean].length} characters, and the limit is ${limit}. Shorten it.`
    throw new Problem(400, `${name.toLowerCase()}_too_long`, message)
  }
  return clean || undefined
}

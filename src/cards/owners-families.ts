import type { LinkedFiles } from '../engine/linked/linked-files.ts'
import { dependenciesOf } from '../engine/style/style-frame.ts'
import { framesOf } from './frames.ts'
import type { CardRequest } from './request.ts'

/** A value of this kind may hold a whole style sheet, in base64. */
const INLINE_FILE = /data:(?!image\/)/i

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '')
const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z\d]+/g) ?? []
const names = (text: string, family: string): boolean =>
  ` ${wordsOf(text).join(' ')} `.includes(` ${wordsOf(family).join(' ')} `)

/** The value with another text in place of each, at any depth, that `isSuspect`. */
function cleared(value: unknown, isSuspect: (text: string) => boolean): unknown {
  if (typeof value === 'string') return isSuspect(value) ? '-' : value
  if (Array.isArray(value)) return value.map((item) => cleared(item, isSuspect))
  if (typeof value !== 'object' || !value || value instanceof Date) return value
  const entries = Object.entries(value).filter(([key]) => !isSuspect(key))
  return Object.fromEntries(entries.map(([key, item]) => [key, cleared(item, isSuspect)]))
}

/**
 * Tells whether a font family is the owner's choice, on a card whose values anyone may have sent. It is if no value
 * has a part of its name, or if the template's own text names it. A title may have that part by chance, so otherwise the
 * template runs once more without those values, and must still give the family.
 */
export function ownersFamilies(
  request: CardRequest,
  env: object | undefined,
  links: LinkedFiles,
): (family: string) => boolean | Promise<boolean> {
  const { template } = request
  return (family) => {
    let hasSuspect = false
    const isSuspect = (text: string): boolean => {
      const is = INLINE_FILE.test(text) || wordsOf(family).some((word) => lettersOf(text).includes(word))
      hasSuspect ||= is
      return is
    }
    // A choice is always one that the owner has listed.
    const without = <Values extends object>(values: Values, declared: typeof template.fields = {}): Values =>
      Object.fromEntries(
        Object.entries(values).map(([name, value]) => [
          name,
          declared[name]?.kind === 'choice' ? value : cleared(value, isSuspect),
        ]),
      ) as Values
    const innocent = {
      ...request,
      card: without(request.card),
      fields: without(request.fields, template.fields),
    }
    if (!hasSuspect) return true
    const written = [
      `${template}`,
      ...Object.values(template.file?.sources ?? {}),
      JSON.stringify(template.fields),
    ]
    if (names(written.join(' '), family)) return true
    return framesOf(innocent, env)()
      .then(async (tree) =>
        names([JSON.stringify(tree), ...(await dependenciesOf(tree, links)).css].join(' '), family),
      )
      .catch(() => false)
  }
}

import { isFunctionNode, isSimpleBlockNode } from '@csstools/css-parser-algorithms'
import { TokenType } from '@csstools/css-tokenizer'
import type { Job } from '../job.ts'
import { type ComponentValue, isToken, splitAtCommas, textOf, valuesIn } from './tokens.ts'

export interface Declaration {
  name: string
  value: string
  important: boolean
}

export interface Rule {
  selector: string
  specificity: number
  declarations: Declaration[]
}

interface Block {
  declarations: Declaration[]
  inner: { prelude: ComponentValue[]; body: ComponentValue[] }[]
}

const [ID, CLASS, TYPE] = [1_000_000, 1000, 1]
/** Each selector of a list, for each block that it styles, is a rule to keep and to compile. */
const STEPS = { selector: 50, rule: 400, character: 20 }
/** A picture is drawn as a screen in the light scheme shows it. Queries about anything else do not hold. */
const MEDIA_TERM =
  /^(?:(?:only )?(?:all|screen)|\((?:prefers-color-scheme: ?light|prefers-reduced-motion(?:: ?reduce)?)\))$/

export const holds = (media: string): boolean =>
  media
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .split(',')
    .some((query) => query.split(' and ').every((term) => MEDIA_TERM.test(term.trim() || 'all')))

function declarationOf(values: ComponentValue[]): Declaration[] {
  const colon = values.findIndex((value) => isToken(value, TokenType.Colon))
  if (colon < 0) return []
  const [name, value] = [textOf(values.slice(0, colon)), textOf(values.slice(colon + 1))]
  const plain = value.replace(/!\s*important$/i, '').trim()
  return [
    { name: name.startsWith('--') ? name : name.toLowerCase(), value: plain, important: plain !== value },
  ]
}

function blockOf(values: readonly ComponentValue[]): Block {
  const block: Block = { declarations: [], inner: [] }
  let pending: ComponentValue[] = []
  for (const value of values) {
    if (isSimpleBlockNode(value) && value.startToken[0] === TokenType.OpenCurly)
      block.inner.push({ prelude: pending, body: value.value })
    else if (isToken(value, TokenType.Semicolon)) block.declarations.push(...declarationOf(pending))
    else {
      if (!isToken(value, TokenType.CDO) && !isToken(value, TokenType.CDC)) pending.push(value)
      continue
    }
    pending = []
  }
  block.declarations.push(...declarationOf(pending))
  return block
}

function specificityOf(selector: readonly ComponentValue[]): number {
  return selector.reduce((sum: number, part, at) => {
    if (isToken(part, TokenType.Hash)) return sum + ID
    if (isSimpleBlockNode(part)) return sum + CLASS
    if (isToken(part, TokenType.Ident)) return sum + (/^[.:]$/.test(`${selector[at - 1]}`) ? CLASS : TYPE)
    if (!isFunctionNode(part) || part.getName() === 'where') return sum
    if (part.getName().startsWith('nth')) return sum + CLASS
    return sum + splitAtCommas(part.value).reduce((most, inner) => Math.max(most, specificityOf(inner)), 0)
  }, 0)
}

/** The declarations of a `style` attribute. */
export const declarationsIn = (style: string): Declaration[] => blockOf(valuesIn(style)).declarations

/** A style sheet's rules, in its order, with nested ones spelled out. */
export function rulesIn(sheet: string, job: Job): Rule[] {
  const rules: Rule[] = []
  const read = (
    values: readonly ComponentValue[],
    selectors: readonly Omit<Rule, 'declarations'>[],
  ): void => {
    const { declarations, inner } = blockOf(values)
    for (const each of declarations.length > 0 ? selectors : []) {
      job.allowance.spend('steps', STEPS.rule + STEPS.character * each.selector.length)
      rules.push({ ...each, declarations })
    }
    for (const { prelude, body } of inner) {
      const [, keyword, condition = ''] = /^@([\w-]+)(.*)/s.exec(textOf(prelude)) ?? []
      const applies = keyword === 'media' ? holds(condition) : /^(?:supports|layer)$/.test(keyword ?? '')
      if (keyword && applies && !/^\s*not\b/.test(condition)) read(body, selectors)
      if (keyword) continue
      const own = splitAtCommas(prelude).flatMap((parts) => {
        job.allowance.spend('steps', STEPS.selector * (1 + selectors.length))
        const [selector, specificity] = [textOf(parts), specificityOf(parts)]
        if (selectors.length === 0) return [{ selector, specificity }]
        return selectors.map((outer) => {
          const pieces = (selector.includes('&') ? selector : `& ${selector}`).split('&')
          job.allowance.spend('css', selector.length + pieces.length * outer.selector.length)
          return {
            selector: pieces.join(`:is(${outer.selector})`),
            specificity: specificity + outer.specificity,
          }
        })
      })
      read(body, own)
    }
  }
  read(valuesIn(sheet), [])
  return rules
}

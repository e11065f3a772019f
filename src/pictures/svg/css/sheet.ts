import { isFunctionNode, isSimpleBlockNode } from '@csstools/css-parser-algorithms'
import { TokenType } from '@csstools/css-tokenizer'
import { atRuleOf } from '../../../css/at-rules.ts'
import { type NestedBlock, nestedBlocksIn } from '../../../css/blocks.ts'
import { type Declaration, declarationsAmong } from '../../../css/declarations.ts'
import { bracketsIn, withoutComments } from '../../../css/tokeniser.ts'
import type { Job } from '../job.ts'
import {
  type ComponentValue,
  checkDepth,
  checkLength,
  isToken,
  splitAtCommas,
  textOf,
  valuesIn,
} from './component-values.ts'

export interface Rule {
  selector: string
  specificity: number
  declarations: Declaration[]
}

/** Old files wrap a style sheet in `<!--` and `-->`, which CSS allows between rules. */
const HTML_COMMENT_MARKS = /^(?:(?:<!--|-->)\s*)+/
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

/** Whatever the CSS leaves open is closed at its end, as in a browser. It throws if the CSS is too long or too deep. */
function blocksOf(css: string): NestedBlock[] {
  checkLength(css)
  const bare = withoutComments(css, '')
  const { deepest, closing } = bracketsIn(bare)
  checkDepth(deepest)
  return nestedBlocksIn(bare + closing)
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
export const declarationsIn = (style: string): Declaration[] => declarationsAmong(blocksOf(style))

/** A style sheet's rules, in its order, with nested ones spelled out. */
export function rulesIn(sheet: string, job: Job): Rule[] {
  const rules: Rule[] = []
  const read = (blocks: readonly NestedBlock[], selectors: readonly Omit<Rule, 'declarations'>[]): void => {
    const declarations = declarationsAmong(blocks)
    for (const each of declarations.length > 0 ? selectors : []) {
      job.allowance.spend('steps', STEPS.rule + STEPS.character * each.selector.length)
      rules.push({ ...each, declarations })
    }
    for (const { prelude: written, inner } of blocks) {
      if (!inner) continue
      const prelude = written.replace(HTML_COMMENT_MARKS, '')
      const { keyword, condition = '' } = atRuleOf(prelude) ?? {}
      const applies = keyword === 'media' ? holds(condition) : /^(?:supports|layer)$/.test(keyword ?? '')
      if (keyword && applies && !/^not\b/.test(condition)) read(inner, selectors)
      if (keyword) continue
      const own = splitAtCommas(valuesIn(prelude)).flatMap((parts) => {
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
      read(inner, own)
    }
  }
  read(blocksOf(sheet), [])
  return rules
}

import { dayOf } from '../../sites/day.ts'
import { textsIn } from './fields.ts'
import { DATE_KEYWORD, usual } from './generators.ts'
import type { Post } from './post.ts'

const DAY_IN_PATH = /(?<!\d)[12]\d{3}[-/_]\d\d?[-/_]\d\d?(?!\d)/
/** No zone is further than this from UTC. */
const ZONE_SLACK_MS = 14 * 3_600_000
const SPELLED: Record<string, RegExp> = { true: /^(?:true|yes|y|on|1)$/i, false: /^(?:false|no|n|off|0)$/i }

const textsUnder = (post: Post, keys: string[]): string[] =>
  textsIn(post.values(...keys), ['created', 'published'])

const datesUnder = (post: Post, keys: string[]): string[] => textsUnder(post, keys).filter(dayOf)

/** The day in a post's front matter, or its `date` as it was typed if that is in other words, such as "Spring 2024". */
export function statedDate(post: Post): string | undefined {
  const [text] = [
    ...textsUnder(post, ['date']).filter((typed) => !DATE_KEYWORD.test(typed) && !/^0001-|\{/.test(typed)),
    ...datesUnder(post, usual('published')),
  ]
  return text && (dayOf(text) ?? text)
}

/** The day in a post's path or its URL, or else that of its last change. */
export function impliedDate(post: Post): string | undefined {
  const inPaths = [post.path, ...textsUnder(post, usual('address'))].map(
    (path) => DAY_IN_PATH.exec(path)?.[0].replaceAll('_', '-') ?? '',
  )
  return [...inPaths, ...datesUnder(post, usual('otherDate'))].map(dayOf).find(Boolean)
}

/** How far off a date is. One with no zone counts only once it is that far off in every zone. */
function msUntil(text: string): number {
  const exact = /:\d\d(?:\.\d+)? ?(?:Z|[+-]\d\d:?\d\d)$/i.test(text) ? Date.parse(text) : Number.NaN
  if (!Number.isNaN(exact)) return exact - Date.now()
  const start = Date.parse(dayOf(text) ?? '') - Date.now()
  return start > 0 ? Math.max(0, start - ZONE_SLACK_MS) : Math.min(0, start + ZONE_SLACK_MS)
}

/** A draft, or a post that its generator would leave out or keep unlisted today. */
export function isUnpublished(post: Post): boolean {
  const marked = usual('hiddenBy').some((rule) => {
    const [key = '', value = ''] = rule.split('=')
    return textsIn(post.value(key)).some((text) => SPELLED[value]?.test(text) ?? [text, '*'].includes(value))
  })
  if (marked) return true
  const [expiry] = datesUnder(post, usual('expiry'))
  const dated = post.generator('hidesFutureDates') ? [...datesUnder(post, ['date']), impliedDate(post)] : []
  const [start] = [...datesUnder(post, usual('published')), ...dated]
  return Boolean((start && msUntil(start) > 0) || (expiry && msUntil(expiry) < 0))
}

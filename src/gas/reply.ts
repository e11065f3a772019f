import { type ExplorerFailure, malformed } from './failures.ts'
import { refusal } from './refusals.ts'

export type Fields = Record<string, unknown>

export interface PageQuery {
  from: number
  /** The last block; without it, the chain's head. */
  to?: number
  page: number
  rows: number
  sort: 'asc' | 'desc'
}

/** `page * offset` may not pass this. */
export const RESULT_WINDOW = 10_000

export const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null
export const lowered = (value: unknown): string => (typeof value === 'string' ? value.toLowerCase() : '')
export const whole = (value: unknown): number | undefined =>
  typeof value === 'string' && /^\d{1,15}$/.test(value) ? Number(value) : undefined

export function readObject(body: string): Fields {
  let reply: unknown
  try {
    reply = JSON.parse(body)
  } catch {
    throw malformed(
      body.trimStart().startsWith('<') ? 'it is HTML, not JSON' : 'it is not complete JSON',
      'retry',
    )
  }
  if (!isFields(reply)) throw malformed('it is not a JSON object')
  return reply
}

/** Why a reply holds no result. */
export function failureIn({ status, message, result }: Fields, apiKey: string): ExplorerFailure {
  if (status !== '0') return malformed('it has no status')
  return refusal([message, result].filter((part) => typeof part === 'string').join(' '), apiKey)
}

/** The rows of a list. Anything but a sound list is an `ExplorerFailure`. */
export function readList(body: string, apiKey: string): Fields[] {
  const reply = readObject(body)
  const { status, message, result } = reply
  if (status === '1') {
    if (!Array.isArray(result)) throw malformed('its result is not a list')
    if (!result.every(isFields)) throw malformed('a row is not an object')
    return result
  }
  const saysNone = status === '0' && /^no (transactions|records|logs) found/.test(lowered(message))
  if (saysNone && Array.isArray(result) && result.length === 0) return []
  throw failureIn(reply, apiKey)
}

export function checkBlocks(rows: readonly { block: number }[], { from, to, sort }: PageQuery): void {
  rows.forEach(({ block }, index) => {
    if (block < from || block > (to ?? block)) throw malformed('a row is outside the blocks asked for')
    if (sort === 'asc' && block < (rows[index - 1]?.block ?? block))
      throw malformed('the rows are out of order')
  })
}

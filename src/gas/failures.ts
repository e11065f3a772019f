import { Problem } from '../problem.ts'

/** What may help after a failure: the same call again, a smaller question, or nothing for now. */
export type Remedy = 'retry' | 'fewer-blocks' | 'fewer-rows' | 'none'

export class ExplorerFailure extends Problem {
  readonly remedy: Remedy

  constructor(remedy: Remedy, status: 502 | 503, code: string, message: string, retryAfter?: number) {
    super(status, code, message, { retryAfter })
    this.remedy = remedy
  }
}

export const throttled = (retryAfter = 2): ExplorerFailure =>
  new ExplorerFailure(
    'retry',
    503,
    'explorer_rate_limited',
    "Etherscan's rate limit was reached. Try again shortly.",
    retryAfter,
  )

export const timedOut = (remedy: Remedy): ExplorerFailure =>
  new ExplorerFailure(
    remedy,
    503,
    'explorer_timeout',
    'Etherscan timed out without an answer. Try again shortly.',
    5,
  )

export const unreachable = (): ExplorerFailure =>
  new ExplorerFailure(
    'retry',
    502,
    'explorer_unreachable',
    'The connection to Etherscan failed or was cut off. Try again, or check ETHERSCAN_API_URL.',
  )

export const oversized = (): ExplorerFailure =>
  new ExplorerFailure(
    'fewer-rows',
    502,
    'explorer_reply_too_large',
    "Etherscan's reply is too large to read.",
  )

export const malformed = (what: string, remedy: Remedy = 'none'): ExplorerFailure =>
  new ExplorerFailure(
    remedy,
    502,
    'explorer_malformed',
    `Etherscan's reply is malformed: ${what}. Try again later.`,
  )

/** Two replies do not hold together, as when replicas of the explorer are at different blocks. */
export class Disagreement extends ExplorerFailure {
  constructor(remedy: Remedy = 'retry') {
    super(
      remedy,
      502,
      'explorer_malformed',
      "Etherscan's replies disagree: one lacks a row that another lists. Try again later. If this lasts, check that " +
        "ETHERSCAN_API_URL names an explorer that lists a range's first block.",
    )
  }
}

export const tooCrowded = (block: number, what: string): ExplorerFailure =>
  new ExplorerFailure(
    'none',
    502,
    'block_too_crowded',
    `Block ${block} holds more of this address's ${what} than Etherscan can list, so its gas cannot be counted.`,
  )

export function httpFailure({ status, headers }: Response): ExplorerFailure {
  if (status === 429) return throttled(Number(headers.get('Retry-After')?.match(/^[1-9]\d{0,4}$/)?.[0] ?? 2))
  const passing = status >= 500 || status === 408
  const mend = passing ? 'Try again shortly.' : 'Check ETHERSCAN_API_URL and ETHERSCAN_API_KEY.'
  return new ExplorerFailure(
    passing ? 'retry' : 'none',
    502,
    'explorer_http_error',
    `Etherscan answered with HTTP ${status}. ${mend}`,
  )
}

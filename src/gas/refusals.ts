import { ExplorerFailure, throttled } from './failures.ts'

const HOUR_SECONDS = 3600
/** How long Etherscan shuts out a source address that has sent bad keys. */
const SHUT_OUT_SECONDS = 30
/** Etherscan's refusals are a sentence or two. */
const LONGEST_REFUSAL = 1000

/** Seconds until the UTC time that a refusal names, if that is within a day. */
function secondsToReset(text: string): number | undefined {
  const [, day, time] = /(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d(?::\d\d)?)/.exec(text) ?? []
  const seconds = Math.ceil((Date.parse(`${day}T${time}Z`) - Date.now()) / 1000)
  return seconds > 0 && seconds <= 24 * HOUR_SECONDS ? seconds : undefined
}

const later =
  (code: string, message: string, seconds: number) =>
  (text: string): ExplorerFailure =>
    new ExplorerFailure('none', 503, code, message, secondsToReset(text) ?? seconds)

const refused = (code: string, message: string) => (): ExplorerFailure =>
  new ExplorerFailure('none', 502, code, message)

/** Etherscan reports errors as prose, with HTTP 200. The first match counts. */
const KNOWN_REFUSALS: readonly [RegExp, (text: string) => ExplorerFailure][] = [
  [
    /community free api limit/i,
    later(
      'explorer_quota_spent',
      "The allowance that all of Etherscan's free users share is used up. Try again later, or take a paid plan.",
      HOUR_SECONDS,
    ),
  ],
  [
    /daily (rate )?limit/i,
    later(
      'explorer_quota_spent',
      "Etherscan's daily limit for this API key is used up. Try again later, or raise the plan.",
      HOUR_SECONDS,
    ),
  ],
  [
    // Workers share their source addresses, so a good key can meet this.
    /too many invalid api ?key attempts/i,
    later(
      'explorer_rate_limited',
      "Etherscan has shut out this Worker's network address for a moment, after bad calls that may be someone else's. Try again shortly.",
      SHUT_OUT_SECONDS,
    ),
  ],
  [/rate limit/i, () => throttled()],
  [
    /query timeout/i,
    () =>
      new ExplorerFailure(
        'fewer-blocks',
        503,
        'explorer_query_timeout',
        "Etherscan's query for this history timed out. Try again shortly.",
        5,
      ),
  ],
  [
    /too busy|temporarily unavailable/i,
    () =>
      new ExplorerFailure(
        'retry',
        503,
        'explorer_busy',
        'Etherscan is too busy, and temporarily unavailable. Try again shortly.',
        10,
      ),
  ],
  [
    /invalid api ?key/i,
    refused('explorer_key_refused', 'Etherscan refused the API key as invalid. Check ETHERSCAN_API_KEY.'),
  ],
  [
    /not supported for this chain/i,
    refused(
      'explorer_chain_not_in_plan',
      "Etherscan's free plan does not cover this chain. Raise the plan, or change CHAIN_ID.",
    ),
  ],
  [
    /unsupported chainid/i,
    refused('explorer_chain_unknown', 'Etherscan does not support this chain. Check CHAIN_ID.'),
  ],
  [
    /deprecated v1/i,
    refused(
      'explorer_deprecated',
      "ETHERSCAN_API_URL names Etherscan's deprecated V1 endpoint. Set it to the V2 one.",
    ),
  ],
  [
    /window is too large/i,
    refused(
      'explorer_window_too_large',
      "Etherscan's result window is too small for this history. Try another explorer.",
    ),
  ],
]

/** An unknown refusal is quoted, less anything that could be a key or a URL. */
export function refusal(whole: string, apiKey: string): ExplorerFailure {
  const text = whole.slice(0, LONGEST_REFUSAL)
  const known = KNOWN_REFUSALS.find(([pattern]) => pattern.test(text))
  if (known) return known[1](text)
  const harmless = whole
    .replaceAll(apiKey, '0')
    .split(/\s+/, 30)
    .map((word) => (/^[a-z']{0,15}[.,:!]?$/i.test(word) ? word : '…'))
    .join(' ')
  return new ExplorerFailure(
    'none',
    502,
    'explorer_error',
    `Etherscan refused the query: "${harmless.trim()}".`,
  )
}

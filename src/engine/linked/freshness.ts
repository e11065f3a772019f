// https://www.rfc-editor.org/rfc/rfc9111, for a private cache: a card reads its files as one browser would.

/** What an answer's headers say about keeping its file. */
export interface Freshness {
  /** Until this time the file is used with no request. */
  until: number
  /** Whether it may be used after that, while its host is down. */
  mayBeStale: boolean
  /** The headers that ask whether the file has changed. */
  conditions: Record<string, string>
}

/** With no stated lifetime, a file is taken to stay as it is for a tenth of the time since it last changed. */
const GUESSED_SHARE = 0.1
const LONGEST_GUESS_MS = 3_600_000

function lifetimeMs(headers: Headers, control: string, now: number): number {
  const timeOf = (name: string): number => Date.parse(headers.get(name) ?? '')
  if (/\bno-cache\b/.test(control)) return 0
  const seconds = /(?:^|[\s,])max-age\s*=\s*"?(\d+)/.exec(control)?.[1]
  if (seconds) return Number(seconds) * 1000
  const sentAt = timeOf('Date') || now
  if (headers.has('Expires')) return timeOf('Expires') - sentAt || 0
  return Math.min(LONGEST_GUESS_MS, (sentAt - timeOf('Last-Modified')) * GUESSED_SHARE) || 0
}

/** Gives nothing if the file may not be kept. With `leastMs`, it always may: for that long at least, and then stale. */
export function freshnessOf(headers: Headers, leastMs?: number): Freshness | undefined {
  const control = headers.get('Cache-Control')?.toLowerCase() ?? ''
  if (!leastMs && /\bno-store\b/.test(control)) return undefined
  const [now, tag, modified] = [Date.now(), headers.get('ETag'), headers.get('Last-Modified')]
  const leftMs = lifetimeMs(headers, control, now) - (Number(headers.get('Age')) || 0) * 1000
  return {
    until: now + Math.max(leftMs, leastMs ?? 0),
    mayBeStale: Boolean(leastMs) || !/\b(?:no-cache|must-revalidate)\b/.test(control),
    conditions: tag ? { 'If-None-Match': tag } : modified ? { 'If-Modified-Since': modified } : {},
  }
}

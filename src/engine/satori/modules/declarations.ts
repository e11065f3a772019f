// A cache of the longhands that Satori made of each declaration. A design repeats most of its declarations, and the next
// card repeats them all.

type Longhands = Record<string, unknown>

const MOST_DECLARATIONS = 1000
const LONGEST_KEY = 160

const known = new Map<string, Longhands>()

/** The declaration's key in the cache, or undefined if it is not worth keeping. */
export function declarationKey(name: string, value: unknown, currentColor: string): string | undefined {
  if (typeof value !== 'number' && typeof value !== 'string') return undefined
  const key = `${name} ${typeof value} ${currentColor.length} ${currentColor}${value}`
  return key.length <= LONGEST_KEY ? key : undefined
}

/** Copies the cached longhands into `style`, and returns whether there were any. */
export function copyLonghands(key: string, style: Longhands): boolean {
  const longhands = known.get(key)
  if (longhands) Object.assign(style, longhands)
  return longhands !== undefined
}

/** Only plain values are kept: Satori changes the others in place, and may have read them with the parent's style. */
export function keepLonghands(key: string, longhands: Longhands): void {
  if (Object.values(longhands).some((value) => Object(value) === value)) return
  if (known.size >= MOST_DECLARATIONS) known.clear()
  // The strings are copied, because a slice of a document would keep the whole document in memory.
  known.set(...structuredClone<[string, Longhands]>([key, longhands]))
}

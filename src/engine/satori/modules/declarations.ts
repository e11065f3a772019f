// What Satori made of each declaration. A design repeats most of its own, and the next card repeats them all.

type Longhands = Record<string, unknown>

const MOST_DECLARATIONS = 1000
const LONGEST_KEY = 160

const known = new Map<string, Longhands>()

/** Nothing for a declaration that is not worth keeping. */
export function declarationKey(name: string, value: unknown, currentColor: string): string | undefined {
  if (typeof value !== 'number' && typeof value !== 'string') return undefined
  const key = `${name} ${typeof value} ${currentColor.length} ${currentColor}${value}`
  return key.length <= LONGEST_KEY ? key : undefined
}

export const knownLonghands = (key: string): Longhands | undefined => known.get(key)

/** Only plain values are kept: Satori changes the others in place, and may have read them with the parent's style. */
export function keepLonghands(key: string, longhands: Longhands): void {
  if (Object.values(longhands).some((value) => Object(value) === value)) return
  if (known.size >= MOST_DECLARATIONS) known.clear()
  // A piece of a string would keep all of its document alive.
  known.set(...structuredClone<[string, Longhands]>([key, longhands]))
}

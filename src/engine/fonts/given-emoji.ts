import { crc32 } from 'node:zlib'
import { cacheSection } from '../../isolate-cache.ts'
import type { Canvas, emojiBody } from './emoji-icon.ts'
import { emojiKey } from './manifest.ts'

interface IconifyJson extends Canvas {
  prefix?: string
  lastModified?: number
  icons: Readonly<Record<string, Canvas & { body: string }>>
  aliases?: Readonly<Record<string, Canvas & { parent: string }>>
}

/** What `import * as noto from '@iconify-json/noto'` gives, or only its `icons`. */
export type IconifyEmoji =
  { icons: IconifyJson; chars?: Readonly<Record<string, string>> } | IconifyJson | GivenEmoji

const LONGEST_ALIAS_CHAIN = 8
/** A set that is this small was picked or drawn by its user, and may change with no other sign. */
const MOST_HASHED = 1_000_000

/** Fluent's own words, by how Unicode's name starts. */
const FLUENT_WORDS: readonly (readonly [RegExp, string])[] = [
  [/-skin-tone/g, ''],
  [/^(?:elf|fairy|genie|mage|superhero|supervillain|vampire|zombie)\b/, 'person-$&'],
  [/^deaf-(\w+)/, '$1-deaf'],
  [/^(wo)?men-(?=with|wrestling)/, '$1man-'],
  [/^people-(?=with|wrestling)/, 'person-'],
  [/^mer(man|person)/, '$1-merpeople'],
  [/^mermaid/, 'woman-merpeople'],
  [/^enraged-face/, 'pouting-face'],
  [/^face-with-crossed-out-eyes/, 'knocked-out-face'],
  [/^smiling-face-with-open-hands/, 'hugging-face'],
  [/^red-triangle-pointed-up/, 'red-triangle'],
]

const fluentName = (name: string): string =>
  FLUENT_WORDS.reduce((renamed, [words, own]) => renamed.replace(words, own), name)

const bodies = cacheSection<string>('given emoji ', (body) => body.length * 2)
let setsOpened = 0

/** An Iconify emoji set that a card was given. */
export class GivenEmoji {
  readonly #id = setsOpened++
  readonly #set: IconifyJson
  readonly #chars: Readonly<Record<string, string>>
  #key: string | undefined
  #emojiBody: typeof emojiBody | undefined
  /** Fluent's set, or any set's `icons` alone, does not say which emoji an icon is. Its icons have Unicode's names. */
  readonly goesByName: boolean

  constructor(given: IconifyEmoji) {
    const { icons, chars = {} } = Object(given) as { icons?: IconifyJson; chars?: Record<string, string> }
    this.#set = icons?.icons && !('body' in icons.icons) ? icons : (given as IconifyJson)
    this.#chars = chars
    if (typeof icons !== 'object' || icons === null)
      throw new TypeError(
        `emoji must be an Iconify set, as \`import * as noto from '@iconify-json/noto'\` gives it${given instanceof Promise ? ', not a promise: await it' : ''}.`,
      )
    this.goesByName = Object.keys(chars).length === 0
  }

  /** To be awaited before `bodyOf`. The SVG reader comes with it, which a card with no such set does without. */
  async ready(): Promise<this> {
    this.#emojiBody ??= (await import('./emoji-icon.ts')).emojiBody
    return this
  }

  /** The SVG body of exactly this sequence. `name` is Unicode's, for a set that goes by name. */
  bodyOf(grapheme: string, name?: string): string | undefined {
    const key = emojiKey(grapheme).replace(/\b\w{2}\b/g, '00$&')
    const names = name ? [name, fluentName(name)] : [this.#chars[key] ?? '']
    return names.map((each) => this.#icon(each)).find(Boolean)
  }

  #icon(wanted: string): string | undefined {
    const { icons, aliases = {} } = this.#set
    const chain: Canvas[] = []
    let name = wanted
    while (!Object.hasOwn(icons, name)) {
      if (!Object.hasOwn(aliases, name) || chain.length === LONGEST_ALIAS_CHAIN) return undefined
      chain.unshift(aliases[name]!)
      name = aliases[name]!.parent
    }
    const key = `${this.#id} ${wanted}`
    return (
      bodies.get(key) ??
      bodies.put(key, this.#emojiBody!(icons[name]!.body, [this.#set, icons[name]!, ...chain]))
    )
  }

  /** Its part in a card's key, which tells it from other sets and from its other versions. The set itself is megabytes. */
  toJSON(): string {
    this.#key ??= this.#digest()
    return this.#key
  }

  #digest(): string {
    const { prefix, lastModified, icons } = this.#set
    const length = Object.values(icons).reduce((sum, { body }) => sum + body.length, 0)
    const hash = length <= MOST_HASHED ? crc32(JSON.stringify([this.#set, this.#chars])) : ''
    return `${prefix} ${lastModified} ${length} ${hash}`
  }
}

const opened = new WeakMap<object, GivenEmoji>()

/** Throws if it is no Iconify set. */
export function openEmoji(given: IconifyEmoji): GivenEmoji {
  if (given instanceof GivenEmoji) return given
  const emoji = opened.get(given) ?? new GivenEmoji(given)
  opened.set(given, emoji)
  return emoji
}

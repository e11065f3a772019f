// Without the `tailwind` option, `tw` means what it does in @vercel/og, which reads it with twrnc.

import type { Size } from '../../../raster/bitmap.ts'
import type { MarkupElement, Style } from '../../tree/markup.ts'
import { wordList } from '../../word-list.ts'
import { type ClassReader, createClassReader } from '../twrnc.ts'

/** twrnc caches every class that it reads, so it is replaced after this many characters. */
const MOST_READ = 100_000
/** What an element with `tw` has of Tailwind's preflight. */
const PREFLIGHT = { boxSizing: 'border-box', borderWidth: 0, borderStyle: 'solid' }
/** React Native's own properties, which mean nothing in CSS. */
const NATIVE_ONLY = /^(?:shadow|elevation|tint|includeFont|__)/
/** Newer classes, which twrnc takes for others. */
const MISREAD = /(?:text|inset)-shadow-|text-(?:xs|sm|base|lg|\d?xl|\[[\d.]+\w+\])\/|\/\[/
const WINDOW_PREFIXES = /^(?:(?:sm|md|lg|xl|2xl|dark):)+/

interface Read {
  style: Style
  /** The classes that twrnc lacks, which Tailwind 4 may know. */
  others: string[]
}

let kept: { reader: ClassReader; lists: Map<string, Read>; characters: number } | undefined

function read(list: string, window: Size): Read {
  if (!kept || kept.characters > MOST_READ)
    kept = { reader: createClassReader(), lists: new Map(), characters: 0 }
  const { reader, lists } = kept
  const key = `${window.width} ${window.height} ${list}`
  if (!lists.has(key)) {
    const names = wordList(list)
    const { style, unread } = reader(names.filter((name) => !MISREAD.test(name)).join(' '), window)
    // twrnc also reports a class that it knows if its breakpoint or `dark:` does not apply. Tailwind 4 need not try those.
    const isLacking = (name: string): boolean =>
      !WINDOW_PREFIXES.test(name) || reader(name.replace(WINDOW_PREFIXES, ''), window).unread.length > 0
    lists.set(key, {
      style,
      others: [...unread.filter(isLacking), ...names.filter((name) => MISREAD.test(name))],
    })
    kept.characters += key.length
  }
  return lists.get(key)!
}

/** The element with the style of its `tw` among its defaults, and only the other classes left in `tw`. */
export function withTwRead(element: MarkupElement, window: Size): MarkupElement {
  const { tw, style: own } = element.props
  if (!tw) return element
  const { style, others } = read(String(tw), window)
  const css = Object.fromEntries(Object.entries(style).filter(([name]) => !NATIVE_ONLY.test(name)))
  if (typeof css.lineHeight === 'number')
    css.lineHeight /= Number(css.fontSize) || Number(own?.fontSize) || 16
  if (style.shadowColor && css.boxShadow)
    css.boxShadow = String(css.boxShadow).replace(/rgba?\([^)]+\)/, String(style.shadowColor))
  if (Array.isArray(css.fontVariant)) css.fontVariant = css.fontVariant.join(' ')
  const defaults = { ...PREFLIGHT, ...element.defaults, ...css }
  return { ...element, defaults, props: { ...element.props, tw: others.join(' ') } }
}

import { basename, resolve } from 'node:path'
import type { Design } from '../../cards/design.ts'
import { isCardParameter, PICTURE_PARAMETERS } from '../../cards/parameter-names.ts'
import { fieldsOf } from '../../cards/template.ts'
import type { CardSources, Values } from '../../sites/guesses.ts'
import { sameWords } from '../../sites/same-words.ts'
import { summaryAmong } from '../../sites/summary.ts'
import { CommandFailure } from '../failure.ts'
import { inside, isTable, textsIn } from './fields.ts'
import { COLLECTION_TAGS, LANGUAGE_IN_PATH, OTHER_TITLE, usual } from './generators.ts'
import { openingOf, plainLines } from './markdown.ts'
import { locatePicture, PICTURE_KEYS, picturesNamed } from './pictures.ts'
import type { Post } from './post.ts'
import { impliedDate, statedDate } from './publication.ts'

export interface PostSources extends CardSources {
  /** The guesses at a picture that led to no file. */
  missing: Set<string>
}

/** As in `author: false`, with which a theme is told to show none. */
const SWITCH = /^(?:true|false)$/i

/** Bars, so that an item may have a comma in it. */
const listed = (name: string, texts: string[]): string => texts.join(isCardParameter(name) ? ', ' : ' | ')

/** The `card` table: ours alone, and taken as it was typed. */
function cardTable(post: Post, { templates }: Design): Values {
  const fields = [...templates.values()].flatMap(fieldsOf)
  const pictures = fields.flatMap(([name, { kind }]) => (kind === 'picture' ? name.toLowerCase() : []))
  const table = post.values('card').find(isTable) ?? {}
  const entries = Object.entries(table).flatMap(([key, value]) => {
    const name = key.toLowerCase().replace(/[\s-]/g, '')
    const text = listed(name, textsIn(value, ['name', ...PICTURE_KEYS]))
    if (!text && isTable(value) && isCardParameter(name))
      throw new CommandFailure(`"${name}" in the front matter must be text. Put it in quotes.`)
    const isPicture = [...PICTURE_PARAMETERS, ...pictures].includes(name)
    if (!text) return []
    return [[name, isPicture ? (locatePicture(text, post) ?? resolve(post.folders[0]!, text)) : text]]
  })
  return Object.fromEntries(entries)
}

/** Jekyll, Hexo and Docusaurus make a title of the name of a dated file, and Hugo of that of a section's folder. */
function titleInName({ path, folders }: Post): string[] {
  const [, dated] = /^\d{4}-\d\d?-\d\d?[-_](.+)\.\w+$/.exec(basename(path)) ?? []
  const slug = basename(path).startsWith('_index.') ? basename(folders[0]!) : dated
  return slug ? [slug.replace(/[-_]+/g, ' ').replace(/^./, (first) => first.toUpperCase())] : []
}

function authorsIn(value: unknown, post: Post): string[] {
  return [value].flat().flatMap((author) => {
    const ids = textsIn(isTable(author) ? (inside(author, 'key') ?? inside(author, 'id')) : author)
    const names = isTable(author) ? textsIn(author, ['name', 'displayName']) : []
    return names.length > 0 ? names : ids.map((id) => post.nameFor(id, 'authorLists'))
  })
}

function tagsIn(value: unknown, post: Post): string[] {
  const spaced = typeof value === 'string' && !value.includes(',') && post.generator('spacesPartTags')
  return textsIn(spaced ? value.split(/\s+/) : value, ['label', 'name', 'title'])
    .filter((tag) => !COLLECTION_TAGS.test(tag))
    .map((tag) => post.nameFor(tag, 'tagLists'))
}

/** Neither `language: python` nor `intro.js.md` names one. */
const isLanguage = (tag: string): boolean =>
  /^[a-z]{2,3}(?:$|[-_])/i.test(tag) &&
  Intl.DateTimeFormat.supportedLocalesOf(tag.split(/[-_]/)[0]).length > 0

/** A post's card: its `card` table, then the rest of its front matter, then the flags, then its body and its path. */
export function sourcesOfPost(post: Post, flags: Values, design: Design): PostSources {
  const variable = (key: string): string | undefined => textsIn(post.value(key))[0]
  const plain = (texts: string[]): string[] => plainLines(texts, variable)
  const lists = (name: string, keys: string[], itemsIn: typeof tagsIn): string[] =>
    post.values(...keys).map((value) => listed(name, plain(itemsIn(value, post))))
  const unlessFlag = (name: string, texts: (string | undefined)[]): string[] =>
    flags[name] ? [] : texts.filter((text) => text !== undefined)

  const { topHeadings, headings, paragraphs } = openingOf(post.body, variable)
  const meant = cardTable(post, design)
  const typedTitles = post.values('title', ...usual('title'))
  const otherTitles = plain(textsIn(post.values(...post.keys.filter((key) => OTHER_TITLE.test(key))))).filter(
    (text) => !SWITCH.test(text),
  )
  const titles = [
    ...plain(
      typedTitles.flatMap((title) => (title === 'null' ? title : textsIn(title, ['name']).join(', '))),
    ),
    ...unlessFlag('title', [...topHeadings, ...otherTitles, ...titleInName(post), ...headings]),
  ]
  const isNew = (text: string): boolean => !sameWords(text, meant.title ?? titles[0] ?? flags.title)
  const missing = new Set<string>()

  const special: Record<string, () => string[]> = {
    title: () => titles,
    // A file's name is a page's layout, and not worth a remark.
    template: () => textsIn(post.value('template')).filter((name) => !/[./]/.test(name)),
    description: () => [
      ...plain(textsIn(post.values('description', ...usual('description')))).filter(isNew),
      ...unlessFlag('description', [summaryAmong(paragraphs.filter(isNew))]),
    ],
    author: () => lists('author', ['author', ...usual('author')], authorsIn),
    tags: () => lists('tags', ['tags', ...usual('tags')], tagsIn),
    date: () => [...textsIn(statedDate(post)), ...unlessFlag('date', [impliedDate(post)])],
    lang: () => [
      ...textsIn(post.values('lang')),
      ...textsIn(post.values(...usual('lang'))).filter(isLanguage),
      ...unlessFlag('lang', LANGUAGE_IN_PATH.exec(post.path)?.slice(1) ?? []).filter(isLanguage),
    ],
  }

  function guess(name: string, isPicture: boolean): string[] {
    if (Object.hasOwn(special, name))
      return special[name]!().filter((text) => text && (name === 'title' || !SWITCH.test(text)))
    if (!isPicture) {
      const values = isCardParameter(name) ? [post.value(name)] : post.values(name)
      return values.map((value) => listed(name, plain(textsIn(value, ['name'])))).filter(Boolean)
    }
    const typed = picturesNamed(name, post)
    const found = typed.flatMap((src) => locatePicture(src, post) ?? [])
    if (typed[0] && found.length === 0) missing.add(typed[0])
    return found
  }

  return { meant, guess, defaults: flags, missing }
}

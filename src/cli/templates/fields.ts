import { RenderError } from 'liquidjs/dist/liquid.browser.mjs'
import { SAMPLE_CARD } from '../../cards/example.ts'
import { fieldText, labelOf } from '../../cards/field-text.ts'
import { type CompiledTemplate, type FieldDeclaration, GIVEN_NAMES } from '../../cards/files/compiled.ts'
import { declaredField } from '../../cards/files/declared-fields.ts'
import {
  isCardParameter,
  isFieldName,
  PICTURE_PARAMETERS,
  parameterNameOf,
  STAND_OUT,
  TEXT_LIMITS,
  withoutAccents,
} from '../../cards/parameter-names.ts'
import { quoted } from '../../problem.ts'
import type { Declarations, Declared } from './declarations.ts'
import type { FrontMatter } from './front-matter.ts'
import type { Role, Use } from './uses.ts'

/** One field, or one of the card's values, however the file spells its name. */
interface Named {
  name: string
  roles: Set<Role>
  declared: Declared
  /** Makes the error for a mistake about it. */
  mistake(message: string): Error
}

/** The surest sign first. */
const KINDS: [Role, FieldDeclaration['kind']][] = [
  ['nested', 'json'],
  ['list', 'list'],
  ['picture', 'picture'],
  ['number', 'number'],
  ['lines', 'text'],
  ['text', 'text'],
  ['condition', 'boolean'],
]
/** They choose how a card is drawn, and a file is not told them. */
const UNTOLD = ['template', 'size', 'format', STAND_OUT, 'sig']

const isContent = (name: string): boolean =>
  name in TEXT_LIMITS || PICTURE_PARAMETERS.some((each) => each === name)
const givenName = (lower: string): string | undefined =>
  isCardParameter(lower) ? lower : GIVEN_NAMES.find((name) => name.toLowerCase() === lower)

/** A value of the front matter as a parameter would carry it. */
function asParameter(value: unknown, kind: FieldDeclaration['kind'] | undefined): string | undefined {
  if (typeof value !== 'object') return value ? String(value) : undefined
  const isFlat = Array.isArray(value) && value.every((item) => typeof item === 'string')
  // Every scalar was read as text, and "false" would be true to Liquid.
  const typed = (_: string, item: unknown): unknown =>
    item === 'true' || item === 'false' ? item === 'true' : item
  return isFlat && kind !== 'json' ? fieldText(value) : JSON.stringify(value, typed)
}

/** Nothing for one of the card's own values, unless the file needs more of it than a card holds. */
function declarationOf({ name, roles, declared }: Named): FieldDeclaration | undefined {
  const { example: _, default: __, ...options } = declared
  const kind = declared.kind ?? KINDS.find(([role]) => roles.has(role))?.[1] ?? 'text'
  const multiline = declared.multiline ?? (kind === 'text' && roles.has('lines') ? true : undefined)
  const isOwn = kind === 'json' || multiline || declared.required || declared.maxLength || declared.choices
  if (givenName(name.toLowerCase()) && !(isContent(name) && isOwn)) return undefined
  return { ...options, kind, multiline, isInferred: declared.kind ? undefined : true }
}

/** What the playground shows for a field that has no example, so that a new file is not blank. */
function standInFor(name: string, field: FieldDeclaration | undefined): string | undefined {
  if (Object.hasOwn(SAMPLE_CARD, name) && field?.kind !== 'json') return SAMPLE_CARD[name]
  if (name === 'tags' || field?.kind === 'list') return 'One,Two,Three'
  if (field?.kind === 'number') return String(field.min ?? Math.min(field.max ?? 42, 42))
  if (field?.kind === 'text') return labelOf(name).slice(0, field.maxLength)
  return field?.required ? field.choices?.[0] : undefined
}

type Fields = Pick<CompiledTemplate, 'variables' | 'fields' | 'settings'>

/**
 * A file's fields, from the variables that it uses and what its front matter says of them.
 * `pictureOf` gives the source for a picture that the front matter names.
 */
export function fieldsOfFile(
  uses: ReadonlyMap<string, Use>,
  declarations: Declarations,
  { mistakeAt }: FrontMatter,
  pictureOf: (src: string) => string,
): Fields {
  const all = new Map<string, Named>()
  function named(variable: string, mistake: Named['mistake']): Named {
    const lower = parameterNameOf(variable)
    if (!isFieldName(lower) && !givenName(lower) && !UNTOLD.includes(lower))
      throw mistake(
        `a field cannot be named ${quoted(variable)}. Use a Latin letter, then letters, digits, _ or -`,
      )
    const name = givenName(lower) ?? withoutAccents(variable)
    return all.get(lower) ?? all.set(lower, { name, roles: new Set(), declared: {}, mistake }).get(lower)!
  }

  const variables: Fields['variables'] = {}
  for (const [variable, declared] of declarations.fields)
    named(variable, (message) => mistakeAt(['fields', variable], message)).declared = declared
  for (const [variable, { roles, template }] of uses) {
    const mistake = (message: string): Error => new RenderError(new Error(message), template)
    if (UNTOLD.includes(variable.toLowerCase()))
      throw mistake(`${quoted(variable)} is a parameter of every card, and cannot be a field. Rename it`)
    const entry = named(variable, mistake)
    for (const role of roles) entry.roles.add(role)
    variables[variable] = entry.name
  }
  for (const [variable, example] of Object.entries(declarations.example)) {
    const mistake = (message: string): Error => mistakeAt(['example', variable], message)
    const lower = parameterNameOf(variable)
    if (!all.has(lower) && !isCardParameter(lower))
      throw mistake(`the example has ${quoted(variable)}, which the template does not use`)
    const entry = named(variable, mistake)
    entry.declared = { ...entry.declared, example }
  }

  const [fields, presets, example] = [{}, {}, {}] as [
    Fields['fields'],
    Record<string, string>,
    Record<string, string>,
  ]
  const hasExamples = [...all.values()].some(({ declared }) => declared.example !== undefined)
  for (const entry of all.values()) {
    const { name, declared, mistake } = entry
    if (!isCardParameter(name) && UNTOLD.includes(name.toLowerCase()))
      throw mistake(`a field cannot be named ${quoted(name)}`)
    const field = declarationOf(entry)
    const isPicture = field ? field.kind === 'picture' : PICTURE_PARAMETERS.some((each) => each === name)
    const [usual, shown] = [declared.default, declared.example]
      .map((value) => asParameter(value, field?.kind))
      .map((text) => (text && isPicture ? pictureOf(text) : text))
    const needsStandIn = !usual && (!hasExamples || field?.required)
    const sample = shown ?? (needsStandIn ? standInFor(name, field) : undefined)
    if (sample) example[name] = sample
    if (!field && usual) presets[name] = usual
    if (!field) continue
    fields[name] = { ...field, default: usual }
    try {
      for (const text of [usual, shown]) if (text) declaredField(field).read(name, text)
    } catch (error) {
      throw mistake(`its default or example is refused: ${(error as Error).message.replace(/\.$/, '')}`)
    }
  }
  const title = all.get('title')?.roles
  const needsTitle = Boolean(title?.size && !title.has('optional') && !fields.title)
  return { variables, fields, settings: { presets, example, needsTitle } }
}

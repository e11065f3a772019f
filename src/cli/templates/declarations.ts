import { type CompiledTemplate, FIELD_KINDS, type FieldDeclaration } from '../../cards/files/compiled.ts'
import { type SizeName, sizes } from '../../cards/sizes.ts'
import { canvasSize, checkQuality } from '../../engine/canvas-size.ts'
import { quoted } from '../../problem.ts'
import type { FrontMatter } from './front-matter.ts'

type Table = Record<string, unknown>
type Path = readonly string[]

/** What the front matter says of one field. Its default and example are as they were written, nested or not. */
export type Declared = Partial<Omit<FieldDeclaration, 'default'>> & { default?: unknown; example?: unknown }

export interface Declarations {
  settings: CompiledTemplate['settings']
  fields: Map<string, Declared>
  example: Table
}

const KEYS = ['size', 'width', 'height', 'scale', 'quality', 'tailwind', 'fields', 'example']
const SWITCHES = ['required', 'multiline', 'integer']
const NUMBERS = ['min', 'max', 'maxLength', 'maxItems']
const FIELD_KEYS = ['kind', 'label', 'default', 'example', 'choices', ...SWITCHES, ...NUMBERS]

const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const shown = (value: unknown): string => quoted(typeof value === 'string' ? value : JSON.stringify(value))

/** Checks a file's front matter, and gives what it says. */
export function declarationsIn({ table, mistakeAt }: FrontMatter): Declarations {
  function refuse(path: Path, value: unknown, wanted: string): never {
    throw mistakeAt(path, `${path.join('.')} is ${shown(value)}, and must be ${wanted}`)
  }

  function tableAt(path: Path, value: unknown, keys?: readonly string[]): Table {
    if (!value) return {}
    if (!isTable(value)) refuse(path, value, 'keys and values')
    const stray = keys && Object.keys(value).find((key) => !keys.includes(key))
    if (stray === undefined) return value
    throw mistakeAt(
      [...path, stray],
      `there is no setting ${quoted(stray)}. Choose from: ${keys!.join(', ')}`,
    )
  }

  function numberAt(path: Path, value: unknown): number | undefined {
    if (value === undefined) return undefined
    const digits = typeof value === 'string' ? /^([+-]?\d+(?:\.\d+)?)(?:px)?$/.exec(value)?.[1] : undefined
    return digits ? Number(digits) : refuse(path, value, 'a number')
  }

  function switchAt(path: Path, value: unknown): boolean | undefined {
    if (value === undefined) return undefined
    return /^(?:true|yes|false|no)$/i.test(`${value}`)
      ? /^[ty]/i.test(`${value}`)
      : refuse(path, value, 'true or false')
  }

  function namedSize(value: unknown): SizeName | { width: number; height: number } {
    const name = `${value}`.toLowerCase()
    if (Object.hasOwn(sizes, name)) return name as SizeName
    const [, width, height] = /^(\d+)\s*[x×]\s*(\d+)$/.exec(name) ?? []
    if (!width)
      refuse(['size'], value, `pixels such as 1080x1350, or one of ${Object.keys(sizes).join(', ')}`)
    return { width: Number(width), height: Number(height) }
  }

  function settingsOf(): CompiledTemplate['settings'] {
    const grows = table.height === 'auto'
    const [width, height, scale, quality] = ['width', 'height', 'scale', 'quality'].map((key) =>
      key === 'height' && grows ? undefined : numberAt([key], table[key]),
    )
    const named = table.size === undefined ? undefined : namedSize(table.size)
    const base = typeof named === 'object' ? named : sizes[named ?? 'og']
    const pixels = { width: width ?? base.width, height: height ?? base.height }
    try {
      canvasSize({ ...pixels, scale })
      checkQuality(quality)
    } catch (error) {
      const { message } = error as Error
      const key = KEYS.find((key) => key in table && message.startsWith(`The ${key}`))
      throw mistakeAt([key ?? KEYS.find((key) => key in table)!], message.replace(/^The/, 'the').slice(0, -1))
    }
    const size = (width ?? height) === undefined ? named : pixels
    const tailwind = switchAt(['tailwind'], table.tailwind)
    return { size, scale, quality, tailwind, height: grows ? 'auto' : undefined }
  }

  function fieldAt(path: Path, value: unknown): Declared {
    const own = typeof value === 'string' ? { kind: value } : tableAt(path, value, FIELD_KEYS)
    const { choices, label, example, default: usual } = own as Table
    const kind = (own.kind || (choices ? 'choice' : undefined)) as Declared['kind']
    if (kind && !FIELD_KINDS.includes(kind))
      refuse([...path, 'kind'], kind, `one of ${FIELD_KINDS.join(', ')}`)
    if (kind === 'choice' && !(Array.isArray(choices) && choices.every((each) => typeof each === 'string')))
      refuse([...path, 'choices'], choices ?? '', 'a list, such as [small, large]')
    const checked = [
      ...SWITCHES.map((key) => [key, switchAt([...path, key], (own as Table)[key])]),
      ...NUMBERS.map((key) => [key, numberAt([...path, key], (own as Table)[key])]),
    ]
    const texts = { label: label && `${label}`, choices: kind === 'choice' ? choices : undefined }
    return { kind, example, default: usual, ...texts, ...Object.fromEntries(checked) }
  }

  tableAt([], table, KEYS)
  const fields = Object.entries(tableAt(['fields'], table.fields))
  return {
    settings: settingsOf(),
    fields: new Map(fields.map(([name, value]) => [name, fieldAt(['fields', name], value)])),
    example: tableAt(['example'], table.example),
  }
}

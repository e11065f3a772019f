import { existsSync } from 'node:fs'
import { basename, dirname, extname, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import type { DrawOptions } from '../../engine/draw.ts'
import { quoted } from '../../problem.ts'
import { CommandFailure } from '../failure.ts'
import { OUT_FLAG, TEXT_FLAG } from '../flags.ts'
import { formatFor } from '../output.ts'
import { serviceOfFlag, withWebFontsValue } from '../web-fonts-flag.ts'

const LIST_FLAG = { type: 'string', multiple: true } as const
const FLAGS = {
  out: OUT_FLAG,
  width: TEXT_FLAG,
  height: TEXT_FLAG,
  scale: TEXT_FLAG,
  quality: TEXT_FLAG,
  format: TEXT_FLAG,
  css: LIST_FLAG,
  tailwind: TEXT_FLAG,
  defaults: TEXT_FLAG,
  emoji: TEXT_FLAG,
  font: LIST_FLAG,
  'web-fonts': TEXT_FLAG,
  'image-hosts': LIST_FLAG,
  debug: { type: 'boolean' },
  watch: { type: 'boolean', short: 'w' },
} as const

export interface RenderFlags {
  /** Absolute, as are the paths of `sheets` and `fonts`. */
  file: string
  out?: string
  /** The file's name without its ending. */
  stem: string
  /** Only those that were given. */
  options: DrawOptions & { emoji?: string; imageHosts?: string[]; webFonts?: string }
  sheets: string[]
  fonts: { name?: string; path: string }[]
  watch: boolean
}

const UNITS = { width: /px$/i, height: /px$/i, scale: /x$/i, quality: /%$/ }

function numberOf(name: keyof typeof UNITS, text: string | undefined, more = ''): number | undefined {
  const number = Number(text?.trim().replace(UNITS[name], '') || Number.NaN)
  if (text === undefined) return undefined
  if (Number.isNaN(number))
    throw new CommandFailure(`--${name} is ${quoted(text)}, and must be a number${more}.`)
  return number
}

/** `parseArgs` has no flag whose value may be left out. */
const withTailwindValue = (args: string[]): string[] =>
  args.map((arg, at) => (arg === '--tailwind' && !/\.p?css$/i.test(args[at + 1] ?? '') ? '--tailwind=' : arg))

/** `Name=file.ttf`, or a file alone, whose own name may have an equals sign. */
function namedFont(text: string, located: (path: string) => string): RenderFlags['fonts'][number] {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(text) ?? []
  return path && !existsSync(located(text)) ? { name, path: located(path.trim()) } : { path: located(text) }
}

export function parseFlags(args: string[]): RenderFlags {
  const { values, positionals } = parseArgs({
    args: withWebFontsValue(withTailwindValue(args)),
    options: FLAGS,
    allowPositionals: true,
  })
  const { out, height, tailwind, css = [], font = [], watch = false } = values
  if (positionals.length !== 1)
    throw new CommandFailure('Give one HTML file or module: gasfire render card.html -o card.png')
  if (watch && out === '-') throw new CommandFailure('--watch needs a file to write, not standard output.')
  const file = resolve(positionals[0]!)
  if (out && resolve(out) === file) throw new CommandFailure(`-o ${out} would overwrite the design.`)
  if (!existsSync(file)) throw new CommandFailure(`There is no file ${positionals[0]}.`)
  // As the shell completes it, or else beside the design.
  const located = (path: string): string => (existsSync(path) ? resolve(path) : resolve(dirname(file), path))
  const options = {
    width: numberOf('width', values.width),
    height: height?.trim().toLowerCase() === 'auto' ? 'auto' : numberOf('height', height, ' or auto'),
    scale: numberOf('scale', values.scale),
    quality: numberOf('quality', values.quality),
    format: formatFor(out, values.format),
    tailwind: tailwind === undefined ? undefined : true,
    defaults: values.defaults,
    emoji: values.emoji,
    imageHosts: values['image-hosts'],
    webFonts: serviceOfFlag(values['web-fonts']),
    debug: values.debug,
  }
  return {
    file,
    out,
    stem: basename(file, extname(file)),
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    sheets: [...(tailwind ? [tailwind] : []), ...css].map(located),
    fonts: font.map((text) => namedFont(text, located)),
    watch,
  }
}

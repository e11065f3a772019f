import { type ParseArgsConfig, parseArgs } from 'node:util'
import { isFieldName } from '../cards/parameter-names.ts'
import { quoted } from '../problem.ts'
import type { Project } from './config.ts'
import { CommandFailure } from './failure.ts'
import { CARD_FLAGS, type CardValues, TEXT_FLAG } from './flags.ts'
import { serviceOfFlag, withWebFontsValue } from './web-fonts-flag.ts'

type Flags = NonNullable<ParseArgsConfig['options']>
type Values<Own extends Flags> = ReturnType<typeof parseArgs<{ options: Own }>>['values']

export interface CardArgs<Own extends Flags> {
  /** The command's own flags. */
  own: Values<Own>
  positionals: string[]
  /** The card flags and the fields. */
  card: CardValues
}

const SHARED_FLAGS = {
  ...CARD_FLAGS,
  config: TEXT_FLAG,
  'web-fonts': TEXT_FLAG,
  field: { type: 'string', multiple: true },
} as const

const looseValues = (args: string[], own: Flags): Record<string, unknown> =>
  parseArgs({ args: withWebFontsValue(args), options: { ...SHARED_FLAGS, ...own }, strict: false }).values

/** Whether the arguments have a flag that only a template can explain. */
export const hasFieldFlags = (args: string[], own: Flags): boolean =>
  Object.keys(looseValues(args, own)).some((flag) => !Object.hasOwn({ ...SHARED_FLAGS, ...own }, flag))

/**
 * The project that `--config` names, or else the one that is found. With `alwaysFiles`, its HTML files are templates
 * even if it is not set up for them.
 */
export async function projectOf(args: string[], { alwaysFiles = false } = {}): Promise<Project> {
  const [config, template, webFonts] = ['config', 'template', 'web-fonts']
    .map((flag) => looseValues(args, {})[flag])
    .map((value) => (typeof value === 'string' ? value : undefined))
  const { loadProject } = await import('./config.ts')
  return loadProject(config, { template, alwaysFiles }, serviceOfFlag(webFonts))
}

function fieldPair(pair: string): [string, string] {
  const [name = '', ...value] = pair.split('=')
  if (value.length > 0 && isFieldName(name.trim().toLowerCase()))
    return [name.trim().toLowerCase(), value.join('=')]
  throw new CommandFailure(`--field takes a template's own field as NAME=VALUE, not ${quoted(pair)}.`)
}

/**
 * Parses a command's arguments: its `own` flags, `--config`, the card flags, and fields. Each field of the project's
 * templates is a flag, unless the command has one of that name; `--field NAME=VALUE` gives any.
 */
export function parseCardArgs<const Own extends Flags>(
  args: string[],
  own: Own,
  { project, allowPositionals = false }: { project?: Project; allowPositionals?: boolean },
): CardArgs<Own> {
  const names = [...(project?.design.templates.values() ?? [])].flatMap(({ fields }) =>
    Object.keys(fields ?? {}),
  )
  const fieldFlags = names.flatMap((name) => [name, name.toLowerCase()]).map((name) => [name, TEXT_FLAG])
  const options: Flags = { ...Object.fromEntries(fieldFlags), ...SHARED_FLAGS, ...own }
  const { values, positionals } = parseArgs({ args: withWebFontsValue(args), options, allowPositionals })
  const { config: _, 'web-fonts': __, field = [], ...given } = values
  const flags = Object.entries(given)
  const card = flags
    .filter(([flag]) => !Object.hasOwn(own, flag))
    .map(([flag, value]) => [flag.toLowerCase(), value])
  return {
    own: Object.fromEntries(flags.filter(([flag]) => Object.hasOwn(own, flag))) as Values<Own>,
    positionals,
    // With no prototype, so that a field may have any name.
    card: Object.setPrototypeOf(Object.fromEntries([...card, ...(field as string[]).map(fieldPair)]), null),
  }
}

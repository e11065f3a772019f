import { PICTURE_PARAMETERS, STAND_OUT, TEXT_LIMITS } from '../../cards/parameter-names.ts'
import { type AnyTemplate, fieldsOf, needsTitle } from '../../cards/template.ts'

/** A parameter or a field that a column can fill. */
export interface Input {
  /** In lower case. */
  name: string
  /** A `setting` says how the card is drawn, and `day` is the card's own date. A `moment` goes to a date filter. */
  kind: 'text' | 'number' | 'boolean' | 'list' | 'json' | 'picture' | 'day' | 'moment' | 'setting'
  isRequired?: boolean
  hasDefault?: boolean
}

const CONTENT = [...Object.keys(TEXT_LIMITS), ...PICTURE_PARAMETERS]
const SETTINGS = ['theme', 'bg', 'fg', 'accent', 'lang', 'size', STAND_OUT]

/** What is left to compare of a header or a name: `Prénom `, `PRENOM` and `pre_nom` are one. */
export const keyOf = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\p{N}]/gu, '')

/** The keys of the variables that some Liquid hands to a date filter. */
export const datesIn = (liquid: string): string[] =>
  Array.from(liquid.matchAll(/(?<![\p{L}\p{N}_-])([\p{L}\p{N}_-]+)\s*\|\s*date/gu), ([, name]) =>
    keyOf(name!),
  )

function parameterKind(name: string): Input['kind'] {
  if (PICTURE_PARAMETERS.some((each) => each === name)) return 'picture'
  return name === 'date' ? 'day' : name === 'tags' ? 'list' : 'text'
}

/** All that a template takes. Only an HTML file tells which of the card's parameters it shows. */
export function inputsOf(template: AnyTemplate): Input[] {
  const dates = datesIn(Object.values(template.file?.sources ?? {}).join('\n'))
  const used = template.variables?.map((name) => (name === 'isoDate' ? 'date' : name)) ?? CONTENT
  const parameters = CONTENT.filter((name) => used.includes(name)).map((name): Input => {
    const hasDefault = Boolean(template.presets?.[name])
    const kind = dates.includes(name) ? 'moment' : parameterKind(name)
    return { name, kind, hasDefault, isRequired: name === 'title' && needsTitle(template) }
  })
  const fields = fieldsOf(template).map(([name, { kind, choices, required, default: usual }]): Input => {
    const own = kind !== 'choice' ? kind : `${choices}` === 'true,false' ? 'boolean' : 'text'
    return {
      name: name.toLowerCase(),
      kind: own === 'text' && dates.includes(keyOf(name)) ? 'moment' : own,
      isRequired: required,
      hasDefault: usual !== undefined,
    }
  })
  const settings = SETTINGS.map((name): Input => ({ name, kind: 'setting', hasDefault: true }))
  return [...new Map([...settings, ...parameters, ...fields].map((input) => [input.name, input])).values()]
}

// The package's `gasfire/template-files`. Only the module that `gasfire assets` writes imports it.
import { templateProblem } from '../../engine/template-problem.ts'
import { directionOf } from '../../engine/text/direction.ts'
import type { AnyTemplate, TemplateProps } from '../template.ts'
import type { CompiledTemplate } from './compiled.ts'
import { declaredField } from './declared-fields.ts'
import type { fillerOf } from './liquid.ts'

type Props = TemplateProps & { fields: Record<string, unknown> }

/** What a file may name. What is blank is absent, so that Liquid's `if` takes it for false. */
function valuesOf({ card, fields, theme, width, height, lang }: Props, compiled: CompiledTemplate): object {
  const texts = Object.keys(fields).filter((name) => compiled.fields[name]?.kind === 'text')
  const lead = [card.title, ...texts.map((name) => fields[name])].find(
    (text) => typeof text === 'string' && /\p{L}/u.test(text),
  )
  const values: Record<string, unknown> = {
    ...card,
    title: card.title || undefined,
    tags: card.tags.length > 0 ? card.tags : undefined,
    ...{ theme, bg: theme.bg, fg: theme.fg, accent: theme.accent },
    ...{ width, height, lang, direction: directionOf(String(lead ?? '')) },
    ...fields,
  }
  const named = Object.entries(compiled.variables).map(([variable, name]) => [variable, values[name]])
  return { ...values, ...Object.fromEntries(named) }
}

/** The template of an HTML file. Liquid is loaded by its first card. */
export function fileTemplate(compiled: CompiledTemplate): AnyTemplate {
  const { folder, name, sources, digest, settings, mistake } = compiled
  const file = { folder, name, sources, digest }
  let fill: ReturnType<typeof fillerOf> | undefined
  // An `async` function would be taken for a template that loads data.
  const template = (props: Props) =>
    mistake
      ? Promise.reject(templateProblem(mistake))
      : import('./liquid.ts').then(({ fillerOf }) => {
          fill ??= fillerOf(file)
          return fill(valuesOf(props, compiled), props.lang)
        })
  const fields = Object.entries(compiled.fields).map(([key, declaration]) => [
    key,
    declaredField(declaration),
  ])
  return Object.assign(template, settings, {
    file,
    variables: [...new Set(Object.values(compiled.variables))],
    fields: Object.fromEntries(fields),
  })
}

export const fileTemplates = (all: Record<string, CompiledTemplate>): Record<string, AnyTemplate> =>
  Object.fromEntries(Object.entries(all).map(([name, compiled]) => [name, fileTemplate(compiled)]))

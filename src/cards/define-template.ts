import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { JSXNode } from 'satori/jsx'
import { Problem } from '../problem.ts'
import type { Field } from './fields.ts'
import { type CardParameter, isCardParameter, isFieldName, STAND_OUT } from './parameter-names.ts'
import { schemaField } from './schema-field.ts'
import {
  type DrawingSettings,
  freshSecondsOf,
  type TemplateProps,
  type TemplateSettings,
} from './template.ts'

export type FieldDeclarations = Record<string, Field | StandardSchemaV1>

export type FieldValues<Fields> = {
  -readonly [Name in keyof Fields]: Fields[Name] extends StandardSchemaV1
    ? StandardSchemaV1.InferOutput<Fields[Name]>
    : Fields[Name] extends Field<infer Value>
      ? Value
      : never
}

/** `Env` is what `wrangler types` writes, unless you name another. */
export interface RenderProps<Fields, Env = Cloudflare.Env> extends TemplateProps {
  fields: FieldValues<Fields>
  env: Env
}

export interface TemplateDefinition<Fields, Env>
  extends DrawingSettings,
    Pick<TemplateSettings, 'maxAge' | 'needsTitle'> {
  /** Its own parameters: each is one of `field`'s, or a Standard Schema. */
  fields?: Fields
  /** What the playground draws its thumbnail from, and fills its form with. */
  example?: Partial<
    Record<CardParameter | NoInfer<keyof Fields>, string | number | boolean | readonly string[]>
  >
  render(props: RenderProps<Fields, Env>): JSXNode | Promise<JSXNode>
}

export type DefinedTemplate<Fields, Env> = TemplateDefinition<Fields, Env>['render'] &
  TemplateSettings & { fields: { [Name in keyof Fields]: Field<FieldValues<Fields>[Name]> } }

function checkedField(name: string, declaration: Field | StandardSchemaV1, names: string[]): Field {
  const lower = name.toLowerCase()
  if (isCardParameter(lower) || lower === STAND_OUT)
    throw new Error(`The field "${name}" is a parameter that every card has. Rename it.`)
  if (!isFieldName(lower))
    throw new Error(
      `A field cannot be named "${name}". Use a letter, then letters, digits, _ or -, and not "sig".`,
    )
  if (names.some((other) => other !== name && other.toLowerCase() === lower))
    throw new Error(
      `The field "${name}" differs from another only in letter case, which a URL does not heed.`,
    )
  if (Object(declaration) === declaration) {
    if ('~standard' in declaration) return schemaField(declaration)
    if (typeof declaration.read === 'function') return declaration
  }
  throw new Error(
    `The field "${name}" must be declared as field.text(), or another kind, or a Standard Schema.`,
  )
}

/**
 * A template with fields or data of its own. A mistake in it is thrown at once, so that it stops the deploy.
 *
 * @example
 * defineTemplate({
 *   fields: { price: field.text({ required: true }) },
 *   render: ({ card, fields }) => <div>{card.title}: {fields.price}</div>,
 * })
 */
export function defineTemplate<
  const Fields extends FieldDeclarations = Record<never, never>,
  Env = Cloudflare.Env,
>({
  fields: declarations,
  render,
  maxAge = freshSecondsOf(render),
  ...settings
}: TemplateDefinition<Fields, Env>): DefinedTemplate<Fields, Env> {
  if (typeof render !== 'function') throw new Error('A template needs a render function.')
  if (maxAge !== undefined && !(Number.isInteger(maxAge) && maxAge >= 0))
    throw new Error(`A template's maxAge is ${maxAge}, and must be a whole number of seconds.`)
  const names = Object.keys(declarations ?? {})
  const fields = Object.fromEntries(
    names.map((name) => [name, checkedField(name, declarations![name]!, names)]),
  )
  const template = (props: RenderProps<Fields, Env>): JSXNode | Promise<JSXNode> => render(props)
  // Its text tells a stored card whether the design has changed since.
  template.toString = (): string => String(render)
  return Object.assign(template, settings, { fields, maxAge }) as DefinedTemplate<Fields, Env>
}

/** Ends a template whose data does not exist. The answer is a 404 that shows `message`, never an older card. */
export function notFound(message = 'There is no such card.'): never {
  throw new Problem(404, 'card_not_found', message)
}

import { isCardParameter } from '../cards/parameter-names.ts'
import { renderCard } from '../cards/render.ts'
import { type CardRequest, fieldParameters, parseCardRequest, templateNameOf } from '../cards/request.ts'
import type { Image } from '../encode/image.ts'
import { parseCardArgs, projectOf } from './card-args.ts'
import { type Project, plainProject } from './config.ts'
import { CommandFailure } from './failure.ts'
import { type CardValues, OUT_FLAG } from './flags.ts'
import { extensionOf, formatFor, saveImage } from './output.ts'

export const requestFor = (values: CardValues, { design }: Project = plainProject): CardRequest =>
  parseCardRequest((name) => (Object.hasOwn(values, name) ? values[name] : undefined), design)

/** At build time a picture that fails is an error: nobody would see a warning before the card was published. */
export function refuseWarnings(warnings: readonly string[] = []): void {
  if (warnings.length > 0) throw new CommandFailure(`The ${warnings.join('; the ')}.`)
}

export async function drawWhole(request: CardRequest, { resources }: Project = plainProject): Promise<Image> {
  const image = await renderCard(request, resources)
  refuseWarnings(image.warnings)
  return image
}

/** The Worker ignores a parameter that it does not know, but a flag that would change nothing is a mistake. */
export function refuseStrayFields(card: CardValues, { design }: Project): void {
  const source = (name: string): string | undefined => card[name]
  const fields = fieldParameters(source, design)
  const stray = Object.keys(card).find((name) => !isCardParameter(name) && !fields.includes(name))
  if (!stray) return
  const mend = fields.length > 0 ? `Its fields are: ${fields.join(', ')}.` : 'Choose another with --template.'
  throw new CommandFailure(`The template ${templateNameOf(source, design)} has no field ${stray}. ${mend}`)
}

export async function run(args: string[]): Promise<void> {
  const project = await projectOf(args)
  const {
    own: { out },
    card,
  } = parseCardArgs(args, { out: OUT_FLAG }, { project })
  const request = requestFor({ ...card, format: formatFor(out, card.format) }, project)
  refuseStrayFields(card, project)
  const { bytes, format, notices = [] } = await drawWhole(request, project)
  for (const notice of notices) console.error(`gasfire: ${notice}`)
  await saveImage(out ?? `card.${extensionOf(format)}`, bytes)
}

import { parseArgs } from 'node:util'
import { renderCard } from '../cards/render.ts'
import { type CardRequest, parseCardRequest } from '../cards/request.ts'
import type { Image } from '../raster/image.ts'
import { loadProject, type Project, plainProject } from './config.ts'
import { CommandFailure } from './failure.ts'
import { CARD_FLAGS, type CardValues, OUT_FLAG, TEXT_FLAG } from './flags.ts'
import { extensionOf, formatFor, saveImage } from './output.ts'

export const requestFor = (values: CardValues, { design }: Project = plainProject): CardRequest =>
  parseCardRequest((name) => (Object.hasOwn(values, name) ? values[name] : undefined), design)

/** At build time a picture that fails is an error: nobody would see a warning before the card was published. */
export async function drawWhole(request: CardRequest, { resources }: Project = plainProject): Promise<Image> {
  const image = await renderCard(request, resources)
  if (image.warnings?.length) throw new CommandFailure(`The ${image.warnings.join('; the ')}.`)
  return image
}

export async function run(args: string[]): Promise<void> {
  const options = { ...CARD_FLAGS, out: OUT_FLAG, config: TEXT_FLAG }
  const { out, config, ...values } = parseArgs({ args, options }).values
  const project = await loadProject(config)
  const request = requestFor({ ...values, format: formatFor(out, values.format) }, project)
  const { bytes, format, notices = [] } = await drawWhole(request, project)
  for (const notice of notices) console.error(`gasfire: ${notice}`)
  await saveImage(out ?? `card.${extensionOf(format)}`, bytes)
}

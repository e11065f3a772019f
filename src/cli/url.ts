import { isCardParameter } from '../cards/parameter-names.ts'
import { type CardParameters, cardUrl, metaTags } from '../links/index.ts'
import { hasFieldFlags, parseCardArgs, projectOf } from './card-args.ts'
import { CommandFailure } from './failure.ts'
import { TEXT_FLAG } from './flags.ts'

const LOCAL_WORKER = 'http://localhost:8787'
const FLAGS = { base: TEXT_FLAG, secret: TEXT_FLAG, meta: { type: 'boolean' } } as const

export async function run(args: string[]): Promise<void> {
  // A URL needs nothing of the config but the names of its fields, so it is seldom waited for.
  const project = hasFieldFlags(args, FLAGS) ? await projectOf(args) : undefined
  const { own, card } = parseCardArgs(args, FLAGS, { project })
  const { base = LOCAL_WORKER, secret = process.env.URL_SIGNING_SECRET, meta } = own
  const title = card.title ?? ''
  const fields = Object.entries(card).filter(([name]) => !isCardParameter(name))
  const parameters: CardParameters = {
    ...card,
    title,
    fields: fields.length > 0 ? Object.fromEntries(fields) : undefined,
  }
  const image = await cardUrl(base, parameters, { secret }).catch((error: Error) => {
    throw new CommandFailure(error.message)
  })
  console.log(meta ? metaTags({ title, image, description: card.description, site: card.site }) : image)
}

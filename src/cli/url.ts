import { parseArgs } from 'node:util'
import { isCardParameter } from '../cards/parameter-names.ts'
import { type CardParameters, cardUrl, metaTags } from '../links/index.ts'
import { hasFieldFlags, parseCardArgs, projectOf } from './card-args.ts'
import { CommandFailure } from './failure.ts'
import { findConfig, workerFolder } from './find-project.ts'
import { TEXT_FLAG } from './flags.ts'
import { workerSettings } from './worker-settings.ts'

const LOCAL_WORKER = 'http://localhost:8787'
const FLAGS = { base: TEXT_FLAG, secret: TEXT_FLAG, meta: { type: 'boolean' } } as const

/** The secret that the project's Worker has when it runs locally. */
async function localSecret(args: string[]): Promise<string> {
  const { config } = parseArgs({ args, options: { config: TEXT_FLAG }, strict: false }).values
  const { env } = await workerSettings(workerFolder(findConfig(config as string | undefined)))
  return String(env.URL_SIGNING_SECRET ?? '')
}

export async function run(args: string[]): Promise<void> {
  // A URL needs nothing of the config but the names of its fields, so it is seldom waited for.
  const project = hasFieldFlags(args, FLAGS) ? await projectOf(args) : undefined
  const { own, card } = parseCardArgs(args, FLAGS, { project })
  const { base = LOCAL_WORKER, meta } = own
  const secret = own.secret ?? process.env.URL_SIGNING_SECRET ?? (await localSecret(args))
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

// A process that does the pages that its parent sends, with the parent's arguments.
import { projectOf } from '../card-args.ts'
import { pageWorker } from './page.ts'
import { parseSettings } from './settings.ts'

const args = process.argv.slice(2)
const worker = projectOf(args).then((project) => pageWorker(parseSettings(args, project), project))

// Ctrl-C reaches the parent too, which lets the page in hand be finished.
process.on('SIGINT', () => {})
process.on('disconnect', () => process.exit())
process.on('message', async (path: string) => process.send?.(await (await worker)(path)))

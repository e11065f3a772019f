// A process that does the pages that its parent sends, with the parent's arguments and what it knows of the site.
import { projectOf } from '../card-args.ts'
import { endWithParent } from '../end-with-parent.ts'
import { type Briefing, pageWorker } from './page.ts'
import { parseSettings } from './settings.ts'

endWithParent()
const args = process.argv.slice(2)
const loading = projectOf(args)
let worker: Promise<ReturnType<typeof pageWorker>>

// Ctrl-C reaches the parent too, which lets the page in hand be finished.
process.on('SIGINT', () => {})
process.on('message', async (message: Briefing | string) => {
  if (typeof message === 'string') process.send?.(await (await worker)(message))
  else worker = loading.then((project) => pageWorker(parseSettings(args, project), project, message))
})

// A process that does the jobs that its parent sends. Its arguments are the parent's, after the command's name.
import { projectOf } from './card-args.ts'
import { endWithParent } from './end-with-parent.ts'

/** A command's parent and child agree on the types of its briefing and its jobs. */
type Worker = (job: never) => Promise<object>
type Loader = (args: string[]) => Promise<(briefing: never) => Worker>

const loaders: Record<string, Loader> = {
  async site(args) {
    const [project, { pageWorker }, { parseSettings }] = await Promise.all([
      projectOf(args),
      import('./site/page.ts'),
      import('./site/settings.ts'),
    ])
    return (briefing) => pageWorker(parseSettings(args, project), project, briefing)
  },
  async batch(args) {
    const [{ fileWorker }, { parseSettings }] = await Promise.all([
      import('./batch/draw.ts'),
      import('./batch/settings.ts'),
    ])
    const settings = await parseSettings(args)
    return () => fileWorker(settings)
  },
}

endWithParent()
const [command = '', ...args] = process.argv.slice(2)
const loading = loaders[command]!(args)
let worker: Promise<Worker>

// Ctrl-C reaches the parent too, which lets the job in hand be finished.
process.on('SIGINT', () => {})
process.on('message', async (message: { briefing?: unknown; job?: unknown }) => {
  if ('job' in message) process.send?.(await (await worker)(message.job as never))
  else worker = loading.then((workerFor) => workerFor(message.briefing as never))
})

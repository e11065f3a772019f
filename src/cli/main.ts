#!/usr/bin/env node
import { quoted } from '../problem.ts'
import { CommandFailure, reasonOf } from './failure.ts'
import { COMMAND_HELP, HELP } from './help.ts'
import { packageRoot, readPackageFile } from './package-root.ts'

type Command = keyof typeof COMMAND_HELP

// Loaded on demand, so that `url` and `--help` do not wait for the renderer.
const commands: Record<Command, () => Promise<{ run(args: string[]): Promise<void> }>> = {
  card: () => import('./card.ts'),
  fire: () => import('./fire.ts'),
  url: () => import('./url.ts'),
  posts: () => import('./posts/run.ts'),
  site: () => import('./site/run.ts'),
  init: () => import('./init.ts'),
  assets: () => import('./assets.ts'),
}

const isCommand = (name: string): name is Command => Object.hasOwn(commands, name)
const asksForHelp = (arg: string): boolean => arg === '--help' || arg === '-h'

async function main([name = 'help', ...args]: string[]): Promise<void> {
  if (name === '--version' || name === '-v') console.log(readPackageFile(packageRoot).version)
  else if (name === 'help' || asksForHelp(name))
    console.log(args[0] && isCommand(args[0]) ? COMMAND_HELP[args[0]] : HELP)
  else if (!isCommand(name))
    throw new CommandFailure(
      `There is no command ${quoted(name)}. Choose one of: ${Object.keys(commands).join(', ')}.`,
    )
  else if (args.some(asksForHelp)) console.log(COMMAND_HELP[name])
  else await (await commands[name]()).run(args)
}

await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(`gasfire: ${reasonOf(error)}`)
  process.exitCode = 1
})

import { serviceOf } from '../engine/linked/web-fonts/service.ts'
import { CommandFailure } from './failure.ts'

/** `parseArgs` has no flag whose value may be left out. The next argument is the value of this one if it is a URL. */
export const withWebFontsValue = (args: string[]): string[] =>
  args.map((arg, at) =>
    arg === '--web-fonts' && !/^https?:/i.test(args[at + 1] ?? '') ? '--web-fonts=' : arg,
  )

/** The service that the value of `--web-fonts` names, if the flag was given. */
export function serviceOfFlag(value: string | undefined): string | undefined {
  try {
    return serviceOf(value === '' || value === 'true' ? true : value, '--web-fonts')
  } catch (error) {
    throw new CommandFailure((error as Error).message.replace('must be true, or', 'must have no value, or'))
  }
}

import { parseArgs } from 'node:util'
import { parseChoice } from '../choice.ts'
import { parseMotionSize, renderMotion } from '../fire/motion/render.ts'
import { parseFireSize, renderFire } from '../fire/render.ts'
import { tierOf } from '../fire/tiers.ts'
import { parseAddress } from '../phi/address.ts'
import { parseGas } from '../phi/data.ts'
import { CommandFailure } from './failure.ts'
import { OUT_FLAG, TEXT_FLAG } from './flags.ts'
import { formatFor, saveImage } from './output.ts'

const FORMATS = ['png', 'svg', 'gif'] as const
const GROUPED_DIGITS = /^\d{1,3}(?:[,_]\d{3})+$/

export async function run(args: string[]): Promise<void> {
  const options = {
    gas: TEXT_FLAG,
    size: TEXT_FLAG,
    format: TEXT_FLAG,
    animated: { type: 'boolean' },
    out: OUT_FLAG,
  } as const
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
  if (positionals.length !== 1) throw new CommandFailure('Give one address: gasfire fire 0x… --gas 1052390')
  const gas = values.gas?.replace(GROUPED_DIGITS, (figure) => figure.replace(/\D/g, ''))
  const fire = { address: parseAddress(positionals[0]), tier: tierOf(parseGas(gas, '--gas')) }
  const format = parseChoice(
    'format',
    formatFor(values.out, values.format) ?? (values.animated ? 'gif' : 'png'),
    FORMATS,
  )
  if (values.animated && format === 'png')
    throw new CommandFailure('A PNG cannot move. With --animated, choose gif or svg.')
  const { bytes } =
    format === 'gif' || (format === 'svg' && values.animated)
      ? await renderMotion({ ...fire, size: parseMotionSize(values.size, format), format })
      : renderFire({ ...fire, size: parseFireSize(values.size), format })
  await saveImage(values.out ?? `fire.${format}`, bytes)
}

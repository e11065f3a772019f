import { burningFile } from '../fire/links.ts'
import { describeGas } from '../fire/standing.ts'
import { tierOf } from '../fire/tiers.ts'
import { nameIn } from '../phi/name.ts'
import { ask, element, remember, say, settings } from './page.ts'

/** A long history is counted over several requests. */
const MOST_REQUESTS = 20
const PAUSE_MS = 2000
/** After these, the Worker takes up the count where it stopped, or with a smaller query. */
const UNFINISHED = ['history_incomplete', 'explorer_timeout']

interface Verdict {
  mint_eligibility: boolean
  data: string
}

const form = element<HTMLFormElement>('fire-form')
const input = form.querySelector('input')!
let latestLookup = 0

function markTier(level: number | undefined): void {
  document.querySelectorAll('.ladder li').forEach((rung, index) => {
    rung.ariaCurrent = index + 1 === level ? 'true' : null
  })
}

function showVerdict(address: string, verdict: Verdict, name: string | undefined): void {
  const gas = BigInt(verdict.data)
  const tier = tierOf(gas)
  const { level } = tier
  const image = element<HTMLImageElement>('fire-image')
  image.src = burningFile(settings.root, address, tier, 'svg').href
  for (const format of ['gif', 'svg'] as const)
    Object.assign(element(`fire-${format}`), burningFile(settings.root, address, tier, format))
  image.alt = `The tier ${level} fire of this address`
  say(
    'verdict-heading',
    verdict.mint_eligibility
      ? `Eligible, at tier ${level}: ${tier.name}`
      : 'Not eligible: it has used no gas',
  )
  say('verdict-gas', describeGas(gas))
  say('verdict-json', JSON.stringify(verdict, null, 2))
  say('fire-message', name ? `${name} is ${address}.` : '')
  element<HTMLAnchorElement>('share-link').href = `${settings.root}/fire/${encodeURIComponent(address)}`
  element('verdict').hidden = false
  markTier(level)
}

/** The verifier takes addresses only, so a name goes to the share route first. */
async function addressOf(typed: string): Promise<string> {
  if (!nameIn(typed)) return typed
  say('fire-message', 'Looking up the name…')
  return (await (await ask(`/fire/${encodeURIComponent(typed)}?format=json`)).json()).address
}

async function verdictFor(address: string, isWanted: () => boolean): Promise<Verdict> {
  say('fire-message', 'Counting…')
  for (let request = 1; ; request++) {
    try {
      return await (await ask(`/api/v1/gasfire/verify?${new URLSearchParams({ address })}`)).json()
    } catch (error) {
      const { code = '' } = error as { code?: string }
      if (!UNFINISHED.includes(code) || request === MOST_REQUESTS || !isWanted()) throw error
      say('fire-message', 'This is a long history. Still counting…')
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS))
      if (!isWanted()) throw error
    }
  }
}

async function lookUp(): Promise<void> {
  const lookup = ++latestLookup
  const isWanted = (): boolean => lookup === latestLookup
  const typed = input.value.trim()
  remember({ address: typed })
  element('verdict').hidden = true
  markTier(undefined)
  try {
    const address = await addressOf(typed)
    if (!isWanted()) return
    const verdict = await verdictFor(address, isWanted)
    if (isWanted()) showVerdict(address, verdict, address === typed ? undefined : typed)
  } catch (error) {
    if (isWanted()) say('fire-message', (error as Error).message, true)
  }
}

export function startFirePanel(): void {
  form.addEventListener('submit', (event) => {
    event.preventDefault()
    lookUp()
  })
  input.value = new URLSearchParams(location.search).get('address') ?? ''
  if (input.value) lookUp()
}

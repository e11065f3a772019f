import type { Problem } from '../problem.ts'
import type { AppContext, Bindings } from './env.ts'
import { textSetting } from './settings.ts'

const LONGEST_CAUSE = 200

/** What lay behind a failure, for the operator: its first line, less secrets, URLs and anything like a key. */
function describe(cause: unknown, env: Bindings): string | undefined {
  if (!(cause instanceof Error)) return undefined
  const secrets = [env.SIGNER_PRIVATE_KEY, env.ETHERSCAN_API_KEY, env.URL_SIGNING_SECRET, env.RENDER_TOKEN]
    .map(textSetting)
    .filter(Boolean)
  return secrets
    .reduce((text, secret) => text.replaceAll(secret, '…'), `${cause.name}: ${cause.message.split('\n')[0]}`)
    .replace(/\S+:\/\/\S+|[\da-z]{24,}/gi, '…')
    .slice(0, LONGEST_CAUSE)
}

/** `route` is the pattern, not the path. Cloudflare stores the path beside the line all the same. */
export function logRequest(
  c: AppContext,
  route: string,
  { status, headers }: Response,
  problem?: Problem,
): void {
  const line = {
    route,
    method: c.req.method,
    status,
    source: headers.get('X-Image-Source'),
    code: problem?.code ?? null,
    warning: headers.get('X-Image-Warning') ?? undefined,
    cause: describe(problem?.cause, c.env),
  }
  console.log(JSON.stringify(line))
}

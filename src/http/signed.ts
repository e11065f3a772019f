import type { Design } from '../cards/design.ts'
import { isCardParameter, isFieldName } from '../cards/parameter-names.ts'
import { fieldParameters } from '../cards/request.ts'
import { canonicalQuery, isSigned } from '../links/signature.ts'
import { Problem } from '../problem.ts'
import type { Parameters } from './query.ts'

const MEND = 'Sign the URL with cardUrl() or `gasfire url`, and change nothing in it afterwards.'

/**
 * The parameters that a URL's signature vouches for. It may cover the template's fields; or every parameter, since a
 * template may have lost a field since; or no field, and then what was added to the URL is left out of the card.
 */
export async function signedParameters(
  parameters: Parameters,
  design: Design,
  secret: string,
): Promise<Parameters> {
  const signature = parameters.get('sig')?.trim()
  if (!signature) throw new Problem(403, 'missing_signature', `This service needs a sig parameter. ${MEND}`)
  const read = (name: string): string | undefined => parameters.get(name)
  const others = [...parameters.keys()].filter(isFieldName)
  const declared = fieldParameters(read, design).filter((name) => parameters.has(name))
  // Each is a part of `others`, and `declared` may be all or none of it, so equal lengths are equal lists.
  for (const fields of new Map([declared, [], others].map((names) => [names.length, names])).values()) {
    if (!(await isSigned(canonicalQuery(read, fields), signature, secret))) continue
    return new Map([...parameters].filter(([name]) => isCardParameter(name) || fields.includes(name)))
  }
  throw new Problem(403, 'invalid_signature', `sig does not match the card's parameters. ${MEND}`)
}

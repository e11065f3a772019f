import type { PrivateKeyAccount } from 'viem/accounts'
import { signerFor } from '../phi/signer.ts'
import type { Bindings } from './env.ts'
import { countsUserOperations, explorerSettings, requireSecrets, textSetting } from './settings.ts'

export function signer(env: Bindings): PrivateKeyAccount {
  requireSecrets(env, ['SIGNER_PRIVATE_KEY'])
  return signerFor(textSetting(env.SIGNER_PRIVATE_KEY))
}

/** The signer, once every setting that a verdict needs has proved sound. */
export function readySigner(env: Bindings): PrivateKeyAccount {
  requireSecrets(env, ['SIGNER_PRIVATE_KEY', 'ETHERSCAN_API_KEY'])
  const account = signer(env)
  explorerSettings(env)
  countsUserOperations(env)
  return account
}

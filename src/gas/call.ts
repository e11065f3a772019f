import { type Hex, isHex } from 'viem'
import type { Question } from './explorer.ts'
import { refusal } from './refusals.ts'
import { failureIn, isFields, readObject } from './reply.ts'

/** What a contract returned, or what it reverted with: "0x" when the explorer leaves that out. */
export interface CallOutcome {
  reverted: boolean
  data: Hex
}

/** An `eth_call` through the explorer's proxy, which answers in JSON-RPC unless the explorer itself refuses. */
export const contractCall = (to: Hex, data: Hex): Question<CallOutcome> => ({
  parameters: { module: 'proxy', action: 'eth_call', to, data, tag: 'latest' },
  read(body, apiKey) {
    const reply = readObject(body)
    const { jsonrpc, result, error } = reply
    if (jsonrpc !== '2.0') throw failureIn(reply, apiKey)
    if (!error && isHex(result)) return { reverted: false, data: result }
    const { message, data } = isFields(error) ? error : { message: result, data: undefined }
    const text = typeof message === 'string' ? message : ''
    if (/revert/i.test(text)) return { reverted: true, data: isHex(data) ? data : '0x' }
    throw refusal(text, apiKey)
  },
})

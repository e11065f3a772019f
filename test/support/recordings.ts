import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** The `txlist` replies saved in a folder. A history's address is the one that all its rows involve. */
export function readRecordings(folder) {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.json'))
    .map((file) => {
      const reply = JSON.parse(readFileSync(join(folder, file), 'utf8'))
      const rows = Array.isArray(reply.result) ? reply.result : []
      const parties = rows.map((row) =>
        [row.from, row.to, row.contractAddress].map((party) => party?.toLowerCase()),
      )
      const address = parties[0]?.find((party) => party && parties.every((row) => row.includes(party)))
      return { file, reply, rows, address }
    })
}

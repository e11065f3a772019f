const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/

export const isLoopback = ({ hostname }: URL): boolean => LOOPBACK.test(hostname)

/** The hosts that pictures may come from: `cdn.example.com`, `*.example.com` or `127.0.0.1:9000`. */
export class AllowedHosts {
  readonly #entries: { hostname: string; port: string; subdomains: boolean }[] = []

  /** Takes a list as people write it: any case, commas or spaces between, with or without a scheme. */
  constructor(list: string) {
    for (const entry of list.split(/[\s,]+/)) {
      const [, wildcard, host = '', port = ''] =
        /^(?:https?:\/\/)?(\*\.)?([^/*@]+?)(?::(\d+))?\/?$/i.exec(entry) ?? []
      if (!URL.canParse(`https://${host}`)) continue
      this.#entries.push({
        hostname: new URL(`https://${host}`).hostname,
        port,
        subdomains: Boolean(wildcard),
      })
    }
  }

  /** HTTPS only, but for a listed loopback host. */
  allows({ protocol, hostname, port, username, password }: URL): boolean {
    const usualPort =
      protocol === 'https:' ? '443' : protocol === 'http:' && LOOPBACK.test(hostname) ? '80' : undefined
    if (!usualPort || username || password) return false
    return this.#entries.some(
      (entry) =>
        (entry.port || usualPort) === (port || usualPort) &&
        (entry.subdomains ? hostname.endsWith(`.${entry.hostname}`) : hostname === entry.hostname),
    )
  }
}

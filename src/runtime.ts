/** Only a Worker's isolate has so little memory, and a crawler waiting on every card. */
export const IS_WORKER: boolean =
  typeof navigator === 'object' && navigator.userAgent === 'Cloudflare-Workers'

const COMMENT_OR_SCRIPT = /<!--[\s\S]*?(?:-->|$)|<script\b([^<>]*)>(?:\s*<\/script\s*>)?/gi
const LOADS_TAILWIND = /\bsrc\s*=\s*["']?[^"'\s]*(?:cdn\.tailwindcss\.com|@tailwindcss\/browser)/i

/** HTML without the `<script>` that would load Tailwind in a browser, and whether it had one. Its lines stay in place. */
export function withoutTailwindScript(text: string): { text: string; tailwind: boolean } {
  let tailwind = false
  const rest = text.replace(COMMENT_OR_SCRIPT, (whole, attributes?: string) => {
    if (!attributes || !LOADS_TAILWIND.test(attributes)) return whole
    tailwind = true
    return whole.replace(/[^\n]/g, '')
  })
  return { text: rest, tailwind }
}

/** The part of Tailwind's own reset that moves things, which Takumi leaves to the caller. */
const PREFLIGHT = '@layer base { * { margin: 0 } }'

/** Draws a design with either build of Takumi, which reads Tailwind's classes from `tw`. */
export async function takumiDesign(renderer, { element, html, options }, { fromJsx, fromHtml }) {
  const { width, height, tailwind } = options
  const { node, css } = html
    ? fromHtml(tailwind ? html.replaceAll(' class=', ' tw=') : html)
    : await fromJsx(element)
  return renderer.render(node, { width, height, format: 'png', css: tailwind ? [PREFLIGHT, ...css] : css })
}

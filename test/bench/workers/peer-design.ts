import { TYPE_FOLDER } from '../../../src/engine/fonts/manifest.ts'

/** The files that GasFire itself draws these cards with. */
export function loadFonts(env, chinese) {
  const families = chinese ? ['inter', 'noto-sans-sc'] : ['inter']
  const load = async (name, weight) => {
    const response = await env.ASSETS.fetch(`https://assets.invalid${TYPE_FOLDER}/${name}-0-${weight}.ttf`)
    return { name, weight, data: await response.arrayBuffer() }
  }
  return Promise.all(families.flatMap((name) => [load(name, 400), load(name, 700)]))
}

/**
 * GasFire's `article`, or with a photograph its `cover`, in a peer's own nodes. The peers are told the title's
 * size, and neither fit nor balance it.
 */
export function peerDesign({ card, theme, titleSize, chinese }, { box, text, image }) {
  const type = (fontSize, fontWeight, color, more) => ({
    fontSize,
    fontWeight,
    color,
    lineHeight: 1.3,
    ...more,
  })
  const column = { display: 'flex', flexDirection: 'column' }
  const background = theme.background.startsWith('#')
    ? { backgroundColor: theme.background }
    : { backgroundImage: theme.background }
  const root = {
    ...column,
    ...background,
    width: 1200,
    height: 630,
    boxSizing: 'border-box',
    fontFamily: 'inter, noto-sans-sc',
  }
  const middle = { ...column, flexGrow: 1, justifyContent: 'center', position: 'relative' }
  const title = type(
    titleSize,
    700,
    theme.fg,
    chinese ? { lineHeight: 1.28 } : { lineHeight: 1.12, letterSpacing: titleSize * -0.022 },
  )
  const eyebrow = (size) => text(type(size, 700, theme.accent, { letterSpacing: size * 0.02 }), card.eyebrow)

  if (card.image) {
    const centred = { ...column, alignItems: 'center', position: 'relative' }
    return box({ ...root, alignItems: 'center', justifyContent: 'flex-end', position: 'relative' }, [
      image({ position: 'absolute', left: 0, top: 0, width: 1200, height: 454, objectFit: 'cover' }),
      box({ ...column, position: 'relative', maxWidth: 1056, backgroundColor: theme.bg }, [
        box({ display: 'flex', height: 8, backgroundColor: theme.accent }, []),
        box({ ...centred, gap: 8, padding: '26px 52px 0' }, [
          eyebrow(28),
          text({ ...title, textAlign: 'center' }, card.title),
        ]),
      ]),
      box({ ...centred, height: 108, marginBottom: 20, justifyContent: 'center' }, [
        text(type(32, 700, theme.fg), card.site),
      ]),
    ])
  }
  return box({ ...root, padding: '56px 72px', gap: 24 }, [
    text(type(32, 700, theme.fg), card.site),
    box({ ...middle, gap: 14 }, [
      eyebrow(30),
      text(title, card.title),
      text(type(32, 400, theme.muted, { lineHeight: 1.34 }), card.description),
    ]),
  ])
}

import { article } from './article.tsx'
import { banner } from './banner.tsx'
import { cover } from './cover.tsx'
import { event } from './event.tsx'
import { minimal } from './minimal.tsx'
import { photo } from './photo.tsx'
import { pin } from './pin.tsx'
import { product } from './product.tsx'
import { quote } from './quote.tsx'
import { stats } from './stats.tsx'

/** The built-in templates, by name. */
export const templates = { article, minimal, banner, cover, pin, photo, product, stats, event, quote }

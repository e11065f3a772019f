import type { AppOptions } from 'gasfire'
import { offer } from './src/offer.tsx'

// The Worker and the command line both draw with this.
export default {
  gas: false,
  brand: {
    site: 'example.com',
    logo: '/logo.svg',
    colors: { accent: '#ff8a3d' },
    // fonts: [{ path: '/fonts/brand.woff2' }],
  },
  templates: { offer },
} satisfies AppOptions

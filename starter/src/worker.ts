import { createApp } from 'gasfire'
import config from '../gasfire.config.tsx'

export default createApp(config)
